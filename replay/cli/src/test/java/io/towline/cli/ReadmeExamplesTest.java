package io.towline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.convert.GnssConverter;
import io.towline.text.TimeText;
import io.towline.time.Constellation;
import io.towline.time.WeekTime;
import org.junit.jupiter.api.Test;

class ReadmeExamplesTest {
    @Test
    void weekTimeToText() {
        GnssConverter gps = GnssConverter.of(Constellation.GPS);
        long utc = gps.toUtc(WeekTime.of(1930, 17_000_000_000L));
        String text = TimeText.rfc3339().format(utc); // 2016-12-31T23:59:60Z

        assertThat(text).isEqualTo("2016-12-31T23:59:60Z");
    }
}
