package io.towline.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GregorianTest {
    @Test
    void everyDayOfTheRangeAgreesWithJavaTimeBothWays() {
        IntStream days = IntStream.rangeClosed((int) LocalDate.of(-9_999, 1, 1).toEpochDay(), (int)
                LocalDate.of(9_999, 12, 31).toEpochDay());

        assertThat(days.filter(day -> !agrees(day)).findFirst()).isEmpty();
    }

    @Test
    void everyMonthOfAFullCycleOnEitherSideOfYearZeroHasItsLength() {
        for (YearMonth at = YearMonth.of(-400, 1); at.getYear() <= 400; at = at.plusMonths(1)) {
            int year = at.getYear();
            int month = at.getMonthValue();

            assertThat(Gregorian.daysInMonth(year, month)).isEqualTo(at.lengthOfMonth());
            assertThat(IntStream.range(-1, 40)
                            .filter(day -> Gregorian.isDate(year, month, day))
                            .toArray())
                    .isEqualTo(IntStream.rangeClosed(1, at.lengthOfMonth()).toArray());
        }
    }

    @Test
    void monthsRunFromOneToTwelve() {
        assertThat(Gregorian.isDate(2016, 0, 1)).isFalse();
        assertThat(Gregorian.isDate(2016, 13, 1)).isFalse();
    }

    private static boolean agrees(int day) {
        LocalDate expected = LocalDate.ofEpochDay(day);
        int date = Gregorian.date(day);
        return Gregorian.year(date) == expected.getYear()
                && Gregorian.month(date) == expected.getMonthValue()
                && Gregorian.day(date) == expected.getDayOfMonth()
                && Gregorian.epochDay(expected.getYear(), expected.getMonthValue(), expected.getDayOfMonth()) == day;
    }
}
