package io.towline.convert;

import static io.towline.internal.Units.DAYS_PER_WEEK;
import static io.towline.internal.Units.NANOS_PER_DAY;
import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.NANOS_PER_WEEK;

import io.towline.leap.LeapTable;
import io.towline.time.Constellation;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;
import io.towline.time.WeekTime;
import java.util.Arrays;
import java.util.List;

/**
 * Week time to UTC, fused. Nearly every week has one UTC offset throughout, so a table by week replaces the search for
 * a leap. Weeks that touch a leap or a limit, and all bad input, take the general route.
 */
final class WeekToUtcKernel extends Kernel {
    /** What a day adds to a UTC time beyond its nanoseconds. */
    private static final long DAY_GAP = (1L << UtcTime.DAY_SHIFT) - NANOS_PER_DAY;

    private static final long WEEK_IN_UTC = (long) DAYS_PER_WEEK << UtcTime.DAY_SHIFT;

    /**
     * For each week, the nanoseconds from the start of the UTC Saturday before it to its own start: a day, less the
     * offset. Zero for a week that is not plain. Counting from Saturday keeps every sum positive.
     */
    private final long[] leadNanos;

    /** The UTC time at which the Saturday before week 0 starts. */
    private final long firstSaturday;

    WeekToUtcKernel(Route route, Constellation constellation, TimeRules rules) {
        super(route);
        this.firstSaturday = (constellation.epochDay() - 1L) << UtcTime.DAY_SHIFT;
        this.leadNanos = rules.leaps() instanceof LeapTable table
                ? leadNanos(constellation, table, rules.strict())
                : new long[0];
    }

    @Override
    long convert(long weekTime) {
        int week = WeekTime.week(weekTime);
        long nanosOfWeek = WeekTime.nanosOfWeek(weekTime);
        if (week < leadNanos.length && nanosOfWeek < NANOS_PER_WEEK) {
            long lead = leadNanos[week];
            if (lead != 0) {
                long nanosSinceSaturday = lead + nanosOfWeek;
                long days = nanosSinceSaturday / NANOS_PER_DAY;
                return firstSaturday + week * WEEK_IN_UTC + nanosSinceSaturday + days * DAY_GAP;
            }
        }
        return super.convert(weekTime);
    }

    @Override
    int convertEach(long[] source, int sourceOffset, long[] target, int targetOffset, int count) {
        int rejected = 0;
        for (int i = 0; i < count; i++) {
            long result = convert(source[sourceOffset + i]);
            target[targetOffset + i] = result;
            rejected += TimeError.isError(result) ? 1 : 0;
        }
        return rejected;
    }

    private static long[] leadNanos(Constellation constellation, LeapTable table, boolean strict) {
        long[] leadNanos = new long[WeekTime.MAX_WEEK + 1];
        long endDay = Math.min(UtcTime.MAX_EPOCH_DAY, strict ? table.expiry().toEpochDay() : Long.MAX_VALUE);
        List<LeapTable.Entry> entries = table.entries();
        for (int i = 0; i < entries.size(); i++) {
            long firstDay = entries.get(i).firstDay().toEpochDay();
            long nextDay =
                    i + 1 < entries.size() ? entries.get(i + 1).firstDay().toEpochDay() : endDay;
            // Offsets are far below a day, so a week is plain if the days on either side of it are too.
            long firstWeek = Math.floorDiv(firstDay - constellation.epochDay(), DAYS_PER_WEEK) + 1;
            long endWeek = Math.floorDiv(Math.min(nextDay, endDay) - 1 - constellation.epochDay(), DAYS_PER_WEEK);
            int from = (int) Math.max(0, firstWeek);
            int to = (int) Math.max(0, Math.min(endWeek, leadNanos.length));
            if (from < to) {
                int offsetSeconds = entries.get(i).taiMinusUtcSeconds() - constellation.secondsBehindTai();
                Arrays.fill(leadNanos, from, to, NANOS_PER_DAY - offsetSeconds * NANOS_PER_SECOND);
            }
        }
        return leadNanos;
    }
}
