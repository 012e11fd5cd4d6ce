package io.coincide.files.waveform;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Source;
import io.coincide.files.waveform.hdf5.Hdf5;
import io.coincide.files.waveform.seed.MiniSeed;
import io.coincide.files.waveform.simple.Npy;
import io.coincide.files.waveform.simple.Sac;
import io.coincide.files.waveform.simple.Slist;
import io.coincide.files.waveform.simple.Wav;
import io.coincide.files.waveform.trace.Trace;
import io.coincide.files.waveform.trace.WaveFile;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats, in the order in which a file's first bytes are tried: those without a signature come last. */
enum Format {
    HDF5,
    NPY,
    WAV,
    SLIST,
    MINISEED,
    SAC;

    private static final String HDF5_SIGNATURE = "\211HDF\r\n\32\n";

    static Optional<Format> of(Source source) {
        byte[] head = source.head();
        return Stream.of(values()).filter(format -> format.recognises(head)).findFirst();
    }

    private boolean recognises(byte[] head) {
        return switch (this) {
            case HDF5 -> hdf5Base(head) >= 0;
            case NPY -> Npy.recognises(head);
            case WAV -> Wav.recognises(head);
            case SLIST -> Slist.recognises(head);
            case MINISEED -> MiniSeed.recognises(head);
            case SAC -> Sac.recognises(head);
        };
    }

    /** A reader may leave out what is not chosen. */
    List<Trace> read(WaveFile file, Channels chosen) {
        return switch (this) {
            case HDF5 -> Hdf5.read(file, hdf5Base(file.source().head()), chosen);
            case NPY -> Npy.read(file);
            case WAV -> Wav.read(file);
            case SLIST -> Slist.read(file);
            case MINISEED -> MiniSeed.read(file);
            case SAC -> Sac.read(file);
        };
    }

    /** HDF5 may follow 512 bytes of something else, or twice that, and so on. This loads none of its library. */
    private static int hdf5Base(byte[] head) {
        for (int at = 0; at + HDF5_SIGNATURE.length() <= head.length; at = Math.max(512, 2 * at)) {
            if (new String(head, at, HDF5_SIGNATURE.length(), ISO_8859_1).equals(HDF5_SIGNATURE)) {
                return at;
            }
        }
        return -1;
    }
}
