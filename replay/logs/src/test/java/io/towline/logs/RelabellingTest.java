package io.towline.logs;

import static io.towline.logs.samples.ReceiverLogs.format;
import static io.towline.logs.samples.ReceiverLogs.frame;
import static io.towline.logs.samples.ReceiverLogs.gga;
import static io.towline.logs.samples.ReceiverLogs.rmc;
import static io.towline.logs.samples.ReceiverLogs.sentence;
import static io.towline.logs.samples.ReceiverLogs.stream;
import static io.towline.logs.samples.ReceiverLogs.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.towline.logs.result.FaultKind;
import io.towline.logs.result.Finding;
import io.towline.logs.result.RepairSummary;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mending times of day: a stale leap count, and the messages that count weeks on UTC. */
class RelabellingTest {

    private static final LocalDateTime NOON = LocalDateTime.of(2021, 3, 6, 12, 0);

    private static Mending.Outcome mendLeaps(String log) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RepairSummary summary = Repair.of("log", stream(log)).mendLeaps(true).writeTo(out);
        return new Mending.Outcome(text(out.toByteArray()), summary);
    }

    private static Set<FaultKind> kindsIn(String log) throws IOException {
        return Audit.of("log", stream(log)).run().counts().keySet();
    }

    private static String fixes(String seconds) {
        return Arrays.stream(seconds.split(" "))
                .map(second -> rmc(NOON.plusSeconds(Long.parseLong(second))))
                .collect(Collectors.joining());
    }

    @Test
    void aStaleCountIsNamedAndMended() throws IOException {
        String log = fixes("2 3 4 5 4 5 6 7");

        assertThat(Audit.of("log", stream(log)).run().findings())
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.kind()).isEqualTo(FaultKind.STALE_LEAP_COUNT);
                    assertThat(finding.remedy()).isEqualTo(Finding.Remedy.MEND_LEAPS);
                    assertThat(List.of(finding.firstPosition(), finding.lastPosition(), finding.errorNanos()))
                            .containsExactly(1L, 4L, 2_000_000_000L);
                });
        assertThat(mendLeaps(log).log()).isEqualTo(fixes("0 1 2 3 4 5 6 7"));
        assertThat(Mending.whole(log, null)).isEqualTo(log);
    }

    /**
     * Swapped records, a doubled one, a block that repeats twice, steps of more than any count or to a count from
     * before 1999, and one with no cadence before it.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 3 4 6 5 7 8",
                "1 2 3 4 4 5 6",
                "1 2 3 4 3 4 5 6 5 6 7",
                "31 32 33 34 5 6 7",
                "7 8 9 10 5 6 7",
                "18 19 20 21 5 6 7",
                "4 5 4 5 6 7",
                "1 2 3 4 3"
            })
    void otherStepsBackAreLeft(String seconds) throws IOException {
        assertThat(kindsIn(fixes(seconds)))
                .contains(FaultKind.BACKWARD_STEP)
                .doesNotContain(FaultKind.STALE_LEAP_COUNT);
        assertThat(mendLeaps(fixes(seconds)).log()).isEqualTo(fixes(seconds));
    }

    @Test
    void aStepLongAfterTheStartIsNoStaleCount() throws IOException {
        String log = IntStream.range(0, 2_000)
                .mapToObj(i -> rmc(NOON.plusSeconds(i < 1_900 ? i : i - 2)))
                .collect(Collectors.joining());

        assertThat(kindsIn(log)).containsExactly(FaultKind.BACKWARD_STEP);
    }

    /** Two runs, of which each may cross midnight, with a slower sentence that comes first in its epoch. */
    @Property(tries = 150, seed = "7")
    void everyRestartIsMendedInEverySentence(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder shown = new StringBuilder();
        StringBuilder truth = new StringBuilder();
        for (int run = 0; run < 2; run++) {
            LocalDateTime start = NOON.plusDays(run).plusHours(12).minusSeconds(random.nextInt(60));
            int stepMillis = random.nextBoolean() ? 200 : 1000;
            // The count has been 13 or more since 1999, and some firmware has none.
            int ahead = random.nextInt(4) == 0 ? 18 : random.nextInt(stepMillis == 1000 ? 2 : 1, 6);
            int learntAt = random.nextInt(4, 60);
            // A step of one second at midnight is a false leap.
            start = ahead == 1 ? start.plusMinutes(2) : start;
            for (int i = 0; i < 80; i++) {
                LocalDateTime time = start.plusNanos(1_000_000L * stepMillis * i);
                truth.append(epoch(time, i));
                shown.append(epoch(time.plusSeconds(i < learntAt ? ahead : 0), i));
            }
        }

        assertThat(mendLeaps(shown.toString()).log()).isEqualTo(truth.toString());
        assertThat(Audit.of("log", stream(shown.toString())).run().findings())
                .filteredOn(finding -> finding.kind().isFault())
                .allMatch(finding -> finding.kind() == FaultKind.STALE_LEAP_COUNT)
                .hasSize(2);
    }

    private static String epoch(LocalDateTime time, int number) {
        return (number % 5 == 4 ? sentence("GPZDA," + format("HHmmss.SS,dd,MM,yyyy", time) + ",00,00") : "")
                + rmc(time)
                + gga(format("HHmmss.SS", time));
    }

    /** The leap of 2016 ended a week, and that of 2015 a Tuesday. */
    @ParameterizedTest
    @ValueSource(strings = {"2017-01-01T00:00", "2015-07-01T00:00"})
    void weeksOnUtcFollowTheLabelThroughAMissedLeap(LocalDateTime midnight) throws IOException {
        StringBuilder shown = new StringBuilder();
        StringBuilder truth = new StringBuilder();
        for (int second = -5; second < 6; second++) {
            shown.append(onUtc(midnight.plusSeconds(second), 0));
            truth.append(onUtc(midnight.plusSeconds(second < 0 ? second : second - 1), second == 0 ? 1 : 0));
        }

        assertThat(mendLeaps(shown.toString()).log()).isEqualTo(truth.toString());
        assertThat(mendLeaps(truth.toString()).log()).isEqualTo(truth.toString());
        assertThat(kindsIn(truth.toString())).isEmpty();
    }

    /** NAV-PVT, TIM-TP and TIM-TM2. The extra second is 1 for second 60. */
    private static String onUtc(LocalDateTime time, int extraSecond) {
        long seconds = ChronoUnit.SECONDS.between(LocalDateTime.of(1980, 1, 6, 0, 0), time);
        short week = (short) (seconds / 604_800);
        int millis = (int) (1000 * (seconds % 604_800 + extraSecond));
        return frame(
                        0x0107,
                        92,
                        payload -> payload.position(4)
                                .putShort((short) time.getYear())
                                .put((byte) time.getMonthValue())
                                .put((byte) time.getDayOfMonth())
                                .put((byte) time.getHour())
                                .put((byte) time.getMinute())
                                .put((byte) (time.getSecond() + extraSecond))
                                .put((byte) 7)
                                .put(20, (byte) 3))
                + frame(
                        0x0D01,
                        16,
                        payload -> payload.putInt(0, millis).putShort(12, week).put(14, (byte) 3))
                + frame(
                        0x0D03,
                        28,
                        payload -> payload.put(1, (byte) 0x70)
                                .putShort(4, week)
                                .putShort(6, week)
                                .putInt(8, millis + 100)
                                .putInt(16, millis + 300));
    }

    @Test
    void waypointsAloneCannotShowALeap() throws IOException {
        String gpx = "<gpx><wpt><time>2017-01-01T00:00:10Z</time></wpt></gpx>";

        assertThat(mendLeaps(gpx).faults()).singleElement().asString().contains("no run of fixes", "1 time");
        assertThat(mendLeaps(gpx.replace("2017", "2018")).faults()).isEmpty();
    }
}
