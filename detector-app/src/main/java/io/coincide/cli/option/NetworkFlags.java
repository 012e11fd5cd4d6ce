package io.coincide.cli.option;

import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The options of each network: the command's own, overridden by the file's {@code network.NAME.OPTION} keys. */
public final class NetworkFlags {
    public static final NetworkFlags NONE = new NetworkFlags(OptionValues.NONE, Map.of());

    private final OptionValues shared;
    private final Map<String, OptionValues> own;

    NetworkFlags(OptionValues shared, Map<String, OptionValues> own) {
        this.shared = shared;
        this.own = Map.copyOf(own);
    }

    boolean hasOptions(String network) {
        return own.containsKey(network);
    }

    /**
     * Fills a fresh mixin, which must hold every option that a single network may set, and returns it.
     *
     * @throws UsageException if the network sets another option, or gives an unusable value
     */
    public <T> T parse(String network, T mixin) {
        CommandLine line = Converters.install(new CommandLine(mixin));
        OptionValues values = own.getOrDefault(network, OptionValues.NONE);
        for (String name : values.names()) {
            if (line.getCommandSpec().findOption("--" + name) == null) {
                throw new UsageException("--" + name + " cannot be set for the network " + Text.quote(network)
                        + " alone; write " + name + "=... in " + values.source() + ".");
            }
        }
        List<String> flags = new ArrayList<>(shared.under(values.names()).flags(line.getCommandSpec()));
        flags.addAll(values.flags(line.getCommandSpec()));
        try {
            line.parseArgs(flags.toArray(String[]::new));
        } catch (ParameterException e) {
            throw new UsageException(
                    "For the network " + Text.quote(network) + " in " + values.source() + ": " + e.getMessage(), e);
        }
        return mixin;
    }
}
