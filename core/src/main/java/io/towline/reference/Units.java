package io.towline.reference;

/** Lengths of time in nanoseconds. The day and the week are those without a leap. */
final class Units {
    static final long NANOSECOND = 1;
    static final long MICROSECOND = 1_000;
    static final long MILLISECOND = 1_000_000;
    static final long SECOND = 1_000_000_000;
    static final long HOUR = 3_600 * SECOND;
    static final long DAY = 86_400 * SECOND;
    static final long WEEK = 604_800 * SECOND;

    private Units() {}
}
