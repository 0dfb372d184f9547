package io.towline.convert;

import static io.towline.internal.Units.NANOS_PER_DAY;

import io.towline.time.TimeError;

/**
 * Converts arrays along a {@link Route}.
 *
 * <p>Streams of timestamps are mostly close together, and within a run (see {@link Encoding}) a conversion is one
 * addition. So the kernel converts one value in full, and adds the same difference to those that follow for as long as
 * they stay in its run. They need not be in order. Where values are scattered, it converts each in full.
 */
class Kernel {
    /** Fewer values than this do not repay finding their run, or loading the vector code. */
    static final int MIN_RUN = 16;

    /** Each look for a run that finds none doubles the wait for the next, up to this many values. */
    private static final int MAX_WAIT = 1_024;

    private final Route route;

    Kernel(Route route) {
        this.route = route;
    }

    long convert(long value) {
        return route.convert(value);
    }

    final int convert(long[] source, int sourceOffset, long[] target, int targetOffset, int count) {
        int rejected = 0;
        int wait = MIN_RUN;
        int done = 0;
        while (done < count) {
            int run = convertRun(source, sourceOffset + done, target, targetOffset + done, count - done);
            done += run;
            if (run >= MIN_RUN) {
                wait = MIN_RUN;
            } else {
                int scattered = Math.min(wait, count - done);
                rejected += convertEach(source, sourceOffset + done, target, targetOffset + done, scattered);
                done += scattered;
                wait = Math.min(2 * wait, MAX_WAIT);
            }
        }
        return rejected;
    }

    /** Converts values that may have nothing in common, and returns how many are rejected. */
    int convertEach(long[] source, int sourceOffset, long[] target, int targetOffset, int count) {
        int rejected = 0;
        for (int i = 0; i < count; i++) {
            long result = route.convert(source[sourceOffset + i]);
            target[targetOffset + i] = result;
            rejected += TimeError.isError(result) ? 1 : 0;
        }
        return rejected;
    }

    /** Converts the leading values that share the first one's run, and returns how many there are. */
    private int convertRun(long[] source, int sourceOffset, long[] target, int targetOffset, int count) {
        if (count < MIN_RUN) {
            return 0;
        }
        long first = source[sourceOffset];
        long spread = source[sourceOffset + MIN_RUN - 1] - first;
        if (spread > NANOS_PER_DAY || spread < -NANOS_PER_DAY) {
            return 0;
        }
        long result = convert(first);
        if (TimeError.isError(result)) {
            return 0;
        }
        long before = route.runBefore(first, result);
        long after = route.runAfter(first, result);
        if ((before | after) < 0) {
            return 0;
        }
        return Simd.CHOSEN.addWhileWithin(
                source, sourceOffset, target, targetOffset, count, first - before, first + after, result - first);
    }
}
