package io.towline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.towline.civil.Rounding;
import io.towline.civil.UtcCalendar;
import io.towline.civil.UtcMoment;
import io.towline.civil.ZoneCalendar;
import io.towline.leap.LeapPolicy;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarExamplesTest {
    @Test
    void aMeeting() {
        ZoneCalendar tokyo = UtcCalendar.builtIn().inZone(ZoneId.of("Asia/Tokyo"));
        UtcMoment meeting = UtcMoment.parse("2017-06-30T09:00", tokyo, Rounding.REJECT);
        String utc = meeting.inZone(ZoneOffset.UTC).toString(); // 2017-06-30T00:00:00Z

        assertThat(utc).isEqualTo("2017-06-30T00:00:00Z");
    }

    @Test
    void aLaunch() {
        UtcCalendar calendar = UtcCalendar.builtIn();
        ZoneCalendar newYork = calendar.inZone(ZoneId.of("America/New_York"));
        long[] launches = new long[366];
        for (int day = 1; day <= 366; day++) {
            long evening = newYork.normalize(2016, 1, day, 19, 0, 0, Rounding.REJECT);
            launches[day - 1] = calendar.plusSeconds(evening, -2);
        }

        for (int day = 1; day <= 366; day++) {
            LocalDate date = LocalDate.ofYearDay(2016, day);
            boolean summer = date.isAfter(LocalDate.of(2016, 3, 12)) && date.isBefore(LocalDate.of(2016, 11, 6));
            assertThat(UtcMoment.of(launches[day - 1], 0, calendar.inUtc()))
                    .hasToString(date + (day == 366 ? "T23:59:59Z" : summer ? "T22:59:58Z" : "T23:59:58Z"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2016-12-20T14:18:27,2016-11-21T08:00:00Z,2016-12-21T08:00:00Z,false",
        "2016-12-20T14:18:27,2016-11-21T07:59:59Z,2016-12-21T08:00:00Z,true",
        "2016-12-24T14:18:27,2016-12-01T08:00:00Z,2016-12-27T08:00:00Z,false"
    })
    void aBackup(String setUp, String last, String expected, boolean expectedFull) {
        ZoneId zone = ZoneId.of("America/New_York");
        UtcMoment now = UtcMoment.parse(setUp, UtcCalendar.builtIn().inZone(zone), Rounding.REJECT);
        UtcMoment lastFull = UtcMoment.parse(last).inZone(zone);

        UtcMoment next = now.at(LocalTime.of(3, 0), Rounding.UP);
        while (next.compareTo(now) <= 0
                || next.date().minusDays(1).getDayOfWeek().getValue() > 5) {
            next = next.plus(1, ChronoUnit.DAYS).at(LocalTime.of(3, 0), Rounding.UP);
        }
        boolean full = lastFull.plus(1, ChronoUnit.MONTHS).compareTo(next) < 0;

        assertThat(next.inZone(ZoneOffset.UTC)).hasToString(expected);
        assertThat(full).isEqualTo(expectedFull);
    }

    @Test
    void aMomentMeetsJavaTime() {
        UtcMoment leap = UtcMoment.parse("2016-12-31T23:59:60.25Z");
        ZonedDateTime paris = ZonedDateTime.parse("2017-01-01T01:00:00.5+01:00[Europe/Paris]");

        assertThat(leap.toInstant(LeapPolicy.REPEAT)).isEqualTo("2016-12-31T23:59:59.25Z");
        assertThat(leap.toInstant(LeapPolicy.FORWARD)).isEqualTo("2017-01-01T00:00:00.25Z");
        assertThatThrownBy(() -> leap.toInstant(LeapPolicy.REJECT)).isInstanceOf(DateTimeException.class);
        assertThat(leap.until(UtcMoment.of(paris))).isEqualTo(Duration.ofMillis(1_250));
        assertThat(leap.plus(1_250, ChronoUnit.MILLIS)).isEqualTo(UtcMoment.of(paris.toInstant()));
        assertThat(UtcMoment.of(paris).toZonedDateTime(LeapPolicy.REJECT)).isEqualTo(paris);
        assertThat(UtcMoment.ofUtcTime(17_166L << 47 | 86_400_250_000_000L))
                .isEqualTo(leap)
                .hasSameHashCodeAs(leap);
    }
}
