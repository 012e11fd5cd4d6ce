package io.coincide.cli.option;

import io.coincide.cli.output.TemplateFile;
import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Sampling;
import io.coincide.model.UsageException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The templates that a detector looks for, if any. */
@Heading(TemplateOptions.HEADING)
final class TemplateOptions {
    static final String HEADING = "Templates";

    @Option(
            names = "--templates",
            paramLabel = "FILE",
            description = "Find events like those that --save-templates kept. The file brings its own filter.")
    @Nullable
    Path file;

    private @Nullable Templates templates;

    @Nullable
    Templates get() {
        if (templates == null && file != null) {
            templates = TemplateFile.read(file);
        }
        return templates;
    }

    /** The filters that were given, or else those of the templates, which a given one must not contradict. */
    PerStream<Filter> filters(Streams streams, PerStream<Filter> given) {
        Templates sought = get();
        if (sought == null) {
            return given;
        }
        PerStream<Filter> own = Sampling.matching(sought, streams.names());
        for (int stream = 0; file != null && stream < streams.names().size(); stream++) {
            if (!given.of(stream).isNone()
                    && !given.of(stream).steps().equals(own.of(stream).steps())) {
                throw new UsageException("The templates in " + file + " bring the filter that they were cut with;"
                        + " leave --filter out.");
            }
        }
        return own;
    }

    /** Takes templates that have just been cut, with those of the file among them. */
    void use(Templates cut) {
        templates = cut;
    }
}
