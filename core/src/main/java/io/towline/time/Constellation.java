package io.towline.time;

import static io.towline.internal.Units.NANOS_PER_DAY;
import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.NANOS_PER_WEEK;

import io.towline.internal.Gregorian;

/** The satellite systems that count weeks. GLONASS does not: its time is UTC plus three hours. */
public enum Constellation {
    /** The United States' system. Week 0 began on 1980-01-06. */
    GPS(Gregorian.epochDay(1980, 1, 6), 19, 10),
    /** China's system. Week 0 began on 2006-01-01, and its clock is 14 seconds behind that of GPS. */
    BEIDOU(Gregorian.epochDay(2006, 1, 1), 33, 13),
    /** Europe's system. Week 0 is GPS week 1024. */
    GALILEO(Gregorian.epochDay(1999, 8, 22), 19, 12),
    /** Japan's system, which keeps GPS time. */
    QZSS(Gregorian.epochDay(1980, 1, 6), 19, 10),
    /** India's system. Week 0 is GPS week 1024. */
    NAVIC(Gregorian.epochDay(1999, 8, 22), 19, 10);

    private final int epochDay;
    private final int secondsBehindTai;
    private final int broadcastWeekBits;
    private final long epochTaiNanos;

    Constellation(int epochDay, int secondsBehindTai, int broadcastWeekBits) {
        this.epochDay = epochDay;
        this.secondsBehindTai = secondsBehindTai;
        this.broadcastWeekBits = broadcastWeekBits;
        this.epochTaiNanos = epochDay * NANOS_PER_DAY + secondsBehindTai * NANOS_PER_SECOND;
    }

    /** The Sunday on which week 0 began by the system's own clock, in days since 1970. */
    public int epochDay() {
        return epochDay;
    }

    /** How far the system's clock is behind TAI. */
    public int secondsBehindTai() {
        return secondsBehindTai;
    }

    /** The width of the week number in the system's basic navigation message. */
    public int broadcastWeekBits() {
        return broadcastWeekBits;
    }

    /** The start of week 0, in nanoseconds since 1970-01-01T00:00:00 TAI. */
    public long epochTaiNanos() {
        return epochTaiNanos;
    }

    /**
     * TAI nanoseconds of a {@link WeekTime}, or {@link TimeError#OUT_OF_RANGE} or {@link TimeError#PAST_WEEK_END}. A
     * code passes through.
     */
    public long toTaiNanos(long weekTime) {
        if (weekTime < 0) {
            return TimeError.isError(weekTime) ? weekTime : TimeError.OUT_OF_RANGE;
        }
        long nanosOfWeek = WeekTime.nanosOfWeek(weekTime);
        return nanosOfWeek < NANOS_PER_WEEK
                ? epochTaiNanos + WeekTime.week(weekTime) * NANOS_PER_WEEK + nanosOfWeek
                : TimeError.PAST_WEEK_END;
    }

    /**
     * The {@link WeekTime} of TAI nanoseconds, or {@link TimeError#BEFORE_EPOCH} or {@link TimeError#OUT_OF_RANGE}. A
     * code passes through.
     */
    public long toWeekTime(long taiNanos) {
        if (taiNanos < epochTaiNanos) {
            return TimeError.isError(taiNanos) ? taiNanos : TimeError.BEFORE_EPOCH;
        }
        long elapsedNanos = taiNanos - epochTaiNanos;
        long week = elapsedNanos / NANOS_PER_WEEK;
        return week <= WeekTime.MAX_WEEK
                ? week << WeekTime.WEEK_SHIFT | (elapsedNanos - week * NANOS_PER_WEEK)
                : TimeError.OUT_OF_RANGE;
    }
}
