package io.towline.bench.suite;

import io.towline.convert.TimeFormat;
import io.towline.journal.Replay;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Replays a journal of one roll file, beside a bare copy of it. */
public class ReplayBenchmark extends JournalBenchmark {
    @Param({"1", "1024"})
    public int perRecord;

    /** Timestamps, at one a record. Blocks get ten times as many, to take about as long. */
    @Param("4000")
    public int thousands;

    @Override
    long writeInput() throws IOException {
        return writeTowlineJournal(thousands * (perRecord == 1 ? 1_000L : 10_000L), perRecord);
    }

    @Benchmark
    public long towline() throws IOException {
        return checked(Replay.of(input).to(TimeFormat.UTC).writeTo(output));
    }

    @Benchmark
    public long chronicleCopy() {
        return copyWithChronicle();
    }

    @Benchmark
    public long towlineNoSync() throws IOException {
        return checked(Replay.of(input).to(TimeFormat.UTC).sync(false).writeTo(output));
    }

    @Benchmark
    public long chronicleCopySynced() throws IOException {
        return copyWithChronicleAndSync();
    }
}
