package io.towline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.core.time.SetTimeProvider;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;

/**
 * A Towline journal of several roll files, written as a user's program would from the documented format. Its leap
 * state announces a leap that no table knows, so a run that lost the state would get later times wrong.
 */
final class Days implements AutoCloseable {
    private static final int LEAP_DAY = (int) LocalDate.parse("2029-12-31").toEpochDay();
    private static final long MIDNIGHT_NANOS = 86_400_000_000_000L;
    private static final long STEP_NANOS = 1_000;

    private final SetTimeProvider clock = new SetTimeProvider(1_000_000_000_000_000_000L);
    private final ChronicleQueue queue;
    private final ExcerptAppender appender;
    private final List<Long> indexes = new ArrayList<>();

    Days(Path directory) {
        queue = SingleChronicleQueueBuilder.binary(directory)
                .rollCycle(RollCycles.FAST_DAILY)
                .timeProvider(clock)
                .build();
        appender = queue.createAppender();
    }

    Days nextDay() {
        clock.advanceMillis(86_400_000);
        append("TOWL", little(7).putInt(1).put("gps".getBytes(StandardCharsets.US_ASCII)));
        append("LEAP", little(8).putLong((long) LEAP_DAY << 32 | 37 << 16 | 38));
        return this;
    }

    /** Times a microsecond apart in that leap second, which starts at GPS 2608:172818. */
    Days write(int count) {
        for (int i = 0; i < count; i++) {
            append("TIME", little(8).putLong(2608L << 50 | 172_818_000_000_000L + indexes.size() * STEP_NANOS));
            indexes.add(appender.lastIndexAppended());
        }
        return this;
    }

    /** A stock tailer must find each time once, at its index. */
    void assertAreOnceIn(Path output) {
        int seen = 0;
        try (ChronicleQueue converted = SingleChronicleQueueBuilder.binary(output)
                        .readOnly(true)
                        .build();
                ExcerptTailer tailer = converted.createTailer()) {
            for (boolean present = true; present; ) {
                try (DocumentContext document = tailer.readingDocument()) {
                    present = document.isPresent();
                    if (present
                            && document.wire().bytes().readByte() == 'T'
                            && document.wire().bytes().readByte() == 'I') {
                        long time = document.wire().bytes().readSkip(6).readLong();
                        if (document.index() != indexes.get(seen)
                                || time != ((long) LEAP_DAY << 47 | MIDNIGHT_NANOS + seen * STEP_NANOS)) {
                            throw new AssertionError(
                                    "time " + seen + " is " + time + " at " + Long.toHexString(document.index()));
                        }
                        seen++;
                    }
                }
            }
        }
        assertThat(seen).isEqualTo(indexes.size());
    }

    @Override
    public void close() {
        appender.close();
        queue.close();
    }

    private void append(String letters, ByteBuffer payload) {
        CRC32C crc = new CRC32C();
        crc.update(payload.array());
        appender.writeBytes(Bytes.wrapForRead(little(8 + payload.capacity())
                .put(letters.getBytes(StandardCharsets.US_ASCII))
                .putInt((int) crc.getValue())
                .put(payload.array())
                .array()));
    }

    private static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
