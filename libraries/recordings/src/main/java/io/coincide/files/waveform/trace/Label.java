package io.coincide.files.waveform.trace;

import io.coincide.files.source.Channels;
import io.coincide.model.Text;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a channel is called.
 *
 * @param channel its name within its file; empty if it has none
 * @param global whether the name means the same channel in any file, so that such files are joined
 * @param aliases other words by which it can be chosen
 */
public record Label(String stream, String channel, boolean global, List<String> aliases) {
    /** NET.STA.LOC.CHA, or without a network STA.LOC.CHA, which its station or code also chooses. */
    public static Label seismic(String network, String station, String location, String code) {
        String name =
                Text.printable((network.isEmpty() ? "" : network + ".") + String.join(".", station, location, code));
        return new Label(name, name, true, List.of(station, code, network + "." + station, station + "." + code));
    }

    /** From NET_STA_LOC_CHA, perhaps with a quality after it, or FDSN:NET_STA_LOC_B_S_S. Any other is kept. */
    public static Label seismic(String identifier) {
        String[] parts = identifier.replaceFirst("^X?FDSN:", "").split("_", -1);
        if (parts.length == 6) {
            boolean letters = parts[3].length() == 1 && parts[4].length() == 1 && parts[5].length() == 1;
            return seismic(parts[0], parts[1], parts[2], String.join(letters ? "" : "_", parts[3], parts[4], parts[5]));
        }
        if (parts.length == 4 || parts.length == 5) {
            return seismic(parts[0], parts[1], parts[2], parts[3]);
        }
        String name = Text.printable(identifier);
        return new Label(name, name, true, List.of());
    }

    /** The first of the user's patterns that chooses it, or -1. */
    public int rank(Channels channels) {
        return channels.rank(stream, aliases.toArray(String[]::new));
    }

    /** One of several channels or units under this name. It can be chosen with them all, or by its number. */
    public Label part(String number) {
        List<String> words = Stream.concat(
                        Stream.of(stream, number),
                        aliases.stream().flatMap(alias -> Stream.of(alias, alias + ":" + number)))
                .toList();
        return new Label(stream + ":" + number, channel.isEmpty() ? number : channel + ":" + number, false, words);
    }

    /** The only channel of a file. */
    public static Label of(WaveFile file) {
        return new Label(file.stem(), "", false, List.of());
    }

    /** One of a file's channels, which are numbered from 1 as a table's columns are. */
    public static Label of(WaveFile file, int index, int channels) {
        return channels == 1
                ? new Label(file.stem(), "", false, List.of("1"))
                : of(file).part(String.valueOf(index + 1));
    }
}
