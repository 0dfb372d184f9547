package io.towline.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Journals of three roll files, in the states that archives are found in. */
@Timeout(120)
class ArchivesTest {
    private static final int PER_FILE = 6;

    private final Problems problems = new Problems();
    private Path in;
    private Path out;
    private Ticks ticks;
    private List<Path> files;

    @BeforeEach
    void writeJournal(@TempDir Path scratch) throws IOException {
        in = scratch.resolve("in");
        out = scratch.resolve("out");
        ticks = Ticks.written(in, 3, PER_FILE);
        files = PlainChronicle.rollFiles(in);
    }

    @Test
    void aReadOnlyDirectoryReplaysInFull() throws Exception {
        try (Stream<Path> all = Files.walk(in)) {
            all.forEach(path -> path.toFile().setWritable(false, false));
        }
        replay(0);
        in.toFile().setWritable(true);
    }

    @Test
    void metadataMayBeMissing() throws Exception {
        Files.delete(in.resolve("metadata.cq4t"));
        replay(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aFileMayBeArchivedAway(int file) throws Exception {
        Files.delete(files.get(file));
        lose(file, 0);
        replay(0);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,0", "2,0", "1,3", "1,100", "0,5000"})
    void aFileCutBeforeItsRecordsIsNamed(int file, int size) throws Exception {
        PlainChronicle.truncate(files.get(file), size);
        lose(file, 0);
        replay(1);
        assertThat(problems.messages.get(0)).contains(files.get(file).toString());
    }

    @ParameterizedTest
    @ValueSource(ints = {-4, -2, 0, 9})
    void aFileCutAmongItsRecordsGivesThoseBefore(int bytesIntoRecord) throws Exception {
        PlainChronicle.truncate(files.get(1), position(1, 3) + bytesIntoRecord);
        lose(1, 3);
        replay(1);
        assertThat(problems.messages.get(0)).contains(files.get(1).toString());
    }

    @Test
    void aCorruptHeaderIsNamed() throws Exception {
        byte[] noise = new byte[300];
        new Random(1).nextBytes(noise);
        PlainChronicle.overwrite(files.get(1), 0, noise);
        lose(1, 0);
        replay(1);
        assertThat(problems.messages.get(0)).contains(files.get(1).toString());
    }

    /** A wrong length can lead to records that only look right. This roll cycle indexes one record in 256. */
    @ParameterizedTest
    @ValueSource(ints = {0, 25, 0x3FFF_FFF0})
    void afterACorruptLengthOnlyWhatTheIndexConfirmsIsKept(int length) throws Exception {
        in = in.resolveSibling("longer");
        ticks = Ticks.written(in, 1, 600);
        files = PlainChronicle.rollFiles(in);
        setPrefix(0, 520, length);
        List.copyOf(ticks.expected.keySet()).subList(512, 600).forEach(ticks.expected::remove);
        replay(1);
        assertThat(problems.messages.get(0)).contains(files.get(0).toString(), "first 512");
    }

    @Test
    void aHalfWrittenRecordIsReported() throws Exception {
        int next = position(2, PER_FILE - 1) + 24;
        PlainChronicle.overwrite(files.get(2), next, (byte) 0, (byte) 0, (byte) 0, (byte) 0x80, (byte) 1, (byte) 2);
        replay(1);
        assertThat(problems.messages.get(0)).contains(files.get(2).toString(), "half");
    }

    @Test
    void twoThreadsWriteAndReportWhatOneDoes() throws Exception {
        Path many = in.resolveSibling("many");
        Ticks manyTicks = Ticks.written(many, 9, 700);
        PlainChronicle.truncate(PlainChronicle.rollFiles(many).get(4), 0);
        Problems alone = new Problems();
        Path single = in.resolveSibling("single");

        Ticks.toUtc(many).threads(1).listener(alone).writeTo(single);
        Ticks.toUtc(many).threads(3).listener(problems).writeTo(out);

        assertThat(problems.messages).hasSize(1).isEqualTo(alone.messages);
        assertThat(PlainChronicle.read(out))
                .hasSize(8 * 700)
                .allSatisfy((index, record) -> assertThat(record).isEqualTo(manyTicks.expected.get(index)));
        for (Path file : PlainChronicle.rollFiles(single)) {
            assertThat(Files.mismatch(file, out.resolve(file.getFileName()))).isEqualTo(-1);
        }
    }

    private int position(int file, int record) throws IOException {
        int id = file * PER_FILE + record;
        return PlainChronicle.find(files.get(file), PlainChronicle.tick(id, Times.week(1930, 15 + id / 4.0)));
    }

    private void setPrefix(int file, int record, int prefix) throws IOException {
        PlainChronicle.overwrite(
                files.get(file),
                position(file, record) - 4,
                ByteBuffer.allocate(4)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(prefix)
                        .array());
    }

    private void lose(int file, int firstRecord) {
        List.copyOf(ticks.expected.keySet())
                .subList(file * PER_FILE + firstRecord, (file + 1) * PER_FILE)
                .forEach(ticks.expected::remove);
    }

    private void replay(int faults) throws Exception {
        List<String> before = PlainChronicle.fingerprint(in);

        ReplaySummary summary = Ticks.toUtc(in).listener(problems).writeTo(out);

        assertThat(summary.faults()).as("%s", problems.messages).isEqualTo(faults);
        assertThat(problems.messages).hasSize(faults);
        ticks.assertAreIn(out);
        assertThat(PlainChronicle.fingerprint(in)).isEqualTo(before);
    }
}
