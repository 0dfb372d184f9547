package io.towline.text;

import static io.towline.internal.Units.NANOS_PER_DAY;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick paths against java.time, and against the general reader, which a lower-case z leads to. */
class UsualRfc3339Test {
    private final TimeText text = TimeText.rfc3339();
    private final Random random = new Random(7);

    @Test
    void everyDayIsWrittenAndReadAsJavaTimeDoes() {
        byte[] bytes = new byte[TimeText.MAX_LENGTH];
        for (long day = 730; day <= 65_535; day++) {
            int digits = random.nextInt(2, 10);
            long unit = (long) Math.pow(10, 9 - digits);
            long nanosOfDay = (day % 50 == 0 ? NANOS_PER_DAY - 1 : random.nextLong(NANOS_PER_DAY)) / unit * unit;
            String expected = new DateTimeFormatterBuilder()
                    .appendInstant(digits)
                    .toFormatter()
                    .format(Instant.ofEpochSecond(day * 86_400, nanosOfDay));
            Arrays.fill(bytes, (byte) 0);

            int length = text.format(day << 47 | nanosOfDay, digits, bytes, 1);

            assertThat(new String(bytes, 0, length + 2, StandardCharsets.US_ASCII))
                    .isEqualTo("\0" + expected + "\0");
            assertThat(text.parse(bytes, 1, length)).isEqualTo(day << 47 | nanosOfDay);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2016-12-31T23:59:59.123456789",
                "2019-02-28T20:00:50.12",
                "2071-10-30T09:09:09.1234",
                "1972-01-01T00:00:00.000"
            })
    void anyByteAnywhereGivesWhatTheGeneralReaderDoes(String sound) {
        for (int at = 0; at < sound.length(); at++) {
            for (int value = 0; value < 256; value++) {
                byte[] usual = (sound + "Z").getBytes(StandardCharsets.US_ASCII);
                usual[at] = (byte) value;
                byte[] general = usual.clone();
                general[sound.length()] = 'z';

                assertThat(text.parse(usual, 0, usual.length))
                        .as("%d at %d", value, at)
                        .isEqualTo(text.parse(general, 0, general.length));
            }
        }
    }
}
