package io.towline;

import io.towline.convert.TimeConverter;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.leap.BroadcastLeaps;
import io.towline.reference.ReferenceConverter;
import java.util.Arrays;

/** A generated conversion and the values to put through it. */
public record Batch(TimeFormat from, TimeFormat to, TimeRules rules, long[] values) {
    /** The converter under test. */
    public TimeConverter converter() {
        return TimeConverter.of(from, to, rules);
    }

    /** The reference model's results. */
    public long[] expected() {
        return Arrays.stream(values)
                .map(ReferenceConverter.of(from, to, rules)::convert)
                .toArray();
    }

    /** How many of the reference model's results are error codes. */
    public int expectedRejections() {
        return (int) Arrays.stream(expected()).filter(Batch::isCode).count();
    }

    /** Whether a long is among the 256 lowest. */
    public static boolean isCode(long result) {
        return result < Long.MIN_VALUE + 256;
    }

    @Override
    public String toString() {
        String polynomial = rules.leaps() instanceof BroadcastLeaps leaps
                ? " A0 %s A1 %s tot %s WNt %s"
                        .formatted(
                                leaps.a0Seconds(),
                                leaps.a1SecondsPerSecond(),
                                leaps.referenceSeconds(),
                                leaps.referenceWeek())
                : "";
        return "%s to %s, %s%s, %s, strict %s, smear %s, %s: %s"
                .formatted(
                        from,
                        to,
                        rules.leaps(),
                        polynomial,
                        rules.leapPolicy(),
                        rules.strict(),
                        rules.smear(),
                        rules.weekWindow(),
                        Arrays.toString(values));
    }
}
