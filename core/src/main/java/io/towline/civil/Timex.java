package io.towline.civil;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The {@code struct timex} of 64-bit Linux, in native memory. One thread uses each. */
final class Timex {
    /** Reads the kernel's clock into a structure, and returns the clock's state, or -1. */
    @FunctionalInterface
    interface Call {
        int read(Timex timex);
    }

    static final int FAILED = -1;
    static final int TIME_OOP = 3;
    static final int TIME_ERROR = 5;

    private static final int STA_NANO = 0x2000;
    private static final int BYTES = 208;
    private static final int MODES_OFFSET = 0;
    private static final int STATUS_OFFSET = 40;
    private static final int SECONDS_OFFSET = 72;
    private static final int FRACTION_OFFSET = 80;

    final ByteBuffer memory = ByteBuffer.allocateDirect(BYTES).order(ByteOrder.nativeOrder());

    /** Where the memory is, once the native call has looked it up. */
    long address;

    int readWith(Call call) {
        // Any other mode would adjust the clock.
        memory.putInt(MODES_OFFSET, 0);
        return call.read(this);
    }

    long posixSeconds() {
        return memory.getLong(SECONDS_OFFSET);
    }

    long nanosOfSecond() {
        long fraction = memory.getLong(FRACTION_OFFSET);
        return (memory.getInt(STATUS_OFFSET) & STA_NANO) != 0 ? fraction : fraction * 1_000;
    }
}
