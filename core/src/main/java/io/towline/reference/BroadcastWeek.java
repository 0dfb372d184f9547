package io.towline.reference;

import static io.towline.reference.Rejection.rejectIf;
import static io.towline.time.TimeError.AMBIGUOUS_WEEK;

/** A week number as satellites send WNLSF and WNt, modulo 256; or in full, as a file may give it. */
record BroadcastWeek(int week, boolean isFull) {

    BroadcastWeek(int weekModulo256) {
        this(weekModulo256, false);
    }

    /** The full week within 127 of {@code wn}. Exactly 128 away, it could as well be past as to come. */
    long near(long wn) {
        if (isFull) {
            return week;
        }
        int weeksAhead = Math.floorMod(week - wn, 256);
        rejectIf(weeksAhead == 128, AMBIGUOUS_WEEK);
        return weeksAhead < 128 ? wn + weeksAhead : wn + weeksAhead - 256;
    }
}
