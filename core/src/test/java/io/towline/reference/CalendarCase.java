package io.towline.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.civil.Rounding;
import io.towline.civil.UtcCalendar;
import io.towline.civil.ZoneCalendar;
import io.towline.leap.LeapTable;
import io.towline.time.TimeError;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** A fast calendar and its model in one zone, with a source of instants that favours leaps and changes of offset. */
record CalendarCase(Table table, ZoneId zone, ZoneCalendar fast, LocalCalendar model, Random random) {
    static final List<ZoneId> ZONES = Stream.of(
                    "Z",
                    "America/New_York",
                    "Europe/London",
                    "Europe/Dublin",
                    "Europe/Amsterdam",
                    "Atlantic/Azores",
                    "Australia/Lord_Howe",
                    "Pacific/Apia",
                    "Pacific/Kiritimati",
                    "Pacific/Kwajalein",
                    "America/Juneau",
                    "Asia/Manila",
                    "Asia/Kathmandu",
                    "Africa/Monrovia",
                    "Africa/Casablanca",
                    "America/Sao_Paulo",
                    "Antarctica/Troll",
                    "+00:19:32",
                    "-00:00:01",
                    "+00:00:01",
                    "+18:00",
                    "-18:00")
            .map(ZoneId::of)
            .toList();

    /** One leap table in both calendars. */
    record Table(String name, UtcCalendar fast, LeapCalendar model, Map<ZoneId, ZoneCalendar> zones) {
        static Table of(LeapTable leaps) {
            NavigableMap<LocalDate, Integer> offsets = new TreeMap<>();
            leaps.entries().forEach(entry -> offsets.put(entry.firstDay(), entry.taiMinusUtcSeconds()));
            return new Table(
                    leaps.source(),
                    UtcCalendar.of(leaps),
                    new LeapCalendar(offsets, LocalDate.of(2500, 12, 31)),
                    new HashMap<>());
        }

        CalendarCase in(ZoneId zone, Random random) {
            return new CalendarCase(
                    this,
                    zone,
                    zones.computeIfAbsent(zone, fast::inZone),
                    new LocalCalendar(model, zone.getRules()),
                    random);
        }
    }

    static long pack(ClockReading utc) {
        return utc.minute().toLocalDate().toEpochDay() << 17
                | (utc.minute().toLocalTime().toSecondOfDay() + utc.second());
    }

    static Choice choice(Rounding rounding) {
        return switch (rounding) {
            case DOWN -> Choice.EARLIER;
            case UP -> Choice.LATER;
            case REJECT -> Choice.NEITHER;
        };
    }

    long time(long instant) {
        return pack(table.model.readingAt(instant));
    }

    /** Checks a time or an error code against the model's instant or rejection. */
    void check(long actual, LongSupplier instant, Object... call) {
        long expected;
        try {
            expected = time(instant.getAsLong());
        } catch (Rejection rejection) {
            expected = rejection.errorCode();
        }
        if (actual != expected) {
            assertThat(show(actual)).as("%s: %s", this, Arrays.toString(call)).isEqualTo(show(expected));
        }
    }

    long instant() {
        LeapCalendar utc = table.model;
        long any = random.nextLong(utc.firstInstant(), utc.lastInstant() + 1);
        long centre = switch (random.nextInt(10)) {
            case 0 -> oneOf(utc.firstInstant(), utc.lastInstant());
            case 1, 2 -> any;
            case 3, 4, 5 -> leapNear(any);
            case 6 -> leapNear(recent());
            default -> changeNear(oneOf(any, recent(), recent()));
        };
        long reach = oneOf(2, 2, 70, 70, 4_000, 90_000);
        long instant = centre + oneOf(0, 0, 0, 0, -1_800, 3_600, -3_600, -86_400) + random.nextLong(-reach, reach + 1);
        return Math.max(utc.firstInstant(), Math.min(utc.lastInstant(), instant));
    }

    long amount() {
        long size = oneOf(
                1,
                1,
                1,
                random.nextLong(4),
                random.nextLong(100),
                random.nextLong(100_000),
                random.nextLong() >>> random.nextInt(1, 64),
                oneOf(Long.MAX_VALUE, Long.MIN_VALUE, 1L << 32, 1L << 62));
        return random.nextBoolean() ? size : -size;
    }

    int nanos() {
        return (int) oneOf(0, 1, 999_999_999, random.nextInt(1_000_000_000));
    }

    Rounding rounding() {
        return Rounding.values()[random.nextInt(Rounding.values().length)];
    }

    long oneOf(long... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Override
    public String toString() {
        return table.name + " in " + zone;
    }

    private static String show(long time) {
        return TimeError.isError(time)
                ? TimeError.explain(time)
                : LocalDate.ofEpochDay(time >> 17) + " second " + (time & 0x1FFFF);
    }

    /** From 1840 to 2040, when zones changed their rules. */
    private long recent() {
        return random.nextLong(-4_100_000_000L, 2_200_000_000L);
    }

    private long leapNear(long instant) {
        LeapCalendar utc = table.model;
        LocalDate day = utc.offsets().ceilingKey(utc.readingAt(instant).minute().toLocalDate());
        return utc.startOf((day == null ? utc.offsets().lastKey() : day).atStartOfDay());
    }

    private long changeNear(long instant) {
        ZoneOffsetTransition change = zone.getRules().nextTransition(Instant.ofEpochSecond(instant));
        return change == null
                ? leapNear(instant)
                : table.model.startOf(LocalDateTime.ofInstant(change.getInstant(), ZoneOffset.UTC));
    }
}
