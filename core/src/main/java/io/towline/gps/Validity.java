package io.towline.gps;

import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.time.Constellation;
import io.towline.time.TimeError;

/** How accurate an ephemeris is, and for how long. */
public final class Validity {
    static final int UNBOUNDED_URA_INDEX = 15;

    /** The upper bound of each index's band, as IS-GPS-200 lists them. */
    private static final double[] URA_BOUNDS_METRES = {
        2.4, 3.4, 4.85, 6.85, 9.65, 13.65, 24, 48, 96, 192, 384, 768, 1_536, 3_072, 6_144
    };

    private Validity() {}

    /**
     * The nominal user range accuracy of an index; infinite for 15.
     *
     * @throws IllegalArgumentException unless the index is from 0 to 15
     */
    public static double uraMetres(int index) {
        Checks.within("the URA index", index, 0, UNBOUNDED_URA_INDEX);
        if (index <= 6) {
            return Math.rint(10 * Math.pow(2, 1 + index / 2.0)) / 10;
        }
        return index < UNBOUNDED_URA_INDEX ? 1 << (index - 2) : Double.POSITIVE_INFINITY;
    }

    /** The index whose band holds an accuracy, as RINEX gives it. A negative one promises nothing. */
    public static int uraIndexOf(double metres) {
        int index = 0;
        while (index < UNBOUNDED_URA_INDEX && !(metres >= 0 && metres <= URA_BOUNDS_METRES[index])) {
            index++;
        }
        return index;
    }

    /** The span that a data set is fitted to. It starts to be sent when that span starts. */
    public static int fitIntervalHours(boolean fitFlag, int iodc, boolean isBlockIirOrLater) {
        if (!fitFlag) {
            return 4;
        }
        if (iodc >= 240 && iodc <= 247) {
            return 8;
        }
        if ((iodc >= 248 && iodc <= 255) || iodc == 496) {
            return 14;
        }
        if ((iodc >= 497 && iodc <= 503) || (isBlockIirOrLater && iodc >= 1_021 && iodc <= 1_023)) {
            return 26;
        }
        if (isBlockIirOrLater) {
            return 6;
        }
        if (iodc >= 504 && iodc <= 510) {
            return 50;
        }
        if (iodc == 511 || (iodc >= 752 && iodc <= 756)) {
            return 74;
        }
        return iodc == 757 ? 98 : 6;
    }

    /** How long a data set is sent for: two hours less than its fit interval. */
    public static int transmissionHours(boolean fitFlag, int iodc, boolean isBlockIirOrLater) {
        return fitIntervalHours(fitFlag, iodc, isBlockIirOrLater) - 2;
    }

    static boolean isWithinHours(long reference, long weekTime, double hours) {
        return !TimeError.isError(GpsTimes.validate(weekTime))
                && Math.abs(Constellation.GPS.toTaiNanos(weekTime) - Constellation.GPS.toTaiNanos(reference))
                        <= Math.round(hours * 3_600) * NANOS_PER_SECOND;
    }
}
