package io.towline.gps;

import io.towline.time.WeekTime;

/**
 * A broadcast orbit. Angles are in radians, and rates in radians a second.
 *
 * @param referenceTime toe, or an almanac's toa, as a full {@link WeekTime}
 * @param sqrtSemiMajorAxis in the square root of metres
 * @param eccentricity e
 * @param meanAnomaly M0
 * @param meanMotionDifference delta-n
 * @param argumentOfPerigee omega
 * @param inclination i0, whole
 * @param inclinationRate IDOT
 * @param ascendingNode Omega0: its longitude at the start of the week
 * @param ascendingNodeRate Omega-dot
 * @param harmonics the corrections that go with twice the argument of latitude
 */
public record Orbit(
        long referenceTime,
        double sqrtSemiMajorAxis,
        double eccentricity,
        double meanAnomaly,
        double meanMotionDifference,
        double argumentOfPerigee,
        double inclination,
        double inclinationRate,
        double ascendingNode,
        double ascendingNodeRate,
        Harmonics harmonics) {
    /**
     * The amplitudes of the cosine and sine corrections.
     *
     * @param cuc to the argument of latitude, in radians
     * @param cus likewise
     * @param crc to the radius, in metres
     * @param crs likewise
     * @param cic to the inclination, in radians
     * @param cis likewise
     */
    public record Harmonics(double cuc, double cus, double crc, double crs, double cic, double cis) {
        /** No corrections, as in an almanac. */
        public static final Harmonics NONE = new Harmonics(0, 0, 0, 0, 0, 0);

        /**
         * Checks the values.
         *
         * @throws IllegalArgumentException for one that the navigation message cannot hold
         */
        public Harmonics {
            Checks.magnitude("Cuc", cuc, 0x1p-14);
            Checks.magnitude("Cus", cus, 0x1p-14);
            Checks.magnitude("Crc", crc, 0x1p10);
            Checks.magnitude("Crs", crs, 0x1p10);
            Checks.magnitude("Cic", cic, 0x1p-14);
            Checks.magnitude("Cis", cis, 0x1p-14);
        }
    }

    /**
     * Checks the values.
     *
     * @throws IllegalArgumentException for one that the navigation message cannot hold, an eccentricity above 0.03, or
     *     an orbit inside the earth
     */
    public Orbit {
        Checks.weekTime("toe", referenceTime);
        Checks.within("sqrtA", sqrtSemiMajorAxis, 2_530, 8_192);
        Checks.within("e", eccentricity, 0, 0.03);
        // Some files give angles from 0 to 2 pi.
        Checks.magnitude("M0", meanAnomaly, 2 * Math.PI);
        Checks.magnitude("omega", argumentOfPerigee, 2 * Math.PI);
        Checks.magnitude("Omega0", ascendingNode, 2 * Math.PI);
        Checks.magnitude("i0", inclination, Math.PI);
        Checks.magnitude("delta-n", meanMotionDifference, 0x1p-28 * Math.PI);
        Checks.magnitude("IDOT", inclinationRate, 0x1p-30 * Math.PI);
        Checks.magnitude("Omega-dot", ascendingNodeRate, 0x1p-20 * Math.PI);
    }
}
