package io.towline.bench.suite;

import com.ethlo.time.ITU;
import io.towline.convert.TimeFormat;
import io.towline.text.TimeText;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Writes RFC 3339. ITU gets its date-times ready made. */
public class TextFormatBenchmark extends TextBenchmark {
    private final byte[] bytes = new byte[COUNT * LENGTH + TimeText.MAX_LENGTH];
    private long[] utcTimes;
    private OffsetDateTime[] dateTimes;

    @Setup
    public void setUp() {
        utcTimes = mix.times(TimeFormat.UTC, COUNT);
        dateTimes = Arrays.stream(posixNanos(utcTimes))
                .mapToObj(nanos -> Instant.ofEpochSecond(0, nanos).atOffset(ZoneOffset.UTC))
                .toArray(OffsetDateTime[]::new);
        checkText("towline", this::towline);
        checkText("itu", this::itu);
    }

    @Benchmark
    public byte[] towline() {
        for (int i = 0, at = 0; i < COUNT; i++) {
            at += text.format(utcTimes[i], DIGITS, bytes, at);
        }
        return bytes;
    }

    @Benchmark
    public byte[] itu() {
        for (int i = 0, at = 0; i < COUNT; i++) {
            at += ITU.formatUtc(dateTimes[i], DIGITS, bytes, at);
        }
        return bytes;
    }

    private void checkText(String contender, Runnable work) {
        Arrays.fill(bytes, (byte) 0);
        work.run();
        int wrong = Arrays.mismatch(Arrays.copyOf(bytes, COUNT * LENGTH), texts(utcTimes));
        if (wrong >= 0) {
            throw new IllegalStateException(contender + " writes input " + wrong / LENGTH + " wrongly");
        }
    }
}
