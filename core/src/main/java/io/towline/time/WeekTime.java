package io.towline.time;

import static io.towline.internal.Units.NANOS_PER_WEEK;

/**
 * A satellite system's week and time of week in one long: {@code week << 50 | nanosOfWeek}.
 *
 * <p>The week is the full 13-bit count. The long does not say which {@link Constellation} counts it. Longs of one
 * constellation sort in time order.
 */
public final class WeekTime {
    /** The position of the week's lowest bit. */
    public static final int WEEK_SHIFT = 50;

    /** The last week that fits. */
    public static final int MAX_WEEK = (1 << 13) - 1;

    private static final long NANOS_MASK = (1L << WEEK_SHIFT) - 1;

    private WeekTime() {}

    /** The week time, or {@link TimeError#OUT_OF_RANGE} or {@link TimeError#PAST_WEEK_END}. */
    public static long of(int week, long nanosOfWeek) {
        if (week < 0 || week > MAX_WEEK || nanosOfWeek < 0) {
            return TimeError.OUT_OF_RANGE;
        }
        return nanosOfWeek < NANOS_PER_WEEK ? (long) week << WEEK_SHIFT | nanosOfWeek : TimeError.PAST_WEEK_END;
    }

    /** The week of a valid week time. */
    public static int week(long weekTime) {
        return (int) (weekTime >>> WEEK_SHIFT);
    }

    /** Nanoseconds since the start of Sunday, of a valid week time. */
    public static long nanosOfWeek(long weekTime) {
        return weekTime & NANOS_MASK;
    }
}
