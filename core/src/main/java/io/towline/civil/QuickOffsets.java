package io.towline.civil;

import static io.towline.internal.Units.SECONDS_PER_DAY;

/**
 * A zone's offset at a {@link CalendarTime}, in one load. Each span of 32 days has a long: {@code switchTime << 32 |
 * minutesBefore << 16 | minutesAfter}, where the time counts from the span's start. A span with two transitions, or an
 * offset that is not whole minutes, is {@link #IRREGULAR}.
 */
final class QuickOffsets {
    static final int IRREGULAR = Short.MIN_VALUE;

    private static final int SPAN_SHIFT = CalendarTime.DAY_SHIFT + 5;
    private static final long SPAN_MASK = (1L << SPAN_SHIFT) - 1;

    private final long firstSpan;
    private final long[] spans;

    QuickOffsets(ZoneOffsets zone) {
        int transitions = zone.periods() - 1;
        // The first and the last span stand for all before and after them.
        firstSpan = transitions == 0 ? 0 : (timeOf(zone.endSeconds(0)) >> SPAN_SHIFT) - 1;
        spans = new long
                [transitions == 0
                        ? 1
                        : (int) ((timeOf(zone.endSeconds(transitions - 1)) >> SPAN_SHIFT) - firstSpan) + 2];
        for (int i = 0; i < spans.length; i++) {
            long start = (firstSpan + i) << SPAN_SHIFT;
            int first = zone.periodAt(CalendarTime.posixSeconds(start));
            int last = zone.periodAt(CalendarTime.posixSeconds(start + SPAN_MASK));
            long switchTime = first == last ? 0 : timeOf(zone.endSeconds(first)) - start;
            spans[i] = switchTime << Integer.SIZE
                    | minutes(zone, first, last - first) << Short.SIZE
                    | minutes(zone, last, last - first);
        }
    }

    int offsetMinutes(long time) {
        long index = (time >> SPAN_SHIFT) - firstSpan;
        long span = spans[index < 0 ? 0 : index < spans.length ? (int) index : spans.length - 1];
        // The sign of the difference picks the field, as a branch would often be mispredicted.
        return (short) (span >> ((((time & SPAN_MASK) - (span >> Integer.SIZE)) >> (Long.SIZE - 1)) & Short.SIZE));
    }

    private static long minutes(ZoneOffsets zone, int period, int transitions) {
        int seconds = zone.offsetSeconds(period);
        return (transitions > 1 || seconds % 60 != 0 ? IRREGULAR : seconds / 60) & 0xFFFFL;
    }

    private static long timeOf(long posixSeconds) {
        return CalendarTime.pack(
                Math.floorDiv(posixSeconds, SECONDS_PER_DAY), Math.floorMod(posixSeconds, SECONDS_PER_DAY));
    }
}
