package io.towline.internal.input;

import io.towline.convert.TimeFormat;
import java.util.concurrent.TimeUnit;

/** The unit of a count of time. */
public enum CountUnit {
    S(TimeUnit.SECONDS, 9),
    MS(TimeUnit.MILLISECONDS, 6),
    US(TimeUnit.MICROSECONDS, 3),
    NS(TimeUnit.NANOSECONDS, 0);

    private final TimeUnit timeUnit;
    private final int fractionDigits;

    CountUnit(TimeUnit timeUnit, int fractionDigits) {
        this.timeUnit = timeUnit;
        this.fractionDigits = fractionDigits;
    }

    /** The unit of a POSIX count, whose text may have a fraction; {@link #NS} for any other format. */
    public static CountUnit of(TimeFormat format) {
        return switch (format) {
            case UNIX_SECONDS -> S;
            case UNIX_MILLIS -> MS;
            case UNIX_MICROS -> US;
            default -> NS;
        };
    }

    public TimeUnit timeUnit() {
        return timeUnit;
    }

    /** How many digits of a fraction reach the nanosecond. */
    public int fractionDigits() {
        return fractionDigits;
    }
}
