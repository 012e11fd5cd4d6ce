package io.coincide.files.waveform;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Recording;
import io.coincide.files.source.Source;
import io.coincide.files.waveform.Waveform.Part;
import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.UsageException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Opens the files that instruments write. A format is known by its content, and opening reads only the headers. */
public final class Waveforms {
    private Waveforms() {}

    private record Choice(int rank, Part part) {}

    public static boolean recognises(Source source) {
        return Format.of(source).isPresent();
    }

    /**
     * The chosen channels, in the order of the patterns and then of the files. Files that hold the same channel give
     * one stream. The caller closes its sources and the streams, in any order.
     *
     * @param sources files that {@link #recognises} has accepted
     */
    public static List<Recording> open(List<Source> sources, Channels channels, Progress progress) {
        List<Source> unpacked = new ArrayList<>();
        try {
            List<Choice> choices = new ArrayList<>();
            List<WaveFile> unused = new ArrayList<>();
            for (Source source : sources) {
                progress.report("Opening", "files", unpacked.size(), sources.size());
                Format format = Format.of(source).orElseThrow();
                WaveFile file = new WaveFile(source.unpacked());
                unpacked.add(file.source());
                if (!choices.addAll(choose(file, format.read(file, channels), channels))) {
                    unused.add(file);
                }
            }
            if (choices.isEmpty()
                    && unused.stream().anyMatch(file -> !file.notes().isEmpty())) {
                throw new UsageException("There are no samples to read. " + String.join(" ", notesOn(unused)));
            }
            choices.sort(Comparator.comparingInt(Choice::rank));
            return join(choices.stream().map(Choice::part).toList(), notesOn(unused));
        } finally {
            unpacked.forEach(Source::close);
        }
    }

    private static List<Choice> choose(WaveFile file, List<Trace> traces, Channels channels) {
        List<Choice> choices = new ArrayList<>();
        List<String> empty = new ArrayList<>();
        for (Trace trace : traces) {
            int rank = trace.label().rank(channels);
            if (rank >= 0 && trace.segments().isEmpty()) {
                empty.add(trace.label().stream());
            } else if (rank >= 0) {
                choices.add(new Choice(rank, new Part(file, trace)));
            }
        }
        if (!empty.isEmpty()) {
            file.note("has no samples in " + Channels.list(empty) + ", which is passed over");
        } else if (choices.isEmpty() && channels.isEmpty() && file.notes().isEmpty()) {
            file.note("has no samples, and is passed over");
        }
        return choices;
    }

    /** What there is to say of the files that give no stream, and so have none to say it. */
    private static List<String> notesOn(List<WaveFile> unused) {
        List<String> notes = new ArrayList<>();
        unused.forEach(file -> notes.addAll(file.notes()));
        List<String> unchosen = unused.stream()
                .filter(file -> file.notes().isEmpty())
                .map(file -> file.source().name())
                .toList();
        if (!unchosen.isEmpty()) {
            notes.add("--channels chooses nothing in " + Channels.list(unchosen) + ".");
        }
        return notes;
    }

    private static List<Recording> join(List<Part> parts, List<String> notes) {
        if (areVersions(parts)) {
            parts.forEach(part -> part.file()
                    .note("holds " + part.trace().label().stream()
                            + " from the same time as the other files, so it is a stream of its own"));
            return parts.stream()
                    .<Recording>map(part -> new Waveform(Label.of(part.file()), List.of(part), notes))
                    .toList();
        }
        Map<Object, List<Part>> channels = new LinkedHashMap<>();
        for (Part part : parts) {
            Label label = part.trace().label();
            channels.computeIfAbsent(label.global() ? label.stream() : channels.size(), key -> new ArrayList<>())
                    .add(part);
        }
        return channels.values().stream()
                .<Recording>map(same -> new Waveform(same.get(0).trace().label(), same, notes))
                .toList();
    }

    /** Files that all hold one channel from one time on were given to be compared: joined, one would be left. */
    private static boolean areVersions(List<Part> parts) {
        record Start(Label label, Sample first) {}
        Stream<Start> starts = parts.stream()
                .map(Part::trace)
                .map(trace -> new Start(trace.label(), trace.segments().get(0).first()));
        return parts.size() > 1
                && parts.get(0).trace().label().global()
                && starts.distinct().count() == 1;
    }
}
