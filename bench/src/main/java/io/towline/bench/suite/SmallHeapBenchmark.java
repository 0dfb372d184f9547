package io.towline.bench.suite;

import io.towline.convert.TimeFormat;
import io.towline.journal.Replay;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;

/** Shows that a replay's rate and memory do not depend on the journal's size. */
@Fork(
        jvmArgsPrepend = BlockBenchmark.VECTORS,
        jvmArgsAppend = {"-Xms128m", "-Xmx128m"})
public class SmallHeapBenchmark extends JournalBenchmark {
    @Param({"10000", "100000"})
    public int thousands;

    @Override
    long writeInput() throws IOException {
        return writeTowlineJournal(thousands * 1_000L, 1_024);
    }

    @Benchmark
    public long towline() throws IOException {
        return checked(Replay.of(input).to(TimeFormat.UTC).writeTo(output));
    }
}
