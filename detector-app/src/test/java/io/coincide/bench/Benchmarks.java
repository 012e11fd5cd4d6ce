package io.coincide.bench;

import java.util.List;
import java.util.stream.Stream;

/** Runs the benchmarks and prints a Markdown table for each part. docs/performance.md says how to start it. */
public final class Benchmarks {
    /** Fills one table. */
    interface Measuring {
        void into(Table table) throws Exception;
    }

    /** Its name, such as {@code count.sum}, is also chosen by {@code count}. */
    record Part(String name, String unit, Measuring measuring) {
        boolean isChosenBy(String choice) {
            return choice.equals("all") || (name + ".").startsWith(choice + ".");
        }
    }

    private Benchmarks() {}

    /** Takes the names of the parts, with commas between. */
    public static void main(String[] args) throws Exception {
        List<Part> parts = Stream.of(ScanParts.all(), SearchParts.all(), WindowParts.all(), KafkaParts.all())
                .flatMap(List::stream)
                .toList();
        List<String> choices = List.of((args.length == 0 ? "all" : args[0]).split(","));
        for (String choice : choices) {
            if (parts.stream().noneMatch(part -> part.isChosenBy(choice))) {
                System.err.println("There is no benchmark called " + choice + "; choose from "
                        + parts.stream().map(Part::name).toList() + ".");
                System.exit(2);
            }
        }
        System.out.printf(
                "Java %s, %d processors%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors());
        for (Part part : parts) {
            if (choices.stream().anyMatch(part::isChosenBy)) {
                Table table = new Table(part.unit(), Integer.getInteger("bench.rounds", 3));
                part.measuring().into(table);
                // Printed only once it is whole, so that the notices of the JVMs that it starts don't cut it up.
                System.out.printf("%n### %s%n%n%s", part.name(), table);
            }
        }
    }
}
