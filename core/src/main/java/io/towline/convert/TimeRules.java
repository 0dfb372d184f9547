package io.towline.convert;

import io.towline.leap.LeapPolicy;
import io.towline.leap.LeapSource;
import io.towline.leap.LeapTable;
import io.towline.leap.Smear;
import io.towline.time.TimeError;
import java.util.Objects;

/** What a conversion needs to know besides its two formats. Immutable: each {@code with} call returns a copy. */
public final class TimeRules {
    private static final TimeRules DEFAULTS =
            new TimeRules(LeapTable.builtIn(), LeapPolicy.HOLD, false, Smear.STANDARD);

    private final LeapSource leaps;
    private final LeapPolicy leapPolicy;
    private final boolean strict;
    private final Smear smear;

    private TimeRules(LeapSource leaps, LeapPolicy leapPolicy, boolean strict, Smear smear) {
        this.leaps = Objects.requireNonNull(leaps, "leaps");
        this.leapPolicy = Objects.requireNonNull(leapPolicy, "leapPolicy");
        this.strict = strict;
        this.smear = Objects.requireNonNull(smear, "smear");
    }

    /** The built-in leap table, {@link LeapPolicy#HOLD}, not strict, and {@link Smear#STANDARD}. */
    public static TimeRules defaults() {
        return DEFAULTS;
    }

    /** These rules with another source of leap seconds. */
    public TimeRules withLeaps(LeapSource leaps) {
        return new TimeRules(leaps, leapPolicy, strict, smear);
    }

    /** These rules with another treatment of second 60 in POSIX time. */
    public TimeRules withLeapPolicy(LeapPolicy leapPolicy) {
        return new TimeRules(leaps, leapPolicy, strict, smear);
    }

    /** These rules, giving {@link TimeError#PAST_EXPIRY} past the leap table's expiry, or using its last offset. */
    public TimeRules withStrict(boolean strict) {
        return new TimeRules(leaps, leapPolicy, strict, smear);
    }

    /** These rules with another smear, which only the smeared formats use. */
    public TimeRules withSmear(Smear smear) {
        return new TimeRules(leaps, leapPolicy, strict, smear);
    }

    /** The source of leap seconds. */
    public LeapSource leaps() {
        return leaps;
    }

    /** What second 60 becomes in POSIX time. */
    public LeapPolicy leapPolicy() {
        return leapPolicy;
    }

    /** Whether a time past the leap table's expiry is rejected. */
    public boolean strict() {
        return strict;
    }

    /** How the smeared formats spread a leap. */
    public Smear smear() {
        return smear;
    }
}
