package io.towline.rollover;

import static io.towline.internal.Units.DAYS_PER_WEEK;
import static io.towline.internal.Units.NANOS_PER_WEEK;

import io.towline.time.Constellation;
import io.towline.time.TimeError;
import io.towline.time.WeekTime;
import java.time.LocalDate;

/**
 * The 2^bits weeks in which a truncated week is taken to lie. Only a week's low bits count, so a full week of the
 * wrong era is moved too. No call on longs allocates.
 *
 * @param firstWeek the window's first week, in the constellation's own count
 * @param bits the width of the truncated week: 1 to 13
 */
public record WeekWindow(int firstWeek, int bits) {
    private static final int MAX_BITS = Integer.bitCount(WeekTime.MAX_WEEK);

    /**
     * Checks the values.
     *
     * @throws IllegalArgumentException unless the week is from 0 to {@link WeekTime#MAX_WEEK} and the width from 1 to
     *     13
     */
    public WeekWindow {
        checkBits(bits);
        if (firstWeek < 0 || firstWeek > WeekTime.MAX_WEEK) {
            throw new IllegalArgumentException("a window starts at a week from 0 to 8191, not " + firstWeek);
        }
    }

    /**
     * The window that starts at a week.
     *
     * @throws IllegalArgumentException as the constructor does
     */
    public static WeekWindow of(int firstWeek, int bits) {
        return new WeekWindow(firstWeek, bits);
    }

    /**
     * The window that starts with a date's week, or at week 0 if that is later.
     *
     * @throws IllegalArgumentException if the date is after {@link WeekTime#MAX_WEEK}, or the width is not from 1 to 13
     */
    public static WeekWindow notBefore(Constellation constellation, LocalDate date, int bits) {
        return new WeekWindow(Math.max(0, weekOf(constellation, date)), bits);
    }

    /**
     * The window with a date's week in its middle, or from week 0 if that is later.
     *
     * @throws IllegalArgumentException if the date is after {@link WeekTime#MAX_WEEK}, or the width is not from 1 to 13
     */
    public static WeekWindow near(Constellation constellation, LocalDate date, int bits) {
        return new WeekWindow(Math.max(0, weekOf(constellation, date) - (1 << checkBits(bits)) / 2), bits);
    }

    /** The window's last week. It may be past {@link WeekTime#MAX_WEEK}. */
    public int lastWeek() {
        return firstWeek + mask();
    }

    /** The week of the window that has the same low bits. It may be past {@link WeekTime#MAX_WEEK}. */
    public int resolveWeek(int week) {
        return firstWeek + ((week - firstWeek) & mask());
    }

    /** The same time of week in the window's week, or a {@link TimeError} code. */
    public long resolve(long weekTime) {
        if (weekTime < 0) {
            return TimeError.isError(weekTime) ? weekTime : TimeError.OUT_OF_RANGE;
        }
        long nanosOfWeek = WeekTime.nanosOfWeek(weekTime);
        return nanosOfWeek < NANOS_PER_WEEK
                ? WeekTime.of(resolveWeek(WeekTime.week(weekTime)), nanosOfWeek)
                : TimeError.PAST_WEEK_END;
    }

    /**
     * Resolves a range of an array. The two ranges may be the same, or overlap. To convert as well, in one pass, give
     * the window to a converter's rules.
     *
     * @return how many results are error codes
     * @throws IndexOutOfBoundsException if a range is not within its array; nothing is written then
     */
    public int resolve(long[] source, int sourceOffset, long[] target, int targetOffset, int count) {
        System.arraycopy(source, sourceOffset, target, targetOffset, count);
        int rejected = 0;
        for (int i = targetOffset; i < targetOffset + count; i++) {
            target[i] = resolve(target[i]);
            rejected += TimeError.isError(target[i]) ? 1 : 0;
        }
        return rejected;
    }

    /** As {@code weeks 1721 to 2744}. */
    @Override
    public String toString() {
        return "weeks " + firstWeek + " to " + lastWeek();
    }

    int mask() {
        return (1 << bits) - 1;
    }

    private static int checkBits(int bits) {
        if (bits < 1 || bits > MAX_BITS) {
            throw new IllegalArgumentException("a week has 1 to " + MAX_BITS + " bits, not " + bits);
        }
        return bits;
    }

    private static int weekOf(Constellation constellation, LocalDate date) {
        long week = Math.floorDiv(date.toEpochDay() - constellation.epochDay(), DAYS_PER_WEEK);
        if (week > WeekTime.MAX_WEEK) {
            throw new IllegalArgumentException(date + " is after week " + WeekTime.MAX_WEEK + ", the last one");
        }
        return (int) Math.max(0, week);
    }
}
