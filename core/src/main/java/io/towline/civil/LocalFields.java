package io.towline.civil;

import io.towline.internal.Gregorian;

/**
 * Reads the long in which {@link ZoneCalendar#toFields} gives what a zone's clocks show. From the top it holds the
 * year, then the month in 4 bits, the day and the hour in 5 each, the minute and the second in 6 each, and the offset
 * in 18.
 */
public final class LocalFields {
    private static final int SECOND_SHIFT = 18;
    private static final int MINUTE_SHIFT = 24;
    private static final int HOUR_SHIFT = 30;
    private static final int DATE_SHIFT = 35;

    private LocalFields() {}

    /** The year; 0 is the one before 1. */
    public static int year(long fields) {
        return Gregorian.year(date(fields));
    }

    /** From 1 to 12. */
    public static int month(long fields) {
        return Gregorian.month(date(fields));
    }

    /** The day of the month, from 1. */
    public static int day(long fields) {
        return Gregorian.day(date(fields));
    }

    /** From 0 to 23. */
    public static int hour(long fields) {
        return (int) (fields >> HOUR_SHIFT) & 31;
    }

    /** From 0 to 59. */
    public static int minute(long fields) {
        return (int) (fields >> MINUTE_SHIFT) & 63;
    }

    /** From 0 to 60. */
    public static int second(long fields) {
        return (int) (fields >> SECOND_SHIFT) & 63;
    }

    /** How far the zone is ahead of UTC. */
    public static int offsetSeconds(long fields) {
        return (int) fields << (Integer.SIZE - SECOND_SHIFT) >> (Integer.SIZE - SECOND_SHIFT);
    }

    static long pack(int epochDay, int minuteOfDay, int second, int offsetSeconds) {
        // A char has no sign, which shortens the division.
        int hour = (char) minuteOfDay / 60;
        return (long) Gregorian.date(epochDay) << DATE_SHIFT
                | (long) hour << HOUR_SHIFT
                | (minuteOfDay - hour * 60) << MINUTE_SHIFT
                | second << SECOND_SHIFT
                | (offsetSeconds & ((1 << SECOND_SHIFT) - 1));
    }

    private static int date(long fields) {
        return (int) (fields >> DATE_SHIFT);
    }
}
