package io.towline.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.Generators;
import io.towline.civil.CalendarTime;
import io.towline.civil.UtcCalendar;
import io.towline.time.TimeError;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.JulianFields;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

@PropertyDefaults(tries = 3_000)
class UtcCalendarModelTest extends CalendarCases {
    private static final BigInteger BILLION = BigInteger.TEN.pow(9);

    @Property(seed = Generators.SEED)
    void daysAndLengthsAreTheModels(@ForAll("cases") CalendarCase c) {
        LeapCalendar model = c.table().model();
        UtcCalendar fast = c.table().fast();
        ClockReading reading = model.readingAt(c.instant());
        LocalDateTime minute = reading.minute();
        LocalDate day = minute.toLocalDate();
        long time = CalendarCase.pack(reading);

        assertThat(new long[] {
                    CalendarTime.of(
                            day.getYear(),
                            day.getMonthValue(),
                            day.getDayOfMonth(),
                            minute.getHour(),
                            minute.getMinute(),
                            reading.second()),
                    fast.validate(time),
                    CalendarTime.dayOfWeek(time),
                    CalendarTime.dayOfYear(time),
                    CalendarTime.julianDayNumber(time),
                    fast.taiMinusUtcSeconds(time),
                    fast.lengthOfMinuteSeconds(time),
                    fast.lengthOfDaySeconds(time)
                })
                .as("%s", reading)
                .containsExactly(
                        time,
                        time,
                        day.getDayOfWeek().getValue(),
                        day.getDayOfYear(),
                        day.getLong(JulianFields.JULIAN_DAY),
                        model.taiMinusUtcSeconds(day),
                        model.secondsIn(minute),
                        model.secondsIn(day));
        YearMonth month = YearMonth.from(day);
        boolean known = !month.atDay(1).isBefore(model.offsets().firstKey())
                && !month.atEndOfMonth().isAfter(model.lastDay());
        assertThat(fast.lengthOfMonthSeconds(time))
                .as("%s", month)
                .isEqualTo(known ? model.secondsIn(month) : TimeError.OUT_OF_RANGE);
    }

    @Property(seed = Generators.SEED)
    void onlyTheSecondsOfTheModelAreValid(@ForAll("cases") CalendarCase c) {
        LocalCalendar model = new LocalCalendar(c.table().model(), ZoneOffset.UTC.getRules());
        LocalDate day = model.readingAt(c.instant()).minute().toLocalDate().plusDays(c.oneOf(-1, 0, 1));
        ClockReading reading = new ClockReading(day.atTime(23, 59), (int) c.oneOf(58, 59, 60));

        c.check(
                c.table().fast().validate(CalendarCase.pack(reading)),
                () -> model.instantOf(reading, Choice.NEITHER),
                reading);
    }

    @Property(seed = Generators.SEED)
    void addingSecondsAndTheDifferenceAreInverse(@ForAll("cases") CalendarCase c) {
        long from = c.instant();
        long to = c.instant();

        assertThat(c.table().fast().secondsBetween(c.time(from), c.time(to)))
                .as("%d to %d", from, to)
                .isEqualTo(to - from);
        c.check(c.table().fast().plusSeconds(c.time(from), to - from), () -> to, from, to);
    }

    @Property(seed = Generators.SEED)
    void anyAmountOfElapsedTimeIsAddedOrRefused(@ForAll("cases") CalendarCase c) {
        UtcCalendar fast = c.table().fast();
        LeapCalendar model = c.table().model();
        long from = c.instant();
        long amount = c.amount();
        int nanos = c.nanos();
        BigInteger sum = BigInteger.valueOf(amount).add(BigInteger.valueOf(nanos));
        BigInteger fraction = sum.mod(BILLION);

        c.check(
                fast.plusSeconds(c.time(from), amount),
                () -> model.plusSeconds(from, BigInteger.valueOf(amount)),
                from,
                amount);
        c.check(
                fast.plusNanos(c.time(from), nanos, amount),
                () -> model.plusSeconds(from, sum.subtract(fraction).divide(BILLION)),
                from,
                nanos,
                amount);
        assertThat(CalendarTime.nanosAfter(nanos, amount))
                .as("%d + %d", nanos, amount)
                .isEqualTo(fraction.intValueExact());
    }

    @Property(seed = Generators.SEED)
    void aDifferenceInNanosecondsIsExactOrRefused(@ForAll("cases") CalendarCase c) {
        LeapCalendar model = c.table().model();
        long from = c.instant();
        long nearOverflow = from + c.oneOf(1, -1) * c.oneOf(9_223_372_036L, 9_223_372_037L);
        long to = Math.max(model.firstInstant(), Math.min(model.lastInstant(), c.oneOf(c.instant(), nearOverflow)));
        int fromNanos = c.nanos();
        int toNanos = c.nanos();
        BigInteger exact = BigInteger.valueOf(to - from).multiply(BILLION).add(BigInteger.valueOf(toNanos - fromNanos));
        boolean fits = exact.bitLength() < Long.SIZE && !TimeError.isError(exact.longValue());

        assertThat(c.table().fast().nanosBetween(c.time(from), fromNanos, c.time(to), toNanos))
                .as("%s", exact)
                .isEqualTo(fits ? exact.longValue() : TimeError.OUT_OF_RANGE);
    }

    @Property(seed = Generators.SEED)
    void decimalsFollowTheFormulaBothWays(@ForAll("cases") CalendarCase c) {
        ClockReading reading = c.table().model().readingAt(c.instant());
        long time = CalendarCase.pack(reading);
        int nanos = c.nanos();
        long high = reading.decimal(nanos).shiftRight(Long.SIZE).longValueExact();
        long low = reading.decimal(nanos).longValue();

        assertThat(new long[] {
                    CalendarTime.toDecimal(time),
                    CalendarTime.ofDecimal(reading.decimal()),
                    CalendarTime.toDecimalHigh(time, nanos),
                    CalendarTime.toDecimalLow(time, nanos),
                    CalendarTime.ofDecimal(high, low),
                    CalendarTime.nanosOfDecimal(high, low)
                })
                .as("%s and %d ns", reading, nanos)
                .containsExactly(reading.decimal(), time, high, low, time, nanos);
    }

    @Property(seed = Generators.SEED)
    void aWildDecimalIsRefusedOrReadExactly(@ForAll("cases") CalendarCase c) {
        long high = c.oneOf(c.amount(), c.random().nextLong(-1_100, 1_400));
        long low = c.random().nextLong();
        long wide = CalendarTime.ofDecimal(high, low);
        long decimal =
                c.oneOf(c.amount(), c.table().model().readingAt(c.instant()).decimal() + c.amount());
        long narrow = CalendarTime.ofDecimal(decimal);

        assertThat(TimeError.isError(wide)
                        || CalendarTime.toDecimalHigh(wide, (int) CalendarTime.nanosOfDecimal(high, low)) == high)
                .as("%d, %d", high, low)
                .isTrue();
        assertThat(TimeError.isError(narrow) || CalendarTime.toDecimal(narrow) == decimal)
                .as("%d", decimal)
                .isTrue();
    }
}
