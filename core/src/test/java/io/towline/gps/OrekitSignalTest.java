package io.towline.gps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.towline.Generators;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.reference.ReferenceConverter;
import io.towline.time.WeekTime;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.frames.TopocentricFrame;
import org.orekit.gnss.SatelliteSystem;
import org.orekit.models.earth.ionosphere.KlobucharIonoModel;
import org.orekit.propagation.analytical.gnss.GNSSPropagator;
import org.orekit.propagation.analytical.gnss.GNSSPropagatorBuilder;
import org.orekit.propagation.analytical.gnss.data.GPSLegacyNavigationMessage;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TrackingCoordinates;

/** Position, velocity, angles, delay and the whole chain, against Orekit. */
class OrekitSignalTest {
    private static final double LIGHT = 299_792_458;
    private static final TimeScales SCALES = TimeScales.of(
            List.of(new OffsetModel(new DateComponents(2017, 1, 1), 37)), (conventions, scales) -> List.of());
    private static final Frames FRAMES = Frames.of(SCALES, Frame::getRoot);
    private static final OneAxisEllipsoid EARTH = new OneAxisEllipsoid(
            Constants.WGS84_EARTH_EQUATORIAL_RADIUS, Constants.WGS84_EARTH_FLATTENING, Frame.getRoot());

    @Property(seed = Generators.SEED, tries = 300)
    void positionAndVelocityAgree(@ForAll long seed) {
        Random random = new Random(seed);
        Ephemeris ephemeris = Skies.ephemeris(random);
        long nanos = Skies.nanosFromToe(random);
        SatelliteState state = new SatelliteState();

        ephemeris.evaluate(Skies.plus(ephemeris.orbit().referenceTime(), nanos), state);

        PVCoordinates expected = orekit(ephemeris).apply(nanos * 1e-9);
        assertThat(expected.getPosition().distance(position(state))).isLessThan(1e-3);
        assertThat(expected.getVelocity().distance(velocity(state))).isLessThan(1e-6);
    }

    /** The peer's side flies the signal in inertial axes, by turning the receiver, until the range settles. */
    @Property(seed = Generators.SEED, tries = 300)
    void theWholeChainAgrees(@ForAll long seed) {
        Random random = new Random(seed);
        Ephemeris ephemeris = Skies.ephemeris(random);
        Klobuchar model = Skies.ionosphere(random);
        double[] place = {random.nextDouble(-89, 89), random.nextDouble(-180, 180), random.nextDouble(4_000)};
        long nanos = Skies.nanosFromToe(random);
        long satelliteTime = Skies.plus(ephemeris.orbit().referenceTime(), nanos);
        Reception reception = new Reception();

        long utc = SignalPath.of(Site.of(place[0], place[1], place[2]), model, TimeRules.defaults())
                .receive(ephemeris, satelliteTime, reception);

        DoubleFunction<PVCoordinates> orbit = orekit(ephemeris);
        ClockModel clock = ephemeris.clock();
        double t = nanos * 1e-9;
        PVCoordinates rough = orbit.apply(t);
        double correction = clock.biasSeconds()
                + clock.drift() * t
                + clock.driftRatePerSecond() * t * t
                - 2 * rough.getPosition().dotProduct(rough.getVelocity()) / (LIGHT * LIGHT)
                - clock.groupDelaySeconds();
        Vector3D satellite = orbit.apply(t - correction).getPosition();
        GeodeticPoint point = new GeodeticPoint(Math.toRadians(place[0]), Math.toRadians(place[1]), place[2]);
        double range = 0;
        for (int i = 0; i < 4; i++) {
            range = satellite.distance(
                    new Rotation(Vector3D.PLUS_K, 7.2921151467e-5 * range / LIGHT, RotationConvention.VECTOR_OPERATOR)
                            .applyTo(EARTH.transform(point)));
        }
        AbsoluteDate date = date(satelliteTime);
        TrackingCoordinates view =
                new TopocentricFrame(EARTH, point, "site").getTrackingCoordinates(satellite, Frame.getRoot(), date);
        KlobucharIonoModel peer = new KlobucharIonoModel(
                new double[] {model.alpha0(), model.alpha1(), model.alpha2(), model.alpha3()},
                new double[] {model.beta0(), model.beta1(), model.beta2(), model.beta3()},
                SCALES.getGPS());
        double delay = view.getElevation() < 0
                ? 0
                : peer.pathDelay(date, point, view.getElevation(), view.getAzimuth(), 1_575.42e6, new double[0])
                        / LIGHT;
        long arrival = Skies.plus(satelliteTime, Math.round((range / LIGHT + delay - correction) * 1e9));

        assertThat(reception.rangeMetres()).isCloseTo(range, within(2e-3));
        assertThat(reception.elevationRadians()).isCloseTo(view.getElevation(), within(1e-9));
        assertThat(reception.azimuthRadians()).isCloseTo(view.getAzimuth(), within(1e-8));
        assertThat(reception.ionosphereSeconds())
                .isCloseTo(view.getElevation() < 0 ? Double.NaN : delay, within(1e-12));
        assertThat(reception.transmitTime())
                .isCloseTo(Skies.plus(satelliteTime, Math.round(-correction * 1e9)), within(1L));
        assertThat(utc)
                .isEqualTo(reception.utc())
                .isCloseTo(
                        ReferenceConverter.of(TimeFormat.GPS, TimeFormat.UTC, TimeRules.defaults())
                                .convert(arrival),
                        within(1L));
    }

    private static DoubleFunction<PVCoordinates> orekit(Ephemeris ephemeris) {
        Orbit orbit = ephemeris.orbit();
        GPSLegacyNavigationMessage message = new GPSLegacyNavigationMessage(SCALES, SatelliteSystem.GPS);
        message.setWeek(WeekTime.week(orbit.referenceTime()));
        message.setTime(WeekTime.nanosOfWeek(orbit.referenceTime()) / 1e9);
        message.setSqrtA(orbit.sqrtSemiMajorAxis());
        message.setE(orbit.eccentricity());
        message.setM0(orbit.meanAnomaly());
        message.setDeltaN0(orbit.meanMotionDifference());
        message.setPa(orbit.argumentOfPerigee());
        message.setI0(orbit.inclination());
        message.setIDot(orbit.inclinationRate());
        message.setOmega0(orbit.ascendingNode());
        message.setOmegaDot(orbit.ascendingNodeRate());
        message.setCuc(orbit.harmonics().cuc());
        message.setCus(orbit.harmonics().cus());
        message.setCrc(orbit.harmonics().crc());
        message.setCrs(orbit.harmonics().crs());
        message.setCic(orbit.harmonics().cic());
        message.setCis(orbit.harmonics().cis());
        GNSSPropagator propagator = new GNSSPropagatorBuilder(message, FRAMES)
                .eci(Frame.getRoot())
                .ecef(Frame.getRoot())
                .build();
        return seconds -> propagator.propagateInEcef(date(orbit.referenceTime()).shiftedBy(seconds));
    }

    private static AbsoluteDate date(long weekTime) {
        return SCALES.getGpsEpoch()
                .shiftedBy(WeekTime.week(weekTime) * 604_800.0)
                .shiftedBy(WeekTime.nanosOfWeek(weekTime) / 1e9);
    }

    private static Vector3D position(SatelliteState state) {
        return new Vector3D(state.xMetres(), state.yMetres(), state.zMetres());
    }

    private static Vector3D velocity(SatelliteState state) {
        return new Vector3D(state.vxMetresPerSecond(), state.vyMetresPerSecond(), state.vzMetresPerSecond());
    }
}
