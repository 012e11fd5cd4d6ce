package io.coincide.cli.option;

import java.lang.reflect.Member;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists a command's own options first, then those of its mixins by {@link Heading}, and the general ones last. */
public final class GroupedHelp {
    private static final String OWN = "Options";

    private GroupedHelp() {}

    public static void install(CommandLine command) {
        command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, GroupedHelp::render);
        command.getCommandSpec()
                .usageMessage()
                .width(100)
                .longOptionsMaxWidth(30)
                .abbreviateSynopsis(true)
                .descriptionHeading("%n")
                .parameterListHeading("%n")
                .footerHeading("%nExample:%n");
        command.getSubcommands().values().forEach(GroupedHelp::install);
    }

    private static String render(Help help) {
        Map<String, List<OptionSpec>> groups = help.commandSpec().options().stream()
                .sorted(Comparator.comparing(
                                (OptionSpec option) -> !heading(option).equals(OWN))
                        .thenComparing(option -> heading(option).equals(Heading.GENERAL)))
                .collect(Collectors.groupingBy(GroupedHelp::heading, LinkedHashMap::new, Collectors.toList()));
        StringBuilder text = new StringBuilder();
        groups.forEach((heading, options) -> text.append(section(help, heading, options)));
        return text + LookAlikes.among(help.commandSpec().optionsMap().keySet());
    }

    static String section(Help help, String heading, List<OptionSpec> options) {
        return String.format("%n%s:%n", heading)
                + help.optionListExcludingGroups(
                        options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
    }

    private static String heading(OptionSpec option) {
        Heading heading = option.userObject() instanceof Member field
                ? field.getDeclaringClass().getAnnotation(Heading.class)
                : null;
        return heading == null ? OWN : heading.value();
    }
}
