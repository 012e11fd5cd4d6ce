package io.coincide.files.table.parquet;

import io.coincide.files.table.cell.Cells;
import io.coincide.format.TimeType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;

/**
 * Spells Parquet's values exactly, so that no 64-bit time passes through a double. A field says what it means by its
 * logical type, or in an older file by its converted type.
 */
final class ValueText {
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;

    private ValueText() {}

    static Function<ColumnReader, String> of(SchemaElement field) {
        LogicalType logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
        String converted =
                field.isSetConverted_type() ? field.getConverted_type().name() : "";
        Type type = field.getType();
        if (logical.isSetDECIMAL() || converted.equals("DECIMAL")) {
            int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : field.getScale();
            return reader -> new BigDecimal(unscaled(reader, type), scale).toString();
        }
        TimeType time = TimeType.of(avroName(logical, converted).toLowerCase(Locale.ROOT));
        if (time != null) {
            return reader -> time.text(whole(reader, type));
        }
        if (logical.isSetFLOAT16()) {
            return reader -> Double.toString(half(littleEndian(reader).getShort()));
        }
        boolean unsigned = converted.startsWith("UINT_")
                || (logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned());
        return switch (type) {
            case BOOLEAN -> reader -> Boolean.toString(reader.getBoolean());
            case INT32 ->
                reader -> unsigned
                        ? Integer.toUnsignedString(reader.getInteger())
                        : Integer.toString(reader.getInteger());
            case INT64 ->
                reader -> unsigned ? Long.toUnsignedString(reader.getLong()) : Long.toString(reader.getLong());
            case INT96 -> ValueText::julian;
            case FLOAT -> reader -> Float.toString(reader.getFloat());
            case DOUBLE -> reader -> Double.toString(reader.getDouble());
            case BYTE_ARRAY -> reader -> Cells.trim(reader.getBinary().toStringUsingUTF8());
            case FIXED_LEN_BYTE_ARRAY ->
                reader -> "0x" + HexFormat.of().formatHex(reader.getBinary().getBytes());
        };
    }

    private static BigInteger unscaled(ColumnReader reader, Type type) {
        return type == Type.INT32 || type == Type.INT64
                ? BigInteger.valueOf(whole(reader, type))
                : new BigInteger(reader.getBinary().getBytes());
    }

    private static long whole(ColumnReader reader, Type type) {
        return type == Type.INT32 ? reader.getInteger() : reader.getLong();
    }

    /** What Avro calls a type of time, but for the case. */
    private static String avroName(LogicalType logical, String converted) {
        if (logical.isSetTIMESTAMP()) {
            TimestampType stamp = logical.getTIMESTAMP();
            return (stamp.isIsAdjustedToUTC() ? "TIMESTAMP-" : "LOCAL-TIMESTAMP-")
                    + stamp.getUnit().getSetField();
        }
        if (logical.isSetTIME()) {
            return "TIME-" + logical.getTIME().getUnit().getSetField();
        }
        return logical.isSetDATE() ? "DATE" : converted.replace('_', '-');
    }

    /** Spark's timestamp: the nanoseconds of the day, and the Julian day. */
    private static String julian(ColumnReader reader) {
        ByteBuffer bytes = littleEndian(reader);
        Instant clock = Instant.EPOCH.plusNanos(bytes.getLong());
        return clock.plus((long) bytes.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
                .toString();
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1f;
        int fraction = bits & 0x3ff;
        double size = Math.scalb((double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
        return exponent == 0x1f ? Double.NaN : bits < 0 ? -size : size;
    }

    private static ByteBuffer littleEndian(ColumnReader reader) {
        return ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    }
}
