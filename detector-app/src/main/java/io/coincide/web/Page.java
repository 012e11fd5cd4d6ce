package io.coincide.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The live page or a report, put together from this package's resources and uPlot as one HTML document.
 *
 * <p>Users' text enters only as JSON, and the scripts set it only as text. Should that ever fail, the policy lets no
 * script or style run but these, by their hashes, and lets nothing load.
 */
record Page(String html, String policy) {
    private static final Pattern PART = Pattern.compile("<!-- (\\w+\\.html) -->");
    private static final List<String> SHARED_SCRIPTS =
            List.of("text.js", "axis.js", "plot.js", "marks.js", "strips.js", "charts.js", "status.js", "events.js");
    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .build();

    static Page live() {
        return assemble("live.html", "'self'", "null", "networks.js", "live.js");
    }

    static Page report(Report.Content content) {
        return assemble("report.html", "'none'", json(content), "distribution.js", "matches.js", "report.js");
    }

    /** JSON in ASCII that cannot end the script element that holds it. */
    static String json(Record value) {
        try {
            return JSON.writeValueAsString(value).replace("<", "\\u003c");
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Page assemble(String body, String connect, String data, String... ownScripts) {
        String uplot = "/META-INF/resources/webjars/uplot/" + uplotVersion();
        String style = resource(uplot + "/dist/uPlot.min.css") + resource("page.css");
        String script = "/* uPlot: " + resource(uplot + "/LICENSE") + "*/\n"
                + resource(uplot + "/dist/uPlot.iife.min.js")
                + Stream.concat(SHARED_SCRIPTS.stream(), Stream.of(ownScripts))
                        .map(Page::resource)
                        .collect(Collectors.joining("\n", "\n(() => {\n'use strict';\n", "})();"));
        String policy = "default-src 'none'; script-src %s; style-src %s; img-src data:; connect-src %s"
                        .formatted(hash(script), hash(style), connect)
                + "; base-uri 'none'; form-action 'none'";
        String html = """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="%s">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <link rel="icon" href="data:,">
                <title>Coincide</title>
                <style>%s</style>
                </head>
                <body>
                <noscript>This page needs JavaScript.</noscript>
                %s
                <script type="application/json" id="data">%s</script>
                <script>%s</script>
                </body>
                </html>
                """.formatted(policy, style, withParts(resource(body)), data, script);
        return new Page(html, policy);
    }

    /** Replaces each comment that names a file with that file. */
    private static String withParts(String html) {
        return PART.matcher(html).replaceAll(part -> Matcher.quoteReplacement(resource(part.group(1))));
    }

    private static String uplotVersion() {
        Properties pom = new Properties();
        try {
            pom.load(new StringReader(resource("/META-INF/maven/org.webjars.npm/uplot/pom.properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return pom.getProperty("version");
    }

    /** With the line ends that a browser hashes, whatever the checkout did to them. */
    private static String resource(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException(name + " is missing from the class path");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
