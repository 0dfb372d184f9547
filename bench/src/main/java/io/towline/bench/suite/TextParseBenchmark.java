package io.towline.bench.suite;

import com.ethlo.time.ITU;
import com.ethlo.time.MutableDateTimeBuffer;
import io.towline.convert.TimeFormat;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Reads RFC 3339. ITU only has its fields summed, and is spared the count of days that Towline makes. */
public class TextParseBenchmark extends TextBenchmark {
    private final MutableDateTimeBuffer fields = new MutableDateTimeBuffer();

    /** Not a constant, which the compiler would fold into one contender more than the other. */
    private int length;

    private byte[] bytes;

    @Setup
    public void setUp() {
        long[] utcTimes = mix.times(TimeFormat.UTC, COUNT);
        bytes = texts(utcTimes);
        length = bytes.length / COUNT;
        check("towline", this::towline, utcTimes);
        check(
                "itu",
                this::itu,
                Arrays.stream(posixNanos(utcTimes))
                        .mapToObj(nanos -> Instant.ofEpochSecond(0, nanos).atOffset(ZoneOffset.UTC))
                        .mapToLong(time -> (long) time.getNano()
                                + time.getYear()
                                + time.getMonthValue()
                                + time.getDayOfMonth()
                                + time.getHour()
                                + time.getMinute()
                                + time.getSecond())
                        .toArray());
    }

    @Benchmark
    public long[] towline() {
        for (int i = 0; i < COUNT; i++) {
            results[i] = text.parse(bytes, i * LENGTH, length);
        }
        return results;
    }

    @Benchmark
    public long[] itu() {
        for (int i = 0; i < COUNT; i++) {
            ITU.parseLenient(bytes, i * LENGTH, length, fields);
            results[i] = (long) fields.getNano()
                    + fields.getYear()
                    + fields.getMonth()
                    + fields.getDayOfMonth()
                    + fields.getHour()
                    + fields.getMinute()
                    + fields.getSecond();
        }
        return results;
    }
}
