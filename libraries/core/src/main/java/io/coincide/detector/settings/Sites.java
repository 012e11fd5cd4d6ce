package io.coincide.detector.settings;

import io.coincide.model.Text;
import io.coincide.model.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which streams share one vote. A <i>site</i> is a group of streams that depend on each other, such as the channels of
 * one station. Sites are numbered in the order of their first streams.
 */
public final class Sites {
    /** NET.STA.LOC.CHA, or the same without a location. */
    private static final Pattern SEISMIC_CHANNEL =
            Pattern.compile("([A-Z0-9]{0,8}\\.[A-Z0-9-]{1,8})(\\.[A-Z0-9-]{0,8})?\\.[A-Z0-9_]{1,8}");

    /** NET.STA alone, where the first part is no sender. Its letters tell a station from a channel such as BHZ. */
    private static final Pattern SEISMIC_STATION =
            Pattern.compile("[A-Z0-9]{1,2}\\.(?![BHESL][HNL][ZNE12]$)[A-Z0-9]{3,5}");

    private static final Pattern FIELD_OF_SENDER = Pattern.compile("(.+)\\.\\p{L}[^.]*");

    private final List<String> names;
    private final int[] siteOf;
    private final int[] sizes;

    /** Streams that are given the same name of a site are that site. */
    public Sites(int streams, IntFunction<String> nameOfSite) {
        List<String> each = IntStream.range(0, streams).mapToObj(nameOfSite).toList();
        names = each.stream().distinct().toList();
        siteOf = each.stream().mapToInt(names::indexOf).toArray();
        sizes = new int[names.size()];
        Arrays.stream(siteOf).forEach(site -> sizes[site]++);
    }

    /** Each stream has a vote of its own. */
    public static Sites none(List<String> streams) {
        return new Sites(streams.size(), streams::get);
    }

    /** The site that a stream's name implies: NET.STA for a seismic channel, A for the field A.z, or else itself. */
    public static String implied(String stream) {
        Matcher channel = SEISMIC_CHANNEL.matcher(stream);
        if (channel.matches()) {
            return channel.group(1);
        }
        Matcher field = FIELD_OF_SENDER.matcher(stream);
        return field.matches() && !SEISMIC_STATION.matcher(stream).matches() ? field.group(1) : stream;
    }

    public int count() {
        return sizes.length;
    }

    public int of(int stream) {
        return siteOf[stream];
    }

    String name(int site) {
        return names.get(site);
    }

    /** The number of streams at a site. */
    public int size(int site) {
        return sizes[site];
    }

    public int largest() {
        return Arrays.stream(sizes).max().orElse(1);
    }

    /** Whether any site has more than one stream. */
    public boolean areGrouped() {
        return sizes.length < siteOf.length;
    }

    /** The first few sites that have several streams, for a person. */
    String describe() {
        return Words.list(IntStream.range(0, count())
                .filter(site -> sizes[site] > 1)
                .mapToObj(site -> Text.printable(names.get(site)) + " (" + sizes[site] + " streams)")
                .toList());
    }

    /** Each stream's site by its number, or nothing if none are grouped. Stored state is compared by this text. */
    @Override
    public String toString() {
        return areGrouped() ? Arrays.stream(siteOf).mapToObj(Integer::toString).collect(Collectors.joining(",")) : "";
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Sites that && Arrays.equals(siteOf, that.siteOf);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(siteOf);
    }
}
