package io.towline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.towline.leap.LeapTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes, killed, signalled and starved of disk. */
@EnabledOnOs(OS.LINUX)
@Timeout(300)
class CrashTest {
    private static final int FILES = 8;

    private final List<Process> started = new ArrayList<>();
    private Path scratch;
    private Path in;
    private Path out;

    @BeforeEach
    void name(@TempDir Path directory) {
        scratch = directory;
        in = scratch.resolve("in");
        out = scratch.resolve("out");
    }

    @AfterEach
    void killTheRest() {
        started.forEach(Process::destroyForcibly);
    }

    /** Each run is killed a seeded moment after the output has a seeded number of entries, drafts included. */
    @ParameterizedTest
    @ValueSource(strings = {"--threads 2", "--follow"})
    void killedRunsResumeToEachRecordOnce(String mode) throws Exception {
        Days days = written(25_000);
        Random random = new Random(9);
        int killed = 0;
        for (int entries = 1; entries <= FILES; entries += 1 + random.nextInt(2)) {
            Process run = start("replay", in, out, "--to utc --resume", mode);
            int wanted = entries;
            await(() -> !run.isAlive() || (Files.exists(out) && out.toFile().list().length >= wanted + 1));
            LockSupport.parkNanos(random.nextInt(8_000_000));
            int status = run.destroyForcibly().waitFor();
            assertThat(status).as(log()).isIn(0, 137);
            killed += status == 0 ? 0 : 1;
        }
        assertThat(killed).isGreaterThan(2);

        if (mode.equals("--follow")) {
            Process last = start("replay", in, out, "--to utc --resume --follow");
            await(() -> holdsAll(days));
            stop(last, "TERM");
        } else {
            Run.of("replay", in, out, "--to utc --resume").exits(0);
        }
        days.assertAreOnceIn(out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void followsAnotherProcessAcrossRollsUntilASignal(String signal) throws Exception {
        try (Days days = new Days(in).nextDay().write(3)) {
            Process follower = start("replay", in, out, "--to utc --follow");
            await(() -> holdsAll(days));
            Run.of("replay", in, out, "--to utc --resume").exits(2).says("another writer");
            days.write(500).nextDay().write(500).nextDay().write(7);
            await(() -> holdsAll(days));

            stop(follower, signal);

            assertThat(log()).contains("Replayed 1,010 timestamps", "1,010 in a leap second");
            days.assertAreOnceIn(out);
        }
    }

    @Test
    void aFollowerTakesANewLeapFileButNotAShortenedOne() throws Exception {
        Path leaps = Files.writeString(scratch.resolve("Leap_Second.dat"), leapFile(""));
        try (Days days = new Days(in).nextDay().write(1)) {
            Process follower = start("replay", in, out, "--to utc --follow --leap-file", leaps);
            await(() -> Files.exists(out) && Run.of("export", out).lines().size() == 1);

            Files.writeString(leaps, leapFile("62502.0 1 1 2030 38\n"));
            await(() -> log().contains("Took the new leap table"));
            Files.writeString(leaps, leapFile(""));
            await(() -> log().contains("lacks some of its leaps"));
            days.write(1);
            await(() -> Run.of("export", out).lines().size() == 2);
            stop(follower, "TERM");
        }
        assertThat(Run.of("export", out).lines())
                .containsExactly("2030-01-01T00:00:00Z", "2029-12-31T23:59:60.000001Z");
    }

    /** On a small file system in a private mount namespace, which is enlarged for the second run. */
    @ParameterizedTest
    @ValueSource(strings = {"--threads=2", "--follow"})
    void aFullDiskStopsARunThatThenResumes(String mode) throws Exception {
        Path disk = Files.createDirectory(scratch.resolve("disk"));
        assumeTrue(
                new ProcessBuilder("sh", "-c", "unshare -rm mount -t tmpfs none disk")
                                .directory(scratch.toFile())
                                .start()
                                .waitFor()
                        == 0,
                "no private mounts here");
        Days days = written(100_000);
        List<String> command = new ArrayList<>(List.of("unshare", "-rm", "sh", "-c", """
                mount -t tmpfs -o size=9m none disk || exit 9
                "$@" %s
                [ $? = 2 ] || exit 8
                mount -o remount,size=300m disk && "$@" && cp -r --sparse=always disk/out out
                """.formatted(mode), "sh"));
        command.addAll(Processes.command("replay", in, disk.resolve("out"), "--to utc --resume"));

        assertThat(start(command).waitFor()).as(log()).isZero();

        assertThat(log()).contains("No space left on device").doesNotContain("Exception", "Error");
        days.assertAreOnceIn(out);
    }

    private static String leapFile(String more) {
        return "# File expires on 28 June 2031\n"
                + LeapTable.builtIn().entries().stream()
                        .map(entry -> "%d.0 1 %d %d %d\n"
                                .formatted(
                                        entry.firstDay().toEpochDay() + 40_587,
                                        entry.firstDay().getMonthValue(),
                                        entry.firstDay().getYear(),
                                        entry.taiMinusUtcSeconds()))
                        .collect(Collectors.joining())
                + more;
    }

    private Days written(int perFile) {
        try (Days days = new Days(in)) {
            for (int day = 0; day < FILES; day++) {
                days.nextDay().write(perFile);
            }
            return days;
        }
    }

    private boolean holdsAll(Days days) throws Exception {
        try {
            if (log().contains("Following")) {
                days.assertAreOnceIn(out);
                return true;
            }
        } catch (AssertionError notYet) {
            assertThat(started.get(started.size() - 1).isAlive()).as(log()).isTrue();
        }
        return false;
    }

    private void stop(Process process, String signal) throws Exception {
        new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + process.pid())
                .start()
                .waitFor();
        assertThat(process.waitFor()).as(log()).isZero();
    }

    private Process start(Object... args) throws IOException {
        // A shell's background jobs ignore SIGINT, and so would their descendants.
        List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
        command.addAll(Processes.command(args));
        return start(command);
    }

    private Process start(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("log").toFile())
                .start();
        started.add(process);
        return process;
    }

    private String log() throws IOException {
        return Files.readString(scratch.resolve("log"));
    }

    /** The count of tries only ends a test that would hang. */
    private void await(Callable<Boolean> condition) throws Exception {
        for (int tries = 0; !condition.call(); tries++) {
            assertThat(tries).as(log()).isLessThan(15_000);
            Thread.sleep(2);
        }
    }
}
