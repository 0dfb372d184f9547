package io.towline.gps;

/**
 * One satellite's coarse orbit and clock, good to a few kilometres and about 2 microseconds. Its clock has no
 * relativistic term.
 *
 * @param prn the satellite
 * @param health 8 bits, all zero when healthy
 * @param orbit with the terms that an almanac lacks at zero
 * @param clock likewise
 */
public record Almanac(int prn, int health, Orbit orbit, ClockModel clock) implements SatelliteModel {
    /** IS-GPS-200 keeps toa within 3.5 days of the time at which the almanac is sent. */
    private static final int COVERED_HOURS = 84;

    /**
     * Checks the values.
     *
     * @throws IllegalArgumentException for one that the navigation message cannot hold
     */
    public Almanac {
        Checks.prn(prn);
        Checks.within("the health", health, 0, 255);
    }

    /** Whether a time is within 3.5 days of toa. */
    @Override
    public boolean covers(long weekTime) {
        return Validity.isWithinHours(orbit.referenceTime(), weekTime, COVERED_HOURS);
    }
}
