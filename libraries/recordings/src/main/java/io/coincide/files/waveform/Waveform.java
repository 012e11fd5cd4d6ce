package io.coincide.files.waveform;

import io.coincide.files.source.Recording;
import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Sample;
import io.coincide.model.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One channel, from one file or several, as a stream. */
final class Waveform extends Recording {
    /** A channel's trace, and the file that holds it. */
    record Part(WaveFile file, Trace trace) {}

    private final List<Part> parts;

    private final List<String> general;
    private final Splice splice;
    private @Nullable Sample ahead;
    private boolean started;

    /** @param general notes that belong to no stream */
    Waveform(Label label, List<Part> parts, List<String> general) {
        super(
                label.stream(),
                label.channel(),
                parts.get(0).trace.isEventList(),
                parts.stream().map(part -> part.file.source()).toList());
        this.general = general;
        this.parts = List.copyOf(parts);
        this.splice = new Splice(
                parts.stream().flatMap(part -> part.trace.segments().stream()).toList());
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
    public long size() {
        return splice.size();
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
}
