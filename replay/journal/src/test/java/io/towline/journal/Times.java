package io.towline.journal;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.reference.ReferenceConverter;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Times built from the layouts in the design, not by the code under test. */
final class Times {
    private Times() {}

    static long week(int week, double seconds) {
        return (long) week << 50 | Math.round(seconds * 1e9);
    }

    static long utc(String day, double secondsOfDay) {
        return LocalDate.parse(day).toEpochDay() << 47 | Math.round(secondsOfDay * 1e9);
    }

    static long gpsToUtcByModel(long weekTime) {
        return ReferenceConverter.of(TimeFormat.GPS, TimeFormat.UTC, TimeRules.defaults())
                .convert(weekTime);
    }

    static List<Long> all(Replay replay) throws IOException {
        List<Long> times = new ArrayList<>();
        replay.forEach((index, format, timestamps, count) ->
                Arrays.stream(timestamps, 0, count).forEach(times::add));
        return times;
    }
}
