package io.coincide.cli.option;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
                .parameterListHeading("%n");
        command.getSubcommands().values().forEach(GroupedHelp::install);
    }

    private static String render(Help help) {
        Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
        groups.put(OWN, new ArrayList<>());
        for (OptionSpec option : help.commandSpec().options()) {
            groups.computeIfAbsent(heading(option), unused -> new ArrayList<>()).add(option);
        }
        List<OptionSpec> general = groups.remove(Heading.GENERAL);
        groups.put(Heading.GENERAL, general == null ? List.of() : general);
        StringBuilder text = new StringBuilder();
        groups.forEach((heading, options) -> {
            if (!options.isEmpty()) {
                text.append(System.lineSeparator()).append(heading).append(':').append(System.lineSeparator());
                text.append(help.optionListExcludingGroups(
                        options, help.createDefaultLayout(), null, help.parameterLabelRenderer()));
            }
        });
        Set<String> names = help.commandSpec().optionsMap().keySet();
        return text + LookAlikes.render((one, other) -> names.contains(one) && names.contains(other));
    }

    private static String heading(OptionSpec option) {
        Heading heading = option.userObject() instanceof Member field
                ? field.getDeclaringClass().getAnnotation(Heading.class)
                : null;
        return heading == null ? OWN : heading.value();
    }
}
