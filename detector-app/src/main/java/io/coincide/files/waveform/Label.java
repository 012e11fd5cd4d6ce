package io.coincide.files.waveform;

import io.coincide.model.Text;
import java.util.List;

/**
 * What a channel is called.
 *
 * @param channel its name within its file; empty if it has none
 * @param global whether the name means the same channel in any file, so that such files are joined
 * @param aliases other words by which it can be chosen
 */
record Label(String stream, String channel, boolean global, List<String> aliases) {
    /** NET.STA.LOC.CHA, which can also be chosen by its station, its channel code or both. */
    static Label seismic(String network, String station, String location, String code) {
        String name = Text.printable(String.join(".", network, station, location, code));
        return new Label(name, name, true, List.of(station, code, network + "." + station, station + "." + code));
    }

    /** The only channel of a file. */
    static Label of(WaveFile file) {
        return new Label(file.stem(), "", false, List.of());
    }

    /** One of a file's channels, which are numbered from 1 as a table's columns are. */
    static Label of(WaveFile file, int index, int channels) {
        String number = String.valueOf(index + 1);
        return channels == 1
                ? new Label(file.stem(), "", false, List.of(number))
                : new Label(file.stem() + ":" + number, number, false, List.of(number, file.stem()));
    }
}
