package io.towline.gps;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.leap.BroadcastLeaps;
import io.towline.rollover.WeekWindow;
import io.towline.time.Constellation;
import io.towline.time.WeekTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LnavDecoderTest implements LnavListener {
    private static final double PI = 3.1415926535898;

    private final List<Object> found = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final List<Subframe> subframes = new ArrayList<>();
    private final LnavDecoder decoder = LnavDecoder.of(WeekWindow.of(1_800, 10), this);
    private final Random random = new Random(6);

    @Override
    public void onFault(int prn, String cause) {
        faults.add(cause);
    }

    @Override
    public void onSubframe(Subframe subframe) {
        subframes.add(subframe);
    }

    @Override
    public void onEphemeris(Ephemeris ephemeris) {
        found.add(ephemeris);
    }

    @Override
    public void onAlmanac(Almanac almanac) {
        found.add(almanac);
    }

    @Override
    public void onLeaps(BroadcastLeaps leaps) {
        found.add(leaps);
    }

    @Test
    void decodesWhatWasEncodedInEveryPolarity() {
        for (int i = 0; i < 600; i++) {
            int week = 1_801 + random.nextInt(1_022);
            int start = 30 * random.nextInt(20_160);
            long toe = (week * 604_800L + start + random.nextInt(-7_200, 7_200)) / 16 * 16;
            int toeSeconds = (int) (toe % 604_800);
            long time = at((int) (toe / 604_800), toeSeconds);
            int iodc = random.nextInt(1_024);
            int health = random.nextInt(64);
            int ura = random.nextInt(16);
            LnavEncoder one =
                    one(week, start, iodc, toeSeconds).put(3, 13, 4, ura).put(3, 17, 6, health);
            LnavEncoder two = two(start + 6, iodc, toeSeconds);
            LnavEncoder three = three(start + 12, iodc);
            ClockModel clock = new ClockModel(
                    time,
                    any(one, 10, 1, 22, -31),
                    any(one, 9, 9, 16, -43),
                    any(one, 9, 1, 8, -55),
                    any(one, 7, 17, 8, -31));
            long e = random.nextInt(257_000_000);
            long sqrtA = random.nextLong(2_530L << 19, 1L << 32);
            two.put(6, 17, 32, e).put(8, 17, 32, sqrtA);
            Orbit orbit = new Orbit(
                    time,
                    sqrtA * 0x1p-19,
                    e * 0x1p-33,
                    any(two, 4, 17, 32, -31) * PI,
                    any(two, 4, 1, 16, -43) * PI,
                    any(three, 7, 17, 32, -31) * PI,
                    any(three, 5, 17, 32, -31) * PI,
                    any(three, 10, 9, 14, -43) * PI,
                    any(three, 3, 17, 32, -31) * PI,
                    any(three, 9, 1, 24, -43) * PI,
                    new Orbit.Harmonics(
                            any(two, 6, 1, 16, -29),
                            any(two, 8, 1, 16, -29),
                            any(three, 7, 1, 16, -5),
                            any(two, 3, 9, 16, -5),
                            any(three, 3, 1, 16, -29),
                            any(three, 5, 1, 16, -29)));
            found.clear();
            for (int repeat = 0; repeat < 2; repeat++) {
                decoder.accept(7, one.words());
                decoder.accept(7, Arrays.stream(two.words()).map(word -> ~word).toArray());
                decoder.acceptUpright(7, three.uprightWords());
            }
            assertThat(found).containsExactly(new Ephemeris(7, iodc, health, ura, 4, orbit, clock));
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void catchesEverySingleFlippedBit() {
        LnavEncoder two = two(6, 9, 0);
        any(two, 4, 17, 32, 0);
        for (int bit = 0; bit < 300; bit++) {
            int[] sent = two.words();
            int[] upright = two.uprightWords();
            sent[bit / 30] ^= 1 << (29 - bit % 30);
            upright[bit / 30] ^= 1 << (29 - bit % 30);
            faults.clear();
            decoder.accept(1, sent);
            decoder.acceptUpright(1, upright);
            String cause = bit < 8 ? "preamble" : "word " + (bit / 30 + 1) + " fails";
            assertThat(faults).hasSize(2).allMatch(fault -> fault.contains(cause));
        }
        assertThat(subframes).isEmpty();
    }

    @Test
    void neverMixesIssuesSatellitesOrDistantSubframes() {
        send(1, one(2_000, 0, 5, 0), two(6, 5, 0), three(12, 6));
        send(2, one(2_000, 0, 5, 0), two(6, 6, 0), three(12, 5));
        send(3, one(2_000, 0, 6, 0), two(6, 5, 0), three(12, 5));
        send(4, three(12, 5));
        send(1, three(30_012, 5));
        assertThat(found).isEmpty();
        assertThat(faults).isEmpty();
    }

    @Test
    void takesToeAcrossTheEndOfTheWeekAndOfTheEra() {
        send(1, one(2_047, 604_770, 5, 0), two(604_776, 5, 0), three(604_782, 5));
        send(2, one(2_048, 0, 5, 604_784), two(6, 5, 604_784), three(12, 5));
        assertThat(found)
                .extracting(model -> ((Ephemeris) model).orbit().referenceTime())
                .containsExactly(at(2_048, 0), at(2_047, 604_784));
    }

    @Test
    void reportsValuesOutOfRange() {
        send(1, one(2_000, 0, 5, 0), two(6, 5, 604_800), three(12, 5));
        send(2, one(2_000, 0, 5, 0), two(6, 5, 0).put(6, 17, 32, 1L << 29), three(12, 5));
        send(
                3,
                new LnavEncoder(0).put(2, 1, 17, 100_801),
                new LnavEncoder(0).put(2, 20, 3, 2),
                page(18, 56).put(8, 9, 8, 148));
        assertThat(found).isEmpty();
        assertThat(faults)
                .containsExactly(
                        "toe is 604800, outside 0 to 604784",
                        "e is 0.0625, outside 0 to 0.03",
                        "the hand-over time is 604806, outside 0 to 604794",
                        "subframe 2 cannot start at second 0",
                        "tot is 606208, outside 0 to 602112");
    }

    @Test
    void datesAnAlmanacByTheNextSubframe1OrByPage25() {
        LnavEncoder page = page(604_794, 3)
                .put(4, 1, 8, 15)
                .put(6, 1, 24, 5_153 << 11)
                .put(10, 1, 8, -1)
                .put(10, 20, 3, 5);
        send(1, page(604_764, 0), page);
        assertThat(found).isEmpty();
        send(1, one(2_048, 0, 5, 0), page(24, 51).put(3, 9, 8, 15).put(3, 17, 8, 2_046), page);
        assertThat(found)
                .extracting(model -> ((Almanac) model).clock())
                .containsExactly(
                        new ClockModel(at(2_048, 61_440), -3 * 0x1p-20, 0, 0, 0),
                        new ClockModel(at(2_046, 61_440), -3 * 0x1p-20, 0, 0, 0));
    }

    @Test
    void resolvesTheWeeksOfPage18() {
        send(
                1,
                one(1_920, 0, 5, 0),
                page(18, 56)
                        .put(8, 17, 8, 1_921)
                        .put(9, 1, 8, 17)
                        .put(9, 9, 8, 137)
                        .put(9, 17, 8, 7)
                        .put(10, 1, 8, 18));
        assertThat(found).singleElement().hasToString(Constellation.GPS + " broadcast 17,1929,7,18");
        assertThat(((BroadcastLeaps) found.get(0)).referenceWeek()).isEqualTo(1_921);
    }

    @Test
    void theCorrectionTableLeavesOutItsSender() {
        LnavEncoder page = page(18, 52);
        for (int slot = 0; slot < 30; slot++) {
            page.put(3, 11 + 6 * slot, 6, 2 * slot - 32);
        }
        send(3, page);
        Subframe table = subframes.get(0);
        assertThat(table.rangeDeviationMetres(2)).hasValue(-9);
        assertThat(table.rawRangeDeviation(4)).hasValue(-28);
        assertThat(table.rawRangeDeviation(31)).hasValue(26);
        assertThat(IntStream.rangeClosed(1, 32)
                        .filter(prn -> table.rangeDeviationMetres(prn).isEmpty()))
                .containsExactly(1, 3, 32);
        send(3, page.put(3, 9, 2, 1));
        assertThat(subframes.get(1).rangeDeviationMetres(2)).isEmpty();
    }

    private void send(int prn, LnavEncoder... encoded) {
        for (LnavEncoder subframe : encoded) {
            decoder.accept(prn, subframe.words());
        }
    }

    /** Puts a random signed field, and returns its scaled value. */
    private double any(LnavEncoder into, int word, int bit, int count, int exponent) {
        long value = random.nextLong() >> (64 - count);
        into.put(word, bit, count, value);
        return Math.scalb((double) value, exponent);
    }

    private static long at(int week, int second) {
        return WeekTime.of(week, second * 1_000_000_000L);
    }

    private static LnavEncoder one(int week, int start, int iodc, int toc) {
        return new LnavEncoder(start)
                .put(3, 1, 10, week)
                .put(3, 23, 2, iodc >> 8)
                .put(8, 1, 8, iodc)
                .put(8, 9, 16, toc / 16);
    }

    private static LnavEncoder two(int start, int iode, int toe) {
        return new LnavEncoder(start)
                .put(3, 1, 8, iode)
                .put(8, 17, 32, 5_153L << 19)
                .put(10, 1, 16, toe / 16);
    }

    private static LnavEncoder three(int start, int iode) {
        return new LnavEncoder(start).put(10, 1, 8, iode);
    }

    private static LnavEncoder page(int start, int svId) {
        return new LnavEncoder(start).put(3, 1, 2, 1).put(3, 3, 6, svId);
    }
}
