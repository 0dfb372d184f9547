package io.towline.civil;

import static io.towline.internal.Units.DAYS_PER_WEEK;
import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.SECONDS_PER_DAY;

import io.towline.internal.Gregorian;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;

/**
 * A whole UTC second in one long: {@code daysSince1970 << 17 | secondOfDay}. Its nanoseconds go beside it, in an int.
 *
 * <p>Second 86,400 of a day is 23:59:60, and longs sort in time order. Dates are proleptic Gregorian, with a year 0.
 * These calls know no leap table: a {@link UtcCalendar} says whether a second existed. None allocates; those that
 * return a long pass {@link TimeError} codes through, but for {@link #toDecimalLow}, and the others need a valid time.
 */
public final class CalendarTime {
    static final int DAY_SHIFT = 17;
    static final int MINUTES_PER_DAY = 1_440;

    /** What four digits and a sign can write. */
    static final int MAX_YEAR = 9_999;

    private static final int SECOND_MASK = (1 << DAY_SHIFT) - 1;
    private static final int JULIAN_DAY_OF_1970 = 2_440_588;
    private static final long DECIMAL_YEAR = 10_000_000_000L;

    /** No decimal with nanoseconds has a high word beyond this. */
    private static final long MAX_DECIMAL_HIGH = 1 << 20;

    private CalendarTime() {}

    /** The time of UTC fields, or a {@link TimeError} code. Second 60 needs 23:59. */
    public static long of(int year, int month, int day, int hour, int minute, int second) {
        long epochMinute = epochMinute(year, month, day, hour, minute, second);
        if (TimeError.isError(epochMinute)) {
            return epochMinute;
        }
        return second == 60 && hour * 60 + minute != MINUTES_PER_DAY - 1
                ? TimeError.NO_SUCH_SECOND
                : ofMinute(epochMinute, second);
    }

    /** The second that holds a {@link UtcTime}, or a {@link TimeError} code. */
    public static long ofUtcTime(long utcTime) {
        if (utcTime < 0) {
            return TimeError.isError(utcTime) ? utcTime : TimeError.OUT_OF_RANGE;
        }
        long secondOfDay = UtcTime.nanosOfDay(utcTime) / NANOS_PER_SECOND;
        return secondOfDay > SECONDS_PER_DAY ? TimeError.NO_SUCH_SECOND : pack(UtcTime.epochDay(utcTime), secondOfDay);
    }

    /** The nanoseconds that go beside {@link #ofUtcTime}. */
    public static int nanosOfUtcTime(long utcTime) {
        return (int) (UtcTime.nanosOfDay(utcTime) % NANOS_PER_SECOND);
    }

    /**
     * The {@link UtcTime}, or {@link TimeError#OUT_OF_RANGE} outside 1972 to 2149 or if the nanoseconds are not from 0
     * to 999,999,999.
     */
    public static long toUtcTime(long time, int nanos) {
        if (TimeError.isError(time)) {
            return time;
        }
        long day = time >> DAY_SHIFT;
        return day != (int) day || !isNanos(nanos)
                ? TimeError.OUT_OF_RANGE
                : UtcTime.of((int) day, secondOfDay(time) * NANOS_PER_SECOND + nanos);
    }

    /** Days since 1970-01-01. */
    public static int epochDay(long time) {
        return (int) (time >> DAY_SHIFT);
    }

    /** From 0 to 86,400. */
    public static int secondOfDay(long time) {
        return (int) time & SECOND_MASK;
    }

    /** From 1 on Monday to 7 on Sunday, as in ISO 8601. */
    public static int dayOfWeek(long time) {
        // 1970 began on a Thursday.
        return Math.floorMod(epochDay(time) + 3, DAYS_PER_WEEK) + 1;
    }

    /** From 1 on 1 January. */
    public static int dayOfYear(long time) {
        return epochDay(time) - Gregorian.epochDay(Gregorian.year(Gregorian.date(epochDay(time))), 1, 1) + 1;
    }

    /** The number of the Julian day that starts at this date's noon: 2,451,545 for 2000-01-01. */
    public static int julianDayNumber(long time) {
        return epochDay(time) + JULIAN_DAY_OF_1970;
    }

    /** The nanoseconds that go beside the result of {@link UtcCalendar#plusNanos}. */
    public static int nanosAfter(int nanos, long amountNanos) {
        return (int) Math.floorMod(nanos + amountNanos % NANOS_PER_SECOND, NANOS_PER_SECOND);
    }

    /** The number yyyymmddhhmmss, or a code. Only the year is signed: it is {@code year * 10^10} plus the rest. */
    public static long toDecimal(long time) {
        if (TimeError.isError(time)) {
            return time;
        }
        if (time < of(-MAX_YEAR, 1, 1, 0, 0, 0)
                || time > of(MAX_YEAR, 12, 31, 23, 59, 60)
                || secondOfDay(time) > SECONDS_PER_DAY) {
            return TimeError.OUT_OF_RANGE;
        }
        int date = Gregorian.date(epochDay(time));
        int minuteOfDay = minuteOfDay(time);
        int clock = minuteOfDay / 60 * 10_000 + minuteOfDay % 60 * 100 + secondOfDay(time) - minuteOfDay * 60;
        return Gregorian.year(date) * DECIMAL_YEAR
                + (Gregorian.month(date) * 100L + Gregorian.day(date)) * 1_000_000
                + clock;
    }

    /** The time of a {@link #toDecimal} number, or a {@link TimeError} code. */
    public static long ofDecimal(long decimal) {
        if (TimeError.isError(decimal)) {
            return decimal;
        }
        long rest = Math.floorMod(decimal, DECIMAL_YEAR);
        int date = (int) (rest / 1_000_000);
        int clock = (int) (rest % 1_000_000);
        return of(
                (int) Math.floorDiv(decimal, DECIMAL_YEAR),
                date / 100,
                date % 100,
                clock / 10_000,
                clock / 100 % 100,
                clock % 100);
    }

    /**
     * The high word of the decimal with nine digits of nanoseconds appended, in 128-bit two's complement; or a code.
     */
    public static long toDecimalHigh(long time, int nanos) {
        long decimal = toDecimal(time);
        if (TimeError.isError(decimal) || !isNanos(nanos)) {
            return TimeError.isError(decimal) ? decimal : TimeError.OUT_OF_RANGE;
        }
        long low = decimal * NANOS_PER_SECOND;
        return Math.multiplyHigh(decimal, NANOS_PER_SECOND) + (Long.compareUnsigned(low + nanos, low) < 0 ? 1 : 0);
    }

    /** The low word of that number. Any long can be one, so only {@link #toDecimalHigh} tells of an error. */
    public static long toDecimalLow(long time, int nanos) {
        return toDecimal(time) * NANOS_PER_SECOND + nanos;
    }

    /** The time of a 128-bit decimal, or a {@link TimeError} code. */
    public static long ofDecimal(long high, long low) {
        if (high < -MAX_DECIMAL_HIGH || high > MAX_DECIMAL_HIGH) {
            return TimeError.isError(high) ? high : TimeError.OUT_OF_RANGE;
        }
        long upper = Math.floorDiv(high << Integer.SIZE | low >>> Integer.SIZE, NANOS_PER_SECOND);
        return ofDecimal((upper << Integer.SIZE) + lowerDividend(high, low) / NANOS_PER_SECOND);
    }

    /** The nanoseconds of a valid 128-bit decimal. */
    public static int nanosOfDecimal(long high, long low) {
        return (int) (lowerDividend(high, low) % NANOS_PER_SECOND);
    }

    static long pack(long epochDay, long secondOfDay) {
        return epochDay << DAY_SHIFT | secondOfDay;
    }

    static long ofMinute(long epochMinute, int second) {
        return pack(
                Math.floorDiv(epochMinute, MINUTES_PER_DAY),
                Math.floorMod(epochMinute, MINUTES_PER_DAY) * 60L + second);
    }

    /** Minutes since 1970 of fields on any clock, or a code if no clock could show them. */
    static long epochMinute(int year, int month, int day, int hour, int minute, int second) {
        if (year < -MAX_YEAR || year > MAX_YEAR) {
            return TimeError.OUT_OF_RANGE;
        }
        if (!Gregorian.isDate(year, month, day)
                || (hour | minute | second) < 0
                || hour > 23
                || minute > 59
                || second > 60) {
            return TimeError.NO_SUCH_DATE;
        }
        return (long) Gregorian.epochDay(year, month, day) * MINUTES_PER_DAY + hour * 60L + minute;
    }

    static int minuteOfDay(long time) {
        return Math.min(secondOfDay(time), SECONDS_PER_DAY - 1) / 60;
    }

    /** Zone rules are kept in this count, in which second 60 is second 59 again. */
    static long posixSeconds(long time) {
        return (time >> DAY_SHIFT) * SECONDS_PER_DAY + Math.min(secondOfDay(time), SECONDS_PER_DAY - 1);
    }

    static boolean isNanos(int nanos) {
        return nanos >= 0 && nanos < NANOS_PER_SECOND;
    }

    /** The second step of a long division by 10^9 in digits of 32 bits. */
    private static long lowerDividend(long high, long low) {
        return Math.floorMod(high << Integer.SIZE | low >>> Integer.SIZE, NANOS_PER_SECOND) << Integer.SIZE
                | (low & 0xFFFF_FFFFL);
    }
}
