package io.towline.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.convert.TimeFormat;
import io.towline.time.Constellation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import net.openhft.chronicle.queue.RollCycles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawWeeksTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"true,FLOAT64,SECONDS", "false,FLOAT64,SECONDS", "true,UINT32,MILLISECONDS", "false,INT64,NANOSECONDS"})
    void aWeekAndItsSecondsMayLieApartInEitherByteOrder(boolean big, RawNumber.Type type, TimeUnit unit)
            throws IOException {
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        ByteBuffer record =
                ByteBuffer.allocate(20).order(order).putShort(0, (short) 1930).put(19, (byte) 9);
        switch (type) {
            case FLOAT64 -> record.putDouble(2, 17.3);
            case UINT32 -> record.putInt(2, 17_300);
            default -> record.putLong(2, 17_300_000_000L);
        }

        byte[] converted = replay(
                record,
                RecordLayout.weekAtOffsets(
                        Constellation.GPS,
                        new RawNumber(0, RawNumber.Type.UINT16),
                        new RawNumber(2, type),
                        unit,
                        10,
                        order));

        assertThat(converted)
                .isEqualTo(record.putLong(10, Times.utc("2016-12-31", 86_400.3)).array());
    }

    @Test
    void aTimeMayBeBigEndian() throws IOException {
        ByteBuffer record = ByteBuffer.allocate(12).putLong(3, Times.week(1930, 18));

        byte[] converted = replay(record, RecordLayout.atOffset(TimeFormat.GPS, 3, ByteOrder.BIG_ENDIAN));

        assertThat(converted)
                .isEqualTo(record.putLong(3, Times.utc("2017-01-01", 0)).array());
    }

    private byte[] replay(ByteBuffer record, RecordLayout layout) throws IOException {
        try (PlainChronicle journal = new PlainChronicle(scratch.resolve("in"), RollCycles.FAST_DAILY)) {
            journal.write(record.array());
        }
        Replay.of(scratch.resolve("in")).layout(layout).to(TimeFormat.UTC).writeTo(scratch.resolve("out"));
        return PlainChronicle.read(scratch.resolve("out")).firstEntry().getValue();
    }
}
