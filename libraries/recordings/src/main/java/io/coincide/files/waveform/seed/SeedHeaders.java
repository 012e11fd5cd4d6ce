package io.coincide.files.waveform.seed;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.coincide.files.waveform.trace.Bytes;
import io.coincide.model.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Finds miniSEED records by their headers, and trusts no length in them. The byte offsets are those of the SEED 2.4
 * manual, chapter 8, and of the FDSN's miniSEED 3 specification. Not thread-safe.
 */
final class SeedHeaders {
    /** Records of version 2 start at multiples of this, and so does the blank space between them. */
    static final int STEP = 64;

    private static final int HEADER_2 = 48;
    private static final int HEADER_3 = 40;
    private static final int MAX_LENGTH = 1 << 24;
    private static final int MAX_COUNT = 1 << 22;
    private static final int CORRECTION_APPLIED = 0x02;
    private static final long TENTH_MILLI = 100_000;
    private static final String RECORD = "the record";

    private final Bytes input;
    private long position;

    SeedHeaders(Bytes input) {
        this.input = input;
    }

    /** Whether a record starts there, perhaps after blank space such as noise records. */
    static boolean recognises(byte[] head) {
        ByteBuffer bytes = ByteBuffer.wrap(head);
        int at = 0;
        while (at + STEP < head.length && isPadding(bytes.slice(at, STEP))) {
            at += STEP;
        }
        return head.length - at >= HEADER_3 && startsRecord(bytes.slice(at, head.length - at));
    }

    static boolean startsRecord(ByteBuffer head) {
        return isVersion3(head) || order2(head) != null;
    }

    private static boolean isVersion3(ByteBuffer head) {
        return head.get(0) == 'M' && head.get(1) == 'S' && head.get(2) == 3;
    }

    /** Version 2 has no signature: this is the byte order in which its start makes sense, or null. */
    private static @Nullable ByteOrder order2(ByteBuffer head) {
        for (int i = 0; i < 6; i++) {
            if (!isBlank(head.get(i)) && !Character.isDigit(head.get(i))) {
                return null;
            }
        }
        if ("DRQM".indexOf(head.get(6)) < 0 || !isBlank(head.get(7))) {
            return null;
        }
        if (isDate(head.order(BIG_ENDIAN))) {
            return BIG_ENDIAN;
        }
        return isDate(head.order(LITTLE_ENDIAN)) ? LITTLE_ENDIAN : null;
    }

    private static boolean isDate(ByteBuffer head) {
        return head.getChar(20) >= 1900 && head.getChar(20) <= 2100 && head.getChar(22) >= 1 && head.getChar(22) <= 366;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == 0;
    }

    /** The record at a position, or null if {@link #STEP} bytes of padding lie there. */
    @Nullable
    SeedRecord read(long at) {
        position = at;

        ByteBuffer head = view(input.count(at, STEP), LITTLE_ENDIAN);
        if (isPadding(head)) {
            return null;
        }
        input.require(at, HEADER_3, "the record's header");
        SeedRecord record = isVersion3(head) ? version3(head) : version2(head);
        if (record.isWaveform() && record.count() > record.capacity()) {
            throw damaged("the record is too short for its " + Words.count(record.count(), "sample"));
        }
        return record;
    }

    private ByteBuffer view(int length, ByteOrder order) {
        return input.view(position, length, order, RECORD);
    }

    private RuntimeException damaged(String fault) {
        return input.damaged(position, fault);
    }

    /** Blank, but perhaps for a sequence number. */
    private static boolean isPadding(ByteBuffer head) {
        for (int i = head.capacity() - 1; i >= 0; i--) {
            if (!isBlank(head.get(i)) && (i >= 6 || head.capacity() < STEP || !Character.isDigit(head.get(i)))) {
                return false;
            }
        }
        return true;
    }

    private SeedRecord version3(ByteBuffer head) {
        int dataAt = HEADER_3 + Byte.toUnsignedInt(head.get(33)) + head.getChar(34);
        long length = dataAt + Integer.toUnsignedLong(head.getInt(36));
        long count = Integer.toUnsignedLong(head.getInt(24));
        input.require(position, length, RECORD);
        if (length > MAX_LENGTH || count > MAX_COUNT) {
            throw damaged("the record claims " + Words.count(count, "sample") + " in " + Words.count(length, "byte")
                    + ", and the limits are " + Words.count(MAX_COUNT) + " and " + Words.count(MAX_LENGTH));
        }
        ByteBuffer bytes = view((int) length, LITTLE_ENDIAN);
        int encoding = Byte.toUnsignedInt(bytes.get(15));
        double rate = bytes.getDouble(16);
        long start = time(bytes, 8) + Integer.toUnsignedLong(bytes.getInt(4));
        ByteBuffer data = from(bytes, dataAt, SeedRecord.isSteim(encoding) ? BIG_ENDIAN : LITTLE_ENDIAN);
        return new SeedRecord(3, bytes, start, rate < 0 ? -1 / rate : rate, (int) count, encoding, data);
    }

    private SeedRecord version2(ByteBuffer head) {
        ByteOrder order = order2(head);
        if (order == null) {
            throw damaged("no miniSEED record starts there");
        }
        ByteBuffer bytes = view(HEADER_2, order);
        long start = time(bytes, 20) + bytes.getChar(28) * TENTH_MILLI;
        if ((bytes.get(36) & CORRECTION_APPLIED) == 0) {
            start += bytes.getInt(40) * TENTH_MILLI;
        }
        double hertz = factor(bytes.getShort(32)) * factor(bytes.getShort(34));
        int encoding = SeedRecord.STEIM_1;
        ByteOrder dataOrder = order;
        int length = 0;
        int reached = HEADER_2;
        for (int at = bytes.getChar(46); at != 0; at = bytes.getChar(at + 2)) {
            if (at < reached) {
                throw damaged("the record's blockettes run backwards");
            }
            reached = at + 8;
            bytes = view(reached, order);
            switch (bytes.getShort(at)) {
                case 100 -> hertz = bytes.getFloat(at + 4) > 0 ? decimal(bytes.getFloat(at + 4), hertz) : hertz;
                case 1000 -> {
                    encoding = Byte.toUnsignedInt(bytes.get(at + 4));
                    dataOrder = bytes.get(at + 5) == 0 ? LITTLE_ENDIAN : BIG_ENDIAN;
                    length = bytes.get(at + 6) >= 6 && bytes.get(at + 6) <= 24 ? 1 << bytes.get(at + 6) : -1;
                }
                case 1001 -> start += bytes.get(at + 5) * 1000L;
                default -> {}
            }
        }
        int count = bytes.getChar(30);
        int dataAt = count == 0 ? HEADER_2 : bytes.getChar(44);
        length = length == 0 ? distanceToNext() : length;
        if (reached > length || dataAt > length || dataAt < HEADER_2) {
            throw damaged("the record's parts do not fit its length");
        }
        bytes = view(length, order);
        return new SeedRecord(2, bytes, start, hertz, count, encoding, from(bytes, dataAt, dataOrder));
    }

    /** A negative factor of the rate divides. */
    private static double factor(short value) {
        return value < 0 ? -1.0 / value : value;
    }

    /** The rate that a float stands for: the nominal one if it is that, and else the decimal, as 0.1 for 0.1f. */
    private static double decimal(float actual, double nominal) {
        return actual == (float) nominal ? nominal : Double.parseDouble(Float.toString(actual));
    }

    /** Records from before 1993 do not give their length. */
    private int distanceToNext() {
        for (int length = 2 * STEP; length <= 1 << 16 && input.count(position, length) == length; length *= 2) {
            long next = position + length;
            if (input.count(next, HEADER_2) < HEADER_2
                    || order2(input.view(next, HEADER_2, BIG_ENDIAN, RECORD)) != null) {
                return length;
            }
        }
        throw damaged("the record does not give its length, and no other follows it");
    }

    private static ByteBuffer from(ByteBuffer bytes, int at, ByteOrder order) {
        return bytes.slice(at, bytes.capacity() - at).order(order);
    }

    /** Year, day of the year, hour, minute and second. A leap second is the first of the next minute. */
    private long time(ByteBuffer bytes, int at) {
        int year = bytes.getChar(at);
        int day = bytes.getChar(at + 2);
        int hour = Byte.toUnsignedInt(bytes.get(at + 4));
        int minute = Byte.toUnsignedInt(bytes.get(at + 5));
        int second = Byte.toUnsignedInt(bytes.get(at + 6));
        if (year < 1700 || year > 2250 || day < 1 || day > 366 || hour > 23 || minute > 59 || second > 60) {
            throw damaged("the record's start is no time");
        }
        long days = LocalDate.of(year, 1, 1).toEpochDay() + day - 1;
        return (((days * 24 + hour) * 60 + minute) * 60 + second) * 1_000_000_000L;
    }
}
