package io.towline.peers;

import static io.towline.peers.Reading.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.towline.convert.TimeConverter;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.reference.ReferenceConverter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Checks both converters against another library, between every pair of formats that the library has. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class PeerAgreement {
    private static final LocalDate FIRST_DAY = LocalDate.of(1972, 1, 1);

    /** BeiDou's weeks and UTC's days reach further, but GPS's week 8191 ends early in 2137. */
    private static final LocalDate LAST_RANDOM_DAY = LocalDate.of(2136, 12, 31);

    private static final int RANDOM_INSTANTS = 2_000;

    /** Covers the leap, and the turn of each atomic scale's day, which comes up to 37 s before UTC's. */
    private static final int EDGE_SECONDS = 40;

    final List<Reading> readings = new ArrayList<>();

    /** The days that end with a leap, from the peer's own table. */
    abstract List<LocalDate> leapDays();

    /** The peer's view of the instant that is some elapsed time, possibly negative, after a UTC day starts. */
    abstract Reading read(LocalDate utcDay, long elapsedNanos);

    /** The settings under which Towline should do as the peer does. */
    TimeRules rules() {
        return TimeRules.defaults();
    }

    @BeforeAll
    void askThePeer() {
        assertThat(leapDays()).hasSizeGreaterThanOrEqualTo(27);
        readings.add(read(FIRST_DAY, 0));
        for (LocalDate leapDay : leapDays()) {
            for (long second = -EDGE_SECONDS; second <= 2; second++) {
                for (long nanos : new long[] {-1, 0, 1, SECOND / 2}) {
                    readings.add(read(leapDay.plusDays(1), second * SECOND + nanos));
                }
            }
        }
        Random random = new Random(1972);
        for (int i = 0; i < RANDOM_INSTANTS; i++) {
            // Half fall among the leaps, and half anywhere.
            LocalDate lastDay = i % 2 == 0 ? LocalDate.of(2017, 12, 31) : LAST_RANDOM_DAY;
            LocalDate day = LocalDate.ofEpochDay(random.nextLong(FIRST_DAY.toEpochDay(), lastDay.toEpochDay()));
            readings.add(read(day, random.nextLong(86_400 * SECOND)));
        }
    }

    @Test
    void theConverterAgrees() {
        checkEveryPair((from, to) -> TimeConverter.of(from, to, rules())::convert);
    }

    @Test
    void theReferenceModelAgrees() {
        checkEveryPair((from, to) -> ReferenceConverter.of(from, to, rules())::convert);
    }

    private void checkEveryPair(BiFunction<TimeFormat, TimeFormat, LongUnaryOperator> converters) {
        int checked = 0;
        for (TimeFormat from : TimeFormat.values()) {
            for (TimeFormat to : TimeFormat.values()) {
                if (hasFormat(from) && hasFormat(to)) {
                    checked += check(from, to, converters.apply(from, to));
                }
            }
        }
        assertThat(checked).isGreaterThan(readings.size());
    }

    private boolean hasFormat(TimeFormat format) {
        return readings.stream().anyMatch(reading -> reading.targets.containsKey(format));
    }

    /** Returns how many readings had both formats. */
    final int check(TimeFormat from, TimeFormat to, LongUnaryOperator converter) {
        int checked = 0;
        for (Reading reading : readings) {
            Long source = reading.sources.get(from);
            Long expected = reading.targets.get(to);
            if (source != null && expected != null) {
                long actual = converter.applyAsLong(source);
                if (actual != expected) {
                    fail("At %s, %s %d gave %s %d; the peer has %d", reading, from, source, to, actual, expected);
                }
                checked++;
            }
        }
        return checked;
    }
}
