package io.coincide.files.table;

import io.coincide.files.source.Layout;
import io.coincide.files.source.Recording;
import io.coincide.files.source.Source;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One file's samples in the order of their ticks or times, equal ones keeping their order in the file. Each has one
 * value, NaN if it is missing, and the last closes its side.
 *
 * <p>Opening surveys the whole file, so any problem in it is a {@link UsageException} before a sample is used. Memory
 * does not grow with the file: one that is in order is read again as a stream, and any other is sorted on disk. Not
 * thread-safe.
 */
public final class TableRecording implements Recording {
    private final Source source;
    private final Survey.Result survey;
    private final Supplier<@Nullable Sample> samples;
    private final Closeable reader;
    private long taken;
    private boolean closed;

    private TableRecording(Source source, Survey.Result survey, Supplier<@Nullable Sample> samples, Closeable reader) {
        this.source = source.share();
        this.survey = survey;
        this.samples = samples;
        this.reader = reader;
    }

    /** Opens a file or a pipe; "-" is standard input. */
    public static TableRecording open(Path file, Layout layout, Progress progress) {
        try (Source source = Source.open(file)) {
            Survey survey = new Survey(source, layout, null, progress);
            return start(source, survey, survey.finish());
        }
    }

    /** Opens X and Y, which may be the same file or pipe. What one file proves settles what the other leaves open. */
    public static List<TableRecording> openPair(Path x, Layout xLayout, Path y, Layout yLayout, Progress progress) {
        boolean same = Source.same(x, y);
        try (Source xSource = Source.open(x);
                Source ySource = same ? xSource.share() : Source.open(y)) {
            Survey xSurvey =
                    new Survey(xSource, xLayout, same ? yLayout.fields().value() : null, progress);
            Survey ySurvey =
                    new Survey(ySource, yLayout, same ? xLayout.fields().value() : null, progress);
            xSurvey.learnFrom(ySurvey);
            ySurvey.learnFrom(xSurvey);
            Survey.Result xResult = xSurvey.finish();
            Survey.Result yResult = ySurvey.finish();
            TableRecording first = start(xSource, xSurvey, xResult);
            try {
                return List.of(first, start(ySource, ySurvey, yResult));
            } catch (RuntimeException e) {
                first.close();
                throw e;
            }
        }
    }

    private static TableRecording start(Source source, Survey survey, Survey.Result result) {
        if (result.ordered()) {
            SampleCursor cursor = survey.open();
            return new TableRecording(source, result, () -> survey.next(cursor), cursor);
        }
        ExternalSort sorter = new ExternalSort(ExternalSort.RUN_LENGTH);
        TableRecording recording = new TableRecording(source, result, sorter::next, sorter);
        try {
            survey.read("Sorting", sorter::add);
            sorter.sort();
            return recording;
        } catch (RuntimeException e) {
            recording.close();
            throw e;
        }
    }

    @Override
    public @Nullable Sample next() {
        if (taken == survey.size()) {
            return null;
        }
        Sample sample = samples.get();
        if (sample == null) {
            throw new UsageException(source.name() + " changed while it was being read; try again on a copy.");
        }
        return ++taken == survey.size() ? sample.closing() : sample;
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public String shortName() {
        return source.shortName();
    }

    @Override
    public String valueName() {
        return survey.valueName();
    }

    @Override
    public Optional<Path> path() {
        return Optional.ofNullable(source.path());
    }

    @Override
    public long size() {
        return survey.size();
    }

    @Override
    public boolean anyValue() {
        return survey.anyValue();
    }

    @Override
    public Sample first() {
        return survey.size() == 1 ? last() : survey.first();
    }

    @Override
    public Sample last() {
        return survey.last().closing();
    }

    @Override
    public List<String> notes() {
        return survey.notes();
    }

    @Override
    public String stream() {
        return shortName().replaceFirst("(?i)(\\.(csv|tsv|txt|dat|jsonl?|avro))?(\\.gz)?$", "");
    }

    @Override
    public boolean isEventList() {
        return survey.eventList();
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (source) {
            reader.close();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}
