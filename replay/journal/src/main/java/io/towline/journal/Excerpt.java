package io.towline.journal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** One record of a journal: a reusable view of a private copy of its bytes, which may be changed in place. */
final class Excerpt {
    static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    byte[] bytes = new byte[0];
    int offset;
    int length;

    /** Chronicle's index: the roll cycle and the sequence in it. For metadata, that of the next record. */
    long index;

    /** Whether its writer marked it as metadata, which has no index of its own and holds no timestamp. */
    boolean metadata;

    void wrap(byte[] bytes, int offset, int length) {
        this.bytes = bytes;
        this.offset = offset;
        this.length = length;
    }

    int intAt(int at) {
        return (int) INTS.get(bytes, offset + at);
    }

    long longAt(int at) {
        return (long) LONGS.get(bytes, offset + at);
    }

    void putInt(int at, int value) {
        INTS.set(bytes, offset + at, value);
    }

    void putLong(int at, long value) {
        LONGS.set(bytes, offset + at, value);
    }

    boolean hasSameBytesAs(Excerpt other) {
        return Arrays.equals(bytes, offset, offset + length, other.bytes, other.offset, other.offset + other.length);
    }
}
