package io.towline.civil;

import static io.towline.internal.Units.SECONDS_PER_DAY;

import io.towline.internal.Gregorian;
import java.time.Instant;
import java.time.LocalDate;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.List;

/** A zone's history as numbered periods of one offset each, found by a shift and a load. Times are POSIX seconds. */
final class ZoneOffsets {
    /** A bucket is 24 days, so most hold no transition. */
    private static final int BUCKET_SHIFT = 21;

    private final long[] periodEnds;
    private final int[] offsetsSeconds;
    private final long firstBucket;
    private final int[] periodsByBucket;

    ZoneOffsets(ZoneRules rules, LocalDate lastDay) {
        List<ZoneOffsetTransition> transitions = new ArrayList<>();
        long horizon = (lastDay.toEpochDay() + 3) * SECONDS_PER_DAY;
        Instant start =
                Instant.ofEpochSecond((long) Gregorian.epochDay(-CalendarTime.MAX_YEAR, 1, 1) * SECONDS_PER_DAY);
        for (ZoneOffsetTransition next = rules.nextTransition(start);
                next != null && next.toEpochSecond() < horizon;
                next = rules.nextTransition(next.getInstant())) {
            transitions.add(next);
        }
        int count = transitions.size();
        periodEnds = new long[count + 1];
        offsetsSeconds = new int[count + 1];
        offsetsSeconds[0] = rules.getOffset(start).getTotalSeconds();
        for (int i = 0; i < count; i++) {
            periodEnds[i] = transitions.get(i).toEpochSecond();
            offsetsSeconds[i + 1] = transitions.get(i).getOffsetAfter().getTotalSeconds();
        }
        periodEnds[count] = Long.MAX_VALUE;
        firstBucket = count == 0 ? 0 : periodEnds[0] >> BUCKET_SHIFT;
        periodsByBucket = new int[count == 0 ? 1 : (int) ((periodEnds[count - 1] >> BUCKET_SHIFT) - firstBucket) + 1];
        for (int bucket = 1; bucket < periodsByBucket.length; bucket++) {
            periodsByBucket[bucket] = advance(periodsByBucket[bucket - 1], (firstBucket + bucket) << BUCKET_SHIFT);
        }
    }

    int periodAt(long seconds) {
        int bucket = (int) ((seconds >> BUCKET_SHIFT) - firstBucket);
        return advance(periodsByBucket[Math.min(Math.max(0, bucket), periodsByBucket.length - 1)], seconds);
    }

    int periods() {
        return periodEnds.length;
    }

    long endSeconds(int period) {
        return periodEnds[period];
    }

    int offsetSeconds(int period) {
        return offsetsSeconds[period];
    }

    private int advance(int from, long seconds) {
        int period = from;
        while (seconds >= periodEnds[period]) {
            period++;
        }
        return period;
    }
}
