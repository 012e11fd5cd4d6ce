package io.coincide.detector;

import io.coincide.model.Side;
import io.coincide.model.Words;
import io.coincide.schemas.SideStatus;
import io.coincide.schemas.State;
import io.coincide.schemas.Status;

/** The condition of a pair. Where several apply, the first of these is reported. */
public enum Health {
    BOTH_SILENT(State.waiting),
    X_SILENT(State.waiting),
    Y_SILENT(State.waiting),
    X_REJECTED(State.waiting),
    Y_REJECTED(State.waiting),
    NO_MATCH(State.waiting),
    NO_VALUES(State.waiting),
    WARMING(State.warming),
    SUSPECT(State.suspect),
    OK(State.ok);

    /** So many samples in a row that came to nothing are a fault and no longer an accident. */
    private static final int RUN = 20;

    /** A side is named as a cause of the excess from this factor on. */
    private static final double CULPRIT = Math.sqrt(2);

    private final State state;

    Health(State state) {
        this.state = state;
    }

    public State state() {
        return state;
    }

    static Health of(Aligner aligner, Scorer scorer, int window, Silence silence) {
        if (silence.exceeded(Side.X) || silence.exceeded(Side.Y)) {
            return !silence.exceeded(Side.X) ? Y_SILENT : silence.exceeded(Side.Y) ? BOTH_SILENT : X_SILENT;
        }
        if (aligner.intake(Side.X).rejectedInARow() >= RUN) {
            return X_REJECTED;
        }
        if (aligner.intake(Side.Y).rejectedInARow() >= RUN) {
            return Y_REJECTED;
        }
        if (neverMatches(aligner)) {
            return NO_MATCH;
        }
        if (aligner.drops().recentlyBlank() >= RUN) {
            return NO_VALUES;
        }
        if (scorer.filled() < window) {
            return WARMING;
        }
        return scorer.tail().isClearlyInExcess() ? SUSPECT : OK;
    }

    /** Both sides must have offered several ticks: a gap in one, or its slower rate, is no mismatch. */
    private static boolean neverMatches(Aligner aligner) {
        long x = aligner.drops().recentlyUnmatched(Side.X);
        long y = aligner.drops().recentlyUnmatched(Side.Y);
        long offeredX = x + aligner.intake(Side.X).queue().values();
        long offeredY = y + aligner.intake(Side.Y).queue().values();
        return x + y >= RUN / 2 && Math.min(offeredX, offeredY) >= RUN / 4;
    }

    String explain(Status status, Aligner aligner, Silence silence) {
        return switch (this) {
            case BOTH_SILENT ->
                status.getX().getRecords() == 0 || status.getY().getRecords() == 0
                        ? silent(status.getX().getRecords() == 0 ? Side.X : Side.Y, status, silence)
                        : "Both sides are silent: X for " + silence.describe(Side.X) + ", Y for "
                                + silence.describe(Side.Y) + ".";
            case X_SILENT -> silent(Side.X, status, silence);
            case Y_SILENT -> silent(Side.Y, status, silence);
            case X_REJECTED -> rejected(Side.X, aligner);
            case Y_REJECTED -> rejected(Side.Y, aligner);
            case NO_MATCH ->
                "Both sides send, but no tick matches: X is at " + position(status.getX()) + " and Y at "
                        + position(status.getY())
                        + ". Clocks that differ a little need --rate or --bin;"
                        + " if they are far apart, check their units and epochs.";
            case NO_VALUES ->
                "The last " + Words.count(aligner.drops().recentlyBlank(), "tick")
                        + " had a missing value on one side or both, so nothing is scored.";
            case WARMING ->
                "Warming up: " + Words.count(status.getFilled()) + " of " + Words.count(status.getWindow(), "sample")
                        + " (" + 100L * status.getFilled() / status.getWindow() + "%)." + undefined(status);
            case SUSPECT -> tailWarning(status);
            case OK -> "Scoring on a full window of " + Words.count(status.getWindow(), "sample") + ".";
        };
    }

    /** Zeros under {@code returns} can keep a window from ever filling. */
    private static String undefined(Status status) {
        return status.getUndefined() < RUN
                ? ""
                : " The transforms had no value at " + Words.count(status.getUndefined(), "tick") + ".";
    }

    private static String silent(Side side, Status status, Silence silence) {
        SideStatus quiet = side == Side.X ? status.getX() : status.getY();
        SideStatus other = side == Side.X ? status.getY() : status.getX();
        if (quiet.getRecords() == 0) {
            return "This key has only been seen on " + side.other() + ": nothing from " + side + " in "
                    + silence.describe(side) + ". If " + side + " is sending, the producers use different keys, or"
                    + " different partitioners, which --repartition mends after 'coincide reset'.";
        }
        return side + " has been silent for " + silence.describe(side) + "; " + side.other() + " has "
                + Words.count(other.getWaiting(), "sample") + " waiting.";
    }

    private static String rejected(Side side, Aligner aligner) {
        Intake intake = aligner.intake(side);
        return "The last " + Words.count(intake.rejectedInARow(), "sample") + " of " + side
                + " were rejected, the latest as '" + intake.lastReason() + "'; the rejected topic has the details.";
    }

    private static String position(SideStatus side) {
        return side.getNewestTime() != null ? side.getNewestTime() : "tick " + side.getNewestTick();
    }

    static String tailWarning(Status status) {
        double x = status.getX().getTail();
        double y = status.getY().getTail();
        String cause = Math.min(x, y) >= CULPRIT ? "Both X and Y reach" : x > y ? "X reaches" : "Y reaches";
        return "Chance detections are about " + Words.rounded(status.getTailEstimate()) + " times as frequent as alpha"
                + " says. " + cause + " new highs too often (X " + Words.rounded(x) + " times the expected rate, Y "
                + Words.rounded(y) + "), as drifting or slowly mixing data does. Try a longer --window, or"
                + " --transform diff or returns, and act on confirmed alerts only.";
    }
}
