package io.towline.cli;

import static io.towline.cli.FaultyLogs.DAY;
import static io.towline.cli.FaultyLogs.HOUR;
import static io.towline.cli.FaultyLogs.MINUTE;
import static io.towline.cli.FaultyLogs.leapless;
import static io.towline.cli.FaultyLogs.nmea;
import static io.towline.cli.FaultyLogs.repeatingAt;
import static io.towline.cli.FaultyLogs.sixtyAt;
import static io.towline.cli.FaultyLogs.truth;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.towline.cli.FaultyLogs.Label;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AuditTest {
    private static final long ERA = 7168 * DAY;

    @TempDir
    Path scratch;

    record Fault(String kind, long from, long to, long step, boolean logger, LongFunction<Label> clock) {}

    static List<Fault> faults() {
        List<Fault> faults = new ArrayList<>();
        for (long step : new long[] {50, 1000, 5000, MINUTE}) {
            for (boolean logger : new boolean[] {false, true}) {
                long reach = Math.max(3000, 8 * step);
                if (logger || step <= 1000) {
                    faults.add(new Fault("missed-leap", -reach, reach, step, logger, FaultyLogs::leapless));
                }
                faults.add(new Fault("late-leap", -reach, 3 * reach, step, logger, at -> repeatingAt(2 * reach, at)));
                faults.add(new Fault("early-leap", -3 * reach, reach, step, logger, at -> repeatingAt(-2 * reach, at)));
                faults.add(new Fault("mislabelled-leap", -reach, reach, step, logger, at -> repeatingAt(0, at)));
                faults.add(new Fault("mislabelled-leap", -reach, reach, step, logger, at -> repeatingAt(1000, at)));
                faults.add(new Fault(
                        "mislabelled-leap",
                        -reach,
                        reach,
                        step,
                        logger,
                        at -> at >= 0 && at < 1000 ? leapless(at - MINUTE) : truth(at)));
                faults.add(new Fault(
                        "false-leap",
                        -30 * DAY - reach,
                        -30 * DAY + reach,
                        step,
                        logger,
                        at -> sixtyAt(-30 * DAY, at)));
                faults.add(new Fault(
                        "rollover",
                        -HOUR - reach,
                        -HOUR + reach,
                        step,
                        logger,
                        at -> leapless(at < -HOUR ? at : at - ERA)));
            }
        }
        faults.add(new Fault(
                "late-leap", -MINUTE, 6 * HOUR + MINUTE, 1000, false, at -> repeatingAt(6 * HOUR + 1000, at)));
        faults.add(new Fault("late-leap", -HOUR, DAY + HOUR, MINUTE, false, at -> sixtyAt(DAY, at)));
        faults.add(new Fault("early-leap", -DAY - HOUR, HOUR, MINUTE, false, at -> sixtyAt(-DAY, at)));
        // The leap count of 1997 was 11, six fewer than that of 2016.
        faults.add(new Fault("rollover", -HOUR, -HOUR + MINUTE, 1000, true, at -> leapless(at - ERA + 6000)));
        return faults;
    }

    @ParameterizedTest
    @MethodSource("faults")
    void eachFaultIsNamedAndItsCommandGivesTheTrueLog(Fault fault) throws IOException {
        Path log = write("faulty.log", nmea(fault.from, fault.to, fault.step, fault.logger, fault.clock));
        Run audit = Run.of("audit --json", log).exits(1);
        assertThat(values(audit, "kind")).containsExactly(fault.kind);

        Path mended = mend(audit);
        assertThat(Files.readString(mended))
                .isEqualTo(nmea(fault.from, fault.to, fault.step, fault.logger, FaultyLogs::truth));
        assertThat(values(Run.of("audit --json", mended).exits(0), "kind")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"18000, GPS time", "4000, BeiDou time", "37000, TAI"})
    void aSteadyOffsetNamesItsScale(long offset, String scale) throws IOException {
        Run audit = Run.withInput(nmea(DAY, DAY + MINUTE, 1000, true, at -> truth(at + offset)), "audit - --json")
                .exits(1);
        assertThat(values(audit, "kind")).containsExactly("wrong-scale");
        assertThat(values(audit, "cause").get(0)).contains(scale);
        assertThat(values(audit, "command")).containsExactly("null");
    }

    @ParameterizedTest
    @CsvSource({"-10000, backward-step, 1", "-1000, backward-step, 1", "10000, gap, 0"})
    void aStepIsReportedOnce(long size, String kind, int status) throws IOException {
        long start = 30 * DAY;
        String log = nmea(start, start + MINUTE, 1000, false, at -> truth(at < start + 30_000 ? at : at + size));
        Run audit = Run.withInput(log, "audit - --json").exits(status);
        assertThat(values(audit, "kind")).containsExactly(kind);
        assertThat(values(audit, "error_s")).containsExactly(Long.toString(size / 1000));
        assertThat(values(audit, "place")).containsExactly("88", "91");
    }

    @Test
    void aLogWithNoEvidenceOfItsEraSaysSo() throws IOException {
        String log = nmea(DAY, DAY + MINUTE, 1000, false, at -> leapless(at - ERA));
        Run.withInput(log, "audit -").exits(0).says("--near DATE");
        assertThat(Run.withInput(log, "audit - --near 2017-06-01").exits(1).out())
                .contains("start on 2017-01-02", "repair - --near 2017-06-01");
    }

    @Test
    void aLeapThatTheLogCannotShowIsANote() throws IOException {
        Run audit = Run.withInput(nmea(-HOUR, HOUR, MINUTE, false, FaultyLogs::leapless), "audit - --json")
                .exits(0);
        assertThat(values(audit, "kind")).containsExactly("uncertain-leap");
    }

    @ParameterizedTest
    @CsvSource({
        "nmea/NBP1406_PCOD.log, 1, rollover",
        "nmea/gp-320fw-2019-04-07-coldboot.log, 1, start-up-date rollover",
        "nmea/april6_2019.log --near 2019-04-07, 1, rollover",
        "nmea/mtk-3301.log, 0, start-up-date",
        "nmea/neo-m8n.log, 0,",
        "nmea/firefly-II.log, 0,",
        "nmea/hp58534a.log, 0,",
        "nmea/beidou-bd.log, 0,",
        "nmea/garmin25lp.log, 0,",
        "nmea/furuno_gl_ga.log, 0,",
        "nmea/ublox-zed-f9t-ubx_nmea_l5.log, 0,",
        "ubx/pygpsdata-NAV.log, 0,",
        // Its RXM-SVSI has no flag, and is from week 2128, a year before the rest.
        "ubx/pygpsdata-ALL.log, 0, start-up-date",
        "ubx/u-blox-m8t-time.log, 0,",
        "ubx/16dBatt_no_interference_coldstart.ubx, 0, start-up-date",
        "'table/py_0315f.pos --from gps --columns 1,2', 0,",
        "'table/demo5_b34f_f.pos --from gps-date --columns 1,2', 0,",
        "'table/matrtklib-reference.csv --from gps --columns 2,1', 0,"
    })
    void publicLogsGiveTheirKnownAnswers(String arguments, int status, @Nullable String kinds) throws IOException {
        String[] words = (arguments + " --json").split(" ", 2);
        Run audit = Run.of("audit", Run.data(words[0]), words[1]).exits(status);
        assertThat(values(audit, "kind").stream()
                        .filter(kind -> !kind.equals("gap"))
                        .distinct()
                        .collect(Collectors.joining(" ")))
                .isEqualTo(kinds == null ? "" : kinds);
    }

    @Test
    void aTableAndAJournalThatRollOverAreMended() throws IOException {
        String times = "2047:604798\n2047:604799\n1024:0\n1024:1\n";
        Run table = Run.of("audit --json --from gps --columns time", write("t.csv", "time\n" + times))
                .exits(1);
        assertThat(values(table, "kind")).containsExactly("rollover");
        assertThat(Files.readString(mend(table))).contains("2019-04-06T23:59:41Z", "2019-04-06T23:59:43Z");

        Path journal = scratch.resolve("journal");
        Run.withInput(times, "import -", journal, "--from gps").exits(0);
        Run audit = Run.of("audit --json", journal).exits(1);
        assertThat(values(audit, "place")).containsExactly("3", "4");
        Path mended = mend(audit);
        assertThat(Run.of("export", mended).lines()).endsWith("2019-04-06T23:59:43Z");
        Run.of("audit", mended).exits(0);
    }

    @Test
    void listsShowLeapFaultsOnlyIfTheirScaleLeaps() throws IOException {
        String falseLeap = "2018-06-30T23:59:58Z\n2018-06-30T23:59:59Z\n2018-06-30T23:59:60Z\n2018-07-01T00:00:00Z\n";
        assertThat(values(Run.withInput(falseLeap, "audit - --json --from utc").exits(1), "kind"))
                .containsExactly("false-leap");
        Run posix = Run.withInput(
                        "1483228797\n1483228798\n1483228799\n1483228799\n1483228800\n", "audit - --json --from unix-s")
                .exits(1);
        assertThat(values(posix, "kind")).containsExactly("mislabelled-leap");
        assertThat(values(posix, "command").get(0)).contains("--recover-leaps");
        assertThat(values(
                        Run.withInput("1930:14\n1930:15\n1930:16\n1930:18\n", "audit - --json --from gps")
                                .exits(0),
                        "kind"))
                .containsExactly("gap");
    }

    @Test
    void findingsPastTheCapAreCounted() throws IOException {
        String times = LongStream.range(0, 301)
                .mapToObj(i -> (1_600_000_000 - 10 * i) + "\n")
                .collect(Collectors.joining());
        Run audit = Run.withInput(times, "audit - --json --from unix-s").exits(1);
        assertThat(values(audit, "kind")).hasSize(100);
        assertThat(values(audit, "faults")).containsExactly("300");
    }

    @Test
    void anInputWithNoTimeIsRefusedAndLeavesNoPage() {
        Path page = scratch.resolve("page.html");
        Run.withInput("hello\n", "audit - --html", page).exits(2).says("no time");
        assertThat(page).doesNotExist();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aNameStaysTextAndAPageIsNotOverwritten() throws IOException {
        Path log = write("<b>it's & more.log", nmea(-5000, 5000, 1000, false, FaultyLogs::leapless));
        Path page = scratch.resolve("page.html");
        assertThat(Run.of("audit", log, "--html", page).exits(1).out()).contains("-o 'mended-<b>it'\\''s & more.log'");
        assertThat(Files.readString(page))
                .contains("&lt;b&gt;it's &amp; more.log", "<svg", "missed-leap")
                .doesNotContain("<b>", "<script", "http:", "https:");
        Run.of("audit", log, "--html", page).exits(2).says("--force");
        Run.of("audit", log, "--force --html", page).exits(1);
        Run.of("audit", log, "--force --html", log).exits(2);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(scratch.resolve(name), text);
    }

    /** Runs the first finding's command, with its output moved from the working directory. */
    private Path mend(Run audit) throws IOException {
        List<String> words = List.of(values(audit, "command").get(0).split(" "));
        Path output = scratch.resolve(words.stream()
                .filter(word -> word.startsWith("mended-"))
                .findFirst()
                .orElseThrow());
        Run.of(words.stream()
                        .skip(1)
                        .map(word -> word.startsWith("mended-") ? output : word)
                        .toArray())
                .exits(0);
        return output;
    }

    private static List<String> values(Run run, String member) throws IOException {
        List<String> values = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(run.bytes())) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue() && member.equals(parser.currentName())) {
                    values.add(parser.getText());
                }
            }
        }
        return values;
    }
}
