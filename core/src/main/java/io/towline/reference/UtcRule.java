package io.towline.reference;

import java.time.LocalDate;

/** Relates UTC to atomic time. Each method throws a {@link Rejection} for a time that the rule cannot place. */
interface UtcRule {

    UtcLabel toUtc(TaiTime tai);

    /** The label must exist: see {@link #nanosInDayOf}. */
    TaiTime toTai(UtcLabel label);

    /** The length of the label's day: 86,399, 86,400 or 86,401 seconds. */
    long nanosInDayOf(UtcLabel label);

    /** The leaps that the rule knows of around a label, as a table: whole seconds, with no polynomial. */
    TableRule wholeSecondsNear(UtcLabel label);

    /** Whether a leap that the rule does not know of could have come before or on this day. */
    boolean isExpiredOn(LocalDate day);
}
