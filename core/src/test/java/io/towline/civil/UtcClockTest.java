package io.towline.civil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.towline.Allocations;
import io.towline.leap.LeapTable;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Timeout(30)
class UtcClockTest {
    private static final long LAST_SECOND_OF_2016 = 1_483_228_799L;
    private static final int STA_INS = 0x10;
    private static final int STA_UNSYNC = 0x40;
    private static final int STA_NANO = 0x2000;
    private static final long NEW_YEAR = UtcTime.of(2017, 1, 1, 0, 0, 0, 0);

    private final List<Long> sleeps = new ArrayList<>();

    @Test
    void showsSecond60WhileTheKernelRepeats59() {
        assertThat(clock(1, STA_INS, LAST_SECOND_OF_2016, 250_000).now()).isEqualTo(endOf2016(59, 250_000_000));
        assertThat(clock(3, STA_INS, LAST_SECOND_OF_2016, 250_000).now()).isEqualTo(endOf2016(60, 250_000_000));
        assertThat(clock(3, STA_INS | STA_NANO, LAST_SECOND_OF_2016, 250_000).now())
                .isEqualTo(endOf2016(60, 250_000));
        assertThat(clock(3, STA_INS, LAST_SECOND_OF_2016 + 1, 0).now()).isEqualTo(NEW_YEAR);
        assertThat(clock(4, STA_INS, LAST_SECOND_OF_2016 + 1, 0).now()).isEqualTo(NEW_YEAR);
        assertThat(clock(3, STA_INS, LAST_SECOND_OF_2016, 0).isSynchronized()).isTrue();
    }

    @Test
    void doesNotGuessWhenUnsynchronised() {
        UtcClock clock = clock(5, STA_INS | STA_UNSYNC, LAST_SECOND_OF_2016, 0);
        assertThat(clock.now()).isEqualTo(endOf2016(59, 0));
        assertThat(clock.isSynchronized()).isFalse();
    }

    @Test
    void sleepsAcrossALeap() throws InterruptedException {
        clock(1, STA_INS, LAST_SECOND_OF_2016, 250_000).sleepUntil(NEW_YEAR);
        clock(1, STA_INS, LAST_SECOND_OF_2016, 250_000).sleepUntil(endOf2016(60, 0));
        clock(3, STA_INS, LAST_SECOND_OF_2016, 250_000).sleepUntil(NEW_YEAR);
        clock(3, STA_INS, LAST_SECOND_OF_2016, 250_000).sleepUntil(endOf2016(59, 900_000_000));
        assertThat(sleeps).containsExactly(1_750_000_000L, 750_000_000L, 750_000_000L);
    }

    @Test
    void sleepsFromALeapThatTheTableLacks() throws InterruptedException {
        clock(3, STA_INS, LAST_SECOND_OF_2016 - 86_400, 250_000).sleepUntil(UtcTime.of(2016, 12, 31, 0, 0, 1, 0));
        assertThat(sleeps).containsExactly(1_750_000_000L);
    }

    @Test
    void refusesATimeOrAClockThatCannotBe() {
        assertThatThrownBy(
                        () -> clock(0, 0, LAST_SECOND_OF_2016, 0).sleepUntil(UtcTime.of(2017, 12, 31, 23, 59, 60, 0)))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(clock(0, 0, 5, 0).now()).isEqualTo(TimeError.OUT_OF_RANGE);
        assertThatThrownBy(() -> clock(0, 0, 5, 0).sleepUntil(NEW_YEAR)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aRealSleepIsNeverShortAndCanBeInterrupted() throws InterruptedException {
        UtcClock clock = UtcClock.system();
        long end = utcTime(Instant.now().plusMillis(30).truncatedTo(ChronoUnit.MILLIS));
        clock.sleepUntil(end);
        assertThat(clock.now()).isGreaterThanOrEqualTo(end);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> clock.sleepUntil(UtcTime.of(2149, 1, 1, 0, 0, 0, 0)))
                .isInstanceOf(InterruptedException.class);
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    @EnabledOnOs(
            value = OS.LINUX,
            architectures = {"amd64", "aarch64"})
    void theRealCallAgreesWithTheSystemClockOnEveryThread() {
        UtcClock clock = UtcClock.system();
        assertThat(clock.showsLeapSeconds()).isTrue();
        IntStream.range(0, 2_000).parallel().forEach(i -> assertIsNow(clock));
        assertThat(Allocations.bytesOnceWarm(clock::now)).isZero();
    }

    @Test
    void fallsBackWhenTheCallFails() {
        UtcClock clock = clock(-1, 0, 0, 0);
        assertThat(clock.showsLeapSeconds()).isFalse();
        assertIsNow(clock);
        assertThat(Allocations.bytesOnceWarm(clock::now)).isZero();
    }

    @Test
    void worksWithoutJna() throws Exception {
        URL[] core = {UtcClock.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader loader = new URLClassLoader(core, ClassLoader.getPlatformClassLoader())) {
            Class<?> type = loader.loadClass(UtcClock.class.getName());
            Object clock = type.getMethod("system").invoke(null);
            assertThat(type.getMethod("showsLeapSeconds").invoke(clock)).isEqualTo(false);
            long before = utcTime(Instant.now().truncatedTo(ChronoUnit.MILLIS));
            assertThat((Long) type.getMethod("now").invoke(clock)).isBetween(before, utcTime(Instant.now()));
        }
    }

    private static void assertIsNow(UtcClock clock) {
        long before =
                utcTime(Instant.now().truncatedTo(clock.showsLeapSeconds() ? ChronoUnit.MICROS : ChronoUnit.MILLIS));
        assertThat(clock.now()).isBetween(before, utcTime(Instant.now()));
    }

    private static long utcTime(Instant instant) {
        return UtcTime.of(
                (int) (instant.getEpochSecond() / 86_400),
                instant.getEpochSecond() % 86_400 * 1_000_000_000 + instant.getNano());
    }

    private static long endOf2016(int second, int nanos) {
        return UtcTime.of(2016, 12, 31, 23, 59, second, nanos);
    }

    /** The offsets are those of {@code sys/timex.h}. The mode is spoiled, to show that each call clears it. */
    private UtcClock clock(int state, int status, long posixSeconds, long fraction) {
        Timex.Call call = timex -> {
            assertThat(timex.memory.getInt(0)).as("modes").isZero();
            timex.memory
                    .putInt(0, -1)
                    .putInt(40, status)
                    .putLong(72, posixSeconds)
                    .putLong(80, fraction);
            return state;
        };
        return new UtcClock(LeapTable.builtIn(), call, sleeps::add);
    }
}
