package io.towline.text;

import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.internal.Digits;
import io.towline.internal.Gregorian;
import io.towline.time.TimeError;

/**
 * The 19 bytes {@code yyyy-mm-ddThh:mm:ss} that every calendar format starts with, and the fraction that may follow.
 *
 * <p>A <em>reading</em> holds them as {@code minutesSince1970 << 6 | second}. An offset moves only the minutes, so
 * second 60 survives it.
 */
final class DateTimeFields {
    static final int LENGTH = 19;
    static final int MINUTES_PER_DAY = 1_440;

    private static final int SECOND_BITS = 6;

    // Little-endian, so each reads backwards: "0000-00-", "0000/00/" and "00:00:00".
    private static final long YEAR_MONTH = 0x2D30_302D_3030_3030L;
    private static final long YEAR_MONTH_SLASHED = 0x2F30_302F_3030_3030L;
    private static final long YEAR_MONTH_SEPARATORS = 0xFF00_00FF_0000_0000L;
    static final long CLOCK = 0x3030_3A30_303A_3030L;
    static final long CLOCK_SEPARATORS = 0x0000_FF00_00FF_0000L;

    private DateTimeFields() {}

    static long epochMinute(long reading) {
        return reading >> SECOND_BITS;
    }

    static int second(long reading) {
        return (int) reading & ((1 << SECOND_BITS) - 1);
    }

    /** The reading at a position, or an error code. */
    static long read(byte[] source, int at, int end) {
        if (end - at < LENGTH) {
            return TimeError.MALFORMED;
        }
        // Against its template, a digit becomes its value and a separator becomes zero.
        long yearMonth = Digits.word(source, at) ^ (source[at + 4] == '/' ? YEAR_MONTH_SLASHED : YEAR_MONTH);
        long clock = Digits.word(source, at + 11) ^ CLOCK;
        int day = Digits.two(source, at + 8);
        byte divider = source[at + 10];
        if (!Digits.areDigitValues(yearMonth)
                || !Digits.areDigitValues(clock)
                || ((yearMonth & YEAR_MONTH_SEPARATORS) | (clock & CLOCK_SEPARATORS)) != 0
                || day < 0
                || (divider != 'T' && divider != 't' && divider != ' ')) {
            return TimeError.MALFORMED;
        }
        long datePairs = Digits.pairs(yearMonth);
        long clockPairs = Digits.pairs(clock);
        int year = pair(datePairs, 0) * 100 + pair(datePairs, 2);
        return reading(year, pair(datePairs, 5), day, pair(clockPairs, 0), pair(clockPairs, 3), pair(clockPairs, 6));
    }

    /** The reading of fields that are not negative, or {@link TimeError#NO_SUCH_DATE}. */
    static long reading(int year, int month, int day, int hour, int minute, int second) {
        if (!Gregorian.isDate(year, month, day) || hour > 23 || minute > 59 || second > 60) {
            return TimeError.NO_SUCH_DATE;
        }
        long epochMinute = (long) Gregorian.epochDay(year, month, day) * MINUTES_PER_DAY + hour * 60L + minute;
        return epochMinute << SECOND_BITS | second;
    }

    /** The position after the fraction that starts at a position; that same position if none does. */
    static int endOfFraction(byte[] source, int at, int end) {
        if (at + 1 < end && (source[at] == '.' || source[at] == ',') && Digits.isDigit(source[at + 1])) {
            return Digits.skip(source, at + 2, end);
        }
        return at;
    }

    /** The nanoseconds of a fraction, given its bounds from {@link #endOfFraction}. */
    static int nanosOfFraction(byte[] source, int at, int fractionEnd) {
        return fractionEnd == at ? 0 : Digits.nanosOfFraction(source, at + 1, fractionEnd);
    }

    /**
     * Writes a date, a time and its fraction, and returns the position after them.
     *
     * @param nanosOfDay below 86,400 s; a leap second is given as the second before it
     * @param leap 1 in a leap second, else 0
     */
    static int write(byte[] target, int at, int epochDay, long nanosOfDay, int leap, int fractionDigits) {
        int date = Gregorian.date(epochDay);
        long century = Gregorian.year(date) / 100;
        long yearMonth = century | (Gregorian.year(date) - century * 100) << 16 | (long) Gregorian.month(date) << 40;
        Digits.putWord(target, at, Digits.splitPairs(yearMonth, 0x0000_0F00_000F_000FL) | YEAR_MONTH);
        long day = Digits.splitPairs(Gregorian.day(date), 0x0F);
        target[at + 8] = (byte) ('0' + day);
        target[at + 9] = (byte) ('0' + (day >>> 8));
        target[at + 10] = 'T';
        return writeClock(target, at + 11, nanosOfDay, leap, fractionDigits);
    }

    /** Writes the {@code hh:mm:ss} and fraction of {@link #write}. */
    static int writeClock(byte[] target, int at, long nanosOfDay, int leap, int fractionDigits) {
        int secondOfDay = (int) (nanosOfDay / NANOS_PER_SECOND);
        long minuteOfDay = secondOfDay / 60;
        long hour = secondOfDay / 3_600;
        long clock = hour | (minuteOfDay - hour * 60) << 24 | (secondOfDay - minuteOfDay * 60 + leap) << 48;
        Digits.putWord(target, at, Digits.splitPairs(clock, 0x000F_0000_0F00_000FL) | CLOCK);
        return Digits.putFraction(target, at + 8, (int) (nanosOfDay - secondOfDay * NANOS_PER_SECOND), fractionDigits);
    }

    static int pair(long pairs, int position) {
        return (int) (pairs >>> (Byte.SIZE * position)) & 0xFF;
    }
}
