package io.towline.journal;

import static io.towline.journal.Times.utc;
import static io.towline.journal.Times.week;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.leap.LeapState;
import io.towline.reference.ReferenceConverter;
import io.towline.time.TimeError;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import net.openhft.chronicle.queue.RollCycles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TowlineJournalTest {
    /** An invented negative leap at the end of 2029. */
    private static final long LEAP_STATE =
            LeapState.of(37, 36, (int) LocalDate.of(2029, 12, 31).toEpochDay());

    @TempDir
    Path scratch;

    @Test
    void aVersion1JournalIsReadWhole() throws IOException {
        Path journal = scratch.resolve("v1");
        PlainChronicle.unzip("/journal-v1.zip", journal);

        assertThat(Replay.formatOf(journal)).contains(TimeFormat.GPS);
        assertThat(Times.all(Replay.of(journal)))
                .containsExactly(
                        week(2608, 172_815),
                        week(2608, 172_816.5),
                        week(2608, 172_817),
                        Long.MIN_VALUE + 1,
                        week(2608, 172_818) + 1);
        assertThat(Times.all(Replay.of(journal).to(TimeFormat.UTC)))
                .containsExactly(
                        utc("2029-12-31", 86_397),
                        utc("2029-12-31", 86_398.5),
                        utc("2030-01-01", 0),
                        Long.MIN_VALUE + 1,
                        utc("2030-01-01", 1) + 1);
    }

    @Test
    void aClosedWriterRefusesMore() throws IOException {
        JournalWriter writer = JournalWriter.create(scratch.resolve("closed"), TimeFormat.GPS);
        writer.close();

        assertThatThrownBy(() -> writer.append(0))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("closed");
    }

    @Test
    void recordsHaveTheDocumentedLayout() throws IOException {
        Path journal = scratch.resolve("gps");
        try (JournalWriter writer = JournalWriter.create(journal, TimeFormat.GPS)) {
            writer.appendLeapState(LEAP_STATE);
            writer.append(new long[] {1, 2, 3}, 1, 2);
        }

        assertThat(PlainChronicle.read(journal).values())
                .containsExactly(
                        record("TOWL", payload(7).putInt(1).put("gps".getBytes(StandardCharsets.US_ASCII))),
                        record("LEAP", payload(8).putLong(21_914L << 32 | 37 << 16 | 36)),
                        record("TIME", payload(16).putLong(2).putLong(3)));
    }

    @Test
    void blocksOfAnySizeEqualTheModel() throws IOException {
        long[] times =
                LongStream.range(0, 150_000).map(i -> week(1930, i / 4_000.0)).toArray();
        try (JournalWriter writer = JournalWriter.create(scratch.resolve("gps"), TimeFormat.GPS)) {
            writer.append(times[0]);
            writer.append(times, 1, 17);
            writer.append(times, 18, times.length - 18);
        }

        ReplaySummary summary =
                Replay.of(scratch.resolve("gps")).to(TimeFormat.UTC).writeTo(scratch.resolve("utc"));

        ReferenceConverter model = ReferenceConverter.of(TimeFormat.GPS, TimeFormat.UTC, TimeRules.defaults());
        assertThat(Times.all(Replay.of(scratch.resolve("utc"))))
                .isEqualTo(Arrays.stream(times).mapToObj(model::convert).toList());
        assertThat(Replay.formatOf(scratch.resolve("utc"))).contains(TimeFormat.UTC);
        assertThat(summary.tally().inLeapSecond()).isEqualTo(4_000);
    }

    @Test
    void aLeapStateGovernsWhatFollowsEvenWhenItsFileIsArchived() throws IOException {
        Path journal = scratch.resolve("gps");
        long[] millis = {PlainChronicle.START_MILLIS};
        Clock clock = ((java.time.InstantSource) () -> Instant.ofEpochMilli(millis[0])).withZone(ZoneOffset.UTC);
        try (JournalWriter writer = new JournalWriter(journal, TimeFormat.GPS, false, clock)) {
            writer.append(week(2608, 172_817));
            writer.appendLeapState(LEAP_STATE);
            writer.append(week(2608, 172_817));
            millis[0] += 86_400_000;
            writer.append(week(2608, 172_817));
        }
        long byTable = utc("2029-12-31", 86_399);
        long byState = utc("2030-01-01", 0);

        assertThat(Times.all(Replay.of(journal).to(TimeFormat.UTC))).containsExactly(byTable, byState, byState);
        assertThat(Times.all(Replay.of(journal).to(TimeFormat.UTC).useLeapUpdates(false)))
                .containsExactly(byTable, byTable, byTable);
        Files.delete(PlainChronicle.rollFiles(journal).get(0));
        assertThat(Times.all(Replay.of(journal).to(TimeFormat.UTC))).containsExactly(byState);
    }

    @Test
    void aFlippedBitNeverBecomesAPlausibleTime() throws IOException {
        Path journal = scratch.resolve("gps");
        try (JournalWriter writer = JournalWriter.create(journal, TimeFormat.GPS)) {
            writer.append(week(1930, 1));
            writer.append(week(1930, 18));
            writer.appendLeapState(LEAP_STATE);
            writer.append(week(2608, 3));
        }
        Path file = PlainChronicle.rollFiles(journal).get(0);
        for (long stored : new long[] {week(1930, 1), LEAP_STATE}) {
            PlainChronicle.overwrite(
                    file, PlainChronicle.find(file, payload(8).putLong(stored).array()), (byte) (stored ^ 1));
        }

        assertThat(Times.all(Replay.of(journal).to(TimeFormat.UTC)))
                .containsExactly(TimeError.DAMAGED, utc("2017-01-01", 0), TimeError.DAMAGED);
    }

    @Test
    void aLaterVersionIsRefused() throws IOException {
        try (PlainChronicle later = new PlainChronicle(scratch.resolve("v2"), RollCycles.FAST_DAILY)) {
            later.write(record("TOWL", payload(7).putInt(2).put("gps".getBytes(StandardCharsets.US_ASCII))));
        }

        assertThatThrownBy(() -> Times.all(Replay.of(scratch.resolve("v2"))))
                .hasMessageContainingAll("version 2", "upgrade");
    }

    private static ByteBuffer payload(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] record(String kind, ByteBuffer payload) {
        CRC32C crc = new CRC32C();
        crc.update(payload.array());
        return payload(8 + payload.capacity())
                .put(kind.getBytes(StandardCharsets.US_ASCII))
                .putInt((int) crc.getValue())
                .put(payload.array())
                .array();
    }
}
