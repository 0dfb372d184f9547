package io.towline.logs;

import static io.towline.logs.samples.ReceiverLogs.bytes;
import static io.towline.logs.samples.ReceiverLogs.rmc;
import static io.towline.logs.samples.ReceiverLogs.sentence;
import static io.towline.logs.samples.ReceiverLogs.stream;
import static io.towline.logs.samples.ReceiverLogs.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.towline.logs.result.AuditReport;
import io.towline.logs.result.RepairSummary;
import io.towline.logs.samples.PublicFiles;
import io.towline.logs.samples.ReceiverLogs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WhatWasLeftTest {
    private static final String ROLLED = rmc("003832", 'A', "130802");
    private static final String RIGHT = rmc("003832", 'A', "290322");

    @ParameterizedTest
    @ValueSource(
            strings = {"13082002", "20020813003832", "130802", "081302", "020813", "13,08,2002", "2002-08-13", "1179"})
    void anOldDateInAnUnknownSentenceIsNamedByRepairAndAudit(String date) throws IOException {
        String unknown = sentence("PFEC,AIcmd,0,35,A," + date + ",003832");
        Mending.Outcome outcome = Mending.run((ROLLED + unknown).repeat(2), "2022-03-29");
        assertThat(outcome.log()).isEqualTo((RIGHT + unknown).repeat(2));
        assertThat(outcome.faults()).singleElement().asString().contains("PFEC,AIcmd", "2 messages");
        AuditReport report = Audit.of("log", stream(outcome.log())).run();
        assertThat(report.isHealthy()).isFalse();
        assertThat(report.problems())
                .filteredOn(problem -> !problem.isWarning())
                .singleElement()
                .asString()
                .contains("PFEC,AIcmd", "2 messages");
    }

    @Test
    void aCounterThatPassesTheOldWeekIsNoSign() throws IOException {
        String counts =
                IntStream.range(1100, 1200).mapToObj(i -> sentence("PXYZ," + i)).collect(Collectors.joining());
        assertThat(Mending.whole(ROLLED + counts, "2022-03-29")).isEqualTo(RIGHT + counts);
    }

    @Test
    void anOldWeekInAnUnknownFrameIsNamed() throws IOException {
        String frame = ReceiverLogs.frame(0x0B02, 12, payload -> payload.putShort(4, (short) 1179));
        assertThat(Mending.run(ROLLED + frame, "2022-03-29").faults())
                .singleElement()
                .asString()
                .contains("class 0x0B, ID 0x02");
    }

    @Test
    void aLeapInAnUnconfirmedEraSaysSo() throws IOException {
        StringBuilder log = new StringBuilder();
        for (int second = -20; second < 80; second++) {
            log.append(rmc(LocalDateTime.of(2006, 1, 1, 0, 0).plusSeconds(second < 61 ? second : second - 1)));
        }
        assertThat(Audit.of("log", stream(log.toString())).run().text()).contains("Nothing confirms the era");
        assertThat(Audit.of("log", stream(log.toString()))
                        .near(LocalDate.of(2006, 1, 1))
                        .run()
                        .text())
                .contains("leap")
                .doesNotContain("Nothing confirms");
    }

    static Stream<Arguments> foreignFiles() {
        return Stream.of(
                Arguments.of("\16\20\0\0\0\0\0\0.FIT\0\0", "Garmin FIT"),
                Arguments.of("\20\12\2\1\0\363\20\3".repeat(5), "Garmin binary"),
                Arguments.of("\20\106\0\0\20\3".repeat(5), "Trimble TSIP"),
                Arguments.of("\252\104\22\34\52\0".repeat(3), "NovAtel binary"),
                Arguments.of("#BESTPOSA,COM1,0,83.5,FINESTEERING,1419,336148.000,02000040", "NovAtel ASCII"),
                Arguments.of(
                        "     3.04           OBSERVATION DATA    M                   RINEX VERSION / TYPE\n", "RINEX"));
    }

    @ParameterizedTest
    @MethodSource("foreignFiles")
    void aFormatThatIsNotReadIsNamed(String file, String name) throws IOException {
        Mending.Outcome outcome = Mending.run(file, "2022-03-29");
        assertThat(outcome.log()).isEqualTo(file);
        assertThat(outcome.faults()).singleElement().asString().contains(name);
        assertThatIOException()
                .isThrownBy(() -> Audit.of("log", stream(file)).run())
                .withMessageContaining(name);
    }

    @ParameterizedTest
    @CsvSource({"trimble-lassen_iq.log,TSIP", "bu303-moving.log,SiRF", "rtcm3.log,RTCM 3"})
    void soIsARealOne(String file, String name) throws IOException {
        aFormatThatIsNotReadIsNamed(text(Files.readAllBytes(PublicFiles.data("other/" + file))), name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nmea/tagblock.nmea",
                "ubx/pygpsdata-CFG.log",
                "ubx/pygpsdata-MON.log",
                "ubx/ublox-ned-m8t-sbfrx3.log"
            })
    void aLogWithNoTimeIsCopiedAndIsNoSuccess(String name) throws IOException {
        String log = text(Files.readAllBytes(PublicFiles.data(name)));
        Mending.Outcome outcome = Mending.run(log, "2020-06-01");
        assertThat(outcome.log()).isEqualTo(log);
        assertThat(outcome.faults()).singleElement().asString().contains("no time was found");
    }

    @Test
    void aDirectoryListsItsCopiesInOrderAndFailsOnThoseThatLookLikeLogs(@TempDir Path scratch) throws IOException {
        Path in = Files.createDirectory(scratch.resolve("in"));
        Files.writeString(in.resolve("a.txt"), "notes");
        Files.writeString(in.resolve("b.log"), ROLLED.repeat(20_000));
        assertThat(Repair.of(in)
                        .near(LocalDate.of(2022, 3, 29))
                        .writeTo(scratch.resolve("first"))
                        .isWhole())
                .isTrue();
        Files.writeString(in.resolve("c.ubx"), "noise");
        Files.write(in.resolve("d"), bytes("\20\106\0\0\20\3".repeat(5)));

        RepairSummary summary = Repair.of(in).near(LocalDate.of(2022, 3, 29)).writeTo(scratch.resolve("second"));

        assertThat(summary.problems())
                .extracting(problem -> Path.of(problem.place().input()).getFileName() + " " + problem.isWarning())
                .containsExactly("a.txt true", "c.ubx false", "d false");
        assertThat(Files.readString(scratch.resolve("second/b.log"))).isEqualTo(RIGHT.repeat(20_000));
    }

    @Test
    void aDirectoryWithNoLogOrWithADamagedArchiveIsNoSuccess(@TempDir Path scratch) throws IOException {
        Path in = Files.createDirectory(scratch.resolve("in"));
        Files.writeString(in.resolve("notes.txt"), "notes");
        assertThat(Repair.of(in).writeTo(scratch.resolve("first")).isWhole()).isFalse();

        Files.writeString(in.resolve("a.log"), RIGHT);
        assertThat(Repair.of(in).writeTo(scratch.resolve("second")).isWhole()).isTrue();

        Files.write(in.resolve("b.gz"), new byte[] {0x1F, (byte) 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, -1, -1});
        assertThat(Repair.of(in).writeTo(scratch.resolve("third")).isWhole()).isFalse();
    }
}
