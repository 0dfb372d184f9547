package io.towline.gps;

import static io.towline.gps.GpsConstants.EARTH_RADIANS_PER_SECOND;
import static io.towline.gps.GpsConstants.LIGHT_METRES_PER_SECOND;

/**
 * The caller's holder for a satellite's position, velocity and clock. Axes are earth-fixed (WGS-84) unless turned. Not
 * thread-safe.
 */
public final class SatelliteState {
    double xMetres;
    double yMetres;
    double zMetres;
    double vxMetresPerSecond;
    double vyMetresPerSecond;
    double vzMetresPerSecond;
    double clockPolynomialSeconds;
    double relativisticSeconds;
    double groupDelaySeconds;

    /** A holder with NaN throughout. */
    public SatelliteState() {
        clear();
    }

    /** Towards latitude and longitude 0. */
    public double xMetres() {
        return xMetres;
    }

    /** Towards 90 degrees east. */
    public double yMetres() {
        return yMetres;
    }

    /** Towards the north pole. */
    public double zMetres() {
        return zMetres;
    }

    /** The rate of x. */
    public double vxMetresPerSecond() {
        return vxMetresPerSecond;
    }

    /** The rate of y. */
    public double vyMetresPerSecond() {
        return vyMetresPerSecond;
    }

    /** The rate of z. */
    public double vzMetresPerSecond() {
        return vzMetresPerSecond;
    }

    /** The clock's polynomial alone, which is what a precise (SP3) clock gives. */
    public double clockPolynomialSeconds() {
        return clockPolynomialSeconds;
    }

    /** The relativistic term, {@code F e sqrtA sin E}; zero from an almanac. */
    public double relativisticSeconds() {
        return relativisticSeconds;
    }

    /** That term's other form, {@code -2 (R . V) / c^2}. It is the same in earth-fixed and inertial axes. */
    public double relativisticFromVelocitySeconds() {
        return -2
                * (xMetres * vxMetresPerSecond + yMetres * vyMetresPerSecond + zMetres * vzMetresPerSecond)
                / (LIGHT_METRES_PER_SECOND * LIGHT_METRES_PER_SECOND);
    }

    /** TGD. */
    public double groupDelaySeconds() {
        return groupDelaySeconds;
    }

    /** How far the satellite's clock is ahead of GPS time, for a user of two frequencies. */
    public double clockSeconds() {
        return clockPolynomialSeconds + relativisticSeconds;
    }

    /** The same for a user of L1 alone: less the group delay. */
    public double clockL1Seconds() {
        return clockSeconds() - groupDelaySeconds;
    }

    /**
     * Turns this earth-fixed position and velocity, in place, into the inertial axes that coincided with the
     * earth-fixed ones some seconds before.
     */
    public void toInertial(double secondsSinceCoincidence) {
        vxMetresPerSecond -= EARTH_RADIANS_PER_SECOND * yMetres;
        vyMetresPerSecond += EARTH_RADIANS_PER_SECOND * xMetres;
        rotate(EARTH_RADIANS_PER_SECOND * secondsSinceCoincidence);
    }

    /** Undoes {@link #toInertial}, in place. */
    public void toEarthFixed(double secondsSinceCoincidence) {
        rotate(-EARTH_RADIANS_PER_SECOND * secondsSinceCoincidence);
        vxMetresPerSecond += EARTH_RADIANS_PER_SECOND * yMetres;
        vyMetresPerSecond -= EARTH_RADIANS_PER_SECOND * xMetres;
    }

    void clear() {
        xMetres = Double.NaN;
        yMetres = Double.NaN;
        zMetres = Double.NaN;
        vxMetresPerSecond = Double.NaN;
        vyMetresPerSecond = Double.NaN;
        vzMetresPerSecond = Double.NaN;
        clockPolynomialSeconds = Double.NaN;
        relativisticSeconds = Double.NaN;
        groupDelaySeconds = Double.NaN;
    }

    private void rotate(double radians) {
        double sin = Math.sin(radians);
        double cos = Math.cos(radians);
        double x = xMetres;
        double vx = vxMetresPerSecond;
        xMetres = x * cos - yMetres * sin;
        yMetres = x * sin + yMetres * cos;
        vxMetresPerSecond = vx * cos - vyMetresPerSecond * sin;
        vyMetresPerSecond = vx * sin + vyMetresPerSecond * cos;
    }
}
