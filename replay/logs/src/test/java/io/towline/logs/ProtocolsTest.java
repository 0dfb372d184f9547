package io.towline.logs;

import static io.towline.logs.samples.ReceiverLogs.bytes;
import static io.towline.logs.samples.ReceiverLogs.format;
import static io.towline.logs.samples.ReceiverLogs.rmc;
import static io.towline.logs.samples.ReceiverLogs.sentence;
import static io.towline.logs.samples.ReceiverLogs.stream;
import static io.towline.logs.samples.ReceiverLogs.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.towline.logs.result.FaultKind;
import io.towline.logs.samples.PublicFiles;
import io.towline.logs.samples.ReceiverLogs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every protocol. Each sample is written with java.time from its format's description. */
class ProtocolsTest {
    enum Sample {
        GPX(time -> fill("""
            <?xml version="1.0"?><!DOCTYPE gpx [<!ENTITY e "<time>">]><g:gpx xmlns:g="urn:g" creator='a>b'>
            <g:metadata><g:time>@Z</g:time></g:metadata><g:wpt lat="1"><g:time>
              @.25+05:30 </g:time></g:wpt><g:trk><g:trkpt/><g:trkpt><g:ele>1</g:ele><g:time>@Z</g:time></g:trkpt>
            <g:trkpt><g:time/></g:trkpt><g:trkpt><g:time>@-08:00</g:time></g:trkpt></g:trk></g:gpx>""", time)),
        TCX(time -> fill("""
            <TrainingCenterDatabase><Activity><Id>@Z</Id><Lap StartTime = '@.000Z'><Track><Trackpoint>
            <Time>@Z</Time></Trackpoint></Track></Lap></Activity></TrainingCenterDatabase>""", time)),
        KML(time -> fill(
                "<kml><TimeSpan><begin>" + time.toLocalDate() + "</begin><end>@Z</end></TimeSpan>"
                        + "<gx:Track><when>@Z</when><when></when></gx:Track></kml>",
                time)),
        IGC(time -> format(
                "'AXXXAAA\r\nHFDTEDATE:'ddMMyy',01\r\nC'ddMMyyHHmmssddMMyy'000102\r\n"
                        + "B'HHmmss'4630000N00730000EA0100001000\r\n'",
                time)),
        SIMCOM(time -> format(
                "'AT+CGPSINFO\r\n+CGPSINFO: ,,,,,,,,\r\n+CGPSINFO: "
                        + "3113.34,N,12121.23,E,'ddMMyy,HHmmss'.0,44.1,0.0,0\r\n'",
                time)),
        ONCORE(time -> oncore("Ea", 76, time, 72, 0x20)
                + oncore("Ba", 68, time, 64, 0x10)
                + oncore("Ha", 154, time, 129, 0x84)
                + oncore("Hb", 54, time, 41, 0xE0)
                + oncore("Gb", 17, time, 11, 0)),
        UBX_LOG(time -> logged(0x210B, 40, time, 30)
                + logged(0x210D, 16, time, 6)
                + logged(0x210F, 32, time, 6)
                + logged(0x2111, 100, time, 8)
                + logged(0x2108, 48, time, 28, 36)),
        UBX_MARKS(time -> rmc(time)
                + ReceiverLogs.frame(0x0274, 56, payload -> {
                    long days = ChronoUnit.DAYS.between(LocalDate.of(1980, 1, 6), time.toLocalDate());
                    int millis = (int)
                            (1000 * (days % 7 * 86_400 + time.toLocalTime().toSecondOfDay()));
                    payload.put(1, (byte) 2).putShort(14, (short) (days / 7)).putInt(16, millis);
                    payload.putShort(38, (short) (days / 7)).putInt(40, millis);
                })),
        MAKERS(ProtocolsTest::makers);

        @SuppressWarnings("ImmutableEnumChecker")
        final Function<LocalDateTime, String> at;

        Sample(Function<LocalDateTime, String> at) {
            this.at = at;
        }
    }

    private static String fill(String template, LocalDateTime time) {
        return template.replace("@", format("yyyy-MM-dd'T'HH:mm:ss", time));
    }

    private static String oncore(String id, int length, LocalDateTime time, int statusAt, int status) {
        ByteBuffer frame = ByteBuffer.allocate(length).put(bytes("@@" + id));
        frame.put((byte) time.getMonthValue()).put((byte) time.getDayOfMonth()).putShort((short) time.getYear());
        frame.put((byte) time.getHour()).put((byte) time.getMinute()).put((byte) time.getSecond());
        frame.put(statusAt, (byte) status);
        int sum = text(frame.array()).chars().reduce(0, (a, b) -> a ^ b);
        return text(
                frame.put(length - 3, (byte) sum).put(length - 2, bytes("\r\n")).array());
    }

    private static String logged(int id, int length, LocalDateTime time, int... offsets) {
        return ReceiverLogs.frame(id, length, payload -> {
            Arrays.fill(payload.array(), (byte) 3);
            for (int at : offsets) {
                payload.position(at).putShort((short) time.getYear()).put((byte) time.getMonthValue());
                payload.put((byte) time.getDayOfMonth()).put((byte) time.getHour());
                payload.put((byte) time.getMinute()).put((byte) time.getSecond());
            }
        });
    }

    private static String makers(LocalDateTime time) {
        long days = ChronoUnit.DAYS.between(LocalDate.of(1980, 1, 6), time.toLocalDate());
        long seconds = days % 7 * 86_400 + time.toLocalTime().toSecondOfDay();
        return Stream.of(
                        "GPRMC,{t},A,5000.0000,N,01400.0000,E,0.00,0.00,{dmy},,,A",
                        "GNRMCH,{t},A,5000.0000,N,01400.0000,E,0.00,0.00,{dmy},,,A",
                        "PTNL,GGK,{t},{mdy},5000.0000,N,01400.0000,E,3,09,1.9,EHT150.790,M",
                        "PTNL,VGK,{t},{mdy},-0000.161,00009.985,-0000.002,3,07,1.4,M",
                        "PTNL,VHD,{t},{mdy},187.718,-22.138,-76.929,-5.015,0.033,0.006,3,07,2.4,M",
                        "PTNL,BPQ,{t},{dmy},5000.0000,N,01400.0000,E,EHT-5.923,M,5",
                        "PTNL,EVT,{t},1,5026,%04d,%d,18".formatted(days / 7, days % 7),
                        "GPLLQ,{t},{mdy},476568.540,M,4034578.123,M,3,12,0.012,100.123,M",
                        "PSTI,030,{t},A,5000.0000,N,01400.0000,E,1215.141,0.01,-0.04,0.07,{dmy},D,0.0,0.0",
                        "PSTI,032,{t},{dmy},V,,,,,,,,,,,",
                        "PSTI,033,{t},{dmy},2,R,1,G,1,0,,",
                        "PSTI,035,{t},{dmy},A,R,0.603,-0.837,-0.089,1.036,144.22,,,,,",
                        "PSTI,036,{t},{dmy},191.69,-16.35,0.00,R",
                        "PTNL,GGKx,{t},{mdy},5000.0000,N,01400.0000,E,3,09,1.9,150.790,4,0.1,0.1,0.2,1",
                        "PQTMGETUTC,OK," + format("yyyy,MM,dd,HH,mm,ss", time) + ",0,,18",
                        "PQTMSTD,1,{t},%04d,%d,5.36,4.62,12.12".formatted(days / 7, seconds),
                        "PQTMLS,1,%d,1,%04d,18,0,1,,137,7,18".formatted(seconds, days / 7),
                        "PAIR010,0,0,%04d,%d".formatted(days / 7, seconds),
                        "PSSN,SNC,[0,%d,%04d,[1,2,0,0]]".formatted(1000 * seconds, days / 7),
                        "PSSN,HRP,{t},{dmy},45.0,,1.0,0.1,,0.2,12,2,0.0,E",
                        "PSSN,RBD,{t},{dmy},1.0,2.0,9,4,0,1.0,1,2",
                        "PKLDS,{t},A,5000.0000,N,01400.0000,E,0.0,0.0,{dmy},,,100,2000,15,00",
                        "PQTMPVT,1,129619000,{ymd},{t},,3,9,18,31.1,117.2,60.1,-0.3,0,0,0,0,0,1.1,1.9",
                        "PTNTA,{ymd}" + format("HHmmss", time) + ",2,T4,000000066,+108,3,0,3",
                        "PERC,GPppr,%06d,%05d,00050,00,3,0".formatted(seconds, days / 7))
                .map(body -> sentence(body.replace("{t}", format("HHmmss.SS", time))
                        .replace("{dmy}", format("ddMMyy", time))
                        .replace("{mdy}", format("MMddyy", time))
                        .replace("{ymd}", format("yyyyMMdd", time))))
                .collect(Collectors.joining());
    }

    private static LocalDateTime anyTime(Random random) {
        return LocalDateTime.of(2000, 1, 1, 0, 0).plusSeconds(random.nextInt(1_200_000_000));
    }

    @Property(tries = 400, seed = "7")
    void aLogMovedBackAnEraGetsItsBytesBack(@ForAll Sample sample, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        LocalDateTime time = anyTime(random);
        String right = sample.at.apply(time);
        for (String log : List.of(sample.at.apply(time.minusWeeks(1024)), right)) {
            Mending.Outcome outcome = Mending.run(
                    Mending.inScraps(bytes(log), random), time.toLocalDate().plusDays(400));
            assertThat(outcome.log()).isEqualTo(right);
            assertThat(outcome.faults()).isEmpty();
        }
    }

    @Property(tries = 800, seed = "7")
    void damageChangesNothingButDates(@ForAll Sample sample, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        LocalDateTime time = LocalDateTime.of(2023, 11, 30, 16, 59, 55);
        byte[] rolled = bytes(sample.at.apply(time.minusWeeks(1024)).repeat(3));
        byte[] right = bytes(sample.at.apply(time).repeat(3));
        byte[] damaged = Arrays.copyOf(rolled, rolled.length - random.nextInt(40));
        byte[] significant = bytes("<>/!?[]'\"@+,:$*\r\n\0");
        for (int i = random.nextInt(6); i >= 0; i--) {
            damaged[random.nextInt(damaged.length)] = significant[random.nextInt(significant.length)];
        }

        byte[] repaired = bytes(Mending.run(Mending.inScraps(damaged, random), time.toLocalDate())
                .log());

        assertThat(repaired).hasSameSizeAs(damaged);
        for (int i = 0; i < damaged.length; i++) {
            assertThat(repaired[i]).as("byte %d", i).isIn(damaged[i], right[i]);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anAuditFindsTheRolloverAndThenNoFault(Sample sample) throws IOException {
        LocalDateTime time = LocalDateTime.of(2023, 11, 30, 16, 59, 55);
        assertThat(Audit.of("log", stream(sample.at.apply(time.minusWeeks(1024))))
                        .near(time.toLocalDate())
                        .run()
                        .counts())
                .containsKey(FaultKind.ROLLOVER);
        assertThat(Audit.of("log", stream(sample.at.apply(time)))
                        .near(time.toLocalDate())
                        .run()
                        .counts())
                .doesNotContainKey(FaultKind.ROLLOVER);
    }

    @Test
    void aLoggersTimeAfterTheSentenceGivesTheEra() throws IOException {
        UnaryOperator<String> line =
                date -> "NMEA," + rmc("234314.00", 'A', date).strip() + ",1699400594000\n";
        assertThat(Mending.whole(line.apply("230304"), null)).isEqualTo(line.apply("071123"));
    }

    @Test
    void theLogsOtherDatesSettleTheOrderOfDayAndMonth() throws IOException {
        UnaryOperator<String> epoch =
                date -> rmc("120000", 'A', date) + sentence("PTNL,GGK,120000.00," + date + ",,,,,3,,,,M");
        assertThat(Mending.whole(epoch.apply("070898") + epoch.apply("080898"), "2018-03-23"))
                .isEqualTo(epoch.apply("230318") + epoch.apply("240318"));
    }

    @Test
    void furunosTimeStandardAndLeapCountAreUsed() throws IOException {
        String startUp = "$PFEC,GPtps,020101000000,1,0,1,000000000000,00,00,000000000000,1147,172800\n"
                + "$PFEC,GPtps,261022120001,3,1,2,000000000000,00,18,261022115006,2441,388819\n";
        assertThat(Mending.whole(startUp, "2026-10-22")).isEqualTo(startUp);
        assertThat(Mending.whole("$PFEC,GPtps,970102120001,3,1,2,000000000000,00,17,970102115006,0886,388818\n", null))
                .isEqualTo("$PFEC,GPtps,160818120001,3,1,2,000000000000,00,17,160818115006,1910,388818\n");
        StringBuilder gpsThenUtc = new StringBuilder();
        for (int second = 18; second < 32; second++) {
            gpsThenUtc.append(sentence("PFEC,GPtps,2610221200%02d,%d,0,1,0,00,%s,0,2441,3888%d"
                    .formatted(
                            second < 26 ? second : second - 18,
                            second < 26 ? 2 : 3,
                            second < 26 ? "00" : "18",
                            second)));
        }
        assertThat(Audit.of("log", stream(gpsThenUtc.toString())).run().findings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        000005.00,100302,5.00,1157|000000.00,241021,0.00,2181
        000004.00,100302,4.00,1157|235959.00,231021,604799.00,2180
        """)
    void aRelabelledTimeTakesItsTimeOfWeekWithIt(String shown, String truth) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Repair.of("log", stream(sentence("PUBX,04," + shown + ",13D,0,0.000,21,")))
                .near(LocalDate.of(2021, 10, 24))
                .throughGps(true)
                .writeTo(out);
        assertThat(text(out.toByteArray())).isEqualTo(sentence("PUBX,04," + truth + ",13D,0,0.000,21,"));
    }

    /** The weeks are GPS week 2186 in Galileo's count and in BeiDou's. */
    @ParameterizedTest
    @ValueSource(shorts = {1162, 830})
    void aTimeMarkOnAnotherSystemsWeekStays(short week) throws IOException {
        String log = rmc("113459", 'A', "041221")
                + ReceiverLogs.frame(
                        0x0D03,
                        28,
                        payload -> payload.put(1, (byte) 0x48)
                                .putShort(4, week)
                                .putShort(6, week)
                                .putInt(8, 560_117_000));
        assertThat(Mending.whole(log, "2021-12-04")).isEqualTo(log);
        assertThat(Audit.of("log", stream(log)).run().findings()).isEmpty();
    }

    @Test
    void aRealOncoreRolloverIsMendedByItsLeapCount() throws IOException {
        String log = Mending.whole(text(Files.readAllBytes(PublicFiles.data("oncore/oncore-binary.log"))), null);
        assertThat(log).contains("@@Ea\4\12\7\344\4\62").doesNotContain("@@Ea\10\31");
        assertThat(Mending.run(log, "2020-04-10").summary().wrongChecksums()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "oncore/oncore-m12.log,2026-01-21",
        "nmea/skytraq-fixB.log,2016-03-29",
        "nmea/ericsson-gru04.log,2026-01-31",
        "ubx/ublox-zoe-m8b-logbatch.log,2020-06-01",
        "tracks/garmin-edge-200-output.gpx,2012-05-02",
        "tracks/tcxdata.tcx,2026-02-23",
        "tracks/segmented_tracks.kml,2007-07-27"
    })
    void aRealLogIsUnchangedAndSurvivesAnEraThereAndBack(String name, LocalDate date) throws IOException {
        String log = text(Files.readAllBytes(PublicFiles.data(name)));
        assertThat(Mending.whole(log, date.toString())).isEqualTo(log);
        String later = Mending.whole(log, date.plusWeeks(1024).toString());
        assertThat(later).isNotEqualTo(log);
        assertThat(Mending.whole(later, date.toString())).isEqualTo(log);
    }
}
