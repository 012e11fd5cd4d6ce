package io.coincide.detector.state;

import io.coincide.model.UsageException;
import java.util.List;

/**
 * The bytes of the {@link Head}, field by field, for writing and reading alike.
 *
 * <pre>
 * format 1   the number 1,                             the base, for the streams X and Y
 * format 2   the number 2, the names, whether a vote,  the base, for any streams,         the additions
 * </pre>
 */
public final class HeadLayout {
    private static final int FORMAT = 2;
    private static final List<Head.Closing> CLOSINGS =
            List.of(Head.Closing.NO, Head.Closing.BEFORE_LATER_TICKS, Head.Closing.BEFORE_THE_SAME_TICKS);
    private static final Mark NO_MARK = new Mark(0, 0, null);
    private static final Look NO_LOOK = Look.ofVote(1, List.of());
    private static final Event NO_EVENT = new Event(NO_MARK, NO_LOOK);

    private final Codec io;
    private final Head head;

    private HeadLayout(Codec io, Head head) {
        this.io = io;
        this.head = head;
    }

    public static byte[] write(Head head) {
        return Codec.write(io -> {
            io.integer(FORMAT);
            io.list(head.names, "", io::text);
            io.flag(head.vote);
            new HeadLayout(io, head).base().additions();
        });
    }

    /**
     * Reads a head of any released format.
     *
     * @throws UsageException if a later release wrote it
     */
    public static Head read(byte[] entry) {
        Codec io = Codec.reader(entry);
        long format = io.integer(0);
        if (format == FORMAT) {
            Head head = new Head(io.list(List.of(), "", io::text), io.flag(false));
            new HeadLayout(io, head).base().additions();
            return head;
        }
        if (format != 1) {
            throw new UsageException("The stored state is in format " + format + ", which a later release wrote; run"
                    + " that release, or start afresh with 'coincide reset'.");
        }
        Head head = new HeadLayout(io, new Head(List.of("X", "Y"), false)).base().head;
        for (TickLog.Bounds log : List.of(head.samples, head.raw)) {
            log.start = log.rows.start;
            log.end = log.rows.end;
        }
        head.judged = head.scored;
        head.unjudged = head.scored;
        return head;
    }

    private HeadLayout base() {
        head.grid = io.text(head.grid);
        head.transforms = io.text(head.transforms);
        head.scoring = io.text(head.scoring);
        head.streams.forEach(this::input);

        head.joined = io.integer(head.joined);
        head.cut = io.integer(head.cut);
        head.streams.forEach(stream -> stream.unmatched = io.integer(stream.unmatched));
        head.streams.forEach(stream -> stream.recentlyUnmatched = io.integer(stream.recentlyUnmatched));
        head.recentlyBlank = io.integer(head.recentlyBlank);
        head.done.layout(io);
        head.opening = io.flag(head.opening);
        head.streams.forEach(stream -> stream.begun = io.flag(stream.begun));
        head.emptyInARow = io.integer(head.emptyInARow);
        head.example = io.time(head.example);

        head.undefined = io.integer(head.undefined);
        head.scored = io.integer(head.scored);
        head.tested = io.integer(head.tested);
        head.detections = io.integer(head.detections);
        head.suspectTicks = io.integer(head.suspectTicks);
        head.hasRaw = io.flag(head.hasRaw);
        head.streams.forEach(stream -> stream.previous = io.reals(stream.previous));
        bounds(head.samples.rows);
        bounds(head.raw.rows);

        head.events = io.integer(head.events);
        head.confirmed = io.integer(head.confirmed);
        head.retracted = io.integer(head.retracted);
        bounds(head.verdicts);
        head.open = io.optional(head.open, NO_EVENT, this::event);
        if (head.open != null) {
            head.updateSent = io.flag(head.updateSent);
            head.foreign = io.flag(head.foreign);
        }

        head.tailTicks = io.integer(head.tailTicks);
        head.tailInExcess = io.flag(head.tailInExcess);
        head.streams.forEach(stream -> stream.tailHits = io.integer(stream.tailHits));
        for (int batch = 0; batch < StreamState.TAIL_BATCHES; batch++) {
            for (StreamState stream : head.streams) {
                stream.tailBatches[batch] = io.integer(stream.tailBatches[batch]);
            }
        }
        return this;
    }

    private void input(StreamState stream) {
        stream.records = io.integer(stream.records);
        stream.accepted = io.integer(stream.accepted);
        stream.missing = io.integer(stream.missing);
        stream.rejectedInARow = io.integer(stream.rejectedInARow);
        stream.lastReason = io.text(stream.lastReason);
        io.list(List.copyOf(stream.rejected.keySet()), "", known -> {
            String reason = io.text(known);
            stream.rejected.put(reason, io.integer(stream.rejected.getOrDefault(reason, 0L)));
            return reason;
        });
        stream.typicalStep = io.real(stream.typicalStep);
        stream.firstTick = io.integer(stream.firstTick);
        stream.holds = io.flag(stream.holds);
        stream.inDoubt = io.flag(stream.inDoubt);
        stream.newest.layout(io);
        stream.closed.layout(io);
        stream.sealed.layout(io);
        stream.newestTime = io.time(stream.newestTime);
        stream.closedEarly = io.integer(stream.closedEarly);
        bounds(stream.queue);
        stream.queuedValues = io.integer(stream.queuedValues);
        stream.disownedBefore = io.integer(stream.disownedBefore);
        stream.hasOpen = io.flag(stream.hasOpen);
    }

    private void additions() {
        head.bookmark = io.bytes(head.bookmark);
        head.lastSeen.layout(io);
        head.over = io.flag(head.over);
        for (TickLog.Bounds log : List.of(head.samples, head.raw)) {
            log.start = io.integer(log.start);
            log.end = io.integer(log.end);
        }
        head.ties = io.text(head.ties);
        head.tiesDue = io.integer(head.tiesDue);
        head.judged = io.integer(head.judged);
        head.unjudged = io.integer(head.unjudged);
        bounds(head.marks);
        head.closing = CLOSINGS.get(io.small(CLOSINGS.indexOf(head.closing)));
        head.rewinds = io.integer(head.rewinds);
        head.support = io.optional(head.support, NO_LOOK, this::look);
        head.run = io.optional(head.run, NO_EVENT, this::event);
        head.runAnnounced = io.flag(head.runAnnounced);
        head.streams.forEach(this::additions);
    }

    private void additions(StreamState stream) {
        stream.jump = io.optional(
                stream.jump,
                new StreamState.Jump(0, 0, 0, 0),
                jump -> new StreamState.Jump(
                        io.integer(jump.from()),
                        io.integer(jump.to()),
                        io.integer(jump.row()),
                        io.real(jump.typicalStep())));
        stream.returnedTo = io.integer(stream.returnedTo);
        stream.returned = io.integer(stream.returned);
        stream.revoked = io.list(
                stream.revoked,
                new StreamState.Revoked(0, 0, 0),
                rows -> new StreamState.Revoked(
                        io.integer(rows.start()), io.integer(rows.end()), io.integer(rows.above())));
        stream.queuedRewinds = io.integer(stream.queuedRewinds);

        stream.filter = io.text(stream.filter);
        stream.rate = io.rate(stream.rate);
        stream.filtered.layout(io);
        stream.gap = io.small(stream.gap);
        stream.lastValue = io.real(stream.lastValue);
        stream.filterMemory = io.reals(stream.filterMemory);
        stream.hasUnordered = io.flag(stream.hasUnordered);

        stream.missedInARow = io.integer(stream.missedInARow);
        stream.ended = io.flag(stream.ended);
        stream.absent = io.flag(stream.absent);
        stream.mayTrail = io.integer(stream.mayTrail);
        stream.trailing.layout(io);
        stream.owesRewind = io.flag(stream.owesRewind);

        stream.level = io.real(stream.level);
        stream.levelFor = io.integer(stream.levelFor);
        stream.values = io.integer(stream.values);
        stream.nonZeroValues = io.integer(stream.nonZeroValues);
        stream.ceiling = io.real(stream.ceiling);
    }

    private void bounds(RowLog.Bounds log) {
        log.start = io.integer(log.start);
        log.end = io.integer(log.end);
    }

    private Event event(Event event) {
        return new Event(mark(event.first()), mark(event.last()), mark(event.peak()), look(event.look()));
    }

    private Mark mark(Mark mark) {
        return new Mark(io.integer(mark.position()), io.integer(mark.tick()), io.time(mark.time()));
    }

    private Look look(Look look) {
        return new Look(
                io.real(look.strength()),
                io.real(look.statistic()),
                io.integer(look.count()),
                io.integer(look.pairs()),
                head.vote ? io.list(look.ranks(), new Look.Rank(0, 0, 0, false), this::rank) : List.of());
    }

    private Look.Rank rank(Look.Rank rank) {
        return new Look.Rank(
                io.real(rank.value()), io.integer(rank.rank()), io.integer(rank.outOf()), io.flag(rank.agreed()));
    }
}
