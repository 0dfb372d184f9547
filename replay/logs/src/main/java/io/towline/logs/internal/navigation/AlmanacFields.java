package io.towline.logs.internal.navigation;

import io.towline.gps.Almanac;
import io.towline.gps.ClockModel;
import io.towline.gps.Orbit;
import io.towline.rollover.WeekWindow;
import io.towline.time.TimeError;
import io.towline.time.WeekTime;
import org.jspecify.annotations.Nullable;

/** What YUMA and SEM files share. Angles are in radians. */
record AlmanacFields(
        double eccentricity,
        double inclination,
        double nodeRate,
        double sqrtA,
        double node,
        double perigee,
        double meanAnomaly,
        double af0,
        double af1) {
    static final int WEEK_BITS = 10;
    static final int ERA_WEEKS = 1 << WEEK_BITS;

    /** A week past 1023 is full already. */
    void addTo(NavigationData into, int prn, int health, long toa, @Nullable WeekWindow era) {
        boolean isTruncated = WeekTime.week(toa) < ERA_WEEKS;
        boolean hasEra = era != null && era.bits() == WEEK_BITS;
        long time = isTruncated && era != null && hasEra ? era.resolve(toa) : toa;
        into.add(new Almanac(
                prn,
                health,
                new Orbit(
                        time,
                        sqrtA,
                        eccentricity,
                        meanAnomaly,
                        0,
                        perigee,
                        inclination,
                        0,
                        node,
                        nodeRate,
                        Orbit.Harmonics.NONE),
                new ClockModel(time, af0, af1, 0, 0)));
        if (isTruncated && !hasEra) {
            into.leaveEraOpen();
        }
    }

    /** The same almanac, in the era that puts it nearest to a time. */
    static Almanac near(Almanac almanac, long weekTime) {
        Orbit orbit = almanac.orbit();
        long toa = WeekWindow.of(Math.max(0, WeekTime.week(weekTime) - ERA_WEEKS / 2), WEEK_BITS)
                .resolve(orbit.referenceTime());
        if (TimeError.isError(toa)) {
            return almanac;
        }
        return new Almanac(
                almanac.prn(),
                almanac.health(),
                new Orbit(
                        toa,
                        orbit.sqrtSemiMajorAxis(),
                        orbit.eccentricity(),
                        orbit.meanAnomaly(),
                        0,
                        orbit.argumentOfPerigee(),
                        orbit.inclination(),
                        0,
                        orbit.ascendingNode(),
                        orbit.ascendingNodeRate(),
                        Orbit.Harmonics.NONE),
                new ClockModel(
                        toa, almanac.clock().biasSeconds(), almanac.clock().drift(), 0, 0));
    }
}
