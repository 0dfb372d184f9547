package io.towline.bench.suite;

import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.SECONDS_PER_DAY;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.time.UtcTime;
import net.time4j.Moment;
import net.time4j.scale.TimeScale;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.threeten.extra.scale.TaiInstant;
import org.threeten.extra.scale.UtcInstant;

/** UTC to GPS week time. The peers stop at a count of GPS nanoseconds, and are spared the split into weeks. */
public class UtcToWeekBenchmark extends BatchBenchmark {
    private final long[] posixSeconds = new long[COUNT];
    private final int[] nanosOfSecond = new int[COUNT];

    @Setup
    public void setUp() {
        long[] utcTimes = mix.times(TimeFormat.UTC, COUNT);
        prepare(TimeFormat.UTC, TimeFormat.GPS, TimeRules.defaults(), utcTimes);
        for (int i = 0; i < COUNT; i++) {
            wholes[i] = UtcTime.epochDay(utcTimes[i]) + Peers.MJD_OF_1970;
            nanos[i] = UtcTime.nanosOfDay(utcTimes[i]);
            posixSeconds[i] = (long) UtcTime.epochDay(utcTimes[i]) * SECONDS_PER_DAY + nanos[i] / NANOS_PER_SECOND;
            nanosOfSecond[i] = (int) (nanos[i] % NANOS_PER_SECOND);
        }
        long[] gpsNanos = expected(TimeFormat.UTC, TimeFormat.GPS_NANOS, TimeRules.defaults(), utcTimes);
        check("time4j", this::time4j, gpsNanos);
        check("threeTenExtra", this::threeTenExtra, gpsNanos);
    }

    @Benchmark
    public long[] time4j() {
        for (int i = 0; i < COUNT; i++) {
            Moment moment = Moment.of(posixSeconds[i], nanosOfSecond[i], TimeScale.POSIX);
            results[i] = moment.getElapsedTime(TimeScale.GPS) * NANOS_PER_SECOND + moment.getNanosecond();
        }
        return results;
    }

    @Benchmark
    public long[] threeTenExtra() {
        for (int i = 0; i < COUNT; i++) {
            TaiInstant tai = UtcInstant.ofModifiedJulianDay(wholes[i], nanos[i]).toTaiInstant();
            results[i] = (tai.getTaiSeconds() - Peers.GPS_EPOCH_SECONDS_SINCE_1958) * NANOS_PER_SECOND + tai.getNano();
        }
        return results;
    }
}
