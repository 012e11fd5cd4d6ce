package io.coincide.files.waveform;

import io.coincide.files.source.Recording;
import io.coincide.files.source.Source;
import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Sample;
import io.coincide.model.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One channel, from one file or several, as a stream. */
final class Waveform implements Recording {
    /** A channel's trace, and the file that holds it. */
    record Part(WaveFile file, Trace trace) {}

    private final Label label;
    private final List<Part> parts;
    private final List<Source> sources;
    private final List<String> general;
    private final Splice splice;
    private @Nullable Sample ahead;
    private boolean started;
    private boolean closed;

    /** @param general notes that belong to no stream */
    Waveform(Label label, List<Part> parts, List<String> general) {
        this.general = general;
        this.label = label;
        this.parts = List.copyOf(parts);
        this.splice = new Splice(
                parts.stream().flatMap(part -> part.trace.segments().stream()).toList());
        this.sources = parts.stream()
                .map(part -> part.file.source())
                .distinct()
                .map(Source::share)
                .toList();
    }

    @Override
    public @Nullable Sample next() {
        Sample block = started ? ahead : splice.next();
        started = true;
        if (block == null) {
            return null;
        }
        ahead = splice.next();
        return ahead == null ? block.closing() : block;
    }

    @Override
    public String stream() {
        return label.stream();
    }

    @Override
    public String name() {
        return sources.get(0).name() + others();
    }

    @Override
    public String shortName() {
        return sources.get(0).shortName() + others();
    }

    private String others() {
        return sources.size() == 1 ? "" : " and " + Words.count(sources.size() - 1, "other file");
    }

    @Override
    public String valueName() {
        return label.channel();
    }

    @Override
    public Optional<Path> path() {
        return Optional.ofNullable(sources.get(0).path());
    }

    @Override
    public long size() {
        return splice.size();
    }

    @Override
    public boolean anyValue() {
        return true;
    }

    @Override
    public boolean isEventList() {
        return parts.get(0).trace.isEventList();
    }

    @Override
    public Sample first() {
        return splice.first();
    }

    @Override
    public Sample last() {
        return splice.last().closing();
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(general);
        parts.forEach(part -> notes.addAll(part.file.notes()));
        if (splice.repeated() > 0) {
            notes.add(stream() + " has " + Words.count(splice.repeated(), "sample")
                    + " at times that it has already covered; the run that starts first is kept.");
        }
        if (splice.rates().size() > 1) {
            notes.add(stream() + " changes its rate: "
                    + splice.rates().stream().limit(4).map(String::valueOf).collect(Collectors.joining(", ")) + ".");
        }
        return notes.stream().distinct().toList();
    }

    @Override
    public List<String> description() {
        String untimed = first().time() == null ? "; it has no times, which --sample-rate gives it." : ".";
        return parts.stream()
                .map(part -> part.trace.format() + untimed)
                .distinct()
                .toList();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            sources.forEach(Source::close);
        }
    }
}
