package io.towline.spark;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.reference.ReferenceConverter;
import io.towline.time.UtcTime;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The job of the script {@code lose-a-worker}. It converts a journal to Parquet twice, and the second time kills a
 * worker and its executor as a task starts there.
 */
public final class WorkerLoss extends SparkListener {
    private static final int FILES = 8;
    private static final int PER_FILE = 250_000;

    private final ProcessHandle worker;
    private final Path executorsOfWorker;
    private final AtomicInteger tasksStartedThere = new AtomicInteger();
    private final CountDownLatch taskLost = new CountDownLatch(1);

    private WorkerLoss(ProcessHandle worker, Path executorsOfWorker) {
        this.worker = worker;
        this.executorsOfWorker = executorsOfWorker;
    }

    /** Takes a scratch directory, and the process ID and the work directory of the worker to kill. */
    public static void main(String[] args) throws Exception {
        Path scratch = Path.of(args[0]);
        long[] indexes = Samples.rawJournal(scratch.resolve("journal"), FILES, PER_FILE, WorkerLoss::time);
        try (SparkSession spark = SparkSession.builder().getOrCreate()) {
            Path leapFile = Samples.leapFile(scratch);
            String options = "map('as', 'long', 'leap-file', '" + leapFile + "')";
            Dataset<Row> times = spark.read()
                    .format("towline")
                    .options(Map.of("from", "gps", "offset", "4", "to", "tai-ns"))
                    .load(scratch.resolve("journal").toString())
                    .selectExpr(
                            "index", "towline_convert(time, 'tai-ns', 'utc', " + options + ") AS utc", "time AS tai");
            // From here on, only the driver knows of the leap in 2029.
            Files.delete(leapFile);
            times.write().parquet(scratch.resolve("calm").toString());

            WorkerLoss loss = new WorkerLoss(
                    ProcessHandle.of(Long.parseLong(args[1])).orElseThrow(),
                    Path.of(args[2], spark.sparkContext().applicationId()));
            spark.sparkContext().addSparkListener(loss);
            times.write().parquet(scratch.resolve("disturbed").toString());
            check(loss.taskLost.await(30, TimeUnit.SECONDS), "no task was lost with the worker");

            for (String run : List.of("calm", "disturbed")) {
                verify(run, spark.read().parquet(scratch.resolve(run).toString()), indexes);
            }
        }
    }

    @Override
    public void onTaskStart(SparkListenerTaskStart start) {
        if (Files.exists(executorsOfWorker.resolve(start.taskInfo().executorId()))
                && tasksStartedThere.incrementAndGet() == 2) {
            List<ProcessHandle> executors = worker.descendants().toList();
            worker.destroyForcibly();
            executors.forEach(ProcessHandle::destroyForcibly);
            System.out.println(
                    "Killed the worker of executor " + start.taskInfo().executorId() + " during partition "
                            + start.taskInfo().index());
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
        if (end.reason() instanceof ExecutorLostFailure) {
            System.out.println(
                    "Spark lost the task of partition " + end.taskInfo().index());
            taskLost.countDown();
        }
    }

    private static long time(int id) {
        return Samples.week(2608, 172_810 + id / 100_000.0);
    }

    private static void verify(String run, Dataset<Row> parquet, long[] indexes) {
        TimeRules rules = TimeRules.defaults().withLeaps(Samples.LEAP_IN_2029);
        ReferenceConverter toUtc = ReferenceConverter.of(TimeFormat.GPS, TimeFormat.UTC, rules);
        ReferenceConverter toTai = ReferenceConverter.of(TimeFormat.GPS, TimeFormat.TAI_NANOS, rules);
        BitSet seen = new BitSet();
        int inLeapSecond = 0;
        for (Iterator<Row> rows = parquet.toLocalIterator(); rows.hasNext(); ) {
            Row row = rows.next();
            int id = Arrays.binarySearch(indexes, row.getLong(0));
            check(id >= 0 && !seen.get(id), "a row is extra");
            check(
                    row.getLong(1) == toUtc.convert(time(id)) && row.getLong(2) == toTai.convert(time(id)),
                    "a row is wrong");
            seen.set(id);
            inLeapSecond += UtcTime.isLeapSecond(row.getLong(1)) ? 1 : 0;
        }
        check(seen.cardinality() == indexes.length, "rows are missing");
        System.out.printf(
                "The %s run: each of %,d records once, equal to the reference model's; %,d in second 60%n",
                run, indexes.length, inLeapSecond);
    }

    private static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
