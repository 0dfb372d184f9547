package io.towline.reference;

import static io.towline.reference.Rejection.rejectIf;
import static io.towline.reference.Units.SECOND;
import static io.towline.time.TimeError.NO_SUCH_DATE;
import static io.towline.time.TimeError.NO_SUCH_SECOND;
import static io.towline.time.TimeError.OUT_OF_RANGE;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;

/** The decimal digits {@code yyyymmddhhmmss}, with no fraction. */
record DecimalEncoding() implements Encoding.OfUtc {
    private static final long YEAR_PLACE = 10_000_000_000L;
    private static final long MONTH_PLACE = 100_000_000;
    private static final long DAY_PLACE = 1_000_000;
    private static final long HOUR_PLACE = 10_000;
    private static final long MINUTE_PLACE = 100;

    @Override
    public UtcLabel decode(long value) {
        int year = (int) (value / YEAR_PLACE);
        int month = twoDigits(value, MONTH_PLACE);
        int day = twoDigits(value, DAY_PLACE);
        int hour = twoDigits(value, HOUR_PLACE);
        int minute = twoDigits(value, MINUTE_PLACE);
        int second = twoDigits(value, 1);
        rejectIf(year < UtcLabel.FIRST_DAY.getYear() || year > UtcLabel.LAST_DAY.getYear(), OUT_OF_RANGE);
        rejectIf(month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day), NO_SUCH_DATE);
        rejectIf(hour > 23 || minute > 59 || second > 60, NO_SUCH_DATE);
        long nanosOfDay = LocalTime.of(hour, minute).toNanoOfDay() + second * SECOND;
        UtcLabel label = new UtcLabel(LocalDate.of(year, month, day), nanosOfDay);
        // Only the last minute of a day can have a second 60.
        rejectIf(second == 60 && !label.isSecond60(), NO_SUCH_SECOND);
        return label;
    }

    @Override
    public long encode(UtcLabel label) {
        // LocalTime has no second 60, so that one is written as 23:59:59 plus one.
        int leap = label.isSecond60() ? 1 : 0;
        LocalTime time = LocalTime.ofNanoOfDay(label.nanosOfDay() - leap * SECOND);
        return label.day().getYear() * YEAR_PLACE
                + label.day().getMonthValue() * MONTH_PLACE
                + label.day().getDayOfMonth() * DAY_PLACE
                + time.getHour() * HOUR_PLACE
                + time.getMinute() * MINUTE_PLACE
                + time.getSecond()
                + leap;
    }

    private static int twoDigits(long value, long place) {
        return (int) (value / place % 100);
    }
}
