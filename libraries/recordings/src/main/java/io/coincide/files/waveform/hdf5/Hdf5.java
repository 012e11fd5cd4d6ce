package io.coincide.files.waveform.hdf5;

import static io.coincide.files.waveform.hdf5.HdfAccess.child;
import static io.coincide.files.waveform.hdf5.HdfAccess.name;
import static io.coincide.files.waveform.hdf5.HdfAccess.parent;

import io.coincide.files.source.Channels;
import io.coincide.files.waveform.array.Matrix;
import io.coincide.files.waveform.trace.Label;
import io.coincide.files.waveform.trace.Segment;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.Values;
import io.coincide.files.waveform.trace.WaveFile;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.jhdf.api.Dataset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the datasets of an HDF5 file mean. Any can be chosen by its path. Unasked, a GWOSC file gives its strain, an NWB
 * file its time series and units, and any other file all its arrays of numbers.
 */
public final class Hdf5 {
    private static final String STRAIN = "strain/Strain";
    private static final String NO_ARRAY = "which is no plain array of numbers with one axis or two";
    private static final String SPIKES = "spike_times";

    /** Attributes, as GWOSC, GWpy and common use name them. */
    private static final List<String> SPACINGS = List.of("Xspacing", "dx", "dt");

    private static final List<String> RATES = List.of("sample_rate", "sampling_rate", "rate", "fs");
    private static final List<String> STARTS = List.of("Xstart", "x0", "t0", "start_time");

    /** Datasets that give the times of those beside them. */
    private static final List<String> CLOCKS = List.of("timestamps", "time", "times", "t");

    private final HdfAccess hdf;
    private final WaveFile file;
    private final Channels chosen;
    private final Map<String, Long> namesakes;
    private final List<Trace> traces = new ArrayList<>();

    private Hdf5(HdfAccess hdf, Channels chosen) {
        this.hdf = hdf;
        this.file = hdf.file();
        this.chosen = chosen;
        this.namesakes =
                hdf.nodes().keySet().stream().collect(Collectors.groupingBy(HdfAccess::name, Collectors.counting()));
    }

    /** Reads a file whose signature is at {@code base}. */
    public static List<Trace> read(WaveFile file, long base, Channels chosen) {
        return new Hdf5(new HdfAccess(file, base), chosen).read();
    }

    private List<Trace> read() {
        boolean nwb = hdf.guard("its attributes", () -> hdf.attribute("", "nwb_version") != null);
        boolean known = nwb || hdf.dataset(STRAIN) != null;
        for (String path : hdf.nodes().keySet()) {
            hdf.guard(Text.quote("/" + path), () -> {
                if (nwb && isSeries(path)) {
                    addSeries(path);
                } else if (name(path).equals(SPIKES) && hdf.dataset(path + "_index") != null) {
                    addUnits(path);
                } else if (chosen.isEmpty() ? isObvious(path, known) : !(nwb && isData(path))) {
                    addDataset(path);
                }
                return path;
            });
        }
        return traces;
    }

    private boolean isObvious(String path, boolean known) {
        return known ? path.equals(STRAIN) : !path.startsWith("#") && !CLOCKS.contains(name(path));
    }

    private boolean isSeries(String path) {
        return Stream.of("starting_time", "timestamps").anyMatch(name -> hdf.dataset(child(path, name)) != null);
    }

    private boolean isData(String path) {
        return name(path).equals("data") && isSeries(parent(path));
    }

    private void addSeries(String path) {
        HdfArray data = HdfArray.at(hdf, child(path, "data"), true);
        if (data == null) {
            passOver(path, NO_ARRAY);
            return;
        }
        String start = child(path, "starting_time");

        HdfArray times = HdfArray.at(hdf, child(path, "timestamps"), true);
        add(label(path, child(path, "data")), data, "NWB", values -> {
            if (times != null) {
                return stamped(times, data, values);
            }
            double first = hdf.single(start) instanceof Number at ? at.doubleValue() : Double.NaN;
            return regular(data, first, number(start, List.of("rate"), Double.NaN), values);
        });
    }

    /** Each unit's spikes end where its entry in the index says. */
    private void addUnits(String path) {
        HdfArray times = HdfArray.at(hdf, path, true);
        HdfArray index = HdfArray.at(hdf, path + "_index", true);
        HdfArray ids = HdfArray.at(hdf, child(parent(path), "id"), true);
        if (times == null || index == null || (ids != null && ids.size() != index.size())) {
            throw file.damaged(Text.quote("/" + path), "its units have no proper index");
        }
        Label all = label(parent(path).isEmpty() ? path : parent(path), path);
        file.requireChannels(index.size());
        long from = 0;
        for (int unit = 0; unit < index.size(); unit++) {
            long to = (long) index.get(unit);
            if (to < from || to > times.size()) {
                throw index.damaged("entry " + unit + " lies outside the spike times");
            }
            Label label = all.part(String.valueOf(ids == null ? unit : (long) ids.get(unit)));
            addEvents(label, "NWB, one unit's spikes in ", times, from, to);
            from = to;
        }
    }

    /** Each event counts as a value of 1. */
    private void addEvents(Label label, String kind, HdfArray times, long from, long to) {
        if (label.rank(chosen) >= 0) {
            Values ones = into -> Arrays.fill(into, 1);
            List<Segment> events = to == from ? List.of() : List.of(Timestamps.segment(times, from, to, () -> ones));
            traces.add(new Trace(label, kind + times.place(), events, true));
        }
    }

    private void addDataset(String path) {
        HdfArray data = HdfArray.at(hdf, path, false);
        Dataset dataset = hdf.dataset(path);
        if (data == null
                && dataset != null
                && (isNamed(path) || dataset.isCompound() || dataset.getDimensions().length > 2)) {
            passOver(path, NO_ARRAY);
        }
        if (data == null || (chosen.isEmpty() && data.size() < 2)) {
            return;
        }
        Label label = path.equals(STRAIN) ? detector() : label(path, path);
        double hertz = number(path, RATES, 1 / number(path, SPACINGS, Double.NaN));
        HdfArray times = clock(path, data);
        if (!Double.isNaN(hertz)) {
            add(label, data, "HDF5", values -> regular(data, number(path, STARTS, 0), hertz, values));
        } else if (times != null) {
            add(label, data, "HDF5, with the seconds in " + times.place(), values -> stamped(times, data, values));
        } else if (name(path).equals(SPIKES) && data.channels() == 1 && data.size() > 0) {
            addEvents(label, "HDF5, events at the seconds in ", data, 0, data.size());
        } else {
            add(label, data, "HDF5", values -> Segment.counted(data.size(), values));
        }
    }

    /** Whole numbers, or a unit that is not seconds, leave too much to guess. */
    private @Nullable HdfArray clock(String path, HdfArray data) {
        for (String name : CLOCKS.contains(name(path)) ? List.<String>of() : CLOCKS) {
            String beside = child(parent(path), name);
            HdfArray times = HdfArray.at(hdf, beside, false);
            if (times != null && times.size() == data.size() && times.channels() == 1) {
                Object unit = Objects.requireNonNullElse(hdf.attribute(beside, "units"), "s");
                if (times.type().isFloat()
                        && Set.of("s", "sec", "second", "seconds").contains(unit)) {
                    return times;
                }
                file.note("has times in " + times.place() + " that may not be seconds, so samples are counted instead");
            }
        }
        return null;
    }

    private void add(Label label, HdfArray data, String kind, Function<Supplier<Values>, Segment> placing) {
        if (data.channels() > WaveFile.MAX_CHANNELS) {
            passOver(label.channel(), "which has more than " + Words.count(WaveFile.MAX_CHANNELS, "channel"));
            return;
        }
        for (int i = 0; i < data.channels(); i++) {
            int channel = i;
            Label own = data.channels() == 1 ? label : label.part(String.valueOf(i + 1));
            if (own.rank(chosen) >= 0) {
                List<Segment> segments = new ArrayList<>();
                if (data.size() > 0) {
                    Matrix matrix = data.matrix();
                    segments.add(placing.apply(() -> matrix.values(channel, 0)));
                }
                traces.add(new Trace(own, kind + ", " + data.format(), segments));
                file.requireChannels(traces.size());
            }
        }
    }

    private boolean isNamed(String path) {
        return chosen.names(path) || chosen.names("/" + path);
    }

    private void passOver(String path, String why) {
        if (isNamed(path)) {
            throw file.refused("has " + Text.quote(path) + ", " + why + "; copy what you need to a dataset of its own");
        }
        if (chosen.isEmpty()) {
            file.note("has " + Text.quote(path) + ", " + why + ", and is passed over");
        }
    }

    private static Segment regular(HdfArray data, double start, double hertz, Supplier<Values> values) {
        try {
            return Segment.regular(Timestamps.time(start), SampleRate.of(hertz), data.size(), values);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw data.damaged("a start of " + start + " s and a rate of " + hertz + " Hz give no times");
        }
    }

    private static Segment stamped(HdfArray times, HdfArray data, Supplier<Values> values) {
        if (times.size() != data.size()) {
            throw data.damaged(
                    "it has " + Words.count(data.size(), "sample") + " for " + Words.count(times.size(), "time"));
        }
        return Timestamps.segment(times, 0, times.size(), values);
    }

    /** The last part of a path is name enough, unless another has it too. */
    private Label label(String path, String dataset) {
        String channel = Text.printable(namesakes.getOrDefault(name(path), 0L) > 1 ? path : name(path));
        List<String> aliases = List.of(name(path), path, "/" + path, dataset, "/" + dataset);
        return new Label(file.stem() + ":" + channel, channel, false, aliases);
    }

    private Label detector() {
        Label plain = label(STRAIN, STRAIN);
        if (hdf.single("meta/Detector") instanceof String name && hdf.attribute(STRAIN, "Xspacing") != null) {
            return new Label(Text.printable(name), Text.printable(name), true, plain.aliases());
        }
        return plain;
    }

    /** The first of these attributes that is a number. A float stands for its decimal: 0.1f is 0.1. */
    private double number(String path, List<String> names, double otherwise) {
        for (String name : names) {
            if (hdf.attribute(path, name) instanceof Number number) {
                return Double.parseDouble(number.toString());
            }
        }
        return otherwise;
    }
}
