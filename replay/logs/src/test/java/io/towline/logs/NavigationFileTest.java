package io.towline.logs;

import static io.towline.logs.samples.NavigationTexts.LEAPS;
import static io.towline.logs.samples.NavigationTexts.RADIUS;
import static io.towline.logs.samples.NavigationTexts.header;
import static io.towline.logs.samples.NavigationTexts.record;
import static io.towline.logs.samples.NavigationTexts.savedForms;
import static io.towline.logs.samples.ReceiverLogs.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import io.towline.convert.TimeConverter;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.gps.Klobuchar;
import io.towline.gps.SatelliteState;
import io.towline.leap.BroadcastLeaps;
import io.towline.logs.samples.NavigationTexts;
import io.towline.logs.samples.ReceiverLogs;
import io.towline.problem.Problem;
import io.towline.rollover.WeekWindow;
import io.towline.text.TimeText;
import io.towline.time.Constellation;
import io.towline.time.WeekTime;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NavigationFileTest {
    private static final long START = WeekTime.of(1930, 0);

    @Test
    void everyFormatGivesThePlaceThatGeometryDoes() throws IOException {
        String yuma = "**** Week 906 almanac for PRN-05 ****\nID: 05\nHealth: 000\nEccentricity: 0.0\nTime of "
                + "Applicability(s): 0.0\n"
                + "Orbital Inclination(rad): 0.96\nRate of Right Ascen(r/s): 0.0\nSQRT(A)  (m 1/2): 5153.5\n"
                + "Right Ascen at Week(rad): 0.0\nArgument of Perigee(rad): 0.0\nMean Anom(rad): 0.1E+001\n"
                + "Af0(s): 0.1E-003\nAf1(s/s): 0.0\nweek: 906\n";
        String sem = "1 A.ALM\n906 0\n\n5\n50\n0\n0 " + (0.96 / Math.PI - 0.3) + " 0\n5153.5 0 0\n" + 1 / Math.PI
                + " 1E-4 0\n0\n11\n";
        for (String text :
                List.of(header(2, LEAPS) + record(2, 0, 906, 0), header(3, LEAPS) + record(3, 0, 1929, 0), yuma, sem)) {
            for (byte[] saved : savedForms(text)) {
                NavigationFile file = NavigationFile.read("saved", new ByteArrayInputStream(saved), null);
                assertThat(file.damagedRecords()).isZero();
                SatelliteState state = new SatelliteState();
                file.modelAt(5, START).orElseThrow().evaluate(START, state);
                assertThat(state.xMetres()).isCloseTo(RADIUS * Math.cos(1), within(0.002));
                assertThat(state.zMetres()).isCloseTo(RADIUS * Math.sin(1) * Math.sin(0.96), within(0.002));
                assertThat(state.clockSeconds()).isEqualTo(1e-4);
                assertThat(file.modelAt(6, START)).isEmpty();
            }
        }
        WeekWindow era = WeekWindow.near(Constellation.GPS, LocalDate.of(2017, 1, 1), 10);
        assertThat(NavigationFile.read("yuma", stream(yuma), era)
                        .almanacs()
                        .get(0)
                        .orbit()
                        .referenceTime())
                .isEqualTo(START);
        assertThat(read(yuma.replace("week: 906", "week: 90")).problems())
                .singleElement()
                .asString()
                .contains("title says 906");
    }

    @ParameterizedTest
    @CsvSource({"'    16        1694     7',16", "'    18     0  1929     7',18"})
    void aBlankOrZeroFutureCountIsUnknown(String fields, int count) throws IOException {
        NavigationFile file = read(header(3, fields));
        assertThat(file.problems()).isEmpty();
        TimeRules rules = TimeRules.defaults().withLeaps(file.leaps(Constellation.GPS, warning -> {}));
        assertThat(TimeText.rfc3339()
                        .format(TimeConverter.of(TimeFormat.GPS, TimeFormat.UTC, rules)
                                .convert(WeekTime.of(1792, 0))))
                .isEqualTo("2014-05-10T23:59:" + (60 - count) + "Z");
    }

    @Test
    void version4GivesWhatVersion3Does() throws IOException {
        String record = record(3, 0, 1930, 0);
        String rows = "%19.12E%19.12E%19.12E\n    %19.12E%19.12E%19.12E%19.12E\n    %19.12E\n";
        NavigationFile file = read(header(4, LEAPS)
                + "> STO G26 LNAV\n    2017 01 01 00 00 00 GPUT                                  UTC(USNO)\n"
                + String.format(Locale.ROOT, "    %19.12E%19.12E%19.12E%19.12E\n", 1.0, 2e-9, 0.0, 0.0)
                + "> ION G29 LNAV\n    2017 01 01 00 00 00"
                + String.format(Locale.ROOT, rows, 1e-8, 2e-8, -6e-8, -1e-7, 9e4, 1e5, -7e4, -5e5)
                + "> EPH G05 CNAV\n" + record + "     0.000000000000E+00\n"
                + "> EPH G05 LNAV\n" + record + "> EPH E05 INAV\n" + record.replace("G05", "E05"));

        assertThat(file.problems()).isEmpty();
        assertThat(file.ephemerides())
                .hasSize(1)
                .isEqualTo(read(header(3, LEAPS) + record).ephemerides());
        assertThat(file.skipped()).containsOnlyKeys("Galileo", "GPS L2C or L5");
        assertThat(file.ionosphere()).contains(new Klobuchar(1e-8, 2e-8, -6e-8, -1e-7, 9e4, 1e5, -7e4, -5e5));
        BroadcastLeaps leaps = file.leaps(Constellation.GPS, warning -> {});
        assertThat(leaps.futureLeapSeconds()).isEqualTo(18);
        assertThat(leaps.a0Seconds()).isEqualByComparingTo("2e-9");
        assertThat(read(header(4, LEAPS) + "> EPH G05 LNAV\n" + record + record).damagedRecords())
                .isOne();
    }

    @Test
    void version212NamesAnotherSystem() throws IOException {
        String record = record(3, 0, 1930, 0).replace("G05 2017 01 01 00 00 00", "J 1 17  1  1  0  0  0.0");
        NavigationFile file = read(header(2, LEAPS).replace("2.00", "2.12") + record);
        assertThat(file.problems()).isEmpty();
        assertThat(file.skipped()).containsOnlyKeys("QZSS");
    }

    @Test
    void aFileCutAnywhereNeverGivesAnotherResult() throws IOException {
        String whole = header(3, LEAPS) + record(3, 0, 1930, 0);
        String next = record(3, 2, 1930, 0);
        for (int length = 1; length < next.lastIndexOf("\n    "); length += 23) {
            NavigationFile cut = read(whole + next.substring(0, length));
            assertThat(cut.ephemerides()).hasSize(1).isEqualTo(read(whole).ephemerides());
            assertThat(cut.problems()).singleElement().satisfies(problem -> {
                assertThat(problem.kind()).isEqualTo(Problem.Kind.DAMAGED_INPUT);
                assertThat(problem.message()).contains("line 12");
            });
        }
        assertThat(read(header(3, LEAPS) + record(3, 0, 1935, 0)).problems())
                .singleElement()
                .asString()
                .contains("the week is 1935");
    }

    @Test
    void theHeadersLeapIsSecond60() throws IOException {
        BroadcastLeaps leaps = read(header(3, LEAPS) + record(3, 0, 1930, 0))
                .leaps(Constellation.GPS, problem -> fail(problem.message()));
        long utcTime = leaps.toUtc(Constellation.GPS.toTaiNanos(WeekTime.of(1930, 17_000_000_000L)));
        assertThat(TimeText.rfc3339().format(utcTime)).isEqualTo("2016-12-31T23:59:60Z");
    }

    @Test
    void whatIsNotSupportedIsNamed() {
        assertThatIOException().isThrownBy(() -> read(header(5, LEAPS))).withMessageContaining("version '5.00'");
        assertThatIOException()
                .isThrownBy(() -> read(header(3, LEAPS).replace("NAVIGATION ", "OBSERVATION")))
                .withMessageContaining("observation");
        assertThatIOException().isThrownBy(() -> read("\u001f\u009d")).withMessageContaining(".Z");
        assertThatIOException()
                .isThrownBy(() -> read(header(3, LEAPS) + "1".repeat(5_000)))
                .withMessageContainingAll("line 4", "limit");
    }

    private static NavigationFile read(String text) throws IOException {
        return NavigationFile.read("navigation", stream(text), null);
    }

    /** Week 2185 is 256 after the leap's, where its low 8 bits come round again. */
    @Test
    void aFullLeapWeekNamesOneLeapForEveryConstellation() throws IOException {
        NavigationFile file = NavigationFile.read(
                "nav", ReceiverLogs.stream(NavigationTexts.header(3, "    17    18  1929     7")), null);

        for (Constellation constellation : Constellation.values()) {
            TimeConverter converter = TimeConverter.of(
                    TimeFormat.GPS,
                    TimeFormat.UTC,
                    TimeRules.defaults().withLeaps(file.leaps(constellation, warning -> {})));
            assertThat(LongStream.of(1_700, 1_930, 2_058, 2_186)
                            .mapToObj(week -> TimeText.rfc3339()
                                    .format(converter.convert(WeekTime.of((int) week, 17_000_000_000L)))
                                    .substring(0, 19)))
                    .containsExactly(
                            "2012-08-05T00:00:00", "2016-12-31T23:59:60", "2019-06-15T23:59:59", "2021-11-27T23:59:59");
        }
    }
}
