package io.coincide.files.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.model.UsageException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Formats that are not read, known by their first bytes so that a message can name them and a way to convert them. */
public final class OtherFormats {
    private static final String UNPACK = "; unpack it first";
    private static final String TO_WAV = "; convert it to WAV, as with sox or ffmpeg";
    private static final String TO_SEED = "; convert it to miniSEED, as with ObsPy";
    private static final String EXPORT = "; export the values as CSV, NumPy or HDF5";
    private static final String WFDB = "a WFDB record; convert it to CSV, as with rdsamp -c";
    private static final String NO_DATA = ", and no recording";

    /** The first that fits wins. A signature that could begin a table's heading goes on to bytes that could not. */
    private static final List<Format> FORMATS = List.of(
            new Format("IGWD\0", "a GWF frame file; download the HDF5 version, or convert it with GWpy"),
            new Format("SIMPLE  = {20}T", "a FITS file" + EXPORT),
            new Format("root\0", "a ROOT file" + EXPORT),
            new Format("MATLAB 5\\.0 MAT", "a MATLAB file; save it with -v7.3, which is HDF5"),
            new Format("CDF[\1\2\5]", "a classic NetCDF file; convert it with nccopy -k nc4, which gives HDF5"),
            new Format("\315\363\0\1|\315\362\140\2", "a NASA CDF file" + EXPORT),
            new Format("\16\3\23\1", "an HDF4 file; convert it with h4toh5"),
            new Format("GRIB...[\1\2]", "a GRIB file" + EXPORT),
            new Format("0 {7}.{160}(\\d\\d\\.){2}\\d{4}\\.\\d\\d\\.\\d\\d", "an EDF file" + EXPORT),
            new Format("\377BIOSEMI", "a BDF file" + EXPORT),
            new Format("\303[\100\360][\100\361]\100|C[ 0]1 .{76}C[ 0]2 .{3116}\0", "a SEG-Y file" + TO_SEED),
            new Format("(\125\72\1\0|\72\125\0\1)", "a SEG-2 file" + TO_SEED),
            // Five numbers in each line, of which some are undefined. The 16th line has the version.
            new Format(
                    "(?=.{0,1100}-12345)(( *+[\\d.eE+-]++){5} *\r?\n){15} *-?\\d+ +[67] ",
                    "SAC in its text (alphanumeric) form; convert it to binary SAC or miniSEED, as with ObsPy"),
            new Format(
                    "(#[^\n]*+\n){0,99}[\\w/-]++ \\d++[^\n]*+\n(#[^\n]*+\n){0,99}[\\w-]++\\.(dat|mat) \\d",
                    "the header of " + WFDB),
            new Format("TDSm.\0\0\0", "a TDMS file" + EXPORT),
            new Format("ARROW1\0", "an Arrow or Feather file" + EXPORT),
            new Format("SQLite format 3\0", "an SQLite database" + EXPORT),
            new Format("\200[\2-\5][\225c}\\](]", "a Python pickle" + EXPORT),
            new Format("PK\3\4.{26}[^\0]{1,200}?\\.npy", "a NumPy .npz archive; unzip it, and give the .npy files"),
            new Format("PK\3\4.{26}mimetype", "an OpenDocument file; save it as .xlsx or CSV"),
            new Format("PK(\3\4|\5\6)", "a zip archive" + UNPACK),
            new Format("\320\317\21\340", "an Excel workbook of the old kind; save it as .xlsx or CSV"),
            new Format("BZh[1-9]1AY&SY", "compressed with bzip2" + UNPACK),
            new Format("\3757zXZ", "compressed with xz" + UNPACK),
            new Format("\\(\265/\375", "compressed with zstd" + UNPACK),
            new Format("\4\"M\30", "compressed with LZ4" + UNPACK),
            new Format("\37\213", "compressed with gzip twice" + UNPACK),
            new Format("7z\274\257", "a 7-Zip archive" + UNPACK),
            new Format("Rar!\32", "a RAR archive" + UNPACK),
            new Format(".{257}ustar(\0| {2}\0)", "a tar archive" + UNPACK),
            new Format("fLaC[\0\200]", "FLAC audio" + TO_WAV),
            new Format("ID3[\2-\4]|\377[\373\372\363\362\343]", "MP3 audio" + TO_WAV),
            new Format("OggS\0", "Ogg audio" + TO_WAV),
            new Format("FORM....AIF[FC]", "AIFF audio" + TO_WAV),
            new Format("\0...ftyp", "MP4 audio or video" + TO_WAV),
            new Format("%PDF-", "a PDF document" + NO_DATA),
            new Format("\211PNG", "a PNG image" + NO_DATA),
            new Format("\377\330\377", "a JPEG image" + NO_DATA),
            new Format("GIF8[79]a", "a GIF image" + NO_DATA),
            new Format("II\\*\0|MM\0\\*", "a TIFF image" + NO_DATA),
            new Format("\177ELF", "a program" + NO_DATA));

    private OtherFormats() {}

    private record Format(String signature, String what) {}

    /** Throws a {@link UsageException} if a file begins as one of these formats does. */
    public static void refuse(String name, byte[] head) {
        String bytes = new String(head, ISO_8859_1);
        for (Format format : FORMATS) {
            if (Pattern.compile(format.signature, Pattern.DOTALL).matcher(bytes).lookingAt()) {
                throw new UsageException(name + " is " + format.what + ".");
            }
        }
    }

    /** WFDB's samples have no signature, and may pass for text. The header beside them names their file. */
    public static void refuseWfdb(Source source) {
        Path path = source.path();
        String file = source.shortName();
        if (path == null || !file.endsWith(".dat")) {
            return;
        }
        Path header = path.resolveSibling(file.replaceFirst("dat$", "hea"));
        if (Files.isRegularFile(header) && Files.isReadable(header)) {
            try (Source beside = Source.open(header)) {
                if (new String(beside.head(), ISO_8859_1).contains("\n" + file + " ")) {
                    throw new UsageException(source.name() + " is the binary part of " + WFDB + ".");
                }
            }
        }
    }
}
