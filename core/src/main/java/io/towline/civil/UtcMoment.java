package io.towline.civil;

import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.SECONDS_PER_DAY;

import io.towline.leap.LeapPolicy;
import io.towline.leap.LeapTable;
import io.towline.text.TimeText;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An instant of true UTC, seen from a zone: the calls of this package as an immutable value, for code that is not hot.
 *
 * <pre>{@code
 * UtcMoment.parse("2016-12-31T23:59:59Z").plus(1, SECONDS).inZone(ZoneId.of("Asia/Shanghai"))
 * // 2017-01-01T07:59:60+08:00
 * }</pre>
 *
 * <p>What would be an error code is a {@link DateTimeException}. Moments are equal, and are ordered, by their instant
 * alone, whatever their zones.
 */
public final class UtcMoment implements Comparable<UtcMoment> {
    private final ZoneCalendar calendar;
    private final long time;
    private final int nanos;

    private UtcMoment(ZoneCalendar calendar, long time, int nanos) {
        this.calendar = calendar;
        this.time = time;
        this.nanos = nanos;
    }

    /** The moment of a {@link CalendarTime} and its nanoseconds. */
    public static UtcMoment of(long time, int nanos, ZoneCalendar calendar) {
        return checked(
                calendar,
                CalendarTime.isNanos(nanos) ? time : TimeError.OUT_OF_RANGE,
                nanos,
                () -> "calendar time " + time);
    }

    /** The moment of a {@link UtcTime}, in UTC under the built-in table. */
    public static UtcMoment ofUtcTime(long utcTime) {
        return of(
                CalendarTime.ofUtcTime(utcTime),
                CalendarTime.nanosOfUtcTime(utcTime),
                UtcCalendar.builtIn().inUtc());
    }

    /** The moment with an instant's date and time of day, in UTC under the built-in table. It is never second 60. */
    public static UtcMoment of(Instant instant) {
        return of(instant, UtcCalendar.builtIn().inUtc());
    }

    /** As {@link #of(Instant)}, keeping the zone. */
    public static UtcMoment of(ZonedDateTime dateTime) {
        return of(dateTime.toInstant(), UtcCalendar.builtIn().inZone(dateTime.getZone()));
    }

    /** As {@link #of(Instant)}, in any calendar. */
    public static UtcMoment of(Instant instant, ZoneCalendar calendar) {
        long time = CalendarTime.pack(
                Math.floorDiv(instant.getEpochSecond(), SECONDS_PER_DAY),
                Math.floorMod(instant.getEpochSecond(), SECONDS_PER_DAY));
        return checked(calendar, time, instant.getNano(), instant::toString);
    }

    /** Reads ISO 8601 text into UTC under the built-in table. Text with no offset is UTC. */
    public static UtcMoment parse(String text) {
        return parse(text, UtcCalendar.builtIn().inUtc(), Rounding.REJECT);
    }

    /** As {@link ZoneCalendar#parse}. */
    public static UtcMoment parse(String text, ZoneCalendar calendar, Rounding rounding) {
        byte[] bytes = text.strip().getBytes(StandardCharsets.UTF_8);
        long time = calendar.parse(bytes, 0, bytes.length, rounding);
        return checked(
                calendar,
                time,
                TimeError.isError(time) ? 0 : calendar.parseNanos(bytes, 0, bytes.length),
                () -> "'" + text.strip() + "'");
    }

    /** The same instant in another zone. */
    public UtcMoment inZone(ZoneId zone) {
        return new UtcMoment(calendar.calendar().inZone(zone), time, nanos);
    }

    /** As {@link #plus(long, ChronoUnit, Rounding)}, rounding down. */
    public UtcMoment plus(long amount, ChronoUnit unit) {
        return plus(amount, unit, Rounding.DOWN);
    }

    /**
     * As {@link ZoneCalendar#plus}; units below a second are elapsed time too.
     *
     * @throws IllegalArgumentException for half days, or a unit above years
     */
    public UtcMoment plus(long amount, ChronoUnit unit, Rounding rounding) {
        if (unit.compareTo(ChronoUnit.SECONDS) < 0) {
            return plus(Duration.of(amount, unit));
        }
        return checked(
                calendar,
                calendar.plus(time, amount, unit, rounding),
                nanos,
                () -> this + " plus " + amount + " " + unit.toString().toLowerCase(Locale.ROOT));
    }

    /** The moment after some elapsed time. */
    public UtcMoment plus(Duration elapsed) {
        long carry = (nanos + elapsed.getNano()) / NANOS_PER_SECOND;
        long seconds = Math.min(elapsed.getSeconds(), Long.MAX_VALUE - 1) + carry;
        return checked(
                calendar,
                calendar.calendar().plusSeconds(time, seconds),
                CalendarTime.nanosAfter(nanos, elapsed.getNano()),
                () -> this + " plus " + elapsed.toSeconds() + " seconds");
    }

    /** The moment on the same local day at a time of day. The rounding settles a gap or an overlap. */
    public UtcMoment at(LocalTime timeOfDay, Rounding rounding) {
        long moved = calendar.toTime(
                year(), month(), day(), timeOfDay.getHour(), timeOfDay.getMinute(), timeOfDay.getSecond(), rounding);
        return checked(calendar, moved, timeOfDay.getNano(), () -> timeOfDay + " on " + date());
    }

    /** The elapsed time to another moment, leap seconds included, by this one's table. */
    public Duration until(UtcMoment end) {
        checked(calendar, end.time, end.nanos, end::toString);
        return Duration.ofSeconds(calendar.calendar().secondsBetween(time, end.time), (long) end.nanos - nanos);
    }

    /** The local date, which also gives the day of the week and of the year. */
    public LocalDate date() {
        return LocalDate.of(year(), month(), day());
    }

    /** The local hour. */
    public int hour() {
        return LocalFields.hour(calendar.toFields(time));
    }

    /** The local minute. */
    public int minute() {
        return LocalFields.minute(calendar.toFields(time));
    }

    /** The local second, from 0 to 60. */
    public int second() {
        return LocalFields.second(calendar.toFields(time));
    }

    /** The nanoseconds within that second. */
    public int nanos() {
        return nanos;
    }

    /** Its whole second, as a {@link CalendarTime}. */
    public long calendarTime() {
        return time;
    }

    /** Its zone and leap table. */
    public ZoneCalendar calendar() {
        return calendar;
    }

    /** As a {@link UtcTime}, or {@link TimeError#OUT_OF_RANGE} outside 1972 to 2149. This call alone returns a code. */
    public long toUtcTime() {
        return CalendarTime.toUtcTime(time, nanos);
    }

    /**
     * The instant with this UTC date and time of day; the policy says what second 60 becomes.
     *
     * @throws DateTimeException for second 60 under {@link LeapPolicy#REJECT}
     */
    public Instant toInstant(LeapPolicy leapPolicy) {
        // A policy does the same on every day, so any day within its range will do.
        long posixNanos = leapPolicy.toPosixNanos(
                UtcTime.of(UtcTime.MIN_EPOCH_DAY, CalendarTime.secondOfDay(time) * NANOS_PER_SECOND + nanos));
        if (TimeError.isError(posixNanos)) {
            throw new DateTimeException(this + ": " + TimeError.explain(posixNanos));
        }
        return Instant.ofEpochSecond(
                (long) (CalendarTime.epochDay(time) - UtcTime.MIN_EPOCH_DAY) * SECONDS_PER_DAY, posixNanos);
    }

    /** As {@link #toInstant}, in this zone. */
    public ZonedDateTime toZonedDateTime(LeapPolicy leapPolicy) {
        return toInstant(leapPolicy).atZone(calendar.zone());
    }

    /** As {@link ZoneCalendar#format}. */
    public String format(int fractionDigits) {
        byte[] bytes = new byte[TimeText.MAX_LENGTH];
        return new String(bytes, 0, calendar.format(time, nanos, fractionDigits, bytes, 0), StandardCharsets.US_ASCII);
    }

    /** Orders by instant, with second 60 in its place. */
    @Override
    public int compareTo(UtcMoment other) {
        return time != other.time ? Long.compare(time, other.time) : Integer.compare(nanos, other.nanos);
    }

    /** Whether the other is a moment at the same instant, in any zone. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof UtcMoment moment && compareTo(moment) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(time, nanos);
    }

    /** ISO 8601 text in its zone, with as many fraction digits as it needs. */
    @Override
    public String toString() {
        return format(TimeText.DIGITS_AS_NEEDED);
    }

    private int year() {
        return LocalFields.year(calendar.toFields(time));
    }

    private int month() {
        return LocalFields.month(calendar.toFields(time));
    }

    private int day() {
        return LocalFields.day(calendar.toFields(time));
    }

    private static UtcMoment checked(ZoneCalendar calendar, long time, int nanos, Supplier<String> subject) {
        long valid = calendar.calendar().validate(time);
        if (valid == TimeError.OUT_OF_RANGE) {
            LeapTable table = calendar.calendar().table();
            throw new DateTimeException(subject.get() + ": outside the range of the leap table, "
                    + table.calendarEntries().get(0).firstDay() + " to " + table.calendarLastDay());
        }
        if (TimeError.isError(valid)) {
            throw new DateTimeException(subject.get() + ": "
                    + (valid == TimeError.MALFORMED
                            ? "not a time such as 2016-12-31T23:59:60Z"
                            : TimeError.explain(valid)));
        }
        return new UtcMoment(calendar, valid, nanos);
    }
}
