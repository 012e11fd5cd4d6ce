package io.coincide.detector;

import io.coincide.detector.filter.Filter;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Sampling;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.result.Alert;
import io.coincide.result.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Seismic stations with faults, and a detector that runs on them by a simulated wall clock. They send 40 samples a
 * second in packets of a quarter second, and share a quake every five minutes. Times are seconds from the start.
 */
final class Telemetry {
    static final String FILTER = "bandpass:2:10,stalta:0.5:10";
    static final double ALPHA = 0.5 / 3600;
    static final long EVER = Long.MAX_VALUE / 1000;

    private static final long START = 1_780_000_000_000L;
    private static final long HOUR = 3_600_000;
    private static final int PACKET = 10;
    private static final long PACKET_MILLIS = 250;
    private static final SampleRate RATE = SampleRate.of(40);
    private static final Duration SILENCE = Duration.ofSeconds(30);
    private static final long QUAKE_EVERY = 300;

    enum Fault {
        // A station with one of these still counts as healthy.
        LOSES_ONE_IN_100,
        JITTERS,
        SENDS_TWICE,
        IS_3_MINUTES_LATE,
        /** Gaps of a quarter second to 22.5 s, at times that are the same for all stations. */
        SHARES_GAPS,

        IS_SILENT,
        IS_AN_HOUR_SLOW,
        IS_IN_1970,
        IS_AN_HOUR_FAST,
        IS_IN_2038,
        HAS_A_QUARTER_OF_THE_SPEED,
        LOSES_MOST,
        SENDS_NEWEST_FIRST,
        IS_FROZEN,
        IS_SWITCHED_OFF
    }

    /** How the noise of one sample follows from the last. */
    enum Noise {
        WHITE,
        RANDOM_WALK,
        SMOOTH
    }

    private record Spell(Fault fault, long from, long to, int station) {}

    private record Packet(long arrives, long order, int station, Sample block) {}

    /** What was published, by the wall clock's milliseconds. */
    final NavigableMap<Long, Status> statuses = new TreeMap<>();

    final List<Double> confirmed = new ArrayList<>();
    final List<String> notices = new ArrayList<>();
    Noise noise = Noise.WHITE;
    double quakeSize = 8;
    Duration maxDelay = Duration.ofMinutes(5);
    long maxWaiting = Alignment.DEFAULT_MAX_WAITING;
    long grace;
    String filter = FILTER;

    /** The seconds between two restarts from the store. */
    long restartEvery = EVER;

    private final int stations;
    private final SplittableRandom random;
    private final List<Spell> spells = new ArrayList<>();
    private final double[][] state;
    private final long[] lastArrival;
    private final PriorityQueue<Packet> network =
            new PriorityQueue<>(Comparator.comparingLong(Packet::arrives).thenComparingLong(Packet::order));
    private long sent;
    private long end;

    Telemetry(int stations, long seed) {
        this.stations = stations;
        random = new SplittableRandom(seed);
        state = new double[stations][2];
        lastArrival = new long[stations];
    }

    /** Gives a fault to the stations with these letters. */
    Telemetry with(String letters, Fault fault, long from, long to) {
        letters.chars().forEach(letter -> spells.add(new Spell(fault, from, to, letter - 'A')));
        return this;
    }

    private Settings settings() {
        Sampling sampling = new Sampling(null, PerStream.all(filter.isEmpty() ? Filter.NONE : Filter.parse(filter)));
        Grid bins = new Grid.Bin(500_000_000, Aggregate.MAX);
        return new Settings(
                new Network(Networks.names(stations)),
                new Alignment(
                        bins, grace, Alignment.Missing.SKIP, 0, maxWaiting, 0, Alignment.OnRewind.REJECT, sampling),
                Preparation.NONE,
                Evidence.vote(2),
                900,
                ALPHA,
                3,
                Settings.Confirm.ANY,
                Reporting.DETECTIONS);
    }

    /** Runs as a task does: it reports each change of health, and sweeps once a second with all input read. */
    Telemetry run(long seconds) {
        end = seconds;
        Settings settings = settings();
        Listener listener = new Listener() {
            @Override
            public void alert(Alert alert) {
                if (alert.stage() == Alert.Stage.CONFIRMED) {
                    confirmed.add((double) (alert.peakTick() * 500 - START) / 1000);
                }
            }

            @Override
            public void notice(String sentence) {
                notices.add(sentence);
            }
        };
        MemoryStore store = new MemoryStore();
        Detector detector = new Detector("net", settings, listener, store);
        StreamClocks clocks = new StreamClocks(settings, SILENCE, maxDelay, 0);
        Steadying steadying = new Steadying(SILENCE);
        Health reported = null;
        for (long now = 0; now < 1000 * seconds; now += PACKET_MILLIS) {
            for (int station = 0; station < stations; station++) {
                send(station, now);
            }
            Detector current = detector;
            while (!network.isEmpty() && network.peek().arrives <= now) {
                Packet packet = network.poll();
                clocks.heard(packet.station, current.accept(packet.station, packet.block, () -> new byte[0]), now);
            }
            if (now % 1000 == 0) {
                clocks.look(0, now - 2000, now, () -> current).ifPresent(current::giveUp);
            }
            for (boolean more = true; more; ) {
                more = current.step();
            }
            Health health = current.health(clocks.silence(now));
            if (!health.equals(reported) || now % 10_000 == 0) {
                statuses.put(now, steadying.steady(current.status(clocks.silence(now)), now));
                reported = health;
            }
            if (now % (1000 * restartEvery) == 0) {
                current.save();
                detector = new Detector("net", settings, listener, store);
            }
        }
        return this;
    }

    private void send(int station, long now) {
        double[] values = measure(station, now);
        long stamp = START + now;
        long arrives = now;
        int copies = 1;
        for (Spell spell : spells) {
            if (spell.station != station || now < 1000 * spell.from || now >= 1000 * spell.to) {
                continue;
            }
            switch (spell.fault) {
                case LOSES_ONE_IN_100 -> copies *= random.nextInt(100) == 0 ? 0 : 1;
                case LOSES_MOST -> copies *= now % 10_000 < 8000 ? 0 : 1;
                case SHARES_GAPS ->
                    copies *= now % 37_000 < PACKET_MILLIS * new long[] {1, 1, 2, 4, 16, 90}[(int) (now / 37_000 % 6)]
                            ? 0
                            : 1;
                case IS_SILENT -> copies = 0;
                case SENDS_TWICE -> copies *= 2;
                case JITTERS -> stamp += random.nextInt(200);
                case IS_AN_HOUR_SLOW -> stamp -= HOUR;
                case IS_AN_HOUR_FAST -> stamp += HOUR;
                case IS_IN_1970 -> stamp = now;
                case IS_IN_2038 -> stamp = 1000L * Integer.MAX_VALUE + now;
                case IS_3_MINUTES_LATE -> arrives += 180_000;
                case HAS_A_QUARTER_OF_THE_SPEED ->
                    arrives = Math.min(1000 * spell.to, now + 3 * (now - 1000 * spell.from));
                case SENDS_NEWEST_FIRST -> arrives += 2500 - now % 2500;
                case IS_FROZEN -> Arrays.fill(values, 5001.5);
                case IS_SWITCHED_OFF -> Arrays.fill(values, 0);
            }
        }
        // A link keeps the order, so one that recovers first works off what it has.
        lastArrival[station] = Math.max(lastArrival[station], arrives);
        boolean reversed = arrives > now && has(station, Fault.SENDS_NEWEST_FIRST, now / 1000);
        Sample block = Sample.at(new Time(stamp * 1_000_000, Time.Notation.SECONDS, 0), RATE, values);
        for (int copy = 0; copy < copies; copy++) {
            network.add(new Packet(lastArrival[station], reversed ? - ++sent : ++sent, station, block));
        }
    }

    private boolean has(int station, Fault fault, long second) {
        return spells.stream()
                .anyMatch(spell ->
                        spell.station == station && spell.fault == fault && spell.from <= second && second < spell.to);
    }

    private double[] measure(int station, long now) {
        double[] values = new double[PACKET];
        double[] last = state[station];
        double sinceQuake = (double) Math.floorMod(now - 150_000 - 60L * station, 1000 * QUAKE_EVERY) / 1000;
        double shaking = sinceQuake < 4 ? quakeSize * Math.exp(-sinceQuake) : 0;
        for (int i = 0; i < PACKET; i++) {
            double shock = random.nextGaussian() * (1 + shaking);
            last[0] = (noise == Noise.WHITE ? 0 : noise == Noise.SMOOTH ? 0.995 : 1) * last[0] + shock;
            last[1] = (noise == Noise.SMOOTH ? 0.995 : 0) * last[1] + last[0];
            values[i] = 5000 + last[1];
        }
        return values;
    }

    /** The quakes, early enough for a verdict, around which a quorum had no fault that keeps a station out. */
    List<Long> quakesSeen() {
        return LongStream.iterate(150, quake -> quake < end - 450, quake -> quake + QUAKE_EVERY)
                .filter(quake -> 2
                                * IntStream.range(0, stations)
                                        .filter(station -> isHealthy(station, quake))
                                        .count()
                        > stations)
                .boxed()
                .toList();
    }

    private boolean isHealthy(int station, long quake) {
        return spells.stream()
                .noneMatch(spell -> spell.station == station
                        && spell.fault.compareTo(Fault.IS_SILENT) >= 0
                        && spell.from < quake + 5
                        && quake < spell.to);
    }

    long quakesFound() {
        return quakesSeen().stream()
                .filter(quake -> confirmed.stream().anyMatch(peak -> peak >= quake - 1 && peak <= quake + 6))
                .count();
    }

    /** The confirmed events that are no quake. */
    List<Double> falseAlarms() {
        return confirmed.stream()
                .filter(peak -> quakeSize == 0 || (peak + 151) % QUAKE_EVERY > 7)
                .toList();
    }

    Status at(long second) {
        return statuses.floorEntry(1000 * second).getValue();
    }

    /** How often a pager would hear of a change. */
    long pages() {
        List<String> troubles = statuses.values().stream()
                .map(status -> status.state() == Status.State.WAITING || status.state() == Status.State.SUSPECT
                        ? status.state().name()
                        : String.valueOf(status.streams().stream().anyMatch(Status.StreamStatus::absent)))
                .toList();
        return IntStream.range(1, troubles.size())
                .filter(i -> !troubles.get(i).equals(troubles.get(i - 1)))
                .count();
    }
}
