package io.towline.bench;

import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;

/**
 * One contender's result.
 *
 * @param work the benchmark class and its parameters; the contenders at one work are compared
 * @param contender the benchmark method; Towline's start with "towline", and the others are peers
 * @param time how long an operation took, in {@code unit}
 * @param error the half-width of JMH's 99.9% confidence interval
 * @param percentiles of a sample-time benchmark; otherwise empty
 */
record Figure(
        String work,
        String contender,
        double time,
        double error,
        String unit,
        double bytesPerOperation,
        String percentiles) {
    static Figure of(RunResult run) {
        BenchmarkParams params = run.getParams();
        List<String> name = List.of(params.getBenchmark().split("\\.", -1));
        StringBuilder work = new StringBuilder(name.get(name.size() - 2).replace("Benchmark", ""));
        for (String key : params.getParamsKeys()) {
            work.append(' ').append(key).append('=').append(params.getParam(key));
        }
        Result<?> time = run.getPrimaryResult();
        Result<?> allocation = run.getSecondaryResults().get("gc.alloc.rate.norm");
        return new Figure(
                work.toString(),
                name.get(name.size() - 1),
                time.getScore(),
                time.getScoreError(),
                time.getScoreUnit(),
                allocation == null ? Double.NaN : allocation.getScore(),
                params.getMode() == Mode.SampleTime
                        ? String.format(
                                Locale.ROOT,
                                "p50 %.0f, p99 %.0f, p99.9 %.0f",
                                time.getStatistics().getPercentile(50),
                                time.getStatistics().getPercentile(99),
                                time.getStatistics().getPercentile(99.9))
                        : "");
    }

    boolean isPeer() {
        return !contender.startsWith("towline");
    }

    /** How many times faster this is than the fastest peer at its work; NaN if there is none. */
    double ratioAmong(List<Figure> figures) {
        return figures.stream()
                        .filter(other -> other.isPeer() && other.work.equals(work))
                        .mapToDouble(Figure::time)
                        .min()
                        .orElse(Double.NaN)
                / time;
    }
}
