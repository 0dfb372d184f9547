package io.towline.convert;

import io.towline.civil.UtcCalendar;
import io.towline.leap.LeapTable;
import io.towline.text.TimeText;
import io.towline.time.Constellation;
import io.towline.time.UtcTime;
import io.towline.time.WeekTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Every way to hold a time: its name, what its long means, and its text. Later releases add to them. */
public enum TimeFormat {
    /** A GPS {@link WeekTime}. */
    GPS("gps"),
    /** A BeiDou {@link WeekTime}. */
    BEIDOU("bds"),
    /** A Galileo {@link WeekTime}. */
    GALILEO("gal"),
    /** A QZSS {@link WeekTime}. */
    QZSS("qzss"),
    /** A NavIC {@link WeekTime}. */
    NAVIC("navic"),
    /** A {@link UtcTime}, written in RFC 3339. */
    UTC("utc"),
    /** Nanoseconds since the GPS epoch. */
    GPS_NANOS("gps-ns"),
    /** Nanoseconds since 1970-01-01T00:00:00 TAI, as PTP counts. */
    TAI_NANOS("tai-ns"),
    /** POSIX seconds. */
    UNIX_SECONDS("unix-s"),
    /** POSIX milliseconds. */
    UNIX_MILLIS("unix-ms"),
    /** POSIX microseconds. */
    UNIX_MICROS("unix-us"),
    /** POSIX nanoseconds. */
    UNIX_NANOS("unix-ns"),
    /** The long of {@link #GPS_NANOS}, written as a date on the GPS scale. */
    GPS_DATE("gps-date"),
    /** The long of {@link #TAI_NANOS}, written as a date on the TAI scale. */
    TAI_DATE("tai"),
    /** The long of {@link #UTC}, written as GLONASS labels it: three hours ahead. */
    GLONASS("glonass"),
    /** UTC to the second, as the number yyyymmddhhmmss. */
    DECIMAL("decimal"),
    /** The long of {@link #UTC}, written as FIX's UTCTimestamp. */
    FIX("fix"),
    /** The long of {@link #SMEARED_NANOS}, written in RFC 3339. */
    SMEARED("smeared"),
    /** Nanoseconds since 1970, with 86,400 s to every day, on a clock that follows {@link TimeRules#smear}. */
    SMEARED_NANOS("smeared-ns"),
    /** The long of {@link #UTC}, written as the clocks of {@link TimeRules#zone} show it. */
    LOCAL("local");

    private final String id;

    TimeFormat(String id) {
        this.id = id;
    }

    /**
     * The format with an {@link #id}, in any letter case.
     *
     * @throws IllegalArgumentException if there is none; the message lists those there are
     */
    public static TimeFormat of(String id) {
        for (TimeFormat format : values()) {
            if (format.id.equals(id.toLowerCase(Locale.ROOT))) {
                return format;
            }
        }
        throw new IllegalArgumentException("unknown format '" + id + "'; the formats are "
                + Arrays.stream(values()).map(TimeFormat::id).collect(Collectors.joining(", ")));
    }

    /** The format of a constellation's week times. */
    public static TimeFormat of(Constellation constellation) {
        return switch (constellation) {
            case GPS -> GPS;
            case BEIDOU -> BEIDOU;
            case GALILEO -> GALILEO;
            case QZSS -> QZSS;
            case NAVIC -> NAVIC;
        };
    }

    /** Its name on the command line and in journals. */
    public String id() {
        return id;
    }

    /** Whose weeks it counts; empty unless it is a {@link WeekTime}. */
    public Optional<Constellation> constellation() {
        for (Constellation constellation : Constellation.values()) {
            if (of(constellation) == this) {
                return Optional.of(constellation);
            }
        }
        return Optional.empty();
    }

    /** The format whose long this one uses: itself, unless it differs from another only in its text. */
    public TimeFormat storedAs() {
        return switch (this) {
            case GPS_DATE -> GPS_NANOS;
            case TAI_DATE -> TAI_NANOS;
            case GLONASS, FIX, LOCAL -> UTC;
            case SMEARED -> SMEARED_NANOS;
            default -> this;
        };
    }

    /** Its text. Only {@link #LOCAL} uses the rules; making that one lists the zone's transitions, so keep it. */
    public TimeText text(TimeRules rules) {
        return switch (this) {
            case GPS, BEIDOU, GALILEO, QZSS, NAVIC -> TimeText.weekSeconds();
            case UTC -> TimeText.rfc3339();
            case GPS_NANOS, TAI_NANOS, UNIX_SECONDS, UNIX_MILLIS, UNIX_MICROS, UNIX_NANOS, DECIMAL, SMEARED_NANOS ->
                TimeText.count();
            case GPS_DATE -> TimeText.gpsDate();
            case TAI_DATE -> TimeText.taiDate();
            case GLONASS -> TimeText.glonassDate();
            case FIX -> TimeText.fix();
            case LOCAL ->
                UtcCalendar.of(rules.leaps() instanceof LeapTable table ? table : LeapTable.builtIn())
                        .inZone(rules.zone())
                        .text(rules.rounding());
            case SMEARED -> TimeText.smearedDate();
        };
    }

    Encoding encoding(TimeRules rules) {
        return switch (this) {
            case GPS, BEIDOU, GALILEO, QZSS, NAVIC ->
                new WeekEncoding(
                        constellation().orElseThrow(), rules.weekWindow().orElse(null));
            case UTC, GLONASS, FIX, LOCAL -> new UtcEncoding();
            case GPS_NANOS, GPS_DATE -> new CountEncoding(Constellation.GPS.epochTaiNanos());
            case TAI_NANOS, TAI_DATE -> new CountEncoding(0);
            case UNIX_SECONDS -> new PosixEncoding(1_000_000_000, rules.leapPolicy());
            case UNIX_MILLIS -> new PosixEncoding(1_000_000, rules.leapPolicy());
            case UNIX_MICROS -> new PosixEncoding(1_000, rules.leapPolicy());
            case UNIX_NANOS -> new PosixEncoding(1, rules.leapPolicy());
            case DECIMAL -> new DecimalEncoding();
            case SMEARED, SMEARED_NANOS -> new SmearEncoding(rules.smear(), rules.leaps());
        };
    }

    /** The {@link #id}. */
    @Override
    public String toString() {
        return id;
    }
}
