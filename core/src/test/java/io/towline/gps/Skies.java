package io.towline.gps;

import static io.towline.internal.Units.NANOS_PER_WEEK;

import io.towline.time.WeekTime;
import java.util.Random;

/** Ephemerides and sites over the whole range of their fields. */
public final class Skies {
    private Skies() {}

    public static Ephemeris ephemeris(Random random) {
        int toeSeconds = 16 * (random.nextInt(3) == 0 ? 37_799 * random.nextInt(2) : random.nextInt(37_800));
        long toe = WeekTime.of(random.nextInt(1_940, 2_400), toeSeconds * 1_000_000_000L);
        Orbit.Harmonics harmonics = new Orbit.Harmonics(
                any(random, 1e-5),
                any(random, 1e-5),
                any(random, 400),
                any(random, 400),
                any(random, 1e-6),
                any(random, 1e-6));
        Orbit orbit = new Orbit(
                toe,
                5_153.6 + any(random, 20),
                random.nextInt(5) == 0 ? 0.03 : random.nextDouble(0.03),
                any(random, Math.PI),
                any(random, 1e-8),
                any(random, Math.PI),
                0.96 + any(random, 0.1),
                any(random, 1e-9),
                any(random, Math.PI),
                any(random, 1e-8),
                harmonics);
        return new Ephemeris(
                random.nextInt(1, 33),
                7,
                0,
                0,
                4,
                orbit,
                new ClockModel(toe, any(random, 9e-4), any(random, 1e-10), any(random, 1e-15), any(random, 2e-8)));
    }

    public static Site site(Random random) {
        return Site.of(any(random, 90), any(random, 180), random.nextDouble(4_000));
    }

    public static Klobuchar ionosphere(Random random) {
        return new Klobuchar(
                1e-8 + any(random, 2e-8),
                any(random, 3e-8),
                any(random, 1e-7),
                any(random, 2e-7),
                1e5 + any(random, 4e4),
                any(random, 1e5),
                any(random, 2e5),
                any(random, 6e5));
    }

    /** A week time some nanoseconds on, across the week's end if need be. */
    public static long plus(long weekTime, long nanos) {
        long total = WeekTime.week(weekTime) * NANOS_PER_WEEK + WeekTime.nanosOfWeek(weekTime) + nanos;
        return total / NANOS_PER_WEEK << 50 | total % NANOS_PER_WEEK;
    }

    /** Within the fit interval. */
    public static long nanosFromToe(Random random) {
        return random.nextLong(-7_190_000_000_000L, 7_190_000_000_000L);
    }

    private static double any(Random random, double limit) {
        return random.nextDouble(-limit, limit);
    }
}
