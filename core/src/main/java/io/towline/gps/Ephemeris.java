package io.towline.gps;

/**
 * One data set of subframes 1 to 3, good to a metre or two.
 *
 * @param prn the satellite
 * @param iodc its issue of data; the low 8 bits are the IODE
 * @param health 6 bits, all zero when healthy
 * @param uraIndex from 0 to 15
 * @param fitIntervalHours the span that it is fitted to, with toe in the middle
 * @param orbit its orbit
 * @param clock its clock
 */
public record Ephemeris(
        int prn, int iodc, int health, int uraIndex, int fitIntervalHours, Orbit orbit, ClockModel clock)
        implements SatelliteModel {
    /**
     * Checks the values.
     *
     * @throws IllegalArgumentException for one that the navigation message cannot hold
     */
    public Ephemeris {
        Checks.prn(prn);
        Checks.within("IODC", iodc, 0, 1_023);
        Checks.within("the health", health, 0, 63);
        Checks.within("the URA index", uraIndex, 0, Validity.UNBOUNDED_URA_INDEX);
        Checks.within("the fit interval in hours", fitIntervalHours, 1, 146);
    }

    /** Its user range accuracy; infinite if none is promised. */
    public double accuracyMetres() {
        return Validity.uraMetres(uraIndex);
    }

    /** Whether a time is within half the fit interval of toe. */
    @Override
    public boolean covers(long weekTime) {
        return Validity.isWithinHours(orbit.referenceTime(), weekTime, fitIntervalHours / 2.0);
    }
}
