package io.towline.journal;

import io.towline.time.TimeError;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps through the records of a {@link JournalPart}, converting their timestamps. Not thread-safe. */
public final class TimestampReader implements Closeable {
    private final Iterator<RollFile> files;
    private final Findings findings;
    private final Progress progress;
    private final Excerpt excerpt = new Excerpt();
    private RecordStage stage;
    private Progress.Share share;
    private @Nullable RollFile file;
    private @Nullable RollFileReader reader;
    private int count;

    TimestampReader(List<RollFile> files, ReplayPlan plan, Findings findings, Progress progress) {
        this.files = files.iterator();
        this.findings = findings;
        this.progress = progress;
        this.stage = new RecordStage(plan, RecordStage.Engine.FAST);
        this.share = progress.share();
    }

    /** Moves to the next record; false if there is none. */
    public boolean next() throws IOException {
        do {
            while (file != null && reader != null && share.next(reader, excerpt)) {
                if (!excerpt.metadata) {
                    count = stage.convert(excerpt, file, findings);
                    return true;
                }
            }
        } while (openNextFile());
        count = 0;
        stage.finish(findings);
        return false;
    }

    /** The record's Chronicle index. */
    public long index() {
        return excerpt.index;
    }

    /** How many timestamps the record has, which may be none. */
    public int count() {
        return count;
    }

    /** A timestamp of the record, counted from 0: a converted time, or a {@link TimeError} code. */
    public long timestamp(int position) {
        return stage.results()[Objects.checkIndex(position, count)];
    }

    /**
     * The place, the value and the cause of a timestamp that is an error code, in words.
     *
     * @throws IllegalArgumentException if it is not an error code
     */
    public String explain(int position) {
        return stage.explain(Objects.requireNonNull(file), excerpt.index, Objects.checkIndex(position, count));
    }

    /** What has been met so far. */
    public ReplaySummary summary() {
        return findings.summary();
    }

    @Override
    public void close() throws IOException {
        RollFileReader open = reader;
        reader = null;
        if (open != null) {
            open.close();
        }
    }

    void giveTo(TimestampSink sink) throws IOException {
        if (count > 0) {
            sink.accept(excerpt.index, stage.to(), stage.results(), count);
        }
    }

    private boolean openNextFile() throws IOException {
        close();
        if (!files.hasNext()) {
            return false;
        }
        if (file != null) {
            stage = stage.forNextFile();
        }
        file = files.next();
        share = progress.share();
        reader = RollFileReader.open(file, findings);
        return true;
    }
}
