package io.coincide.detector.settings;

import io.coincide.model.FailureException;
import io.coincide.plugin.Plugin;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A plug-in threw or gave no usable number. Whoever knows the tick turns this into a failure with {@link #at}. */
public final class PluginException extends RuntimeException {
    /** Two features up to this size can be squared and added without overflow. */
    private static final double MAX_FEATURE = 1e150;

    private static final long serialVersionUID = 1;

    private PluginException(Plugin plugin, String fault, @Nullable Throwable cause) {
        super("The plug-in '" + plugin.name() + "' " + fault, cause);
    }

    /** Makes one call of a plug-in, and checks what comes back. */
    public static double guard(Plugin plugin, DoubleSupplier call) {
        double result;
        try {
            result = call.getAsDouble();
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            throw new PluginException(plugin, "threw " + e, e);
        }
        if (!Double.isFinite(result)) {
            throw new PluginException(plugin, "returned " + result, null);
        }
        if (plugin instanceof Plugin.Feature && Math.abs(result) > MAX_FEATURE) {
            throw new PluginException(plugin, "returned " + result + ", above the limit of 1e150 in size,", null);
        }
        return result;
    }

    public FailureException at(long tick) {
        return new FailureException(getMessage() + " at tick " + tick + "; mend it and start again.", this);
    }
}
