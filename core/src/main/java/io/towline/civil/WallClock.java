package io.towline.civil;

import static io.towline.internal.Units.SECONDS_PER_DAY;

import io.towline.time.TimeError;

/**
 * Maps times to what a zone's clocks show, and back.
 *
 * <p>Each local minute is as long as the UTC minute during which it starts. With an offset of whole minutes they are
 * the same minute; with any other, that rule moves the leap to the end of a local minute.
 */
final class WallClock {
    private static final long NONE = Long.MAX_VALUE;

    private final UtcCalendar calendar;
    private final ZoneOffsets zone;
    private final QuickOffsets quick;
    private final boolean trusting;

    /** A trusting clock takes any day's 23:59:60 where the offset allows, and leaves the check to a converter. */
    WallClock(UtcCalendar calendar, ZoneOffsets zone, boolean trusting) {
        this.calendar = calendar;
        this.zone = zone;
        this.quick = new QuickOffsets(zone);
        this.trusting = trusting;
    }

    /** The {@link LocalFields} of a valid time. */
    long fields(long time) {
        int offsetMinutes = quick.offsetMinutes(time);
        return offsetMinutes == QuickOffsets.IRREGULAR || CalendarTime.secondOfDay(time) == SECONDS_PER_DAY
                ? rareFields(time)
                : fieldsOnTheMinute(time, offsetMinutes, CalendarTime.secondOfDay(time) / 60);
    }

    /** The time at which the zone shows a second of a minute since 1970, or a code. */
    long time(long localMinute, int second, Rounding rounding) {
        long localSeconds = localMinute * 60 + Math.min(second, 59);
        long earlier = NONE;
        long later = NONE;
        long beforeGap = NONE;
        long afterGap = NONE;
        int lastPeriod = zone.periodAt(localSeconds + SECONDS_PER_DAY);
        for (int period = zone.periodAt(localSeconds - SECONDS_PER_DAY); period <= lastPeriod; period++) {
            int offset = zone.offsetSeconds(period);
            long reading = timeAtOffset(localMinute, second, offset);
            int landsIn = zone.periodAt(
                    TimeError.isError(reading) ? localSeconds - offset : CalendarTime.posixSeconds(reading));
            if (landsIn > period) {
                afterGap = reading;
            } else if (landsIn < period) {
                beforeGap = beforeGap == NONE ? reading : beforeGap;
            } else if (earlier == NONE || earlier == TimeError.NO_SUCH_SECOND) {
                earlier = reading;
                later = reading;
            } else if (reading != TimeError.NO_SUCH_SECOND) {
                later = reading;
            }
        }
        if (earlier == NONE) {
            return choose(beforeGap, afterGap, rounding, TimeError.SKIPPED_LOCAL_TIME);
        }
        return choose(earlier, later, rounding, TimeError.REPEATED_LOCAL_TIME);
    }

    /** The same for a clock that is a fixed offset ahead of UTC. */
    long timeAtOffset(long localMinute, int second, int offsetSeconds) {
        long utcMinute = localMinute + Math.floorDiv(-offsetSeconds, 60);
        int startSecond = Math.floorMod(-offsetSeconds, 60);
        boolean trusted = trusting && startSecond == 0;
        int length = trusted && Math.floorMod(utcMinute + 1, CalendarTime.MINUTES_PER_DAY) == 0
                ? 61
                : calendar.minuteSeconds(utcMinute);
        if (second >= length) {
            long last = timeAtOffset(localMinute, length - 1, offsetSeconds);
            return TimeError.isError(last) ? last : TimeError.NO_SUCH_SECOND;
        }
        int elapsed = startSecond + second;
        long time = elapsed < length
                ? CalendarTime.ofMinute(utcMinute, elapsed)
                : CalendarTime.ofMinute(utcMinute + 1, elapsed - length);
        return trusted ? time : calendar.validate(time);
    }

    private long rareFields(long time) {
        int offset = zone.offsetSeconds(zone.periodAt(CalendarTime.posixSeconds(time)));
        return offset % 60 == 0
                ? fieldsOnTheMinute(time, offset / 60, CalendarTime.minuteOfDay(time))
                : fieldsOffTheMinute(time, offset);
    }

    private static long fieldsOnTheMinute(long time, int offsetMinutes, int utcMinute) {
        int minutes = utcMinute + offsetMinutes;
        // -1, 0 or 1, from two sign bits.
        int days = (minutes >> 31) - ((CalendarTime.MINUTES_PER_DAY - 1 - minutes) >> 31);
        return LocalFields.pack(
                CalendarTime.epochDay(time) + days,
                minutes - days * CalendarTime.MINUTES_PER_DAY,
                CalendarTime.secondOfDay(time) - utcMinute * 60,
                offsetMinutes * 60);
    }

    private long fieldsOffTheMinute(long time, int offset) {
        long valid = calendar.validate(time);
        if (TimeError.isError(valid)) {
            return valid;
        }
        long utcMinute = Math.floorDiv(CalendarTime.posixSeconds(time), 60);
        int second = CalendarTime.secondOfDay(time) - CalendarTime.minuteOfDay(time) * 60 - Math.floorMod(-offset, 60);
        if (second < 0) {
            second += calendar.minuteSeconds(--utcMinute);
        }
        long localMinute = utcMinute - Math.floorDiv(-offset, 60);
        return LocalFields.pack(
                (int) Math.floorDiv(localMinute, CalendarTime.MINUTES_PER_DAY),
                Math.floorMod(localMinute, CalendarTime.MINUTES_PER_DAY),
                second,
                offset);
    }

    /** Equal readings leave nothing to round, be they a time or a code. */
    private static long choose(long earlier, long later, Rounding rounding, long code) {
        return earlier == later || rounding == Rounding.DOWN ? earlier : rounding == Rounding.UP ? later : code;
    }
}
