package io.towline.bench.suite;

import static io.towline.internal.Units.NANOS_PER_DAY;
import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.threeten.extra.scale.TaiInstant;
import org.threeten.extra.scale.UtcInstant;

/** TAI nanoseconds to POSIX nanoseconds. */
public class TaiToPosixBenchmark extends BatchBenchmark {
    @Setup
    public void setUp() {
        long[] taiNanos = mix.times(TimeFormat.TAI_NANOS, COUNT);
        prepare(TimeFormat.TAI_NANOS, TimeFormat.UNIX_NANOS, TimeRules.defaults(), taiNanos);
        Arrays.setAll(wholes, i -> taiNanos[i] / NANOS_PER_SECOND + Peers.SECONDS_1958_TO_1970);
        Arrays.setAll(nanos, i -> taiNanos[i] % NANOS_PER_SECOND);
        long[] posixNanos = expected(TimeFormat.TAI_NANOS, TimeFormat.UNIX_NANOS, TimeRules.defaults(), taiNanos);
        check("time4j", this::time4j, posixNanos);
        check("threeTenExtra", this::threeTenExtra, posixNanos);
    }

    /** Through the GPS scale, which is a constant away and is Time4J's quicker way in. */
    @Benchmark
    public long[] time4j() {
        for (int i = 0; i < COUNT; i++) {
            results[i] = Peers.time4jToPosix(wholes[i] - Peers.GPS_EPOCH_SECONDS_SINCE_1958, nanos[i]);
        }
        return results;
    }

    @Benchmark
    public long[] threeTenExtra() {
        for (int i = 0; i < COUNT; i++) {
            UtcInstant utc = TaiInstant.ofTaiSeconds(wholes[i], nanos[i]).toUtcInstant();
            results[i] = (utc.getModifiedJulianDay() - Peers.MJD_OF_1970) * NANOS_PER_DAY + utc.getNanoOfDay();
        }
        return results;
    }
}
