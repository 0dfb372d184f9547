package io.towline.convert;

import io.towline.time.TimeError;
import java.util.function.LongUnaryOperator;

/** Converts one value at a time, and remembers a run (see {@link Encoding}), in which that is a single addition. */
final class RunMemory implements LongUnaryOperator {
    /** Scattered values pay for a look at their run only once in this many. */
    private static final int MISSES_PER_LOOK = 64;

    private final Kernel kernel;
    private final Route route;

    /** These two are offset by {@code Long.MIN_VALUE}, so that one signed comparison tests both ends of the run. */
    private long biasedFirst;

    private long biasedLength = Long.MIN_VALUE;
    private long difference;
    private int misses;

    RunMemory(Kernel kernel, Route route) {
        this.kernel = kernel;
        this.route = route;
    }

    @Override
    public long applyAsLong(long value) {
        if (value - biasedFirst < biasedLength) {
            return value + difference;
        }
        long result = kernel.convert(value);
        if ((misses++ & (MISSES_PER_LOOK - 1)) == 0 && !TimeError.isError(result)) {
            remember(value, result);
        }
        return result;
    }

    private void remember(long value, long result) {
        long before = route.runBefore(value, result);
        long after = route.runAfter(value, result);
        if ((before | after) >= 0) {
            biasedFirst = value - before + Long.MIN_VALUE;
            biasedLength = before + after + 1 + Long.MIN_VALUE;
            difference = result - value;
        }
    }
}
