package io.coincide.stats;

import java.util.Optional;
import java.util.Properties;

/**
 * Loads the classes that use Java's Vector API, which is still an incubator module. Each has a plain twin that gives
 * the same bits.
 *
 * <p>A JVM that starts with that module prints a warning, whether or not anything uses it. So the launcher leaves it
 * out, and exports {@code jdk.internal.module} instead, through which the module is loaded here when it is first
 * needed. That is the only use of the JDK's internals, and {@code VectorsTest} fails on a Java that has changed them.
 */
public final class Vectors {
    private static final String MODULE = "jdk.incubator.vector";

    private Vectors() {}

    /** Whether a JVM with these system properties should use it. Without the optimising compiler it is emulated. */
    public static boolean areWanted(Properties system) {
        String mode = system.getProperty("java.vm.info", "");
        return !"false".equalsIgnoreCase(system.getProperty("coincide.vector"))
                && !mode.contains("emulated-client")
                && !mode.contains("interpreted");
    }

    /** The subclass of this name in the same package; empty if this JVM lacks the Vector API. */
    public static <T> Optional<Class<? extends T>> subclass(Class<T> plain, String name) {
        try {
            return Loader.LOADED
                    ? Optional.of(
                            Class.forName(plain.getPackageName() + "." + name).asSubclass(plain))
                    : Optional.empty();
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("The build lacks " + name, e);
        }
    }

    /** Loads it once, at the first question. */
    private static final class Loader {
        static final boolean LOADED = ModuleLayer.boot().findModule(MODULE).isPresent() || load();

        private static boolean load() {
            try {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
                return true;
            } catch (ReflectiveOperationException notExportedOrNotInstalled) {
                return false;
            }
        }
    }
}
