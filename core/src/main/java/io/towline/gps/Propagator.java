package io.towline.gps;

import static io.towline.gps.GpsConstants.EARTH_GRAVITY_M3_PER_S2;
import static io.towline.gps.GpsConstants.EARTH_RADIANS_PER_SECOND;
import static io.towline.gps.GpsConstants.RELATIVITY_SECONDS_PER_SQRT_METRE;

import io.towline.time.WeekTime;

/**
 * The orbit and clock equations of IS-GPS-200, and their derivatives. Angles are carried as a sine and a cosine, which
 * spares every arctangent; a small change to one is made by a series.
 */
final class Propagator {
    private static final double SQRT_EARTH_GRAVITY = Math.sqrt(EARTH_GRAVITY_M3_PER_S2);

    private Propagator() {}

    /** At a valid week time plus a small part of a second. */
    static void evaluate(SatelliteModel model, long weekTime, double plusSeconds, SatelliteState state) {
        Orbit orbit = model.orbit();
        double seconds = GpsTimes.secondsSince(orbit.referenceTime(), weekTime) + plusSeconds;
        double sqrtAxis = orbit.sqrtSemiMajorAxis();
        double e = orbit.eccentricity();
        double meanMotion = SQRT_EARTH_GRAVITY / (sqrtAxis * sqrtAxis * sqrtAxis) + orbit.meanMotionDifference();
        double meanAnomaly = orbit.meanAnomaly() + meanMotion * seconds;
        double sinM = Math.sin(meanAnomaly);
        double cosM = Math.cos(meanAnomaly);

        // Newton's method for E - M = e sin E. An error d becomes at most e d^2 / (2 - 2e), so with e up to 0.03 the
        // error of 0.03 falls to 2e-5, then 4e-12 (0.1 mm), then below a double's precision.
        double lead = 0;
        double sinE = sinM;
        double cosE = cosM;
        for (int step = 0; step < 3; step++) {
            lead += (e * sinE - lead) / (1 - e * cosE);
            sinE = sinM * smallCos(lead) + cosM * smallSin(lead);
            cosE = cosM * smallCos(lead) - sinM * smallSin(lead);
        }
        place(orbit, seconds, meanMotion, sinE, cosE, state);

        ClockModel clock = model.clock();
        state.clockPolynomialSeconds =
                clock.polynomialSeconds(GpsTimes.secondsSince(clock.referenceTime(), weekTime) + plusSeconds);
        state.relativisticSeconds =
                model instanceof Almanac ? 0 : RELATIVITY_SECONDS_PER_SQRT_METRE * e * sqrtAxis * sinE;
        state.groupDelaySeconds = clock.groupDelaySeconds();
    }

    private static void place(
            Orbit orbit, double seconds, double meanMotion, double sinE, double cosE, SatelliteState state) {
        double e = orbit.eccentricity();
        double axis = orbit.sqrtSemiMajorAxis() * orbit.sqrtSemiMajorAxis();
        double axisOverRadius = 1 / (1 - e * cosE);
        double minorOverMajor = Math.sqrt(1 - e * e);
        double sinV = minorOverMajor * sinE * axisOverRadius;
        double cosV = (cosE - e) * axisOverRadius;
        double sinPerigee = Math.sin(orbit.argumentOfPerigee());
        double cosPerigee = Math.cos(orbit.argumentOfPerigee());
        double sinP = sinV * cosPerigee + cosV * sinPerigee;
        double cosP = cosV * cosPerigee - sinV * sinPerigee;
        double sin2P = 2 * sinP * cosP;
        double cos2P = cosP * cosP - sinP * sinP;
        double rateE = meanMotion * axisOverRadius;
        double rateP = rateE * minorOverMajor * axisOverRadius;

        Orbit.Harmonics c = orbit.harmonics();
        double du = c.cus() * sin2P + c.cuc() * cos2P;
        double sinU = sinP * smallCos(du) + cosP * smallSin(du);
        double cosU = cosP * smallCos(du) - sinP * smallSin(du);
        double radius = axis * (1 - e * cosE) + c.crs() * sin2P + c.crc() * cos2P;
        double inclination =
                orbit.inclination() + orbit.inclinationRate() * seconds + c.cis() * sin2P + c.cic() * cos2P;
        double rateU = rateP * (1 + 2 * (c.cus() * cos2P - c.cuc() * sin2P));
        double rateRadius = axis * e * sinE * rateE + 2 * rateP * (c.crs() * cos2P - c.crc() * sin2P);
        double rateInclination = orbit.inclinationRate() + 2 * rateP * (c.cis() * cos2P - c.cic() * sin2P);

        // In the orbit's plane, along the line of nodes and across it.
        double along = radius * cosU;
        double across = radius * sinU;
        double rateAlong = rateRadius * cosU - across * rateU;
        double rateAcross = rateRadius * sinU + along * rateU;

        double sinI = Math.sin(inclination);
        double cosI = Math.cos(inclination);
        double rateNode = orbit.ascendingNodeRate() - EARTH_RADIANS_PER_SECOND;
        double toeSeconds = WeekTime.nanosOfWeek(orbit.referenceTime()) * 1e-9;
        double node = orbit.ascendingNode() + rateNode * seconds - EARTH_RADIANS_PER_SECOND * toeSeconds;
        double sinNode = Math.sin(node);
        double cosNode = Math.cos(node);
        double inEquator = across * cosI;
        double rateInEquator = rateAcross * cosI - across * sinI * rateInclination;
        state.xMetres = along * cosNode - inEquator * sinNode;
        state.yMetres = along * sinNode + inEquator * cosNode;
        state.zMetres = across * sinI;
        state.vxMetresPerSecond = rateAlong * cosNode - rateInEquator * sinNode - rateNode * state.yMetres;
        state.vyMetresPerSecond = rateAlong * sinNode + rateInEquator * cosNode + rateNode * state.xMetres;
        state.vzMetresPerSecond = rateAcross * sinI + inEquator * rateInclination;
    }

    /** Up to 0.031, the first term left out is below 1e-19. */
    private static double smallSin(double x) {
        double square = x * x;
        return x + x * square * (-1.0 / 6 + square * (1.0 / 120 - square * (1.0 / 5_040)));
    }

    /** Up to 0.031, the first term left out is below 3e-17. */
    private static double smallCos(double x) {
        double square = x * x;
        return 1 + square * (-0.5 + square * (1.0 / 24 - square * (1.0 / 720)));
    }
}
