package io.coincide.kafka.wire;

import static io.coincide.model.UnusableException.unparseable;

import io.coincide.format.Field;
import io.coincide.format.Fields;
import io.coincide.format.NamedSample;
import io.coincide.format.TimeType;
import io.coincide.model.Rejection;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A record's samples in the making. The JSON and Avro readers put here what they find; which field has which {@link
 * Role}, and what follows when it is absent, is decided in this one place. Reused from record to record.
 */
final class SampleBuilder implements Content {
    private final Fields fields;
    private final boolean nameOnly;
    private final boolean hits;

    /** Whoever names the tick or the time has a layout of their own, in which our other words may mean anything. */
    private final boolean foreign;

    private final SampleFacts facts = new SampleFacts();
    private final Map<String, Slot> slots = new HashMap<>();

    /** Those of the value field by its whole name, commas and all. Only a record without it has several. */
    private final Values one = new Values(null);

    private final Values[] several;
    private final Slot record;
    private long records;

    static SampleBuilder ofSamples(Fields fields, boolean hits) {
        return new SampleBuilder(fields, false, hits);
    }

    /** A builder that wants the stream's name and nothing else. */
    static SampleBuilder ofName(Fields fields) {
        return new SampleBuilder(fields, true, false);
    }

    private SampleBuilder(Fields fields, boolean nameOnly, boolean hits) {
        this.fields = fields;
        this.nameOnly = nameOnly;
        this.hits = hits;
        foreign = fields.tick() != null || fields.time() != null;
        several = fields.severalValues().stream().map(Values::new).toArray(Values[]::new);
        // A record that is no object is a value.
        record = new Slot(null, nameOnly ? Role.PARENT : Role.VALUE, one);
        // Of two roles for one name, the later holds.
        assign("final", Role.FINAL, one);
        if (fields.waveforms()) {
            assign(unlessParent("rate"), Role.RATE, one);
            assign(unlessParent("end"), Role.END, one);
            assign(fields.stream() == null ? unlessParent("stream") : null, Role.STREAM, one);
        }
        if (!foreign) {
            assign("tick", Role.TICK, one);
            assign("time", Role.TIME, one);
        }
        if (fields.value() == null) {
            assign("value", Role.VALUE, one);
            assign("values", Role.BLOCK, one);
        }
        for (Values values : several) {
            assign(values.name, Role.VALUE, values);
        }
        assign(fields.stream(), Role.STREAM, one);
        assign(fields.time(), Role.TIME, one);
        assign(fields.tick(), Role.TICK, one);
        assign(fields.value(), Role.VALUE, one);
        if (nameOnly) {
            slots.values().removeIf(slot -> slot.role != Role.STREAM);
        }
        for (String path : Set.copyOf(slots.keySet())) {
            for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
                slots.computeIfAbsent(path.substring(0, dot), parent -> new Slot(parent, Role.PARENT, one));
            }
        }
    }

    private @Nullable String unlessParent(String name) {
        return fields.reachesInto(name) ? null : name;
    }

    private void assign(@Nullable String path, Role role, Values values) {
        if (path != null) {
            slots.put(path, new Slot(path, role, values));
        }
    }

    Field record() {
        return record;
    }

    /** Starts on a record whose numeric times are in this unit. */
    void begin(Time.Notation unit) {
        records++;
        facts.clear(unit);
        one.clear();
        for (Values values : several) {
            values.clear();
        }
    }

    @Override
    public @Nullable String stream() {
        return facts.stream;
    }

    @Override
    public List<NamedSample> finish(long timestamp) {
        if (facts.rateFault != null && !foreign) {
            throw unparseable(facts.rateFault);
        }
        boolean mayBeHit = !one.isPresent() && fields.value() == null && (facts.hasTime() || facts.hasTick());
        if (mayBeHit && hits) {
            one.announce();
            one.real(1);
        }
        if (one.isPresent()) {
            if (one.isEmptyBlock()) {
                throw new UnusableException(Rejection.NO_VALUE, "the block is empty");
            }
            settle(timestamp);
            return List.of(new NamedSample(facts.stream, facts.sample(one.take())));
        }
        List<NamedSample> samples = new ArrayList<>();
        for (Values values : several) {
            if (values.isPresent() && !values.isEmptyBlock()) {
                settle(timestamp);
                String name = facts.stream == null ? values.name : facts.stream + "." + values.name;
                samples.add(new NamedSample(name, facts.sample(values.take())));
            }
        }
        if (samples.isEmpty()) {
            throw new UnusableException(
                    Rejection.NO_VALUE,
                    (several.length == 0 ? "there is no field " : "there is no value in any of ")
                            + Text.quote(Objects.requireNonNullElse(fields.value(), "value"))
                            + "; --value-field names another"
                            + (mayBeHit ? ", and with --missing zero such a record is a hit" : ""));
        }
        return samples;
    }

    private void settle(long timestamp) {
        require(fields.tick(), facts.hasTick());
        require(fields.tick() == null ? fields.time() : null, facts.hasTime());
        require(fields.stream(), facts.stream != null);
        facts.fallBackOn(timestamp);
    }

    private static void require(@Nullable String named, boolean found) {
        if (named != null && !found) {
            throw unparseable("the field " + Text.quote(named) + " is absent or null");
        }
    }

    /** A field that has a role. All are of this one class, so that the readers' calls can be inlined. */
    private final class Slot implements Field {
        /** Null for the record itself. */
        private final @Nullable String path;

        private final Role role;
        private final Values values;
        private final boolean holdsValues;
        private long lastRecord;

        Slot(@Nullable String path, Role role, Values values) {
            this.path = path;
            this.role = role;
            this.values = values;
            holdsValues = role == Role.VALUE || role == Role.BLOCK;
        }

        /** Notes that the record has this field. */
        private Role arrive() {
            if (lastRecord == records && role != Role.PARENT) {
                throw unparseable("the field " + Text.quote(String.valueOf(path)) + " occurs twice");
            }
            lastRecord = records;
            if (holdsValues) {
                values.announce();
            }
            return role;
        }

        private void refuse(String found) {
            if (role == Role.VALUE) {
                values.other(found);
            } else if (!isOptional()) {
                throw role.wrong(found);
            }
        }

        /** Whether what does not fit the role is passed over, since the user has not given the field that role. */
        private boolean isOptional() {
            return switch (role) {
                case PARENT, END -> true;
                case RATE, FINAL -> foreign;
                case STREAM -> foreign && fields.stream() == null;
                default -> false;
            };
        }

        @Override
        public boolean opens() {
            return path == null || role == Role.PARENT;
        }

        @Override
        public @Nullable Field child(String name) {
            return slots.get(path == null ? name : path + "." + name);
        }

        @Override
        public @Nullable Field items() {
            return holdsValues ? values : null;
        }

        @Override
        public boolean rounds() {
            return role == Role.VALUE || role == Role.RATE;
        }

        @Override
        public boolean wantsMore() {
            return !nameOnly || (facts.stream == null && !slots.isEmpty());
        }

        @Override
        public void nothing() {
            arrive();
        }

        @Override
        public void flag(boolean flag) {
            switch (arrive()) {
                case FINAL -> facts.closes = flag;
                case END -> facts.ends = flag;
                default -> refuse(String.valueOf(flag));
            }
        }

        @Override
        public void whole(long number) {
            switch (arrive()) {
                case VALUE -> values.begin(false).whole(number);
                case TICK -> facts.tick(number);
                case TIME -> facts.time(number);
                case RATE -> facts.rate((double) number);
                default -> take(Long.toString(number));
            }
        }

        @Override
        public void real(double number) {
            switch (arrive()) {
                case VALUE -> values.begin(false).real(number);
                case RATE -> facts.rate(number);
                default -> take(Field.digits(number));
            }
        }

        @Override
        public void time(long count, TimeType type) {
            if (role == Role.TIME && type.kind() != TimeType.Kind.TIME_OF_DAY) {
                arrive();
                facts.time(count, type);
            } else {
                whole(count);
            }
        }

        @Override
        public void text(String text) {
            arrive();
            take(text);
        }

        private void take(String text) {
            switch (role) {
                case VALUE -> values.begin(false).text(text);
                case TICK -> facts.tick(text);
                case TIME -> facts.time(text);
                case STREAM -> facts.stream(text);
                case RATE -> facts.rate(text);
                default -> refuse(Text.quote(text));
            }
        }

        @Override
        public void beginList() {
            arrive();
            values.begin(true);
        }

        @Override
        public void other(String what) {
            refuse(what);
        }
    }
}
