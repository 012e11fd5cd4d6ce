package io.coincide.cli.process;

import io.coincide.files.OutputFile;
import io.coincide.model.Progress;
import io.coincide.model.Text;
import io.coincide.model.Words;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One self-overwriting line of at most 79 columns. It appears only on a terminal, and only for work that lasts. */
final class ProgressBar implements Progress {
    private static final long FIRST_DRAW = 500_000_000;
    private static final long REDRAW = 200_000_000;
    private static final int CELLS = 16;
    private static final int LABEL = 22;
    private static final String ERASE = "\r\u001b[K";

    /** A line that wrapped in a narrow window could not be erased. */
    private static final String WRAP_OFF = "\u001b[?7l";

    private static final String WRAP_ON = "\u001b[?7h";

    private final OutputFile terminal;
    private final boolean enabled;
    private final LongSupplier nanoClock;
    private String task = "";
    private long started;
    private long startedAt;
    private long newest;
    private long due;
    private boolean shown;

    ProgressBar(OutputFile terminal, boolean enabled, LongSupplier nanoClock) {
        this.terminal = terminal;
        this.enabled = enabled;
        this.nanoClock = nanoClock;
    }

    @Override
    public void report(String newTask, String unit, long done, long total) {
        if (enabled) {
            update(newTask, unit, done, total);
        }
    }

    private synchronized void update(String newTask, String unit, long done, long total) {
        long now = nanoClock.getAsLong();
        if (!newTask.equals(task) || done < newest) {
            task = newTask;
            started = now;
            startedAt = done;
            due = now + (shown ? REDRAW : FIRST_DRAW);
        }
        newest = done;
        if (now - due < 0 || done <= startedAt || total <= 0) {
            return;
        }
        due = now + REDRAW;
        double share = Math.min(1, (double) done / (double) total);
        double rate = (double) (done - startedAt) / ((double) (now - started) / 1e9);
        long left = (long) Math.ceil((double) Math.max(0, total - done) / rate);
        String label = Text.printable(task);
        int full = (int) (share * CELLS);
        draw(String.format(
                Locale.ROOT,
                "%s [%s%s] %3d%% %s %s/s, %s left",
                label.substring(0, Math.min(LABEL, label.length())),
                "#".repeat(full),
                "-".repeat(CELLS - full),
                (int) (100 * share),
                scaled(rate),
                unit,
                clock(left)));
        shown = true;
    }

    private static String scaled(double rate) {
        if (rate >= 1e6) {
            return String.format(Locale.ROOT, "%.1fM", rate / 1e6);
        }
        return rate >= 1e3 ? String.format(Locale.ROOT, "%.1fk", rate / 1e3) : Words.rounded(rate);
    }

    private static String clock(long seconds) {
        return seconds < 3600
                ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    synchronized void clear() {
        if (shown) {
            draw("");
            shown = false;
        }
    }

    private void draw(String line) {
        terminal.write(out -> out.append(ERASE + WRAP_OFF + line + WRAP_ON).flush());
    }
}
