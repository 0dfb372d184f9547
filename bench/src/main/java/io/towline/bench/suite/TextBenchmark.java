package io.towline.bench.suite;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.text.TimeText;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Arrays;
import java.util.stream.Collectors;

/** RFC 3339 with nanoseconds, as bytes. ITU has no second 60, and no input here lies in one. */
public abstract class TextBenchmark extends BlockBenchmark {
    static final int DIGITS = 9;
    static final int LENGTH = "2016-12-31T23:59:59.123456789Z".length();

    private static final DateTimeFormatter FORMAT =
            new DateTimeFormatterBuilder().appendInstant(DIGITS).toFormatter();

    final TimeText text = TimeText.rfc3339();

    /** The times' POSIX nanoseconds, by the reference model. */
    static long[] posixNanos(long[] utcTimes) {
        return expected(TimeFormat.UTC, TimeFormat.UNIX_NANOS, TimeRules.defaults(), utcTimes);
    }

    /** Their texts end to end, by java.time. */
    static byte[] texts(long[] utcTimes) {
        return Arrays.stream(posixNanos(utcTimes))
                .mapToObj(nanos -> FORMAT.format(Instant.ofEpochSecond(0, nanos)))
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.US_ASCII);
    }
}
