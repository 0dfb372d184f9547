package io.towline.gps;

import io.towline.time.WeekTime;

/**
 * How far a satellite's clock is ahead of GPS time, apart from relativity.
 *
 * @param referenceTime toc, or an almanac's toa, as a full {@link WeekTime}
 * @param biasSeconds af0
 * @param drift af1, in seconds a second
 * @param driftRatePerSecond af2
 * @param groupDelaySeconds TGD
 */
public record ClockModel(
        long referenceTime, double biasSeconds, double drift, double driftRatePerSecond, double groupDelaySeconds) {
    /**
     * Checks the values.
     *
     * @throws IllegalArgumentException for one that the navigation message cannot hold
     */
    public ClockModel {
        Checks.weekTime("toc", referenceTime);
        Checks.magnitude("af0", biasSeconds, 0x1p-10);
        Checks.magnitude("af1", drift, 0x1p-28);
        Checks.magnitude("af2", driftRatePerSecond, 0x1p-48);
        Checks.magnitude("TGD", groupDelaySeconds, 0x1p-24);
    }

    double polynomialSeconds(double secondsSinceReference) {
        return biasSeconds + (drift + driftRatePerSecond * secondsSinceReference) * secondsSinceReference;
    }
}
