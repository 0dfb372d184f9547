package io.towline.reference;

import java.time.Duration;
import java.time.LocalDate;

/** An instant, as the time elapsed since 1970-01-01T00:00:00 TAI. */
record TaiTime(Duration sinceEpoch) implements Time, Comparable<TaiTime> {

    /** When {@code day} starts on a clock that runs {@code secondsBehindTai} behind TAI. */
    static TaiTime startOf(LocalDate day, long secondsBehindTai) {
        return new TaiTime(Duration.ofDays(day.toEpochDay()).plusSeconds(secondsBehindTai));
    }

    TaiTime plus(Duration elapsed) {
        return new TaiTime(sinceEpoch.plus(elapsed));
    }

    TaiTime plusNanos(long elapsedNanos) {
        return new TaiTime(sinceEpoch.plusNanos(elapsedNanos));
    }

    Duration since(TaiTime start) {
        return sinceEpoch.minus(start.sinceEpoch);
    }

    boolean isBefore(TaiTime other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(TaiTime other) {
        return sinceEpoch.compareTo(other.sinceEpoch);
    }
}
