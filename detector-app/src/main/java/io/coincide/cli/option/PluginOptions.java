package io.coincide.cli.option;

import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.plugin.Plugin;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Looks up features and statistics by name, among the built-in ones and the user's own. */
@Heading("Statistic")
public final class PluginOptions {
    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of jars with features and statistics.")
    private @Nullable Path folder;

    private @Nullable List<Plugin> loaded;

    Feature feature(String option, String name) {
        Map<String, Feature> builtIn = byName(Feature.Standard.values(), feature -> feature);
        return choose(option, name, builtIn, Plugin.Feature.class, Feature.FromPlugin::new, Map.of());
    }

    public SyncStatistic syncStatistic(String option, String name) {
        Map<String, SyncStatistic> builtIn = byName(SyncStatistic.Standard.values(), statistic -> statistic);
        return choose(option, name, builtIn, Plugin.SeriesStatistic.class, SyncStatistic.FromPlugin::new, Map.of());
    }

    static <T, E extends Enum<E>> Map<String, T> byName(E[] constants, Function<E, T> as) {
        return Stream.of(constants).collect(Collectors.toMap(Words::of, as));
    }

    /**
     * The built-in choice or the plug-in of one kind that has this name.
     *
     * @param yielding built-in choices whose names a plug-in may take
     */
    <T, P extends Plugin> T choose(
            String option,
            String name,
            Map<String, T> builtIn,
            Class<P> kind,
            Function<P, T> ofPlugin,
            Map<String, T> yielding) {
        Map<String, T> choices = new TreeMap<>(builtIn);
        for (Plugin plugin : plugins()) {
            if (kind.isInstance(plugin) && choices.put(plugin.name(), ofPlugin.apply(kind.cast(plugin))) != null) {
                throw new UsageException("The name '" + plugin.name() + "' of the plug-in "
                        + plugin.getClass().getName() + " is taken; rename it, or remove its twin from " + folder
                        + ".");
            }
        }
        yielding.forEach(choices::putIfAbsent);
        T chosen = choices.getOrDefault(name, choices.get(name.toLowerCase(Locale.ROOT)));
        if (chosen == null) {
            String message = option + " " + Converters.unknown(name, List.copyOf(choices.keySet()));
            throw new UsageException(message.endsWith("?") ? message : message + "; --plugins can add others.");
        }
        return chosen;
    }

    private List<Plugin> plugins() {
        if (loaded == null) {
            loaded = folder == null ? List.of() : load(folder);
        }
        return loaded;
    }

    /** The class loader stays open for as long as the process, since plug-ins load classes as they run. */
    private static List<Plugin> load(Path folder) {
        List<Plugin> plugins = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            List<URL> jars = new ArrayList<>();
            for (Path jar : files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                jars.add(jar.toUri().toURL());
            }
            ClassLoader loader = new URLClassLoader(jars.toArray(URL[]::new), Plugin.class.getClassLoader());
            for (Plugin plugin : ServiceLoader.load(Plugin.class, loader)) {
                if (plugin.name().isBlank()) {
                    throw new ServiceConfigurationError(plugin.getClass().getName() + " has no name");
                }
                plugins.add(plugin);
            }
        } catch (IOException e) {
            throw new UsageException("--plugins " + folder + " is not a folder that can be read; check the path.", e);
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw new UsageException("A plug-in in " + folder + " cannot be loaded: " + e.getMessage() + ".", e);
        }
        if (plugins.isEmpty()) {
            throw new UsageException("No jar in " + folder + " has a plug-in; list each class in the jar's"
                    + " META-INF/services/" + Plugin.class.getName() + ".");
        }
        return plugins;
    }
}
