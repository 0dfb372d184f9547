package io.towline.gps;

import static io.towline.internal.Units.NANOS_PER_WEEK;

import io.towline.time.Constellation;
import io.towline.time.TimeError;
import io.towline.time.WeekTime;

/** Arithmetic on full GPS week times. With full weeks, no difference needs wrapping. */
final class GpsTimes {
    private GpsTimes() {}

    static long validate(long weekTime) {
        long taiNanos = Constellation.GPS.toTaiNanos(weekTime);
        return TimeError.isError(taiNanos) ? taiNanos : weekTime;
    }

    /** The subtraction is exact; only its result, which is small, becomes a double. */
    static double secondsSince(long reference, long weekTime) {
        return ((WeekTime.week(weekTime) - WeekTime.week(reference)) * NANOS_PER_WEEK
                        + WeekTime.nanosOfWeek(weekTime)
                        - WeekTime.nanosOfWeek(reference))
                * 1e-9;
    }

    /** A valid time moved to the nearest nanosecond, or an error code. */
    static long plusSeconds(long weekTime, double seconds) {
        return Constellation.GPS.toWeekTime(Constellation.GPS.toTaiNanos(weekTime) + Math.round(seconds * 1e9));
    }
}
