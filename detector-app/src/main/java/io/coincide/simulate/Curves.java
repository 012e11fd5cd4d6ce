package io.coincide.simulate;

import io.coincide.simulate.PaperExperiments.Method;
import io.coincide.simulate.PaperExperiments.Outcome;
import java.util.ArrayList;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Draws the distribution functions of the experiments' p-values as SVG: a panel per method, a colour per data set. */
public final class Curves {
    /** From Okabe and Ito's palette, which people with colour blindness can tell apart. */
    private static final List<String> COLOURS = List.of("#d55e00", "#e69f00", "#009e73", "#0072b2");

    private static final int SIDE = 190;
    private static final int LEFT = 62;
    private static final int COLUMN = SIDE + 48;
    private static final int ROW = SIDE + 130;
    private static final int COLUMNS = 4;
    private static final int POINTS = 200;

    private final Formatter svg = new Formatter(Locale.ROOT);

    private Curves() {}

    /** The second row is left out if {@code recorded} is empty. */
    public static String svg(List<Outcome> simulated, List<Outcome> recorded) {
        Curves curves = new Curves();
        int width = LEFT + COLUMNS * COLUMN - 24;
        int height = recorded.isEmpty() ? ROW : 2 * ROW;
        curves.add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'",
                width, height);
        curves.add(" font-family='sans-serif' font-size='12' fill='#222'>");
        curves.add("<title>Share of trials with p at most α, for each of the paper's experiments</title>");
        curves.add("<rect width='100%%' height='100%%' fill='#fff'/>");
        curves.row(
                0,
                "Simulated independent streams",
                simulated,
                List.of(
                        List.of(Method.EVENT_IN_MIDDLE),
                        List.of(Method.EVENT_AT_END),
                        List.of(Method.SYNC_4, Method.SYNC_4_INFLATED),
                        List.of(Method.SYNC_20, Method.SYNC_20_INFLATED)),
                outcome -> outcome.method() == Method.SYNC_4_INFLATED || outcome.method() == Method.SYNC_20_INFLATED,
                "dashed: ε = 0.1");
        if (!recorded.isEmpty()) {
            curves.row(
                    ROW,
                    "Stocks",
                    recorded,
                    List.of(List.of(Method.EVENT_IN_MIDDLE), List.of(Method.EVENT_AT_END), List.of(Method.CORRELATION)),
                    Outcome::aligned,
                    "solid: null, dashed: aligned");
        }
        curves.add("</svg>");
        return curves.svg.toString();
    }

    private void row(
            int top,
            String title,
            List<Outcome> outcomes,
            List<List<Method>> panels,
            Predicate<Outcome> dashed,
            String dashes) {
        List<String> data = outcomes.stream().map(Outcome::data).distinct().toList();
        add("<g transform='translate(%d %d)'>", LEFT, top + 76);
        add("<text y='-50' font-size='15' font-weight='bold'>%s</text>", title);
        for (int k = 0; k < data.size(); k++) {
            add("<path d='M%d -54h20' stroke='%s' stroke-width='3'/>", 310 + 95 * k, COLOURS.get(k));
            add("<text x='%d' y='-50'>%s</text>", 335 + 95 * k, data.get(k));
        }
        add("<text x='%d' y='-50'>%s</text>", 310 + 95 * data.size(), dashes);
        add("<text transform='translate(-40 %d) rotate(-90)' text-anchor='middle'>share with p ≤ α</text>", SIDE / 2);
        for (int column = 0; column < panels.size(); column++) {
            List<Method> methods = panels.get(column);
            add("<g transform='translate(%d)'>", column * COLUMN);
            axes(methods.get(0).label());
            outcomes.stream()
                    .filter(outcome -> methods.contains(outcome.method()))
                    .forEach(o -> curve(o, COLOURS.get(data.indexOf(o.data())), dashed.test(o)));
            add("</g>");
        }
        add("</g>");
    }

    private void axes(String title) {
        add("<text x='%d' y='-12' text-anchor='middle' font-size='13'>%s</text>", SIDE / 2, title);
        add("<rect width='%d' height='%1$d' fill='none' stroke='#888'/>", SIDE);
        add("<path d='M0 %dL%1$d 0' stroke='#222' stroke-dasharray='1 3'/>", SIDE);
        List<String> marks = List.of("0", "0.5", "1");
        for (int k = 0; k < marks.size(); k++) {
            add("<text x='%d' y='%d' text-anchor='middle'>%s</text>", k * SIDE / 2, SIDE + 16, marks.get(k));
            add("<text x='-6' y='%d' text-anchor='end'>%s</text>", SIDE - k * SIDE / 2 + 4, marks.get(k));
        }
        add("<text x='%d' y='%d' text-anchor='middle'>α</text>", SIDE / 2, SIDE + 34);
    }

    private void curve(Outcome outcome, String colour, boolean dashed) {
        List<String> points = new ArrayList<>();
        for (int k = 0; k <= POINTS; k++) {
            double alpha = (double) k / POINTS;
            points.add(String.format(Locale.ROOT, "%.1f,%.1f", SIDE * alpha, SIDE * (1 - outcome.share(alpha))));
        }
        add(
                "<polyline fill='none' stroke='%s' stroke-width='1.6' stroke-dasharray='%s' points='%s'/>",
                colour, dashed ? "5 3" : "none", String.join(" ", points));
    }

    private void add(String format, Object... arguments) {
        svg.format(format + "\n", arguments);
    }
}
