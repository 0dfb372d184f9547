package io.towline.logs.internal.leaps;

import static io.towline.internal.Units.NANOS_PER_SECOND;

import java.util.Arrays;

/** The cadence of one kind of record: the usual step between its epochs, and how many records share each label. */
public final class Cadence {
    private static final int KEPT = 5;
    private static final int MAX_MISSES = 10;
    private static final long MAX_JITTER_NANOS = 50_000_000;

    private final long[] steps = new long[KEPT];
    private final long[] sorted = new long[KEPT];
    private int count;
    private int next;
    private long usualNanos;
    private boolean steady;

    /** A bit for each of the last 32 steps that was not the usual one. Five random steps can look steady. */
    private int misses;

    private long label = -1;
    private int copies;
    private int usualCopies;
    private int earlierCopies;

    /** Whether a record starts an epoch: its label is new, or has already come as often as the last ones did. */
    public boolean startsEpoch(long utcLabel) {
        boolean steadyCopies = usualCopies > 0 && (earlierCopies == 0 || earlierCopies == usualCopies);
        if (utcLabel == label && (!steadyCopies || copies < usualCopies)) {
            copies++;
            return false;
        }
        earlierCopies = usualCopies;
        usualCopies = copies;
        copies = 1;
        label = utcLabel;
        return true;
    }

    /** Takes the step from one epoch to the next. The median is the usual one, so a stray step does not count. */
    public void add(long stepNanos) {
        if (stepNanos <= 0) {
            return;
        }
        misses = misses << 1 | (count > 0 && Math.abs(stepNanos - usualNanos) > jitterNanos() ? 1 : 0);
        boolean unchanged = count == KEPT && steps[next] == stepNanos;
        steps[next] = stepNanos;
        next = (next + 1) % KEPT;
        if (unchanged) {
            return;
        }
        count = Math.min(count + 1, KEPT);
        System.arraycopy(steps, 0, sorted, 0, count);
        Arrays.sort(sorted, 0, count);
        usualNanos = sorted[(count - 1) / 2];
        int alike = 0;
        for (int i = 0; i < count; i++) {
            alike += Math.abs(sorted[i] - usualNanos) <= jitterNanos() ? 1 : 0;
        }
        steady = 2 * alike >= count;
    }

    /** For a receiver that starts again, perhaps at another rate. */
    void forgetSteps() {
        count = 0;
        next = 0;
        misses = 0;
        usualNanos = 0;
        steady = false;
    }

    /** The usual step, or 0 before the first. */
    public long usualNanos() {
        return usualNanos;
    }

    /** Whether most recent steps were the usual one. */
    public boolean isSteady() {
        return steady && Integer.bitCount(misses) <= MAX_MISSES;
    }

    /** Whether a step is the usual one of a steady cadence, plus some whole seconds. */
    public boolean isOffBy(long stepNanos, int seconds) {
        return isSteady() && Math.abs(stepNanos - usualNanos - seconds * NANOS_PER_SECOND) <= jitterNanos();
    }

    private long jitterNanos() {
        return Math.min(usualNanos / 8, MAX_JITTER_NANOS);
    }
}
