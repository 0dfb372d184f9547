package io.towline.logs.internal.capture;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A window that slides over a capture. What leaves it goes to the output, with any edits made meanwhile. It grows only
 * as bytes arrive, so a length that lies allocates nothing.
 */
final class CaptureBuffer {

    /** Reading, patching and writing this much all stay in the second-level cache. */
    private static final int FIRST_CAPACITY = 1 << 17;

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    byte[] bytes = new byte[FIRST_CAPACITY];

    /** Where the present record starts. */
    int position;

    boolean isBigEndian;

    private final InputStream in;
    private final OutputStream out;
    private int limit;
    private int written;
    private long dropped;
    private long inserted;
    private long heldFrom = Long.MAX_VALUE;

    CaptureBuffer(InputStream in, OutputStream out) {
        this.in = in;
        this.out = out;
    }

    /** Brings in so many bytes from the position, which may move; false if the input ends first. */
    boolean has(int length) throws IOException {
        return limit - position >= length || fill(length);
    }

    int remaining() {
        return limit - position;
    }

    /** Of the present record, in the unpacked input. */
    long inputOffset() {
        return dropped + position - inserted;
    }

    long outputOffset(int at) {
        return dropped + at;
    }

    /** The index of an offset in the output; negative if that has been written. */
    int indexOf(long outputOffset) {
        return outputOffset - dropped < written ? -1 : (int) (outputOffset - dropped);
    }

    /**
     * Keeps the present record and all after it from the output, for as long as there is room or until {@link
     * #release}.
     */
    void hold() {
        heldFrom = Math.min(heldFrom, outputOffset(position));
    }

    void release() {
        heldFrom = Long.MAX_VALUE;
    }

    /** Opens a gap of zeros in the present record. */
    void insert(int at, int count) {
        if (limit + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, limit + count);
        }
        System.arraycopy(bytes, at, bytes, at + count, limit - at);
        Arrays.fill(bytes, at, at + count, (byte) 0);
        limit += count;
        inserted += count;
    }

    /** Writes every record before the present one. */
    void flush() throws IOException {
        writeUpTo(position);
        out.flush();
    }

    int u8(int at) {
        return bytes[at] & 0xFF;
    }

    int u16(int at) {
        return isBigEndian ? networkU16(at) : u8(at + 1) << 8 | u8(at);
    }

    int i32(int at) {
        int value = (int) INTS.get(bytes, at);
        return isBigEndian ? Integer.reverseBytes(value) : value;
    }

    long u32(int at) {
        return Integer.toUnsignedLong(i32(at));
    }

    long i64(int at) {
        return isBigEndian ? u32(at) << 32 | u32(at + 4) : u32(at + 4) << 32 | u32(at);
    }

    /** Inside a packet, whatever the file's order. */
    int networkU16(int at) {
        return u8(at) << 8 | u8(at + 1);
    }

    long networkU32(int at) {
        return Integer.toUnsignedLong(Integer.reverseBytes((int) INTS.get(bytes, at)));
    }

    void put16(int at, int value) {
        bytes[isBigEndian ? at + 1 : at] = (byte) value;
        bytes[isBigEndian ? at : at + 1] = (byte) (value >> 8);
    }

    void put32(int at, long value) {
        INTS.set(bytes, at, isBigEndian ? Integer.reverseBytes((int) value) : (int) value);
    }

    private boolean fill(int length) throws IOException {
        while (limit - position < length) {
            if (limit == bytes.length) {
                release();
            }
            int done = (int) Math.min(position, heldFrom - dropped);
            if (done > 0) {
                writeUpTo(done);
                System.arraycopy(bytes, done, bytes, 0, limit - done);
                dropped += done;
                position -= done;
                limit -= done;
                written = 0;
            } else if (limit == bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.min(2 * limit, length));
            }
            int count = in.read(bytes, limit, bytes.length - limit);
            if (count < 0) {
                return false;
            }
            limit += count;
        }
        return true;
    }

    private void writeUpTo(int end) throws IOException {
        out.write(bytes, written, end - written);
        written = end;
    }
}
