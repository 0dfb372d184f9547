package io.towline.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.convert.TimeFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.openhft.chronicle.queue.RollCycle;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.rollcycles.TestRollCycles;
import net.openhft.chronicle.wire.DocumentContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RollFileWriterTest {
    @TempDir
    Path scratch;

    static Iterable<RollCycle> rollCycles() {
        return RollCycles.all();
    }

    /** Converting TAI to TAI changes no time, so Chronicle's own file is the expected one. */
    @ParameterizedTest
    @MethodSource("rollCycles")
    void filesAreByteForByteChronicles(RollCycle rollCycle) throws IOException {
        assertSameAsChronicle(rollCycle, (int) Math.min(600, rollCycle.maxMessagesPerCycle()));
    }

    @Test
    void laterIndexesAreTooAtEitherAlignment() throws IOException {
        assertSameAsChronicle(TestRollCycles.TEST4_DAILY, 4_000);
    }

    private void assertSameAsChronicle(RollCycle rollCycle, int records) throws IOException {
        Path in = scratch.resolve("in");
        Path out = scratch.resolve("out");
        Random random = new Random(1);
        try (PlainChronicle user = new PlainChronicle(in, rollCycle)) {
            for (int i = 0; i < records + 3; i++) {
                if (i == records) {
                    user.roll();
                }
                if (random.nextInt(20) == 0) {
                    try (DocumentContext document = user.appender().writingDocument(true)) {
                        document.wire().write("note").text("x".repeat(random.nextInt(9)));
                    }
                }
                user.write(Arrays.copyOf(PlainChronicle.tick(i, i), i == 5 ? 300_001 : random.nextInt(12, 40)));
            }
        }

        Replay.of(in)
                .layout(RecordLayout.atOffset(TimeFormat.TAI_NANOS, 4))
                .to(TimeFormat.TAI_NANOS)
                .writeTo(out);

        assertThat(PlainChronicle.rollFiles(out)).hasSize(2);
        for (Path file : PlainChronicle.rollFiles(in)) {
            Path twin = out.resolve(file.getFileName());
            assertThat(twin).hasSize(Files.size(file));
            try (InputStream expected = Files.newInputStream(file);
                    InputStream actual = Files.newInputStream(twin)) {
                assertThat(Arrays.mismatch(actual.readNBytes(5 << 20), expected.readNBytes(5 << 20)))
                        .as("%s", twin)
                        .isEqualTo(-1);
            }
        }
    }
}
