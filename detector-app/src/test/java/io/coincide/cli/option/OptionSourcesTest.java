package io.coincide.cli.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.cli.process.Terminal;
import io.coincide.model.Aggregate;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Options that repeat, and options of one network. */
class OptionSourcesTest {
    @TempDir
    Path folder;

    private final Run run = new Run();

    static final class Detection {
        @Option(names = "--alpha")
        Double alpha;

        @Option(names = "--far")
        String far;

        @Option(names = "--rate")
        Integer rate;

        @Option(names = "--bin")
        Duration bin;

        @Option(names = "--aggregate")
        Aggregate aggregate;

        @Option(names = "--max-jump")
        int maxJump;

        @Option(names = "--exact")
        boolean exact;

        @Option(names = "--transform", split = ",")
        List<String> transforms = List.of();

        @Option(names = "--filter")
        List<String> filters = List.of();
    }

    @Command
    static final class Run {
        @Option(names = "--config")
        Path config;

        @Option(names = "--network")
        List<String> networks = List.of();

        @Option(names = "--threads")
        int threads;

        @Mixin
        Detection detection;
    }

    private NetworkFlags parse(String file, Map<String, String> variables, String... flags) throws IOException {
        Path config = Files.writeString(folder.resolve("options.conf"), file);
        CommandLine line =
                Converters.install(new CommandLine(CommandLine.Model.CommandSpec.create()).addSubcommand("run", run));
        OutputStream nowhere = OutputStream.nullOutputStream();
        OptionSources sources = new OptionSources(
                new Terminal(InputStream.nullInputStream(), nowhere, nowhere, variables, false), () -> line);
        List<String> all = new ArrayList<>(List.of("run", "--config=" + config));
        all.addAll(List.of(flags));
        all.addAll(sources.flags(line.parseArgs(all.toArray(String[]::new)).subcommand()));
        return sources.networkFlags(line.parseArgs(all.toArray(String[]::new)).subcommand());
    }

    @Test
    void aKeyRepeatsWhereItsOptionDoesAndElseTheLastCounts() throws IOException {
        parse("""
                # filter=no
                filter=A=highpass:1
                  ! nor this

                filter: "B=rms:2s"
                FILTER C:\\x
                threads=none
                threads = 3
                """, Map.of());
        assertThat(run.detection.filters).containsExactly("A=highpass:1", "B=rms:2s", "C:\\x");
        assertThat(run.threads).isEqualTo(3);
    }

    @Test
    void aListWithCommasIsReplacedByALaterLineButExtendedByALaterFlag() throws IOException {
        parse("transform=diff\ntransform=log,abs", Map.of());
        assertThat(run.detection.transforms).containsExactly("log", "abs");
        NetworkFlags flags = parse("", Map.of(), "--transform=diff,log", "--transform=abs");
        assertThat(flags.parse("any", new Detection()).transforms).containsExactly("diff", "log", "abs");
    }

    @Test
    void variablesRepeatByLineOrByNumberAndAStrongerSourceReplacesTheList() throws IOException {
        Map<String, String> variables =
                Map.of("COINCIDE_FILTER", "a\n\n b\n", "COINCIDE_FILTER_10", "d", "COINCIDE_FILTER_2", "c");
        parse("filter=file", variables);
        assertThat(run.detection.filters).containsExactly("a", "b", "c", "d");
        parse("filter=file", variables, "--filter=flag");
        assertThat(run.detection.filters).containsExactly("flag");
    }

    @Test
    void aNetworkKeepsItsNameAsWritten() throws IOException {
        NetworkFlags flags = parse("""
                network.North_Rim.v2 = A,B
                network=plain=C,D
                network.Öl feld:1=E,F
                network.South: G=one,H=two
                network.North_Rim.v2.MAX_JUMP=7
                network.Öl feld:1.filter=E=notch:50
                """, Map.of());
        assertThat(run.networks).containsExactly("North_Rim.v2=A,B", "plain=C,D", "Öl feld:1=E,F", "South=G=one,H=two");
        assertThat(flags.parse("North_Rim.v2", new Detection()).maxJump).isEqualTo(7);
        assertThat(flags.parse("Öl feld:1", new Detection()).filters).containsExactly("E=notch:50");
    }

    @Test
    void aNetworksOptionsOverrideTheCommandsAndTheirRivals() throws IOException {
        NetworkFlags flags =
                parse("""
                network.a=A,B
                network.b=C,D
                max-jump=5
                network.a.far=1/day
                network.a.rate=10
                network.a.filter=own
                network.a.filter=too
                """, Map.of("COINCIDE_ALPHA", "0.01"), "--bin=2s", "--aggregate=max", "--exact", "--filter=all");
        Detection a = flags.parse("a", new Detection());
        assertThat(a)
                .extracting("alpha", "far", "rate", "bin", "aggregate", "maxJump", "exact", "filters")
                .containsExactly(null, "1/day", 10, null, null, 5, true, List.of("own", "too"));
        assertThat(flags.parse("b", new Detection())).usingRecursiveComparison().isEqualTo(run.detection);
    }

    @Test
    void aMistakeInANetworksKeyIsNamed() {
        Map<String, String> mistakes = Map.of(
                "network.north.alpah=0.1", "'network.north.alpah'; did you mean 'alpha'?",
                "network.nroth.alpha=0.1", "'nroth', which is not defined; did you mean 'north'?",
                "network.north.threads=2", "--threads cannot be set for the network 'north' alone",
                "network.north.bin=soon", "'soon' is not a duration");
        mistakes.forEach((line, message) -> assertThatThrownBy(
                        () -> parse("network.north=A,B\n" + line, Map.of()).parse("north", new Detection()))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining(message)
                .hasMessageContaining("options.conf"));
    }
}
