package io.towline.gps;

import static io.towline.gps.GpsConstants.PI;
import static io.towline.internal.Units.SECONDS_PER_DAY;

import io.towline.time.TimeError;
import io.towline.time.WeekTime;

/**
 * The broadcast model of the ionosphere. Coefficient n is in seconds per semicircle to the power n.
 *
 * @param alpha0 the daytime delay's amplitude, as a cubic in geomagnetic latitude
 * @param alpha1 its linear term
 * @param alpha2 its square term
 * @param alpha3 its cubic term
 * @param beta0 that delay's period, likewise
 * @param beta1 its linear term
 * @param beta2 its square term
 * @param beta3 its cubic term
 */
public record Klobuchar(
        double alpha0,
        double alpha1,
        double alpha2,
        double alpha3,
        double beta0,
        double beta1,
        double beta2,
        double beta3) {
    private static final double NIGHT_SECONDS = 5e-9;
    private static final double MAX_PIERCE_LATITUDE = 0.416;
    private static final double MIN_PERIOD_SECONDS = 72_000;
    private static final double PEAK_SECOND_OF_DAY = 50_400;

    /**
     * Checks the values.
     *
     * @throws IllegalArgumentException for one that the navigation message cannot hold
     */
    public Klobuchar {
        Checks.magnitude("alpha0", alpha0, 0x1p-23);
        Checks.magnitude("alpha1", alpha1, 0x1p-20);
        Checks.magnitude("alpha2", alpha2, 0x1p-17);
        Checks.magnitude("alpha3", alpha3, 0x1p-17);
        Checks.magnitude("beta0", beta0, 0x1p18);
        Checks.magnitude("beta1", beta1, 0x1p21);
        Checks.magnitude("beta2", beta2, 0x1p23);
        Checks.magnitude("beta3", beta3, 0x1p23);
    }

    /** The delay on L1 at a GPS {@link WeekTime}; NaN below the horizon or for a bad time. It allocates nothing. */
    public double delaySeconds(Site site, double elevationRadians, double azimuthRadians, long weekTime) {
        if (elevationRadians < 0 || TimeError.isError(GpsTimes.validate(weekTime))) {
            return Double.NaN;
        }
        // The model works in semicircles.
        double elevation = elevationRadians / PI;
        double earthAngle = 0.0137 / (elevation + 0.11) - 0.022;
        double latitude = site.latitudeRadians / PI + earthAngle * Math.cos(azimuthRadians);
        latitude = Math.max(-MAX_PIERCE_LATITUDE, Math.min(latitude, MAX_PIERCE_LATITUDE));
        double longitude = site.longitudeRadians / PI + earthAngle * Math.sin(azimuthRadians) / Math.cos(latitude * PI);
        double magnetic = latitude + 0.064 * Math.cos((longitude - 1.617) * PI);
        double localSeconds = 43_200 * longitude + WeekTime.nanosOfWeek(weekTime) * 1e-9;
        localSeconds -= SECONDS_PER_DAY * Math.floor(localSeconds / SECONDS_PER_DAY);

        double amplitude = Math.max(0, alpha0 + magnetic * (alpha1 + magnetic * (alpha2 + magnetic * alpha3)));
        double period =
                Math.max(MIN_PERIOD_SECONDS, beta0 + magnetic * (beta1 + magnetic * (beta2 + magnetic * beta3)));
        double phase = 2 * PI * (localSeconds - PEAK_SECOND_OF_DAY) / period;
        double square = phase * phase;
        double daySeconds = Math.abs(phase) < 1.57 ? amplitude * (1 - square / 2 + square * square / 24) : 0;
        double lowness = 0.53 - elevation;
        return (1 + 16 * lowness * lowness * lowness) * (NIGHT_SECONDS + daySeconds);
    }
}
