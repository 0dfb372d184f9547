package io.towline.gps;

import io.towline.time.TimeError;

/** Refuses a parameter that no satellite could have sent. */
final class Checks {
    /** The last that a C/A code is assigned to. */
    private static final int MAX_PRN = 63;

    private Checks() {}

    static void within(String name, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(
                    name + " is " + text(value) + ", outside " + text(min) + " to " + text(max));
        }
    }

    /** The limit is that of the broadcast field, with room for a file's rounding. */
    static void magnitude(String name, double value, double limit) {
        within(name, value, -1.001 * limit, 1.001 * limit);
    }

    static void prn(int prn) {
        within("the PRN", prn, 1, MAX_PRN);
    }

    static void weekTime(String name, long weekTime) {
        long checked = GpsTimes.validate(weekTime);
        if (TimeError.isError(checked)) {
            throw new IllegalArgumentException(name + ": " + TimeError.explain(checked));
        }
    }

    private static String text(double value) {
        return value == (long) value ? Long.toString((long) value) : Float.toString((float) value);
    }
}
