package io.coincide.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Takes out of a text whatever a request carried that may be secret: whole, or one part of a path or a header. */
final class Secrets {
    /** Anything shorter protects nothing, and hiding it would garble the text. */
    private static final int SHORTEST = 4;

    private final List<String> longestFirst;

    /** Of the URL, which must be valid, all but the host is secret. */
    Secrets(String url, List<String> others) {
        String rest = url.replaceFirst("^[^/]*//", "");
        String login = rest.matches("[^/?#]*@.*") ? rest.substring(0, rest.indexOf('@')) : "";
        String path = rest.replaceFirst("^[^/?#]*", "");
        List<String> whole = new ArrayList<>(others);
        whole.addAll(List.of(login, decoded(login), path, decoded(path)));
        whole.add(Base64.getEncoder().encodeToString(decoded(login).getBytes(UTF_8)));
        longestFirst = whole.stream()
                .flatMap(one -> Stream.concat(Stream.of(one), Stream.of(one.split("[/?&=:;,\"\\s]"))))
                .filter(one -> one.length() >= SHORTEST)
                .distinct()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList();
    }

    private static String decoded(String part) {
        return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    }

    String hide(String text) {
        for (String secret : longestFirst) {
            text = text.replace(secret, "***");
        }
        return text;
    }
}
