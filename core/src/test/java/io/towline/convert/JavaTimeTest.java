package io.towline.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.towline.Generators;
import io.towline.leap.LeapPolicy;
import io.towline.time.TimeError;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JavaTimeTest {
    /** 2016-12-31T23:59:60.25Z. */
    private static final long IN_LEAP_SECOND = 17_166L << 47 | 86_400_250_000_000L;

    @Property(seed = Generators.SEED)
    void anOrdinaryTimeKeepsItsDateAndTimeOfDayBothWays(
            @ForAll @LongRange(min = 730, max = 65_535) long day,
            @ForAll @LongRange(max = 86_399_999_999_999L) long nanos,
            @ForAll LeapPolicy policy) {
        Instant instant =
                LocalDate.ofEpochDay(day).atTime(LocalTime.ofNanoOfDay(nanos)).toInstant(ZoneOffset.UTC);

        assertThat(JavaTime.toUtc(instant)).isEqualTo(day << 47 | nanos);
        assertThat(JavaTime.toInstant(day << 47 | nanos, policy)).isEqualTo(instant);
    }

    @ParameterizedTest
    @CsvSource({
        "HOLD, 2016-12-31T23:59:59.999999999Z",
        "REPEAT, 2016-12-31T23:59:59.25Z",
        "FORWARD, 2017-01-01T00:00:00.25Z"
    })
    void secondSixtyFollowsThePolicy(LeapPolicy policy, Instant expected) {
        assertThat(JavaTime.toInstant(IN_LEAP_SECOND, policy)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(longs = {IN_LEAP_SECOND, IN_LEAP_SECOND + 750_000_000, TimeError.MALFORMED, -1, 729L << 47})
    void aRejectedLeapSecondOrALongThatIsNoTimeThrows(long utcTime) {
        assertThatExceptionOfType(DateTimeException.class)
                .isThrownBy(() -> JavaTime.toInstant(utcTime, LeapPolicy.REJECT));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1971-12-31T23:59:59.999999999Z", "2149-06-07T00:00:00Z", "+1000000000-01-01T00:00:00Z"})
    void anInstantOutOfRangeThrowsAndIsNamed(Instant instant) {
        assertThatExceptionOfType(DateTimeException.class)
                .isThrownBy(() -> JavaTime.toUtc(instant))
                .withMessageContaining(instant.toString());
    }
}
