package io.towline.reference;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.towline.Generators;
import io.towline.civil.LocalFields;
import io.towline.civil.Rounding;
import io.towline.civil.UtcCalendar;
import io.towline.civil.ZoneCalendar;
import io.towline.leap.LeapTable;
import io.towline.time.TimeError;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

@PropertyDefaults(tries = 10_000)
class ZoneCalendarModelTest extends CalendarCases {
    private static final List<ChronoUnit> UNITS = List.of(
            ChronoUnit.SECONDS,
            ChronoUnit.MINUTES,
            ChronoUnit.HOURS,
            ChronoUnit.DAYS,
            ChronoUnit.MONTHS,
            ChronoUnit.YEARS);
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:", Locale.ROOT);

    @Property(seed = Generators.SEED)
    void fieldsAreTheModelsAndLeadBack(@ForAll("cases") CalendarCase c) {
        long instant = c.instant();
        long fields = c.fast().toFields(c.time(instant));
        ClockReading reading = c.model().readingAt(instant);

        assertThat(readingOf(fields)).isEqualTo(reading);
        assertThat(LocalFields.offsetSeconds(fields))
                .as("%s", reading)
                .isEqualTo(c.model().offsetAt(instant).getTotalSeconds());
        assertThat(c.time(instant))
                .as("%s", reading)
                .isIn(toTime(c, reading, Rounding.DOWN), toTime(c, reading, Rounding.UP));
    }

    @Property(seed = Generators.SEED)
    void anyReadingResolvesAsInTheModel(@ForAll("cases") CalendarCase c) {
        ClockReading near = c.model().readingAt(c.instant());
        ClockReading reading = new ClockReading(
                near.minute().plusMinutes(c.oneOf(0, 0, 0, -1, 1, 30, -60)), (int) c.oneOf(near.second(), 0, 59, 60));
        Rounding rounding = c.rounding();
        LongSupplier expected = () -> c.model().instantOf(reading, CalendarCase.choice(rounding));
        byte[] text = textOf(reading).getBytes(US_ASCII);

        c.check(toTime(c, reading, rounding), expected, reading, rounding);
        c.check(c.fast().parse(text, 0, text.length, rounding), expected, textOf(reading), rounding);
    }

    @Property(seed = Generators.SEED, tries = 30_000)
    void fieldsMoveAsInTheModel(@ForAll("cases") CalendarCase c) {
        long instant = c.instant();
        ChronoUnit unit = UNITS.get(c.random().nextInt(UNITS.size()));
        ClockReading from = c.model().readingAt(instant);
        long toAnother =
                unit.between(from.minute(), c.model().readingAt(c.instant()).minute());
        long amount = c.oneOf(c.amount(), toAnother);
        Rounding rounding = c.rounding();

        c.check(
                c.fast().plus(c.time(instant), amount, unit, rounding),
                () -> c.model().plus(instant, amount, unit, CalendarCase.choice(rounding)),
                from,
                amount,
                unit,
                rounding);
    }

    @Property(seed = Generators.SEED)
    void fieldsCarryAsInTheModel(@ForAll("cases") CalendarCase c) {
        ClockReading near = c.model().readingAt(c.instant());
        LocalDateTime m = near.minute();
        long[] f = {m.getYear(), m.getMonthValue(), m.getDayOfMonth(), m.getHour(), m.getMinute(), near.second()};
        f[c.random().nextInt(f.length)] += c.random().nextInt(-70, 70);
        f[c.random().nextInt(f.length)] += c.amount();
        Rounding rounding = c.rounding();

        c.check(
                c.fast().normalize(f[0], f[1], f[2], f[3], f[4], f[5], rounding),
                () -> c.model().normalize(f[0], f[1], f[2], f[3], f[4], f[5], CalendarCase.choice(rounding)),
                Arrays.toString(f),
                rounding);
    }

    @Property(seed = Generators.SEED)
    void textIsTheModelsAndLeadsBack(@ForAll("cases") CalendarCase c) {
        long instant = c.instant();
        int nanos = c.nanos();
        int digits = c.random().nextInt(10);
        String fraction = Integer.toString(1_000_000_000 + nanos).substring(1, 1 + digits);
        String expected =
                textOf(c.model().readingAt(instant)) + (digits == 0 ? "" : "." + fraction) + offsetText(c, instant);
        byte[] bytes = new byte[64];
        int length = c.fast().format(c.time(instant), nanos, digits, bytes, 3);

        assertThat(new String(bytes, 3, length, US_ASCII)).isEqualTo(expected);
        c.check(c.fast().parse(bytes, 3, length, Rounding.REJECT), () -> instant, expected);
        assertThat(c.fast().parseNanos(bytes, 3, length))
                .as(expected)
                .isEqualTo(Integer.parseInt((fraction + "000000000").substring(0, 9)));
    }

    @Property(seed = Generators.SEED)
    void awayFromLeapsResultsAreThoseOfJavaTime(@ForAll("cases") CalendarCase c) {
        long instant = c.instant();
        ZonedDateTime from = c.table()
                .model()
                .readingAt(instant)
                .withoutLeap()
                .atOffset(ZoneOffset.UTC)
                .atZoneSameInstant(c.zone());
        ChronoUnit unit = UNITS.get(c.random().nextInt(1, UNITS.size()));
        long amount = c.oneOf(1, -1) * c.oneOf(1, c.random().nextInt(1, 50));
        LocalDateTime moved = from.toLocalDateTime().plus(amount, unit);
        ZonedDateTime to = moved.atZone(c.zone());
        // java.time takes the later instant in a gap, and the earlier in an overlap.
        boolean gap = !to.toLocalDateTime().equals(moved);
        Assume.that(isAwayFromLeaps(c, from)
                && isAwayFromLeaps(c, to)
                && !(gap && moved.getDayOfMonth() != from.getDayOfMonth()));

        assertThat(readingOf(c.fast().toFields(c.time(instant)))).isEqualTo(ClockReading.of(from.toLocalDateTime()));
        assertThat(c.fast().plus(c.time(instant), amount, unit, gap ? Rounding.UP : Rounding.DOWN))
                .as("%s + %d %s", from, amount, unit)
                .isEqualTo(CalendarCase.pack(ClockReading.of(LocalDateTime.ofInstant(to.toInstant(), ZoneOffset.UTC))));
    }

    /** Tripoli showed 01:30 at 23:30Z and again at 00:30Z, and this table starts between the two. */
    @Example
    void anOverlapStaysAmbiguousWhenOneReadingIsBeforeTheTable() {
        LocalDate day = LocalDate.of(2012, 11, 10);
        ZoneCalendar tripoli = UtcCalendar.of(
                        LeapTable.of("late", List.of(new LeapTable.Entry(day, 35)), LocalDate.MAX))
                .inZone(ZoneId.of("Africa/Tripoli"));

        assertThat(tripoli.toTime(2012, 11, 10, 1, 30, 0, Rounding.REJECT)).isEqualTo(TimeError.REPEATED_LOCAL_TIME);
        assertThat(tripoli.toTime(2012, 11, 10, 1, 30, 0, Rounding.DOWN)).isEqualTo(TimeError.OUT_OF_RANGE);
        assertThat(tripoli.toTime(2012, 11, 10, 1, 30, 0, Rounding.UP)).isEqualTo(day.toEpochDay() << 17 | 1_800);
    }

    private static boolean isAwayFromLeaps(CalendarCase c, ZonedDateTime time) {
        LeapCalendar utc = c.table().model();
        LocalDateTime at = LocalDateTime.ofInstant(time.toInstant(), ZoneOffset.UTC);
        LocalDate before = at.minusMinutes(2).toLocalDate();
        LocalDate after = at.plusMinutes(2).toLocalDate();
        return !before.isBefore(utc.offsets().firstKey())
                && !after.isAfter(utc.lastDay())
                && utc.taiMinusUtcSeconds(before) == utc.taiMinusUtcSeconds(after);
    }

    /** Z stands for UTC itself, not for a zone that happens to agree with it. */
    private static String offsetText(CalendarCase c, long instant) {
        String id = c.model().offsetAt(instant).getId();
        return c.zone().equals(ZoneOffset.UTC) ? id : id.replace("Z", "+00:00");
    }

    private static String textOf(ClockReading reading) {
        return MINUTE.format(reading.minute()) + (reading.second() < 10 ? "0" : "") + reading.second();
    }

    private static ClockReading readingOf(long fields) {
        return new ClockReading(
                LocalDateTime.of(
                        LocalFields.year(fields),
                        LocalFields.month(fields),
                        LocalFields.day(fields),
                        LocalFields.hour(fields),
                        LocalFields.minute(fields)),
                LocalFields.second(fields));
    }

    private static long toTime(CalendarCase c, ClockReading reading, Rounding rounding) {
        LocalDateTime m = reading.minute();
        return c.fast()
                .toTime(
                        m.getYear(),
                        m.getMonthValue(),
                        m.getDayOfMonth(),
                        m.getHour(),
                        m.getMinute(),
                        reading.second(),
                        rounding);
    }
}
