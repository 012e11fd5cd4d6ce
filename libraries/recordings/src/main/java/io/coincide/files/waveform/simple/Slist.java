package io.coincide.files.waveform.simple;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.Segment;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.Values;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text formats of mseed2ascii and ObsPy. Each segment has a heading, and then its values (SLIST) or a time and a
 * value on each line (TSPAIR):
 *
 * <pre>TIMESERIES NET_STA_LOC_CHA_D, 11517 samples, 50 sps, 2010-05-27T16:24:03.680000, SLIST, INTEGER, Counts</pre>
 */
public final class Slist {
    private static final int BUFFER = 1 << 16;
    private static final int MAX_HEADING = 512;
    private static final Pattern HEADING = Pattern.compile(
            "TIMESERIES +([^,\\n]*), *(\\d{1,18}) samples, *([^ ,]+) sps," + " *([^ ,]+), *(SLIST|TSPAIR)\\b[^\\n]*");

    private final WaveFile file;
    private final Map<Label, Trace> traces = new LinkedHashMap<>();

    private Slist(WaveFile file) {
        this.file = file;
    }

    public static boolean recognises(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, MAX_HEADING), ISO_8859_1);
        return start.startsWith("TIMESERIES ") && start.contains(" samples,");
    }

    public static List<Trace> read(WaveFile file) {
        return new Slist(file).index();
    }

    /** No line of values starts with a T. */
    private List<Trace> index() {
        byte[] bytes = new byte[BUFFER];
        long heading = 0;
        long headingLine = 1;
        long line = 1;
        byte before = 0;
        for (long position = 0; position < file.size(); position += BUFFER) {
            int length = (int) Math.min(BUFFER, file.size() - position);
            file.source().read(position, ByteBuffer.wrap(bytes, 0, length));
            for (int i = 0; i < length; i++) {
                if (before == '\n') {
                    line++;
                    if (bytes[i] == 'T') {
                        add(heading, position + i, headingLine);
                        heading = position + i;
                        headingLine = line;
                    }
                }
                before = bytes[i];
            }
        }
        add(heading, file.size(), headingLine);
        return List.copyOf(traces.values());
    }

    private void add(long from, long to, long line) {
        String place = "line " + Words.count(line);
        int length = (int) Math.min(MAX_HEADING, to - from);
        Matcher heading = HEADING.matcher(ISO_8859_1.decode(file.read(from, length, ByteOrder.BIG_ENDIAN, place)));
        if (!heading.lookingAt()) {
            throw file.damaged(place, "it is no TIMESERIES heading");
        }
        long size = Long.parseLong(heading.group(2));
        if (size > (to - from - heading.end()) / 2) {
            throw file.damaged(place, "its " + Words.count(size, "sample") + " are not all there");
        }
        String format = heading.group(5);
        Trace trace = traces.computeIfAbsent(
                Label.seismic(heading.group(1).strip()), label -> new Trace(label, format, new ArrayList<>()));
        file.requireChannels(traces.size());
        if (size == 0) {
            return;
        }
        file.countSegment();
        long body = from + heading.end();
        try {
            Time start = Time.parse(heading.group(4), Time.Notation.SECONDS);
            SampleRate rate = SampleRate.of(Double.parseDouble(heading.group(3)));
            boolean pairs = format.equals("TSPAIR");
            Supplier<Values> values = () -> new Body(new Tokens(file, body, to, line), pairs, start, rate, size);
            trace.segments().add(Segment.regular(start, rate, size, values));
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw file.damaged(place, "its start and rate give no usable times");
        }
    }

    private final class Body implements Values {
        /** A heading may give its rate to six digits only. */
        private static final double RATE_ERROR = 1e-5;

        private final Tokens tokens;
        private final boolean pairs;
        private final Time start;
        private final SampleRate rate;
        private final long size;
        private long done;

        Body(Tokens tokens, boolean pairs, Time start, SampleRate rate, long size) {
            this.tokens = tokens;
            this.pairs = pairs;
            this.start = start;
            this.rate = rate;
            this.size = size;
        }

        @Override
        public void read(double[] into) {
            for (int i = 0; i < into.length; i++, done++) {
                if (pairs) {
                    advance();
                    if (i == into.length - 1) {
                        checkTime();
                    }
                }
                advance();
                into[i] = tokens.number();
            }
            if (done == size && tokens.next()) {
                throw tokens.damaged("there is more than the " + Words.count(size, "sample") + " of its heading");
            }
        }

        private void advance() {
            if (!tokens.next()) {
                throw tokens.damaged("it ends after " + Words.count(done) + " of the " + Words.count(size, "sample")
                        + " of its heading");
            }
        }

        /** The times are taken from the heading. A gap would put all later ones out, so one in a block is checked. */
        private void checkTime() {
            long offset = rate.start(done);
            try {
                long late = Time.parse(tokens.text(), Time.Notation.SECONDS).nanos() - start.nanos() - offset;
                if (Math.abs((double) late) > (double) rate.start(1) / 2 + RATE_ERROR * (double) offset) {
                    throw file.refused("has times that do not follow from their heading's start and rate, by "
                            + tokens.place() + "; remove the heading to have it read as a table");
                }
            } catch (IllegalArgumentException e) {
                throw tokens.damaged(Text.quote(tokens.text()) + " is not a time");
            }
        }
    }
}
