package io.towline.bench.suite;

import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.gps.ClockModel;
import io.towline.gps.Ephemeris;
import io.towline.gps.Orbit;
import io.towline.gps.SatelliteState;
import io.towline.time.WeekTime;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.gnss.SatelliteSystem;
import org.orekit.propagation.analytical.gnss.GNSSPropagator;
import org.orekit.propagation.analytical.gnss.GNSSPropagatorBuilder;
import org.orekit.propagation.analytical.gnss.data.GPSLegacyNavigationMessage;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/** A satellite's earth-fixed position, velocity and clock, at times spread over an ephemeris's four hours. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(SatelliteBenchmark.COUNT)
@Warmup(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class SatelliteBenchmark {
    static final int COUNT = 256;

    private static final double LIGHT_METRES_PER_SECOND = Constants.SPEED_OF_LIGHT;
    private static final int WEEK = 2_181;
    private static final int TOE_SECONDS = 345_600;
    private static final long TOE = WeekTime.of(WEEK, TOE_SECONDS * NANOS_PER_SECOND);
    private static final Orbit ORBIT = new Orbit(
            TOE,
            5_153.6,
            0.012,
            1.66,
            5e-9,
            3.1,
            0.94,
            -2e-10,
            -1.27,
            -8e-9,
            new Orbit.Harmonics(2e-6, 6e-6, 250, 41, -6e-9, 2e-7));
    private static final ClockModel CLOCK = new ClockModel(TOE, 2.7e-4, 3e-12, 0, 0);

    private final Ephemeris ephemeris = new Ephemeris(2, 85, 0, 0, 4, ORBIT, CLOCK);
    private final SatelliteState state = new SatelliteState();
    private final GPSLegacyNavigationMessage message = orekitMessage();
    private final GNSSPropagator propagator = new GNSSPropagatorBuilder(
                    message, Frames.of(Peers.OREKIT, Frame::getRoot))
            .eci(Frame.getRoot())
            .ecef(Frame.getRoot())
            .build();
    private final long[] weekTimes = new long[COUNT];
    private final AbsoluteDate[] dates = new AbsoluteDate[COUNT];

    /** For each time: x, y, z and the clock, all in metres. */
    private final double[] results = new double[4 * COUNT];

    @Setup
    public void setUp() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < COUNT; i++) {
            long nanos = random.nextLong(-7_200 * NANOS_PER_SECOND, 7_200 * NANOS_PER_SECOND);
            weekTimes[i] = TOE + nanos;
            dates[i] = message.getDate().shiftedBy(nanos / 1e9);
        }
        double[] ours = towline().clone();
        double[] theirs = orekit();
        for (int i = 0; i < ours.length; i++) {
            // The peer has only the other form of the relativistic term, which is a few centimetres off.
            if (!(Math.abs(ours[i] - theirs[i]) < (i % 4 == 3 ? 0.05 : 0.001))) {
                throw new IllegalStateException("result " + i + " is " + ours[i] + ", but Orekit gives " + theirs[i]);
            }
        }
    }

    @Benchmark
    public double[] towline() {
        for (int i = 0; i < COUNT; i++) {
            ephemeris.evaluate(weekTimes[i], state);
            keep(i, state.xMetres(), state.yMetres(), state.zMetres(), state.clockSeconds());
        }
        return results;
    }

    /** Its own clock provider needs a whole spacecraft state, so the clock is worked out here, which is quicker. */
    @Benchmark
    public double[] orekit() {
        for (int i = 0; i < COUNT; i++) {
            PVCoordinates motion = propagator.propagateInEcef(dates[i]);
            Vector3D position = motion.getPosition();
            double seconds = dates[i].durationFrom(message.getDate());
            double relativistic = -2
                    * position.dotProduct(motion.getVelocity())
                    / (LIGHT_METRES_PER_SECOND * LIGHT_METRES_PER_SECOND);
            keep(
                    i,
                    position.getX(),
                    position.getY(),
                    position.getZ(),
                    CLOCK.biasSeconds() + CLOCK.drift() * seconds + relativistic);
        }
        return results;
    }

    private void keep(int i, double x, double y, double z, double clockSeconds) {
        results[4 * i] = x;
        results[4 * i + 1] = y;
        results[4 * i + 2] = z;
        results[4 * i + 3] = clockSeconds * LIGHT_METRES_PER_SECOND;
    }

    private static GPSLegacyNavigationMessage orekitMessage() {
        GPSLegacyNavigationMessage message = new GPSLegacyNavigationMessage(Peers.OREKIT, SatelliteSystem.GPS);
        message.setWeek(WEEK);
        message.setTime(TOE_SECONDS);
        message.setSqrtA(ORBIT.sqrtSemiMajorAxis());
        message.setE(ORBIT.eccentricity());
        message.setM0(ORBIT.meanAnomaly());
        message.setDeltaN0(ORBIT.meanMotionDifference());
        message.setPa(ORBIT.argumentOfPerigee());
        message.setI0(ORBIT.inclination());
        message.setIDot(ORBIT.inclinationRate());
        message.setOmega0(ORBIT.ascendingNode());
        message.setOmegaDot(ORBIT.ascendingNodeRate());
        message.setCuc(ORBIT.harmonics().cuc());
        message.setCus(ORBIT.harmonics().cus());
        message.setCrc(ORBIT.harmonics().crc());
        message.setCrs(ORBIT.harmonics().crs());
        message.setCic(ORBIT.harmonics().cic());
        message.setCis(ORBIT.harmonics().cis());
        return message;
    }
}
