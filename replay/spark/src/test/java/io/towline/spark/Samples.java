package io.towline.spark;

import io.towline.leap.LeapTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import net.openhft.chronicle.core.time.SetTimeProvider;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import net.openhft.chronicle.wire.Wire;

/** Journals as a user's program writes them, and a leap table that Towline does not know. */
final class Samples {
    /** The built-in table, and an invented leap at the end of 2029. */
    static final LeapTable LEAP_IN_2029 = LeapTable.of(
            "invented",
            Stream.concat(
                            LeapTable.builtIn().entries().stream(),
                            Stream.of(new LeapTable.Entry(LocalDate.of(2030, 1, 1), 38)))
                    .toList(),
            LocalDate.of(2031, 6, 28));

    private Samples() {}

    static long week(int week, double seconds) {
        return (long) week << 50 | Math.round(seconds * 1e9);
    }

    static Path leapFile(Path directory) throws IOException {
        StringBuilder text = new StringBuilder("# File expires on 28 June 2031\n");
        for (LeapTable.Entry entry : LEAP_IN_2029.entries()) {
            LocalDate day = entry.firstDay();
            text.append("%d.0 1 %d %d %d\n"
                    .formatted(
                            day.toEpochDay() + 40_587, day.getMonthValue(), day.getYear(), entry.taiMinusUtcSeconds()));
        }
        return Files.writeString(directory.resolve("Leap_Second.dat"), text);
    }

    /** Raw records of an int and then a time. Returns their indexes. */
    static long[] rawJournal(Path directory, int files, int perFile, IntToLongFunction time) {
        return journal(
                directory,
                files,
                perFile,
                (wire, id) -> wire.bytes().writeInt(id).writeLong(time.applyAsLong(id)));
    }

    static long[] journal(Path directory, int files, int perFile, ObjIntConsumer<Wire> record) {
        System.setProperty("chronicle.analytics.disable", "true");
        SetTimeProvider clock = new SetTimeProvider("2016-12-30T10:00:00");
        long[] indexes = new long[files * perFile];
        try (ChronicleQueue queue = SingleChronicleQueueBuilder.binary(directory)
                        .timeProvider(clock)
                        .blockSize(1 << 20)
                        .build();
                ExcerptAppender appender = queue.createAppender()) {
            for (int id = 0; id < indexes.length; id++) {
                clock.advanceMillis(id > 0 && id % perFile == 0 ? 86_400_000 : 0);
                try (DocumentContext document = appender.writingDocument()) {
                    record.accept(document.wire(), id);
                }
                indexes[id] = appender.lastIndexAppended();
            }
        }
        return indexes;
    }

    static List<Path> rollFiles(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(".cq4"))
                    .sorted()
                    .toList();
        }
    }
}
