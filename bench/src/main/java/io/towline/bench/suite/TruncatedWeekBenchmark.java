package io.towline.bench.suite;

import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.SECONDS_PER_WEEK;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.rollover.WeekWindow;
import io.towline.time.WeekTime;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/**
 * A 10-bit GPS week and its seconds to UTC. The peers have no such call, so the week is resolved for them by a mask.
 */
public class TruncatedWeekBenchmark extends BatchBenchmark {
    private static final int FIRST_WEEK = 1_376;
    private static final int MASK = 1_023;

    private final int[] weeks = new int[COUNT];

    @Setup
    public void setUp() {
        long[] truncated = mix.times(TimeFormat.GPS, COUNT);
        for (int i = 0; i < COUNT; i++) {
            long nanosOfWeek = WeekTime.nanosOfWeek(truncated[i]);
            weeks[i] = WeekTime.week(truncated[i]) & MASK;
            wholes[i] = nanosOfWeek / NANOS_PER_SECOND;
            nanos[i] = nanosOfWeek % NANOS_PER_SECOND;
            truncated[i] = WeekTime.of(weeks[i], nanosOfWeek);
        }
        TimeRules rules = TimeRules.defaults().withWeekWindow(WeekWindow.of(FIRST_WEEK, Integer.bitCount(MASK)));
        prepare(TimeFormat.GPS, TimeFormat.UTC, rules, truncated);
        check("time4j", this::time4j, expected(TimeFormat.GPS, TimeFormat.UNIX_NANOS, rules, truncated));
        check("threeTenExtra", this::threeTenExtra, expected(TimeFormat.GPS, TimeFormat.UTC, rules, truncated));
    }

    @Benchmark
    public long[] time4j() {
        for (int i = 0; i < COUNT; i++) {
            results[i] = Peers.time4jToPosix(gpsSeconds(i), nanos[i]);
        }
        return results;
    }

    @Benchmark
    public long[] threeTenExtra() {
        for (int i = 0; i < COUNT; i++) {
            results[i] = Peers.threeTenToUtc(gpsSeconds(i), nanos[i]);
        }
        return results;
    }

    private long gpsSeconds(int i) {
        return (long) (FIRST_WEEK + ((weeks[i] - FIRST_WEEK) & MASK)) * SECONDS_PER_WEEK + wholes[i];
    }
}
