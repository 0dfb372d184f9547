package io.towline.leap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.towline.Batch;
import io.towline.convert.GnssConverter;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.time.Constellation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BroadcastLeapsTest {
    private static final long SECOND = 1_000_000_000L;
    private static final long HOUR = 3_600 * SECOND;
    private static final long DAY = 24 * HOUR;

    @ParameterizedTest
    @EnumSource
    void theBroadcastRuleEqualsTheTableAroundEveryRealLeap(Constellation constellation) {
        List<LeapTable.Entry> leaps = LeapTable.builtIn().entries().stream()
                .filter(entry -> entry.firstDay().toEpochDay() > constellation.epochDay())
                .toList();
        assertThat(leaps).hasSizeGreaterThanOrEqualTo(4);
        for (LeapTable.Entry after : leaps) {
            int daysToEvent = (int) after.firstDay().toEpochDay() - 1 - constellation.epochDay();
            int wnlsf = daysToEvent / 7 % 256;
            int dn = daysToEvent % 7 + (constellation == Constellation.BEIDOU ? 0 : 1);
            int lsf = after.taiMinusUtcSeconds() - constellation.secondsBehindTai();
            long midnight = after.firstDay().toEpochDay() * DAY + after.taiMinusUtcSeconds() * SECOND;
            long[] instants = around(midnight);

            assertEqualsTable(BroadcastLeaps.of(constellation, lsf - 1, wnlsf, dn, lsf), instants);
            // Satellites update LS one by one after the leap, so the new parameters must agree too.
            assertEqualsTable(
                    BroadcastLeaps.of(constellation, lsf, wnlsf, dn, lsf),
                    Arrays.stream(instants).filter(tai -> tai >= midnight).toArray());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GPS, 128, 0, 1, 128, LS",
        "GPS, 17, 0, 1, 19, LSF",
        "GPS, 17, -1, 1, 18, WNLSF",
        "GPS, 17, 0, 0, 18, DN",
        "GALILEO, 17, 0, 8, 18, DN",
        "BEIDOU, 3, 0, 7, 4, DN"
    })
    void impossibleLeapParametersAreRefusedByName(
            Constellation constellation, int ls, int wnlsf, int dn, int lsf, String name) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BroadcastLeaps.of(constellation, ls, wnlsf, dn, lsf))
                .withMessageStartingWith(name);
    }

    @ParameterizedTest
    @CsvSource({"2.1, 0, 0, 0, A0", "NaN, 0, 0, 0, A0", "0, -1e-8, 0, 0, A1", "0, 0, 604800, 0, tot", "0, 0, 0, -1, WNt"
    })
    void anImpossiblePolynomialIsRefusedByName(double a0, double a1, int tot, int wnt, String name) {
        BroadcastLeaps leaps = BroadcastLeaps.of(Constellation.GPS, 18, 137, 7, 18);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> leaps.withPolynomial(a0, a1, tot, wnt))
                .withMessageStartingWith(name);
    }

    /** Both sides of each second near the leap and near the ends of its window, and days further off. */
    private static long[] around(long midnight) {
        return LongStream.of(-70 * DAY, -DAY, -8 * HOUR, -6 * HOUR, 0, 6 * HOUR, DAY, 70 * DAY)
                .flatMap(offset -> LongStream.rangeClosed(-20, 20).map(second -> midnight + offset + second * SECOND))
                .flatMap(tai -> LongStream.of(tai - 1, tai))
                .toArray();
    }

    private static void assertEqualsTable(BroadcastLeaps leaps, long[] taiNanos) {
        TimeFormat format = TimeFormat.of(leaps.constellation());
        long[] weeks = new Batch(TimeFormat.TAI_NANOS, format, TimeRules.defaults(), taiNanos).expected();
        long[] utc = new Batch(format, TimeFormat.UTC, TimeRules.defaults(), weeks).expected();
        GnssConverter gnss = GnssConverter.of(leaps.constellation(), leaps);

        assertThat(Arrays.stream(weeks).map(gnss::toUtc).toArray())
                .as("%s", leaps)
                .isEqualTo(utc);
        assertThat(Arrays.stream(utc).map(gnss::fromUtc).toArray())
                .as("%s", leaps)
                .isEqualTo(weeks);
    }
}
