package io.towline.logs.internal.audit;

import java.util.Locale;

/** What a clock can be seen to do. The names are a contract with the programs that read the JSON. */
enum FaultKind {
    ROLLOVER,
    MISSED_LEAP,
    LATE_LEAP,
    EARLY_LEAP,
    MISLABELLED_LEAP,
    FALSE_LEAP,
    WRONG_SCALE,
    START_UP_DATE,
    BACKWARD_STEP,
    GAP,
    /** Something at a leap that the log cannot settle. */
    UNCERTAIN_LEAP;

    /** The name in reports, such as {@code missed-leap}. */
    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it shows a wrong clock. The others are notes. */
    boolean isFault() {
        return this != START_UP_DATE && this != GAP && this != UNCERTAIN_LEAP;
    }

    String severity() {
        return isFault() ? "fault" : "note";
    }
}
