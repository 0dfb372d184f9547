package io.towline.gps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.towline.Allocations;
import io.towline.convert.TimeRules;
import io.towline.time.TimeError;
import io.towline.time.WeekTime;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalRulesTest {
    private static final long SECOND = 1_000_000_000L;

    private final Random random = new Random(6);
    private final Ephemeris ephemeris = Skies.ephemeris(random);
    private final long toe = ephemeris.orbit().referenceTime();
    private final SatelliteState state = new SatelliteState();

    /** The forms are equal on a plain ellipse. The harmonics and delta-n part them by up to 0.2 ns. */
    @Test
    void theTwoRelativisticFormsAgree() {
        for (int i = 0; i < 500; i++) {
            Ephemeris any = Skies.ephemeris(random);
            Orbit o = any.orbit();
            Orbit ellipse = new Orbit(
                    o.referenceTime(),
                    o.sqrtSemiMajorAxis(),
                    o.eccentricity(),
                    o.meanAnomaly(),
                    0,
                    o.argumentOfPerigee(),
                    o.inclination(),
                    0,
                    o.ascendingNode(),
                    0,
                    Orbit.Harmonics.NONE);
            long time = Skies.plus(o.referenceTime(), Skies.nanosFromToe(random));

            new Ephemeris(1, 0, 0, 0, 4, ellipse, any.clock()).evaluate(time, state);
            assertThat(state.relativisticFromVelocitySeconds()).isCloseTo(state.relativisticSeconds(), within(1e-16));
            any.evaluate(time, state);
            assertThat(state.relativisticFromVelocitySeconds()).isCloseTo(state.relativisticSeconds(), within(2e-10));
        }
    }

    @Test
    void anAlmanacsClockIsItsLineAlone() {
        new Almanac(1, 0, ephemeris.orbit(), new ClockModel(toe, 1e-4, 1e-10, 0, 0))
                .evaluate(Skies.plus(toe, -1_000 * SECOND), state);

        assertThat(state.clockL1Seconds()).isCloseTo(1e-4 - 1e-7, within(1e-18));
    }

    @Test
    void anInertialVelocityIsTheRateOfTheInertialPosition() {
        double[] x = new double[3];
        double[] y = new double[3];
        for (int step : new int[] {0, 2, 1}) {
            ephemeris.evaluate(Skies.plus(toe, (999 + step) * SECOND), state);
            state.toInertial(999 + step);
            x[step] = state.xMetres();
            y[step] = state.yMetres();
        }
        assertThat(state.vxMetresPerSecond()).isCloseTo((x[2] - x[0]) / 2, within(1e-4));
        assertThat(state.vyMetresPerSecond()).isCloseTo((y[2] - y[0]) / 2, within(1e-4));

        SatelliteState fixed = new SatelliteState();
        ephemeris.evaluate(Skies.plus(toe, 1_000 * SECOND), fixed);
        state.toEarthFixed(1_000);
        assertThat(state)
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-7, Double.class)
                .isEqualTo(fixed);
    }

    @Test
    void whatIsNotCoveredGivesACodeAndNoStaleTerm() {
        SignalPath path = SignalPath.of(Skies.site(random), null, TimeRules.defaults());
        Reception reception = new Reception();
        Ephemeris sick = new Ephemeris(1, 0, 1, 0, 4, ephemeris.orbit(), ephemeris.clock());

        assertThat(path.receiveFromGpsTime(ephemeris, Skies.plus(toe, -7_200 * SECOND), reception))
                .isPositive();
        assertThat(reception.transmitTime()).isEqualTo(Skies.plus(toe, -7_200 * SECOND));
        assertThat(path.receive(ephemeris, Skies.plus(toe, 7_200 * SECOND + 1), reception))
                .isEqualTo(TimeError.NOT_COVERED);
        assertThat(reception.satellite().xMetres()).isNaN();
        assertThat(path.receive(sick, toe, reception)).isEqualTo(TimeError.NOT_COVERED);
        assertThat(path.receive(ephemeris, TimeError.DAMAGED, reception)).isEqualTo(TimeError.DAMAGED);
        assertThat(ephemeris.evaluate(toe | (1L << 50) - 1, state)).isEqualTo(TimeError.PAST_WEEK_END);
    }

    @Test
    void accuracyFollowsItsTable() {
        assertThat(IntStream.range(0, 16).mapToDouble(Validity::uraMetres))
                .containsExactly(
                        2.0,
                        2.8,
                        4.0,
                        5.7,
                        8.0,
                        11.3,
                        16.0,
                        32.0,
                        64.0,
                        128.0,
                        256.0,
                        512.0,
                        1024.0,
                        2048.0,
                        4096.0,
                        Double.POSITIVE_INFINITY);
        IntStream.range(0, 16)
                .forEach(index -> assertThat(Validity.uraIndexOf(Validity.uraMetres(index)))
                        .isEqualTo(index));
    }

    @ParameterizedTest
    @CsvSource({
        "239,6,6",
        "240,8,8",
        "247,8,8",
        "248,14,14",
        "255,14,14",
        "256,6,6",
        "496,14,14",
        "497,26,26",
        "503,26,26",
        "504,50,6",
        "510,50,6",
        "511,74,6",
        "752,74,6",
        "756,74,6",
        "757,98,6",
        "1021,6,26"
    })
    void aFitIntervalFollowsItsTable(int iodc, int earlyBlockHours, int laterBlockHours) {
        assertThat(Validity.fitIntervalHours(false, iodc, true)).isEqualTo(4);
        assertThat(Validity.fitIntervalHours(true, iodc, false)).isEqualTo(earlyBlockHours);
        assertThat(Validity.fitIntervalHours(true, iodc, true)).isEqualTo(laterBlockHours);
        assertThat(Validity.transmissionHours(true, iodc, false)).isEqualTo(earlyBlockHours - 2);
    }

    @Test
    void theLatestCorrectionTableIsChosenAcrossTheWeeksEnd() {
        long[] times = {
            Nmct.time(WeekTime.of(2001, 0), 900),
            Nmct.time(WeekTime.of(2001, 0), 27_900),
            Nmct.time(WeekTime.of(2000, 604_784 * SECOND), 0),
            Nmct.time(WeekTime.of(2001, 7_184 * SECOND), 9_000)
        };

        assertThat(times)
                .containsExactly(
                        WeekTime.of(2000, 603_900 * SECOND),
                        TimeError.NO_FIELD,
                        WeekTime.of(2001, 0),
                        WeekTime.of(2000, 603_000 * SECOND));
        assertThat(Nmct.select(times)).isEqualTo(2);
        assertThat(Nmct.select(new long[] {times[1]})).isEqualTo(Nmct.NONE);
        assertThat(Nmct.correctionMetres(times[2], times[2], 0.9)).isZero();
        assertThat(Nmct.correctionMetres(times[0], times[2], 0.9)).isEqualTo(0.9);
    }

    @Test
    void anImpossibleValueIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Orbit(toe, 5_153, 0.031, 0, 0, 0, 1, 0, 0, 0, Orbit.Harmonics.NONE))
                .withMessage("e is 0.031, outside 0 to 0.03");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ClockModel(toe, Double.NaN, 0, 0, 0))
                .withMessageContaining("af0");
        assertThatIllegalArgumentException().isThrownBy(() -> Site.of(91, 0, 0)).withMessageContaining("latitude");
    }

    @Test
    void theChainAllocatesNothing() {
        SignalPath[] paths = Stream.generate(
                        () -> SignalPath.of(Skies.site(random), Skies.ionosphere(random), TimeRules.defaults()))
                .limit(12)
                .toArray(SignalPath[]::new);
        Reception reception = new Reception();

        assertThat(Allocations.bytesOnceWarm(() -> {
                    long sum = ephemeris.evaluate(toe, state);
                    state.toInertial(5);
                    for (SignalPath path : paths) {
                        sum += path.receive(ephemeris, toe, reception);
                    }
                    return sum;
                }))
                .isZero();
    }
}
