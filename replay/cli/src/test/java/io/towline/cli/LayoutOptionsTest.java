package io.towline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutOptionsTest {
    private Path in;
    private Path out;

    @BeforeEach
    void name(@TempDir Path scratch) {
        in = scratch.resolve("in");
        out = scratch.resolve("out");
    }

    @Test
    void fieldsAreConvertedByName() {
        write(appender -> appender.writeDocument(wire -> wire.write("fix")
                .marshallable(fix -> fix.write("wn")
                        .int32(1930)
                        .write("ms")
                        .int32(17_500)
                        .write("a")
                        .int64(5)
                        .write("b")
                        .int64(1L << 60))));

        String week =
                "--from gps --week-field fix.wn --seconds-field fix.ms --seconds-unit ms --field fix.utc " + "--to utc";
        Run.of("replay", in, out, week).exits(0);
        Run.of("verify", in, out, week).exits(0);
        assertThat(Run.of("export", out, "--from utc --field fix.utc").exits(0).lines())
                .containsExactly("2016-12-31T23:59:60.500Z");
        assertThat(Run.of("export", in, "--from gps-ns --field fix.a --field fix.b --to tai-ns")
                        .exits(0)
                        .lines())
                .containsExactly("315964819000000005", "1468886323606846976");
        Run.of("export", in, "--from gps --field time").exits(2).says("fix.wn, fix.ms, fix.a, fix.b");
    }

    @Test
    void rawWeeksAreConvertedByOffset() {
        write(appender -> appender.writeBytes(Bytes.wrapForRead(
                ByteBuffer.allocate(10).putShort((short) 1930).putDouble(17.25).array())));

        Run.of(
                        "replay",
                        in,
                        out,
                        "--from gps --week-offset 0:uint16 --seconds-offset 2:float64 --offset 2 --byte-order "
                                + "big --to utc")
                .exits(0);

        assertThat(Run.of("export", out, "--from utc --offset 2 --byte-order big --to fix")
                        .exits(0)
                        .lines())
                .containsExactly("20161231-23:59:60.250");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--from gps --field a --offset 0|not both",
                "--from gps --field a --week-field w|go together",
                "--from gps --week-field w --seconds-field s|one --field",
                "--from utc --field a --week-field w --seconds-field s|need --from gps",
                "--from gps --offset 0 --week-offset 1 --seconds-offset 2|BYTES:TYPE",
                "--from gps --offset 0 --seconds-unit ms|needs --seconds-field",
                "--from gps --byte-order big|give --offset",
                "--from gps --field a..b|not a field's name",
                "--from gps --offset 0 --recover-leaps|POSIX",
                "--from gps --offset 0 --threads 0|at least 1",
                "--from gps --offset 0 --resume --force|not both",
                "--field a|--from FORMAT"
            })
    void optionsThatDoNotFitAreRefused(String options, String cause) {
        write(appender -> appender.writeText("some record"));

        Run.of("replay", in, out, "--to utc", options).exits(2).says(cause);
        assertThat(out).doesNotExist();
    }

    private void write(Consumer<ExcerptAppender> records) {
        try (ChronicleQueue queue = SingleChronicleQueueBuilder.binary(in).build()) {
            records.accept(queue.createAppender());
        }
    }
}
