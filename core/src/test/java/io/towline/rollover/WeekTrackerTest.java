package io.towline.rollover;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.Allocations;
import io.towline.Generators;
import io.towline.Timestamps;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.leap.LeapTable;
import io.towline.reference.ReferenceConverter;
import io.towline.reference.ReferenceWeekTracker;
import io.towline.time.TimeError;
import io.towline.time.WeekTime;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeekTrackerTest extends Generators {
    private static final long SECOND = 1_000_000_000L;
    private static final long WEEK = 604_800 * SECOND;

    @Property(seed = SEED, tries = 400)
    void theTrackerAndTheWindowEqualTheModel(@ForAll long seed) {
        Random random = new Random(seed);
        WeekWindow window = window(random);
        long[] values = new Timestamps(random, TimeFormat.GPS, LeapTable.builtIn()).batch(60);
        long nanos = Math.min(8_191, window.lastWeek() + 1 - random.nextInt(3)) * WEEK - random.nextInt(100) * SECOND;
        long[] steps = {30 * SECOND, 60 * SECOND, WEEK / 7, WEEK, 26 * WEEK, -WEEK / 7};
        long step = steps[random.nextInt(steps.length)];
        for (int i = 0; i < values.length && nanos > WEEK && nanos < 8_300 * WEEK; i++) {
            values[i] = random.nextInt(30) == 0
                    ? values[i]
                    : (nanos / WEEK - (random.nextInt(8) == 0 ? 1 : 0)) % 8_192 << 50 | nanos % WEEK;
            nanos += (random.nextInt(9) == 0 ? steps[random.nextInt(steps.length)] : step) + random.nextInt(-1, 2);
        }
        long[] tracked = Arrays.stream(values)
                .map(ReferenceWeekTracker.of(window)::resolve)
                .toArray();
        long[] windowed = Arrays.stream(values)
                .map(ReferenceConverter.of(
                        TimeFormat.GPS, TimeFormat.GPS, TimeRules.defaults().withWeekWindow(window))::convert)
                .toArray();
        long[] results = new long[values.length];

        assertThat(WeekTracker.of(window).resolve(values, 0, results, 0, values.length))
                .isEqualTo(errors(tracked));
        assertThat(results).isEqualTo(tracked);
        assertThat(window.resolve(values, 0, values, 0, values.length)).isEqualTo(errors(windowed));
        assertThat(values).isEqualTo(windowed);
    }

    @Property(seed = SEED, tries = 200)
    void anOrderedStreamIsFollowedThroughEveryRollover(@ForAll long seed) {
        Random random = new Random(seed);
        int bits = random.nextInt(2, 12);
        int firstWeek = random.nextInt(2_000);
        WeekTracker tracker = WeekTracker.of(WeekWindow.of(firstWeek, bits));
        for (long nanos = firstWeek * WEEK;
                nanos < 7_000 * WEEK;
                nanos += random.nextLong(Math.min(26, 1 << bits - 1) * WEEK)) {
            long week = nanos / WEEK;
            if (tracker.resolve(week % (1 << bits) << 50 | nanos % WEEK) != (week << 50 | nanos % WEEK)) {
                throw new AssertionError("lost at week " + week + " with " + bits + " bits");
            }
        }
    }

    @Test
    void timesInNoOrderStayInTheWindow() {
        WeekTracker tracker = WeekTracker.of(WeekWindow.of(1_721, 10));
        Random random = new Random(4);

        assertThat(random.longs(200_000, 1_721 * WEEK, 2_745 * WEEK)
                        .filter(nanos -> tracker.resolve(nanos / WEEK % 1_024 << 50 | nanos % WEEK)
                                != (nanos / WEEK << 50 | nanos % WEEK)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1_500, 1_023, 696})
    void secondsMayWrapBeforeTheWeekSteps(int field) {
        WeekTracker tracker = WeekTracker.of(WeekWindow.of(1_721, 10));
        int week = 1_721 + Math.floorMod(field - 1_721, 1_024);

        assertThat(LongStream.of(
                                WeekTime.of(field, WEEK - SECOND),
                                WeekTime.of(field, 0),
                                WeekTime.of((field + 1) % 1_024, SECOND))
                        .map(tracker::resolve))
                .containsExactly(
                        WeekTime.of(week, WEEK - SECOND), WeekTime.of(week + 1, 0), WeekTime.of(week + 1, SECOND));
    }

    @Test
    void resolvingAllocatesNothing() {
        WeekWindow window = WeekWindow.of(1_721, 10);
        WeekTracker tracker = WeekTracker.of(window);
        long[] values = new Timestamps(new Random(1), TimeFormat.GPS, LeapTable.builtIn()).batch(500);
        long[] results = new long[values.length];

        assertThat(Allocations.bytesOnceWarm(
                        () -> window.resolve(values, 0, results, 0, 500) + tracker.resolve(values, 0, results, 0, 500)))
                .isZero();
    }

    private static long errors(long[] results) {
        return Arrays.stream(results).filter(TimeError::isError).count();
    }
}
