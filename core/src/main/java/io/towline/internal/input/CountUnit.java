package io.towline.internal.input;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.text.TimeText;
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

    /** The text that reads a format, and takes a fraction on a POSIX count. Its longs are in {@link #parsedAs}. */
    public static TimeText textOf(TimeFormat format, TimeRules rules) {
        return of(format) == NS ? format.text(rules) : TimeText.decimalCount(of(format).fractionDigits);
    }

    public static TimeFormat parsedAs(TimeFormat format) {
        return of(format) == NS ? format : TimeFormat.UNIX_NANOS;
    }

    public TimeUnit timeUnit() {
        return timeUnit;
    }

    /** How many digits of a fraction reach the nanosecond. */
    public int fractionDigits() {
        return fractionDigits;
    }
}
