package io.towline.journal;

import io.towline.internal.input.WeekParts;
import io.towline.time.TimeError;
import java.nio.ByteOrder;
import java.util.Locale;

/**
 * A number at a fixed place in a raw record.
 *
 * @param offsetBytes how far it is from the record's start
 * @param type how it is stored
 */
public record RawNumber(int offsetBytes, Type type) {
    /** The ways to store a number. */
    public enum Type {
        /** Two bytes, with no sign. */
        UINT16,
        /** Four bytes, with no sign. */
        UINT32,
        /** A Java long. */
        INT64,
        /** A Java double. */
        FLOAT64
    }

    /** Refuses a negative offset, with an {@link IllegalArgumentException}. */
    public RawNumber {
        if (offsetBytes < 0) {
            throw new IllegalArgumentException("an offset cannot be negative: " + offsetBytes);
        }
    }

    /** As {@code 8:float64}. */
    @Override
    public String toString() {
        return offsetBytes + ":" + type.name().toLowerCase(Locale.ROOT);
    }

    boolean fits(Excerpt excerpt) {
        return excerpt.length - width() >= offsetBytes;
    }

    /** The number times a whole scale, or an error code. */
    long read(Excerpt excerpt, ByteOrder order, long scale) {
        if (!fits(excerpt)) {
            return TimeError.NO_FIELD;
        }
        long bits = 0;
        for (int i = 0; i < width(); i++) {
            int at = offsetBytes + (order == ByteOrder.BIG_ENDIAN ? i : width() - 1 - i);
            bits = bits << Byte.SIZE | (excerpt.bytes[excerpt.offset + at] & 0xFF);
        }
        return type == Type.FLOAT64
                ? WeekParts.scaled(Double.longBitsToDouble(bits), scale)
                : WeekParts.scaled(bits, scale);
    }

    private int width() {
        return type == Type.UINT16 ? Short.BYTES : type == Type.UINT32 ? Integer.BYTES : Long.BYTES;
    }
}
