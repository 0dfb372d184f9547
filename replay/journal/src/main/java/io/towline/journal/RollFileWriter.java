package io.towline.journal;

import io.towline.internal.FileTrees;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes one roll file out of readers' sight, and moves it into the journal once it is whole and on disk. */
final class RollFileWriter implements Closeable {
    static final String SCRATCH_PREFIX = ".towline";

    private final Path target;
    private final Path scratch;
    private final int cycle;
    private final QueueAppender appender;
    private boolean empty = true;

    RollFileWriter(Path journal, RollSettings settings, int cycle, int maxRecordBytes) throws IOException {
        this.target = journal.resolve(settings.fileName(cycle));
        this.scratch = journal.resolve(SCRATCH_PREFIX + "-" + cycle);
        this.cycle = cycle;
        this.appender = new QueueAppender(scratch, settings, cycle, maxRecordBytes);
    }

    void append(Excerpt excerpt) throws IOException {
        appender.append(cycle, excerpt);
        empty = false;
    }

    /**
     * @param seal whether the cycle is finished
     * @param minBytes the input's size: a read-only reader with a large block size cannot map a shorter file
     */
    void publish(boolean seal, long minBytes) throws IOException {
        if (empty) {
            return;
        }
        if (seal) {
            appender.seal();
        }
        appender.close();
        Path written = scratch.resolve(target.getFileName());
        try (RandomAccessFile file = new RandomAccessFile(written.toFile(), "rw")) {
            file.setLength(Math.max(file.length(), minBytes));
            file.getChannel().force(true);
        }
        Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        appender.close();
        FileTrees.delete(scratch);
    }
}
