package io.coincide.files.table.cell;

import io.coincide.model.Text;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A convention that holds for a whole column, such as whether the day or the month comes first. Each cell rules out the
 * readings under which it makes no sense. A cell on which the remaining readings disagree is a <em>doubt</em>: it is
 * read by a guess, and the column must be read again if the guess turns out wrong.
 */
public final class Convention<E extends Enum<E>> {
    private final List<E> all;
    private final Set<E> open;
    private final Set<E> guesses;
    private String reason = "";
    private long doubtLine;
    private String doubt = "";

    public Convention(Class<E> readings) {
        all = List.of(readings.getEnumConstants());
        open = EnumSet.allOf(readings);
        guesses = EnumSet.noneOf(readings);
    }

    /**
     * Reads a cell, and learns from it. Returns null if it makes sense under no reading at all.
     *
     * @param reading gives null where the cell makes no sense
     */
    public <V> @Nullable V read(String cell, long line, Function<E, @Nullable V> reading) {
        V result = null;
        E taken = null;
        boolean proves = false;
        for (E candidate : open) {
            V value = reading.apply(candidate);
            if (value == null) {
                proves = true;
            } else if (taken == null) {
                result = value;
                taken = candidate;
            } else if (!value.equals(result)) {
                doubt(cell, line, taken);
            }
        }
        if (result == null) {
            refuseIfContradictory(cell, line, reading);
        } else if (proves) {
            open.removeIf(candidate -> reading.apply(candidate) == null);
            reason = Text.quote(cell) + " on line " + line;
        }
        return result;
    }

    private void doubt(String cell, long line, E guess) {
        if (guesses.isEmpty()) {
            doubt = cell;
            doubtLine = line;
        }
        guesses.add(guess);
    }

    private <V> void refuseIfContradictory(String cell, long line, Function<E, @Nullable V> reading) {
        for (E other : all) {
            if (reading.apply(other) != null) {
                throw new BadRow(
                        line,
                        Text.quote(cell) + " is written " + other + ", which does not agree with " + reason
                                + "; write the whole column one way");
            }
        }
    }

    /** Takes a reading; {@code why} names the option or the cell that calls for it. */
    public void settle(E reading, String why) {
        open.retainAll(Set.of(reading));
        reason = why;
    }

    public void ruleOut(E reading) {
        open.remove(reading);
    }

    /** Takes the reading that another column has proved, if this one is in doubt and allows it. */
    public boolean follow(Convention<E> other) {
        E proved = other.settled();
        if (proved == null || !inDoubt() || !allows(proved)) {
            return false;
        }
        settle(proved, other.reason);
        return true;
    }

    public boolean allows(E reading) {
        return open.contains(reading);
    }

    public boolean isOnly(E reading) {
        return open.size() == 1 && open.contains(reading);
    }

    @Nullable
    public E settled() {
        return open.size() == 1 ? open.iterator().next() : null;
    }

    public List<E> remaining() {
        return List.copyOf(open);
    }

    public boolean inDoubt() {
        return open.size() > 1 && !guesses.isEmpty();
    }

    /** Whether some cell was read by a guess that has since been ruled out. */
    public boolean guessedWrong() {
        return !open.containsAll(guesses);
    }

    /** The first cell that was in doubt. */
    public String doubt() {
        return doubt;
    }

    /** An error at the first cell that was in doubt; {@code problem} follows its text. */
    public BadRow unsettled(String problem) {
        return new BadRow(doubtLine, Text.quote(doubt) + " " + problem);
    }
}
