package io.towline.convert;

import static io.towline.internal.Units.NANOS_PER_DAY;
import static io.towline.internal.Units.NANOS_PER_WEEK;

import io.towline.leap.LeapTable;
import io.towline.rollover.WeekWindow;
import io.towline.time.TimeError;
import io.towline.time.WeekTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Converts values, arrays and buffers, each by the quickest way that is exact.
 *
 * <p>Streams of timestamps are mostly close together, and within a run (see {@link Route}) a conversion is only
 * counting. So the kernel converts the first value of a run in full, and counts on from it for those that follow, for
 * as long as they stay in it. They need not be in order. Scattered values go through the {@link LinearMap}, and what
 * that leaves through the route.
 */
final class Kernel {
    /** Fewer values than this do not repay finding their run. */
    static final int MIN_RUN = 16;

    /** Each look for a run that finds none doubles the wait for the next, up to this many values. */
    private static final int MAX_WAIT = 1_024;

    /** A narrow run should hold this many times the span of its first {@link #MIN_RUN} values. */
    private static final int NARROW_SPANS = 32;

    final Route route;
    final LinearMap map;
    final long sourceUnitNanos;
    final Divisor targetUnit;

    /** How many of the target's units make one of the source's; 0 unless that is whole. */
    private final long factor;

    /** A run that divides is kept short, so that its dividends are small even where a smear stretches them. */
    final long mostReach;

    /** How many of the source's units make one of the target's, and the reach of a run that it can divide. */
    private final NarrowDivisor ratio;

    private final long narrowReach;

    private final long unitsPerDay;
    private final @Nullable LeapSteps steps;

    Kernel(Encoding from, Encoding to, TimeRules rules) {
        route = new Route(from, to, rules);
        map = new LinearMap(from, to, rules);
        sourceUnitNanos = from.unitNanos();
        targetUnit = new Divisor(to.unitNanos());
        factor = sourceUnitNanos % targetUnit.value == 0 ? sourceUnitNanos / targetUnit.value : 0;
        unitsPerDay = NANOS_PER_DAY / sourceUnitNanos;
        mostReach = (factor > 0 && route.smear == null ? NANOS_PER_WEEK : Divisor.SMALL_LIMIT / 5) / sourceUnitNanos;
        // A smear's correction is in nanoseconds, so it leaves no larger unit whole.
        boolean staysWhole = targetUnit.value % sourceUnitNanos == 0 && (route.smear == null || sourceUnitNanos == 1);
        long unitsPerTarget = staysWhole ? targetUnit.value / sourceUnitNanos : 0;
        ratio = new NarrowDivisor(unitsPerTarget);
        narrowReach = Math.min(mostReach, (ratio.limit - unitsPerTarget) / 5);
        boolean isWeekToUtc = from instanceof WeekEncoding && to instanceof UtcEncoding;
        steps = isWeekToUtc && Vectors.mayCome() && rules.leaps() instanceof LeapTable table
                ? LeapSteps.of(
                        ((WeekEncoding) from).constellation(),
                        table,
                        LinearMap.endDay(table, rules.strict()),
                        rules.weekWindow().orElse(WeekWindow.of(0, Integer.bitCount(WeekTime.MAX_WEEK))))
                : null;
    }

    long convert(long value) {
        long nanos = map.nanosOf(value);
        return nanos >= 0 ? map.resultOf(nanos) : route.convert(value);
    }

    int convert(long[] source, int sourceOffset, long[] target, int targetOffset, int count) {
        Vectors.count(count);
        int rejected = 0;
        int wait = MIN_RUN;
        int done = 0;
        while (done < count) {
            int run = count - done < MIN_RUN
                            || !areClose(source[sourceOffset + done], source[sourceOffset + done + MIN_RUN - 1])
                    ? 0
                    : convertRun(source, sourceOffset + done, target, targetOffset + done, count - done);
            done += run;
            if (run >= MIN_RUN) {
                wait = MIN_RUN;
            } else {
                int scattered = Math.min(wait, count - done);
                rejected += convertEach(source, sourceOffset + done, target, targetOffset + done, scattered);
                done += scattered;
                wait = Math.min(2 * wait, MAX_WAIT);
            }
        }
        return rejected;
    }

    /** Whether some values, of which the first converts, all lie in its run. */
    boolean areInOneRun(long[] values, int count) {
        long before = reach(values[0], -1);
        long after = reach(values[0], 1);
        return (before | after) >= 0 && RunLoops.areWithin(values, 0, count, values[0] - before, values[0] + after);
    }

    /** As {@link Route#reach}. */
    long reach(long value, int direction) {
        long nanos = map.nanosOf(value);
        return nanos >= 0 ? map.reach(value, nanos, direction) : route.reach(value, direction);
    }

    /** How far the result of a value in a run lies past the start of its unit. */
    long phaseNanos(long value) {
        long nanos = map.nanosOf(value);
        return nanos >= 0 ? map.phaseNanos(nanos) : route.to.phaseNanos(route.instantOf(value));
    }

    /** The sign of a smear's correction as the values of a run rise; 0 outside its windows. */
    int bendAt(long value, long result) {
        SmearEncoding smear = route.smear;
        return smear == null ? 0 : smear == route.from ? smear.stepAt(value) : -smear.stepAt(result);
    }

    boolean areClose(long one, long other) {
        return Math.abs(other - one) <= Math.min(mostReach, unitsPerDay / 2);
    }

    /** Converts values that may have nothing in common, and returns how many are rejected. */
    private int convertEach(long[] source, int sourceOffset, long[] target, int targetOffset, int count) {
        Simd vectors = steps == null ? null : Vectors.ready();
        int rejected = 0;
        for (int done = 0; done < count; ) {
            int end = count;
            if (steps != null && vectors != null && vectors.countsLeaps()) {
                done += vectors.weeksToUtc(
                        source, sourceOffset + done, target, targetOffset + done, count - done, steps);
                end = Math.min(done + MIN_RUN, count);
            }
            done = map.convertWhilePlain(source, sourceOffset, target, targetOffset, done, end);
            for (; done < end && map.nanosOf(source[sourceOffset + done]) < 0; done++) {
                long result = route.convert(source[sourceOffset + done]);
                target[targetOffset + done] = result;
                rejected += TimeError.isError(result) ? 1 : 0;
            }
        }
        return rejected;
    }

    /** Converts the leading values that share the first one's run, and returns how many there are. */
    private int convertRun(long[] source, int sourceOffset, long[] target, int targetOffset, int count) {
        long first = source[sourceOffset];
        long before = TimeError.isError(convert(first)) ? Encoding.NO_RUN : reach(first, -1);
        long after = before < 0 ? Encoding.NO_RUN : reach(first, 1);
        if (after < 0) {
            return 0;
        }
        boolean isNarrow =
                narrowReach > 0 && Math.abs(source[sourceOffset + MIN_RUN - 1] - first) < narrowReach / NARROW_SPANS;
        long min = first - Math.min(before, isNarrow ? narrowReach : mostReach);
        long max = first + Math.min(after, isNarrow ? narrowReach : mostReach);
        long base = convert(min);
        long phaseNanos = factor > 0 && route.smear == null ? 0 : phaseNanos(min);
        int bend = bendAt(min, base);
        Simd vectors = factor == 1 && bend == 0 ? Vectors.ready() : null;
        int done = vectors == null
                ? 0
                : vectors.addWhileWithin(source, sourceOffset, target, targetOffset, count, min, max, base - min);
        for (int size;
                (size = RunLoops.within(source, sourceOffset + done, count - done, min, max)) > 0;
                done += size) {
            int from = targetOffset + done;
            long[] values = source;
            if (sourceOffset != targetOffset) {
                System.arraycopy(source, sourceOffset + done, target, from, size);
                values = target;
            }
            if (bend != 0) {
                bend(values, target, from, from + size, min, base, bend);
                values = target;
            }
            if (isNarrow) {
                long phase = phaseNanos / sourceUnitNanos;
                ratio.divide(values, target, from, from + size, bend != 0 ? phase : phase - min, base);
            } else if (bend != 0) {
                count(target, target, from, from + size, 0, 1, targetUnit.value == 1 ? 1 : 0, phaseNanos, base);
            } else {
                count(values, target, from, from + size, min, sourceUnitNanos, factor, phaseNanos, base);
            }
        }
        return done;
    }

    /** Counts on from the result of {@code min}, in the target's units. */
    private void count(
            long[] values,
            long[] target,
            int from,
            int to,
            long min,
            long unitNanos,
            long wholeFactor,
            long phaseNanos,
            long base) {
        if (wholeFactor == 1) {
            RunLoops.add(values, target, from, to, base - min);
        } else if (wholeFactor > 1) {
            RunLoops.multiply(values, target, from, to, wholeFactor, base - min * wholeFactor);
        } else {
            RunLoops.divide(values, target, from, to, unitNanos, phaseNanos - min * unitNanos, targetUnit, base);
        }
    }

    private void bend(long[] values, long[] target, int from, int to, long min, long base, int sign) {
        SmearEncoding smear = Objects.requireNonNull(route.smear);
        boolean ofLabels = smear == route.from;
        Divisor divisor = smear.divisor(ofLabels ? sign : -sign, ofLabels);
        long intoNanos = smear.intoWindowNanos(ofLabels ? min : base, route.instantOf(min), ofLabels);
        // The correction is rounded down, so a negative one has its size rounded up.
        RunLoops.bend(
                values,
                target,
                from,
                to,
                min,
                sourceUnitNanos,
                sign,
                (intoNanos + (sign < 0 ? divisor.value - 1 : 0)) % divisor.value,
                divisor);
    }
}
