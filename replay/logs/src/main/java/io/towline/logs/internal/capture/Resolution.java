package io.towline.logs.internal.capture;

import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.internal.Units;
import org.jspecify.annotations.Nullable;

/** The tick in which a capture counts time: 10^-n of a second, or 2^-n. */
final class Resolution {

    /** These have their codes from pcapng's if_tsresol. */
    static final Resolution MICROS = new Resolution(6);

    static final Resolution NANOS = new Resolution(9);

    private static final int BINARY = 0x80;

    final int code;
    final long ticksPerSecond;

    /** 0 unless that is whole. */
    private final long nanosPerTick;

    /** The most seconds that 64 bits hold with any fraction. */
    final long maxSeconds;

    private Resolution(int code) {
        this.code = code;
        this.ticksPerSecond = code >= BINARY ? 1L << (code - BINARY) : Units.powerOfTen(code);
        this.nanosPerTick = NANOS_PER_SECOND % ticksPerSecond == 0 ? NANOS_PER_SECOND / ticksPerSecond : 0;
        this.maxSeconds = ticksPerSecond <= 2 ? Long.MAX_VALUE / 2 : Long.divideUnsigned(-1, ticksPerSecond) - 1;
    }

    /** Null for a tick so fine that 64 bits of it hold no more than two seconds. */
    static @Nullable Resolution of(int code) {
        return (code >= BINARY ? code - BINARY > 62 : code > 18) ? null : new Resolution(code);
    }

    boolean holdsNanos() {
        return ticksPerSecond >= NANOS_PER_SECOND;
    }

    /** Of less than a second, rounded down. */
    long nanosOf(long ticks) {
        if (nanosPerTick != 0) {
            return ticks * nanosPerTick;
        }
        if (code < BINARY) {
            return ticks / (ticksPerSecond / NANOS_PER_SECOND);
        }
        int bits = code - BINARY;
        return Math.multiplyHigh(ticks, NANOS_PER_SECOND) << (Long.SIZE - bits) | (ticks * NANOS_PER_SECOND) >>> bits;
    }

    /** Of less than a second, rounded down. */
    long ticksOf(long nanos) {
        if (nanosPerTick != 0) {
            return nanosPerTick == 1 || nanos == 0 ? nanos : nanos / nanosPerTick;
        }
        // In two parts, since the product may need 92 bits.
        return nanos * (ticksPerSecond / NANOS_PER_SECOND)
                + nanos * (ticksPerSecond % NANOS_PER_SECOND) / NANOS_PER_SECOND;
    }

    @Override
    public String toString() {
        return code == 6
                ? "us"
                : code == 9 ? "ns" : code >= BINARY ? "2^-" + (code - BINARY) + " s" : "10^-" + code + " s";
    }
}
