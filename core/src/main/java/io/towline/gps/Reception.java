package io.towline.gps;

import io.towline.time.TimeError;
import io.towline.time.UtcTime;
import io.towline.time.WeekTime;

/**
 * The caller's holder for each term from a satellite's clock to UTC. Times are error codes, and the rest NaN, until
 * set. Not thread-safe.
 */
public final class Reception {
    final SatelliteState satellite = new SatelliteState();
    long transmitTime;
    long receiveTime;
    long utc;
    double rangeMetres;
    double elevationRadians;
    double azimuthRadians;
    double ionosphereSeconds;

    /** An empty holder. */
    public Reception() {
        fail(TimeError.NO_FIELD);
    }

    /** The satellite when it sent the signal, with its clock's terms. */
    public SatelliteState satellite() {
        return satellite;
    }

    /** When that was, as a GPS {@link WeekTime}. */
    public long transmitTime() {
        return transmitTime;
    }

    /** When the signal arrived, as a GPS {@link WeekTime}. */
    public long receiveTime() {
        return receiveTime;
    }

    /** The same as a {@link UtcTime}. */
    public long utc() {
        return utc;
    }

    /** The geometric range, with the earth's rotation. */
    public double rangeMetres() {
        return rangeMetres;
    }

    /** Negative if the satellite is below the horizon, where no signal arrives. */
    public double elevationRadians() {
        return elevationRadians;
    }

    /** Clockwise from north. */
    public double azimuthRadians() {
        return azimuthRadians;
    }

    /** The delay on L1. It is NaN, and left out of the times, with no model or below the horizon. */
    public double ionosphereSeconds() {
        return ionosphereSeconds;
    }

    long fail(long code) {
        satellite.clear();
        transmitTime = code;
        receiveTime = code;
        utc = code;
        rangeMetres = Double.NaN;
        elevationRadians = Double.NaN;
        azimuthRadians = Double.NaN;
        ionosphereSeconds = Double.NaN;
        return code;
    }
}
