package io.towline.text;

import static io.towline.internal.Units.NANOS_PER_MINUTE;
import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.internal.Digits;
import io.towline.internal.Gregorian;
import io.towline.time.UtcTime;

/** Reads the usual shape, {@code 2016-12-31T23:59:59.123Z} with 2 to 9 fraction digits, in four words. */
final class UsualRfc3339Reader {
    /** The text is another shape, has second 60 or is wrong. The general reader will say which. */
    static final long UNUSUAL = -1;

    static final int MIN_LENGTH = 23;
    static final int MAX_LENGTH = 30;

    // Against its template, a digit becomes its value and a separator zero. Adding the headroom then sets the top bit
    // of
    // any byte that is over its limit.
    private static final long DATE = Digits.wordOf("0000-00-");
    private static final long DATE_HEADROOM = headroom("9999-19-", DATE);
    private static final long MINUTE = Digits.wordOf("00T00:00");
    private static final long MINUTE_HEADROOM = headroom("39T29:59", MINUTE);
    private static final long SECOND = Digits.wordOf(":00:00.0");
    private static final long SECOND_HEADROOM = headroom(":59:59.9", SECOND);
    private static final long FRACTION_HEADROOM = headroom("99999999", Digits.ZEROS);
    private static final long TOP_BITS = 0x8080_8080_8080_8080L;

    private static final int FIRST_YEAR = 1972;
    private static final int YEARS = 128;

    /** A place for each month that the limit lets through. */
    private static final int PLACES_PER_YEAR = 20;

    /** For each month, {@code dayBeforeIt << 5 | length}; zero for what is no month. */
    private static final int[] MONTHS = months();

    private UsualRfc3339Reader() {}

    /** The UTC time, or {@link #UNUSUAL}. The length must be within this class's bounds. */
    static long read(byte[] source, int offset, int length) {
        long date = Digits.word(source, offset) ^ DATE;
        long minute = Digits.word(source, offset + 8) ^ MINUTE;
        long second = Digits.word(source, offset + 13) ^ SECOND;
        // The digits after the first, which the shift pads with zeros.
        long fraction =
                (Digits.word(source, offset + length - 9) ^ Digits.ZEROS) >>> (Byte.SIZE * (MAX_LENGTH - length));
        long over = date
                | minute
                | second
                | fraction
                | (date + DATE_HEADROOM)
                | (minute + MINUTE_HEADROOM)
                | (second + SECOND_HEADROOM)
                | (fraction + FRACTION_HEADROOM);
        if ((over & TOP_BITS) != 0 || source[offset + length - 1] != 'Z') {
            return UNUSUAL;
        }
        // Each product weighs some fields and sums them at one bit position. The other terms fall outside the bits
        // kept.
        long centuryYearMonth = Digits.pairs(date) & 0x0000_FF00_00FF_00FFL;
        int place = ((int) (centuryYearMonth * (100L * PLACES_PER_YEAR << 40 | (long) PLACES_PER_YEAR << 24 | 1) >>> 40)
                        & 0xF_FFFF)
                - FIRST_YEAR * PLACES_PER_YEAR;
        long dayHourMinute = Digits.pairs(minute);
        long minuteOfDay = (dayHourMinute & 0x00FF_0000_FF00_0000L) * (60L << 24 | 1) >>> 48;
        long tenthsOfMinute = ((second >>> 32) * (100L << 24 | 10 << 16 | 1) >>> 24) & 0x3FF;
        int day = (int) dayHourMinute & 0xFF;
        if (place < 0 || place >= MONTHS.length || minuteOfDay >= DateTimeFields.MINUTES_PER_DAY) {
            return UNUSUAL;
        }
        int month = MONTHS[place];
        if (day == 0 || day > (month & 31)) {
            return UNUSUAL;
        }
        return (long) ((month >> 5) + day) << UtcTime.DAY_SHIFT
                | (minuteOfDay * NANOS_PER_MINUTE
                        + tenthsOfMinute * (NANOS_PER_SECOND / 10)
                        + Digits.valueOfEight(fraction));
    }

    private static long headroom(String limits, long template) {
        return 0x7F7F_7F7F_7F7F_7F7FL - (Digits.wordOf(limits) ^ template);
    }

    private static int[] months() {
        int[] months = new int[YEARS * PLACES_PER_YEAR];
        for (int i = 0, dayBefore = Gregorian.epochDay(FIRST_YEAR, 1, 1) - 1; i < YEARS * 12; i++) {
            int length = Gregorian.daysInMonth(FIRST_YEAR + i / 12, i % 12 + 1);
            months[i / 12 * PLACES_PER_YEAR + i % 12 + 1] = dayBefore << 5 | length;
            dayBefore += length;
        }
        return months;
    }
}
