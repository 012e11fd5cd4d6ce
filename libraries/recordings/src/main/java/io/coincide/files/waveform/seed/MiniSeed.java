package io.coincide.files.waveform.seed;

import io.coincide.files.source.Channels;
import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.files.waveform.trace.Window;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/**
 * miniSEED 2 and 3: records that each have a header, of any channels in any order. One pass over the headers sorts them
 * into runs. The libraries for it, seisFile and seedCodec, are under the LGPL.
 */
public final class MiniSeed {
    /** A record may continue any of its channel's newest runs, so a feed that sends each one twice makes two. */
    private static final int OPEN_RUNS = 4;

    private final WaveFile file;
    private final Map<String, Channel> channels = new LinkedHashMap<>();
    private final Map<String, String> logs = new LinkedHashMap<>();

    private record Channel(Label label, String format, List<SeedRun> runs) {
        Trace trace() {
            return new Trace(label, format, runs.stream().map(SeedRun::segment).toList());
        }
    }

    private MiniSeed(WaveFile file) {
        this.file = file;
    }

    public static boolean recognises(byte[] head) {
        return SeedHeaders.recognises(head) || SeedVolume.recognises(ByteBuffer.wrap(head));
    }

    public static List<Trace> read(WaveFile file) {
        return new MiniSeed(file).index();
    }

    private List<Trace> index() {
        SeedHeaders headers = new SeedHeaders(new Window(file));
        boolean full = SeedVolume.recognises(
                file.read(0, (int) Math.min(SeedHeaders.STEP, file.size()), ByteOrder.BIG_ENDIAN, "the header"));
        LongUnaryOperator skip = full ? new SeedVolume(file)::skipControl : LongUnaryOperator.identity();
        for (long position = skip.applyAsLong(0); position < file.size(); ) {
            SeedRecord record = headers.read(position);
            if (record != null && record.count() > 0) {
                add(position, record);
            }
            position = skip.applyAsLong(position + (record == null ? SeedHeaders.STEP : record.length()));
        }
        if (full && channels.isEmpty()) {
            file.note("is a dataless SEED volume, which describes stations and has no samples");
        }
        if (!logs.isEmpty()) {
            file.note("has text or values without a rate in " + Channels.list(List.copyOf(logs.values()))
                    + ", which is passed over");
        }
        return channels.values().stream().map(Channel::trace).toList();
    }

    private void add(long position, SeedRecord record) {
        file.requireChannels(channels.size() + logs.size());
        if (!record.isWaveform()) {
            logs.computeIfAbsent(record.key(), key -> record.label().stream());
            return;
        }
        Channel channel = channels.computeIfAbsent(
                record.key(), key -> new Channel(record.label(), record.format(), new ArrayList<>()));
        try {
            run(channel.runs, record).add(position, record);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw file.damaged(position, "the record's rate of " + record.hertz() + " Hz gives no usable times");
        }
    }

    private SeedRun run(List<SeedRun> runs, SeedRecord record) {
        for (int i = runs.size() - 1; i >= Math.max(0, runs.size() - OPEN_RUNS); i--) {
            if (runs.get(i).isContinuedBy(record)) {
                return runs.get(i);
            }
        }
        file.countSegment();
        SeedRun run = new SeedRun(file, record);
        runs.add(run);
        return run;
    }
}
