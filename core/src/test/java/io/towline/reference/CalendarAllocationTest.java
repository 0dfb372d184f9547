package io.towline.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.Allocations;
import io.towline.civil.CalendarTime;
import io.towline.civil.LocalFields;
import io.towline.civil.Rounding;
import io.towline.civil.UtcCalendar;
import io.towline.civil.ZoneCalendar;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarAllocationTest {
    private static final List<ChronoUnit> UNITS = List.of(
            ChronoUnit.SECONDS,
            ChronoUnit.MINUTES,
            ChronoUnit.HOURS,
            ChronoUnit.DAYS,
            ChronoUnit.MONTHS,
            ChronoUnit.YEARS);

    private final byte[] text = new byte[64];

    @ParameterizedTest
    @ValueSource(strings = {"Z", "America/New_York", "Pacific/Apia", "+00:19:32"})
    void primitiveCallsAllocateNothing(String zone) {
        for (CalendarCase.Table table : CalendarCases.TABLES) {
            CalendarCase c = table.in(ZoneId.of(zone), new Random(1));
            long[] times =
                    LongStream.generate(() -> c.time(c.instant())).limit(60).toArray();
            long[] amounts = LongStream.generate(c::amount).limit(times.length).toArray();
            Rounding[] roundings = Rounding.values();

            long bytes = Allocations.bytesOnceWarm(() -> {
                long sum = 0;
                for (int i = 0; i < times.length; i++) {
                    sum += encodings(times[i], amounts[i])
                            + inUtc(table.fast(), times[i], times[0], amounts[i])
                            + inZone(c.fast(), times[i], amounts[i], roundings[i % roundings.length]);
                }
                return sum;
            });

            assertThat(bytes).as("%s", c).isZero();
        }
    }

    private static long encodings(long time, long amount) {
        long high = CalendarTime.toDecimalHigh(time, 5);
        long low = CalendarTime.toDecimalLow(time, 5);
        return CalendarTime.of(2016, 12, (int) amount, 23, 59, 60)
                + CalendarTime.dayOfWeek(time)
                + CalendarTime.dayOfYear(time)
                + CalendarTime.julianDayNumber(time)
                + CalendarTime.ofUtcTime(CalendarTime.toUtcTime(time, 5))
                + CalendarTime.nanosAfter(5, amount)
                + CalendarTime.ofDecimal(CalendarTime.toDecimal(time))
                + CalendarTime.ofDecimal(high, low)
                + CalendarTime.nanosOfDecimal(high, low);
    }

    private static long inUtc(UtcCalendar utc, long time, long other, long amount) {
        return utc.validate(time + 1)
                + utc.secondsBetween(time, other)
                + utc.nanosBetween(time, 5, other, 7)
                + utc.lengthOfMinuteSeconds(time)
                + utc.lengthOfDaySeconds(time)
                + utc.lengthOfMonthSeconds(time)
                + utc.taiMinusUtcSeconds(time)
                + utc.plusSeconds(time, amount)
                + utc.plusNanos(time, 5, amount)
                + (utc.isPastExpiry(time) ? 1 : 0);
    }

    private long inZone(ZoneCalendar zone, long time, long amount, Rounding rounding) {
        long f = zone.toFields(time);
        int length = zone.format(time, 5, 9, text, 0);
        long sum = zone.parse(text, 0, length, rounding)
                + zone.parse(text, 0, length - 1, rounding)
                + zone.parseNanos(text, 0, length)
                + zone.toTime(
                        LocalFields.year(f),
                        LocalFields.month(f),
                        LocalFields.day(f),
                        LocalFields.hour(f),
                        LocalFields.minute(f),
                        LocalFields.second(f),
                        rounding)
                + zone.normalize(LocalFields.year(f), 14, amount, -1, 61, 61, rounding);
        for (int i = 0; i < UNITS.size(); i++) {
            sum += zone.plus(time, amount, UNITS.get(i), rounding);
        }
        return sum;
    }
}
