package io.coincide.kafka.stream;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Settings;
import io.coincide.format.Fields;
import io.coincide.format.Limits;
import io.coincide.format.NamedSample;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.SampleDecoder;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import io.coincide.streams.spec.Networks;
import io.coincide.streams.task.Intake.Decoded;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads input records, and says which stream each sample belongs to: the first of these that is in a network.
 *
 * <ol>
 *   <li>The topic, if there are several.
 *   <li>The name in the value: its stream field's, or that of one of several value fields.
 *   <li>The topic, or else the key, with a dot and the name in the value, as in {@code station.channel}.
 *   <li>The key.
 * </ol>
 *
 * With {@code --stream-field} only the value counts. Not thread-safe.
 */
final class InputReader {
    /** @param byKey whether the key went into the name, so that it cannot name a network as well */
    record StreamName(String name, boolean byKey) {}

    /** {@code stream} is the topic's name for its stream, and {@code named} that stream if it has every record. */
    private record Source(
            String stream,
            @Nullable StreamName named,
            Fields fields,
            boolean hasSeveralValues,
            SampleDecoder decoder) {}

    private final Networks networks;
    private final Map<String, Source> sources = new HashMap<>();

    InputReader(TopologySpec spec) {
        networks = spec.networks();
        Topics topics = spec.formats().topics();
        boolean waveforms = !spec.hasPairInput() || spec.settings().anyMatch(Settings::usesWaveformFields);
        boolean hits = spec.settings().anyMatch(settings -> countsHits(settings.alignment()));
        Map<Fields, SampleDecoder> decoders = new HashMap<>();
        for (int i = 0; i < topics.inputs().size(); i++) {
            Fields fields = spec.fields().of(i);
            String stream = topics.streams().get(i);
            boolean named = spec.onlyStream(topics.inputs().get(i)) != null;
            SampleDecoder decoder = decoders.computeIfAbsent(
                    waveforms ? fields.forWaveforms() : fields,
                    chosen -> new SampleDecoder(chosen, spec.formats().schemas(), hits));
            boolean several = !fields.severalValues().isEmpty();
            sources.put(
                    topics.inputs().get(i),
                    new Source(stream, named ? new StreamName(stream, false) : null, fields, several, decoder));
        }
    }

    /** Elsewhere a record without a value is more likely one whose null was left out, and must not become a 1. */
    private static boolean countsHits(Alignment alignment) {
        return alignment.missing() == Alignment.Missing.ZERO
                || (alignment.grid() instanceof Grid.Bin bin && bin.aggregate() == Aggregate.COUNT);
    }

    /** Whether every record of a topic is of the stream that is named after it. */
    boolean isOneStream(String topic) {
        Source source = sources.get(topic);
        return source != null && source.named != null;
    }

    /** A record's streams, known or not, for which as little as possible is read. None if that cannot be told. */
    List<StreamName> streams(InputRecord record) {
        Source source = sources.get(record.origin().topic());
        if (source == null) {
            return List.of();
        }
        if (source.named != null) {
            return List.of(source.named);
        }
        try {
            if (source.hasSeveralValues) {
                return decode(source, record).stream()
                        .map(sample -> name(source, record, sample.stream()))
                        .toList();
            }
            return List.of(name(source, record, source.decoder.stream(value(record), record)));
        } catch (UnusableException unreadable) {
            String key = key(record);
            return source.fields.stream() == null && networks.hasStream(key)
                    ? List.of(new StreamName(key, true))
                    : List.of();
        }
    }

    /** @throws UnusableException whatever is wrong with the record */
    List<Decoded> read(InputRecord record) {
        Source source = sources.get(record.origin().topic());
        if (source == null) {
            throw UnusableException.unparseable("its topic is no longer one of --topics");
        }
        if (record.cut() > 0) {
            int kept = record.originalBytes() - record.cut();
            throw record.originalBytes() > Limits.RECORD_BYTES
                    ? Limits.exceeded("the record", Limits.RECORD_BYTES, "byte")
                    : Limits.exceeded("for the repartition topic's max.message.bytes, the record", kept, "byte");
        }
        List<NamedSample> samples = decode(source, record);
        if (source.named == null) {
            return samples.stream()
                    .map(one -> new Decoded(name(source, record, one.stream()).name, one.sample()))
                    .toList();
        }
        if (samples.size() == 1) {
            return List.of(new Decoded(source.stream, samples.get(0).sample()));
        }
        if (!Objects.equals(samples.get(0).stream(), samples.get(1).stream())) {
            throw new UnusableException(Rejection.NO_VALUE, "its topic is one stream, but --value-field names several");
        }
        return samples.stream()
                .map(one -> new Decoded(source.stream, one.sample()))
                .toList();
    }

    private static List<NamedSample> decode(Source source, InputRecord record) {
        return source.decoder.decode(value(record), record.timestamp(), record);
    }

    private static byte[] value(InputRecord record) {
        byte[] value = record.value();
        if (value == null) {
            throw new UnusableException(Rejection.TOMBSTONE, "the record has no value at all");
        }
        return value;
    }

    private StreamName name(Source source, InputRecord record, @Nullable String inValue) {
        if (inValue != null && (source.fields.stream() != null || networks.hasStream(inValue))) {
            return new StreamName(inValue, false);
        }
        if (source.fields.stream() != null) {
            throw UnusableException.unparseable("the field of --stream-field is absent or null");
        }
        String key = key(record);
        if (inValue == null) {
            boolean keyIsStream = networks.hasStream(key) || (networks.areNamed() && record.key() != null);
            if (!keyIsStream && sources.size() == 1) {
                throw UnusableException.unparseable("it names no stream of a network, in its key or in a field"
                        + " 'stream'; --stream-field names another field");
            }
            return new StreamName(keyIsStream ? key : source.stream, keyIsStream);
        }
        if (networks.hasStream(source.stream + "." + inValue)) {
            return new StreamName(source.stream + "." + inValue, false);
        }
        if (networks.hasStream(key + "." + inValue)) {
            return new StreamName(key + "." + inValue, true);
        }
        boolean byKey = !source.hasSeveralValues && networks.areNamed() && networks.hasStream(key);
        return new StreamName(byKey ? key : inValue, byKey);
    }

    private static String key(InputRecord record) {
        return Keys.name(Keys.unwrapped(keyBytes(record)));
    }

    /** A key that is too long counts as none, until its record is rejected. */
    static byte[] keyBytes(InputRecord record) {
        return Keys.pair(record.hasLegalKey() ? record.key() : null, record);
    }
}
