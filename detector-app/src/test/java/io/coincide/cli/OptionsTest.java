package io.coincide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.option.OptionSources;
import io.coincide.cli.process.Terminal;
import io.coincide.model.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What holds for every command and option of the real command tree. */
class OptionsTest {
    private static final CommandLine TREE = Coincide.commandLine();
    private static final Set<String> EVERYWHERE = Set.of("--config", "--verbose", "--help");
    private static final Pattern OPTION = Pattern.compile("`(--[a-z-]+)`");

    @TempDir
    Path folder;

    static Set<String> commands() {
        return TREE.getSubcommands().keySet();
    }

    private static CommandSpec spec(String command) {
        return TREE.getCommandSpec().subcommands().get(command).getCommandSpec();
    }

    private static List<String> options(String command) {
        return spec(command).options().stream().map(OptionSpec::longestName).toList();
    }

    /** The command with no option, and a file name wherever it needs one. */
    private static CommandLine.ParseResult bare(String command) {
        List<String> words = new ArrayList<>(List.of(command));
        spec(command).positionalParameters().forEach(parameter -> words.add("file.csv"));
        return TREE.parseArgs(words.toArray(String[]::new)).subcommand();
    }

    private static List<String> flags(CommandLine.ParseResult command, Map<String, String> variables) {
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                variables,
                false);
        return new OptionSources(terminal, () -> TREE).flags(command);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theManualListsExactlyTheOptionsThatACommandHas(String command) throws IOException {
        String manual = Files.readString(Path.of("../docs/options.md"));
        assertThat(manual).contains("\n| `" + command + "` | ");
        List<String> listed = new ArrayList<>(EVERYWHERE);
        manual.substring(manual.indexOf("## The options"))
                .lines()
                .filter(line -> line.startsWith("| "))
                .forEach(line -> {
                    String[] cells = line.replace("The detector", "`run` `demo` `scan` `replay`")
                            .split("\\|", -1);
                    if (cells[3].contains("`" + command + "`")) {
                        OPTION.matcher(cells[2]).results().forEach(option -> listed.add(option.group(1)));
                    }
                });
        assertThat(listed).hasSameElementsAs(options(command));
    }

    @Test
    void everySettingThatAMessageNamesIsAnOptionOrACommand() {
        assertThat(Stream.of(
                                options("run").stream(),
                                options("scan").stream(),
                                Coincide.commandLine().getSubcommands().keySet().stream()
                                        .map(name -> "'coincide " + name + "'"))
                        .flatMap(names -> names))
                .containsAll(Stream.of(Setting.values()).map(Setting::toString).toList());
    }

    @Test
    void anArgumentTooManyIsNamed() {
        assertThat(Cli.run("broker", "extra").err()).contains("'extra' is one too many");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theHelpHasGroupsAndEndsWithAnExampleThatParses(String command) {
        String help = Cli.run(command, "--help").out();
        assertThat(help).contains("\nGeneral:\n", "\nExample:\n").contains(options(command));
        String[] example = help.substring(help.indexOf("\nExample:\n")).strip().split("[\\s\\\\]+", -1);
        List<String> words = List.of(example).subList(2, example.length);
        assertThat(TREE.parseArgs(words.toArray(String[]::new))
                        .subcommand()
                        .commandSpec()
                        .name())
                .isEqualTo(command);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyOptionCanComeFromAVariableOrTheFile(String command) throws IOException {
        for (String option : options(command)) {
            if (!option.equals("--help") && !option.equals("--config")) {
                String name = option.substring(2);
                String variable = "COINCIDE_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
                Path file = Files.writeString(folder.resolve("options.conf"), name + "=v");
                assertThat(flags(bare(command), Map.of(variable, "v"))).containsExactly(option + "=v");
                assertThat(flags(bare(command), Map.of("COINCIDE_CONFIG", file.toString())))
                        .contains(option + "=v");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theShortHelpFitsOneScreenAndLeadsToTheRest(String command) {
        Cli brief = Cli.run(command, "-h");

        assertThat(brief.status()).isZero();
        assertThat(brief.out().lines()).hasSizeLessThanOrEqualTo(42);
        assertThat(brief.out()).contains("\nExample:\n");
        if (!brief.equals(Cli.run(command, "--help"))) {
            assertThat(brief.out())
                    .contains("--help has all " + options(command).size());
        }
    }

    @Test
    void theHelpTellsApartTheLookAlikesThatACommandHas() {
        String heading = "(?s).*Easily confused:";

        assertThat(Cli.run("scan", "--help").out().replaceFirst(heading, ""))
                .contains("--sample-rate ", "--rate ", "--filter ", "--transform ", "--missing-values ", "--missing ");
        assertThat(Cli.run("run", "--help").out().replaceFirst(heading, "")).doesNotContain("--missing-values");
    }

    @Test
    void whatKubernetesSetsForAServiceNamedCoincideIsNoOption() {
        Map<String, String> service =
                Map.of("COINCIDE_PORT", "tcp://service:8080", "COINCIDE_PORT_8080_TCP_PORT", "8080");
        assertThat(flags(bare("run"), service)).isEmpty();
        assertThat(Cli.runWith(service, "", "simulate", "-", folder.resolve("y.csv"), "--ticks=1")
                        .err())
                .doesNotContain("Warning");
    }

    @Test
    void aSwitchTakesTheUsualWordsButNotNone() throws IOException {
        Path x = Files.writeString(folder.resolve("x.csv"), "1\n3\n2\n");
        assertThat(Cli.runWith(Map.of("COINCIDE_JSON", "1"), "", "sync", x, x).out())
                .startsWith("{");
        assertThat(Cli.runWith(Map.of("COINCIDE_JSON", "no"), "", "sync", x, x).out())
                .startsWith("correlation");
        assertThat(Cli.run("sync", x, x, "--json").out()).startsWith("{");
        Path file = Files.writeString(folder.resolve("options.conf"), "json\n");
        assertThat(Cli.run("sync", x, x, "--config", file).err()).contains("write json=true");
    }

    @Test
    void wordsBeforeTheCommandAreUnderstood() {
        assertThat(Cli.run("help", "scan")).isEqualTo(Cli.run("scan", "--help"));
        assertThat(Cli.run("--window=5", "scan", "x", "y").err()).contains("'--window' goes after the command");
    }
}
