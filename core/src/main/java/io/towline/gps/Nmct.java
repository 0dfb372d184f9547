package io.towline.gps;

import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.time.Constellation;
import io.towline.time.TimeError;
import io.towline.time.WeekTime;

/** Which satellite's correction table (NMCT, subframe 4 page 13) to use. One table serves all satellites, or none. */
public final class Nmct {
    /** From {@link #select}: no satellite has a valid table. */
    public static final int NONE = -1;

    private static final int INVALID_AODO_SECONDS = 27_900;
    private static final long TWO_HOURS_NANOS = 7_200 * NANOS_PER_SECOND;

    private Nmct() {}

    /**
     * The validity time of a satellite's table, as a {@link WeekTime}.
     *
     * @param toe its ephemeris's reference time
     * @param aodoSeconds the age of data offset in its subframe 2
     * @return {@link TimeError#NO_FIELD} if the AODO marks the table as invalid, and another code if an argument is out
     *     of range
     */
    public static long time(long toe, int aodoSeconds) {
        long checked = GpsTimes.validate(toe);
        if (TimeError.isError(checked) || aodoSeconds < 0 || aodoSeconds > INVALID_AODO_SECONDS) {
            return TimeError.isError(checked) ? checked : TimeError.OUT_OF_RANGE;
        }
        if (aodoSeconds == INVALID_AODO_SECONDS) {
            return TimeError.NO_FIELD;
        }
        long toNextEvenHourNanos = Math.floorMod(-WeekTime.nanosOfWeek(toe), TWO_HOURS_NANOS);
        return Constellation.GPS.toWeekTime(
                Constellation.GPS.toTaiNanos(toe) + toNextEvenHourNanos - aodoSeconds * NANOS_PER_SECOND);
    }

    /** The position of the latest of some satellites' {@link #time}s, or {@link #NONE}. */
    public static int select(long[] times) {
        int latest = NONE;
        for (int i = 0; i < times.length; i++) {
            if (!TimeError.isError(times[i]) && (latest == NONE || times[i] > times[latest])) {
                latest = i;
            }
        }
        return latest;
    }

    /**
     * The correction to subtract from a satellite's pseudorange.
     *
     * @param ownTime that satellite's own {@link #time}
     * @param selectedTime that of the table in use
     * @param listedMetres what the table in use lists for the satellite
     * @return zero if the two times are the same, and otherwise what is listed
     */
    public static double correctionMetres(long ownTime, long selectedTime, double listedMetres) {
        return ownTime == selectedTime ? 0 : listedMetres;
    }
}
