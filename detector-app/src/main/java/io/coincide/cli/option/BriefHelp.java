package io.coincide.cli.option;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** What {@code -h} shows: one screen, with the first sentence on each of the options that most people need. */
public final class BriefHelp {
    private static final String DETECTION = " --within --far --alpha --window --filter --rate";
    private static final String WHOLE =
            " --statistic --delta --rate --bin --transform --time-field --value-field --json";

    /** A command that is not here has few options, and shows them all. */
    private static final Map<String, String> COMMON = Map.of(
            "demo", "--streams --duration --http-port --port --bootstrap-servers --window --far",
            "run",
                    "--bootstrap-servers --x-topic --y-topic --topics --network --stream-field --time-field"
                            + " --value-field" + DETECTION + " --format --http-port --config",
            "watch",
                    "--bootstrap-servers --topic --stage --from-beginning --exit-at-end --json --webhook"
                            + " --webhook-format",
            "inspect",
                    "--channels --stream-field --time-field --value-field --time-format --time-unit --zone"
                            + " --missing-values --json",
            "scan",
                    "--channels --time-field --value-field --sample-rate" + DETECTION
                            + " --bin --slides --scores --report --json",
            "replay",
                    "--bootstrap-servers --topics --speed --channels --time-field --value-field --sample-rate"
                            + DETECTION + " --report",
            "events", "--at --alpha --all" + WHOLE,
            "sync", "--exclude-near" + WHOLE);

    private BriefHelp() {}

    /** Shortens the help of this command. */
    public static void install(CommandLine command) {
        String common = COMMON.get(command.getCommandName());
        if (common != null) {
            command.getHelpSectionMap()
                    .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> render(help, List.of(common.split(" "))));
        }
    }

    private static String render(Help help, List<String> names) {
        List<OptionSpec> options = names.stream()
                .map(name -> Objects.requireNonNull(help.commandSpec().findOption(name), name))
                .map(option -> option.toBuilder()
                        .description(option.description()[0].replaceFirst("(?<=\\.) .*", ""))
                        .build())
                .toList();
        int all = help.commandSpec().options().size();
        String heading = "Common options (--help has all " + all + ", and says more of each)";
        return GroupedHelp.section(help, heading, options) + LookAlikes.among(names);
    }
}
