package io.towline.leap;

import java.util.function.LongUnaryOperator;

/**
 * Finds the {@link LeapState} that governs a key (a day, or a TAI count) with a shift and a load, and no search.
 *
 * <p>Buckets are narrower than the shortest gap between leaps, so at most one leap touches each, and one state is right
 * for all of it: that of the first leap which has not ended when the bucket starts.
 */
final class LeapBuckets {
    private final long[] states;
    private final int shift;

    /**
     * @param leapStates at least one, in order
     * @param endOfLeap the first key after a state's leap
     * @param leapLength at least the number of keys that a leap spans, less one
     */
    LeapBuckets(long[] leapStates, LongUnaryOperator endOfLeap, long leapLength) {
        long lastEnd = Math.max(1, endOfLeap.applyAsLong(leapStates[leapStates.length - 1]));
        long shortestGap = lastEnd;
        for (int i = 1; i < leapStates.length; i++) {
            long gap = endOfLeap.applyAsLong(leapStates[i]) - endOfLeap.applyAsLong(leapStates[i - 1]) - leapLength;
            shortestGap = Math.min(shortestGap, gap);
        }
        shift = Long.SIZE - 1 - Long.numberOfLeadingZeros(shortestGap);
        states = new long[(int) (lastEnd >>> shift) + 1];
        int leap = 0;
        for (int bucket = 0; bucket < states.length; bucket++) {
            while (leap < leapStates.length - 1 && endOfLeap.applyAsLong(leapStates[leap]) <= (long) bucket << shift) {
                leap++;
            }
            states[bucket] = leapStates[leap];
        }
    }

    /** Any key is safe: a negative one gets the last state. */
    long stateAt(long key) {
        long bucket = key >>> shift;
        int last = states.length - 1;
        return states[bucket >= 0 && bucket < last ? (int) bucket : last];
    }
}
