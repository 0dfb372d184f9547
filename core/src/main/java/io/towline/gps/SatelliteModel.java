package io.towline.gps;

import io.towline.time.TimeError;
import io.towline.time.WeekTime;

/** What a satellite has said of its orbit and its clock. Immutable; no call allocates. */
public sealed interface SatelliteModel permits Ephemeris, Almanac {
    /** Which satellite it describes. */
    int prn();

    /** The broadcast health bits. */
    int health();

    /** Its orbit. */
    Orbit orbit();

    /** Its clock. */
    ClockModel clock();

    /** Whether it is meant for use at a GPS {@link WeekTime}; false for an error code. */
    boolean covers(long weekTime);

    /** Whether no health bit is set. */
    default boolean isHealthy() {
        return health() == 0;
    }

    /**
     * Puts the satellite's position, velocity and clock at a GPS {@link WeekTime} into a holder. It does not ask
     * whether the model is healthy or {@link #covers} that time.
     *
     * @return the time given, or a {@link TimeError} code; the holder then has NaN throughout
     */
    default long evaluate(long weekTime, SatelliteState state) {
        long checked = GpsTimes.validate(weekTime);
        if (TimeError.isError(checked)) {
            state.clear();
        } else {
            Propagator.evaluate(this, weekTime, 0, state);
        }
        return checked;
    }
}
