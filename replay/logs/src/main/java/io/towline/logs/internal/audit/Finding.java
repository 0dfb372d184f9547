package io.towline.logs.internal.audit;

import io.towline.logs.internal.leaps.LeapFault.Mark;

/**
 * A fault or a note, from its first record to its last.
 *
 * @param errorNanos how far the labels run ahead of the truth, or the size of a step
 * @param throughGps whether a rolled-over span also has the leap count of the era that it shows
 */
record Finding(FaultKind kind, Mark first, Mark last, long errorNanos, String cause, boolean throughGps) {
    Finding(FaultKind kind, Mark first, Mark last, long errorNanos, String cause) {
        this(kind, first, last, errorNanos, cause, false);
    }
}
