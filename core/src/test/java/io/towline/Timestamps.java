package io.towline;

import static io.towline.Generators.oneOf;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.leap.BroadcastLeaps;
import io.towline.leap.LeapSource;
import io.towline.leap.LeapTable;
import io.towline.leap.Smear;
import io.towline.reference.ReferenceConverter;
import io.towline.time.Constellation;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToLongFunction;

/**
 * Draws longs of one format, mostly near the edges where conversions go wrong. It picks TAI instants and has the
 * reference model encode them, so a new format needs nothing here.
 */
public final class Timestamps {
    private static final long SECOND = 1_000_000_000L;
    private static final long HOUR = 3_600 * SECOND;
    private static final long DAY = 24 * HOUR;
    private static final long END_OF_BROADCAST_RANGE = LocalDate.of(2200, 1, 1).toEpochDay();

    private final Random random;
    private final LeapSource leaps;
    private final Smear smear;
    private final ReferenceConverter fromTai;
    private final ReferenceConverter utcToTai;

    /** The edges are those of the given leaps. */
    public Timestamps(Random random, TimeFormat format, LeapSource leaps) {
        this(random, format, TimeRules.defaults().withLeaps(leaps));
    }

    /** The edges are those of the rules' leaps and smear. */
    public Timestamps(Random random, TimeFormat format, TimeRules given) {
        TimeRules rules = TimeRules.defaults()
                .withLeaps(given.leaps())
                .withSmear(given.smear())
                .withCount(given.count().orElse(null));
        this.random = random;
        this.leaps = rules.leaps();
        this.smear = rules.smear();
        this.fromTai = ReferenceConverter.of(TimeFormat.TAI_NANOS, format, rules);
        this.utcToTai = ReferenceConverter.of(TimeFormat.UTC, TimeFormat.TAI_NANOS, rules);
    }

    /** One value, which may be no time at all. */
    public long next() {
        return switch (random.nextInt(10)) {
            case 0 -> wild();
            // Moving the long itself reaches what no instant encodes to: a false second 60, second 604,800.
            case 1, 2 -> fromTai.convert(edge() - random.nextInt(2)) + nudge();
            default -> fromTai.convert(edge() + nudge());
        };
    }

    /** Values that rise or fall through an edge, cluster about one, or are scattered; some batches have strays. */
    public long[] batch(int length) {
        long edge = edge();
        long lastBeforeEdge = fromTai.convert(edge - 1);
        long step = oneOf(random, 1L, 1L, SECOND / 4, SECOND, HOUR, anySize(48)) * oneOf(random, 1, 1, -1);
        int crossing = random.nextInt(length + 1);
        IntToLongFunction shape = switch (random.nextInt(6)) {
            case 0, 1 -> i -> fromTai.convert(edge + (i - crossing) * step);
            case 2 -> i -> lastBeforeEdge + (i - crossing) * step;
            case 3 -> i -> fromTai.convert(edge + nudge());
            // One side of the edge, but for a few values right at it.
            case 4 -> i -> fromTai.convert(edge + (random.nextInt(20) == 0 ? nudge() : Long.signum(step) * HOUR + i));
            default -> i -> next();
        };
        long[] values = new long[length];
        Arrays.setAll(values, shape);
        for (int strays = length == 0 ? 0 : oneOf(random, 0, 0, 1, 3); strays > 0; strays--) {
            values[random.nextInt(length)] = random.nextBoolean() ? wild() : next();
        }
        return values;
    }

    /** In TAI nanoseconds, a whole second at or beside a midnight of UTC or of a constellation, or a smear's end. */
    private long edge() {
        if (random.nextInt(50) == 0) {
            return oneOf(random, 0L, Long.MAX_VALUE);
        }
        long day = random.nextBoolean() ? dayOfLeaps() : dayOfCalendar();
        long midnight = utcToTai.convert(day << 47);
        if (midnight < 0) {
            // The day after the last has no label, so count on from the day before.
            midnight = utcToTai.convert((day - 1) << 47) + DAY;
        }
        if (midnight < 0 || random.nextInt(4) == 0) {
            midnight = day * DAY + oneOf(random, Constellation.values()).secondsBehindTai() * SECOND;
        }
        if (random.nextInt(8) == 0) {
            midnight += oneOf(random, -smear.beforeSeconds(1), smear.afterSeconds()) * SECOND;
        }
        return midnight + oneOf(random, 0, 0, 0, -1, -1, -2, 1) * SECOND;
    }

    private long dayOfLeaps() {
        if (leaps instanceof LeapTable table) {
            LocalDate day = random.nextInt(5) == 0 && table.expiry().getYear() < 2200
                    ? table.expiry()
                    : table.entries()
                            .get(random.nextInt(table.entries().size()))
                            .firstDay();
            // A final table expires a day before the entry of its first predicted leap.
            return day.toEpochDay() - (table.isFinal() && day.isAfter(table.expiry()) ? random.nextInt(2) : 0);
        }
        BroadcastLeaps broadcast = (BroadcastLeaps) leaps;
        long weekZero =
                broadcast.constellation().epochDay() + 7L * 256 * random.nextInt(broadcast.hasFullLeapWeek() ? 2 : 12);
        if (random.nextInt(4) == 0) {
            int week = oneOf(random, broadcast.leapWeek(), broadcast.referenceWeek());
            return weekZero + 7L * (week + 128 + random.nextInt(2));
        }
        int daysToEvent = broadcast.leapDay() + (broadcast.constellation() == Constellation.BEIDOU ? 1 : 0);
        return weekZero + 7L * broadcast.leapWeek() + daysToEvent;
    }

    private long dayOfCalendar() {
        long weekZero = oneOf(random, Constellation.values()).epochDay();
        return switch (random.nextInt(6)) {
            case 0 -> oneOf(random, 730L, 65_536L, END_OF_BROADCAST_RANGE, weekZero, weekZero + 7 * 8_192);
            case 1 -> weekZero + 7L * random.nextInt(8_192);
            case 2 ->
                LocalDate.of(random.nextInt(1972, 2150), oneOf(random, 1, 3), 1).toEpochDay();
            case 3 -> dayOfLeaps() + random.nextInt(-8, 9);
            default -> random.nextInt(730, 65_536);
        };
    }

    /** Six and eight hours are the ends of the broadcast rule's window. */
    private long nudge() {
        long size = oneOf(random, 0L, 0L, 0L, SECOND, 6 * HOUR, 8 * HOUR, anySize(31), anySize(50));
        return (random.nextBoolean() ? size : -size) + random.nextInt(-1, 2);
    }

    private long wild() {
        return switch (random.nextInt(5)) {
            case 0 -> Long.MIN_VALUE + oneOf(random, random.nextInt(13), 255, 256);
            case 1 -> oneOf(random, 0L, Long.MAX_VALUE) + random.nextInt(-2, 3);
            case 2 -> anySize(63);
            case 3 -> -anySize(63);
            default -> random.nextLong();
        };
    }

    /** Each width up to the given one is as likely as any other. */
    private long anySize(int maxBits) {
        return random.nextLong() >>> (Long.SIZE - random.nextInt(1, maxBits + 1));
    }
}
