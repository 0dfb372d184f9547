package io.towline.convert;

/**
 * How a format's long stands to an instant. An atomic format's instant is TAI nanoseconds, and any other's is a UTC
 * time; only the step between those two needs leap seconds. Neither direction is given an error code.
 *
 * <p>A <em>run</em> is a stretch of consecutive longs that mean consecutive nanoseconds, whatever the leaps. Within a
 * run of the source and one of the target, a conversion is a single addition.
 */
interface Encoding {
    /** From {@link #runBefore} or {@link #runAfter}, any negative number says that the value is in no run. */
    long NO_RUN = -1;

    boolean isAtomic();

    /** The instant of any value, or an error code. */
    long decode(long value);

    /** The value of a valid instant, or an error code. */
    long encode(long instant);

    /** How many longs below a valid value are in its run. */
    default long runBefore(long value) {
        return NO_RUN;
    }

    /** How many longs above a valid value are in its run. */
    default long runAfter(long value) {
        return NO_RUN;
    }
}
