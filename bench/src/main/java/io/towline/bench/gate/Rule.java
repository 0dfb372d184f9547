package io.towline.bench.gate;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The decision, made on the logarithms of fork means, since iterations within a fork are not independent.
 *
 * @param threshold the slowdown allowed, as a fraction
 * @param chances how often a run may decide: benchmarks times looks
 * @param paired whether the forks of both sides ran round by round
 */
record Rule(double threshold, int chances, boolean paired) {
    /** For a whole run, shared among its chances. */
    private static final double FALSE_ALARM_RATE = 0.02;

    private static final double BOUND_TAIL = 0.025;
    /** JMH itself allocates up to several kilobytes in each iteration, however many operations it holds. */
    private static final double NOISE_BYTES_PER_ITERATION = 16_384;
    /** Keeps a figure that merely wanders across the noise floor from failing. */
    private static final double ALLOCATION_GROWTH = 3;

    private record Spread(double standardError, double degreesOfFreedom) {
        double margin(double tail) {
            return standardError == 0
                    ? 0
                    : standardError * new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(1 - tail);
        }
    }

    Finding judge(Key key, List<Sample> base, List<Sample> next) {
        if (base.isEmpty() || next.isEmpty()) {
            return new Finding(key, base.isEmpty() ? Verdict.NEW : Verdict.MISSING, base, next, Double.NaN, Double.NaN);
        }
        double[] before = logs(base);
        double[] after = logs(next);
        double change = StatUtils.mean(after) - StatUtils.mean(before);
        double margin = Double.NaN;
        Verdict verdict = Verdict.UNDECIDED;
        if (before.length > 1 && after.length > 1) {
            Spread spread =
                    paired && before.length == after.length ? pairedSpread(before, after) : welchSpread(before, after);
            double limit = Math.log1p(threshold);
            margin = spread.margin(BOUND_TAIL);
            if (change > limit && change > spread.margin(FALSE_ALARM_RATE / chances)) {
                verdict = Verdict.SLOWER;
            } else if (change + margin < limit) {
                verdict = Verdict.PASS;
            }
        }
        return new Finding(key, startsAllocating(base, next) ? Verdict.ALLOCATES : verdict, base, next, change, margin);
    }

    /** The lower median over the forks, or NaN if any lacks the figure. */
    static double median(List<Sample> forks, ToDoubleFunction<Sample> figure) {
        double[] sorted = forks.stream().mapToDouble(figure).sorted().toArray();
        return sorted.length == 0 || Double.isNaN(sorted[sorted.length - 1])
                ? Double.NaN
                : sorted[(sorted.length - 1) / 2];
    }

    private static boolean startsAllocating(List<Sample> base, List<Sample> next) {
        ToDoubleFunction<Sample> bytesPerIteration = fork -> fork.bytesPerOp() * fork.opsPerIteration();
        return median(base, bytesPerIteration) <= NOISE_BYTES_PER_ITERATION
                && median(next, bytesPerIteration) > NOISE_BYTES_PER_ITERATION
                && median(next, Sample::bytesPerOp) > ALLOCATION_GROWTH * median(base, Sample::bytesPerOp);
    }

    private static double[] logs(List<Sample> forks) {
        return forks.stream().mapToDouble(fork -> Math.log(fork.secondsPerOp())).toArray();
    }

    private static Spread pairedSpread(double[] before, double[] after) {
        double[] differences = new double[before.length];
        Arrays.setAll(differences, i -> after[i] - before[i]);
        return new Spread(Math.sqrt(StatUtils.variance(differences) / differences.length), differences.length - 1);
    }

    private static Spread welchSpread(double[] before, double[] after) {
        double a = StatUtils.variance(before) / before.length;
        double b = StatUtils.variance(after) / after.length;
        return new Spread(
                Math.sqrt(a + b), (a + b) * (a + b) / (a * a / (before.length - 1) + b * b / (after.length - 1)));
    }
}
