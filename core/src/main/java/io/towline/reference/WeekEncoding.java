package io.towline.reference;

import static io.towline.reference.Rejection.rejectIf;
import static io.towline.reference.Units.WEEK;
import static io.towline.time.TimeError.BEFORE_EPOCH;
import static io.towline.time.TimeError.OUT_OF_RANGE;
import static io.towline.time.TimeError.PAST_WEEK_END;

/** {@code week << 50 | nanosOfWeek}, with a week of 13 bits, which is read through a window. */
record WeekEncoding(SatelliteScale scale, Window window) implements Encoding.OfTai {
    private static final long WEEK_PLACE = 1L << 50;
    private static final long LAST_WEEK = 8_191;

    @Override
    public TaiTime decode(long value) {
        WeekTime shown = unpack(value);
        long week = window.resolve(shown.week());
        rejectIf(week > LAST_WEEK, OUT_OF_RANGE);
        return scale.toTai(new WeekTime(week, shown.nanosOfWeek()));
    }

    @Override
    public long encode(TaiTime tai) {
        return pack(scale.toWeekTime(tai));
    }

    static WeekTime unpack(long value) {
        rejectIf(value < 0, OUT_OF_RANGE);
        WeekTime time = new WeekTime(value / WEEK_PLACE, value % WEEK_PLACE);
        rejectIf(time.nanosOfWeek() >= WEEK, PAST_WEEK_END);
        return time;
    }

    static long pack(WeekTime time) {
        rejectIf(time.week() < 0, BEFORE_EPOCH);
        rejectIf(time.week() > LAST_WEEK, OUT_OF_RANGE);
        return time.week() * WEEK_PLACE + time.nanosOfWeek();
    }
}
