package io.towline.bench.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class GateTest {
    private static final Key KEY = new Key("a.B.c", "avgt", Map.of());
    private static final String STEADY = "\"rawData\":[[100],[101],[99]]";
    private final StringWriter output = new StringWriter();
    private final PrintWriter writer = new PrintWriter(output, true);

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "avgt;ns/op;\"rawData\":[[100],[101],[99]];\"rawData\":[[130],[131],[129]];1",
                "ss;ms/op;\"rawData\":[[100],[101],[99]];\"rawData\":[[100],[101],[99]];0",
                "thrpt;ops/s;\"rawData\":[[100],[101],[99]];\"rawData\":[[70],[71],[69]];1",
                "avgt;ns/op;\"rawData\":[[100,100]];\"rawData\":[[200,200]];3",
                "sample;us/op;\"rawDataHistogram\":[[[[1,9],[5,1]]],[[[1.4,1]]]];"
                        + "\"rawDataHistogram\":[[[[2,1]]],[[[2,1]]]];1"
            })
    void judgesEachMode(String mode, String unit, String base, String next, int status) throws IOException {
        assertThat(gate(json(mode, unit, base, 0), json(mode, unit, next, 0))).isEqualTo(status);
    }

    @Test
    void convertsUnitsAndReadsUtf16() throws IOException {
        Path file = Files.writeString(
                directory.resolve("wide.json"),
                "\uFEFF" + json("avgt", "us/op", "\"rawData\":[[1,3]]", 0),
                StandardCharsets.UTF_16LE);
        assertThat(ResultFile.read(file).values().iterator().next().get(0).secondsPerOp())
                .isEqualTo(2e-6);
    }

    @Test
    void tellsAllocationFromNoise() throws IOException {
        String base = json("avgt", "ns/op", STEADY, 0.00005);
        assertThat(gate(base, json("avgt", "ns/op", STEADY, 0.0007))).isZero();
        assertThat(gate(base, json("avgt", "ns/op", STEADY, 16.0 / 2_048))).isEqualTo(1);
        assertThat(gate(base, base.replace("gc.alloc", "other"))).isZero();
        assertThat(output.toString()).contains("FAIL:allocates", "NEW has no allocation data");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "[{", "[1]", "{}", "[[\"NaN\"]]", "[[0]]", "[[1e999]]"})
    void namesABadFile(String bad) throws IOException {
        String next = bad.startsWith("[[") ? json("avgt", "ns/op", "\"rawData\":" + bad, 0) : bad;
        assertThat(gate(json("avgt", "ns/op", STEADY, 0), next)).isEqualTo(2);
        assertThat(output.toString()).contains("new.json: ");
    }

    @Test
    void escapesMarkdownAndKeepsAnExistingFile() throws IOException {
        String base = json("avgt", "ns/op", STEADY, 0);
        Path page = directory.resolve("gate.md");
        assertThat(gate(base, base.replace("a.B.c", "<b>|@x"), "--markdown", page.toString()))
                .isEqualTo(1);
        assertThat(gate(base, base, "--markdown", page.toString())).isEqualTo(2);
        assertThat(Files.readString(page)).contains("FAIL:missing", "| NEW | `<b>\\|@x (avgt)` |");
    }

    @Test
    void rarelyCriesWolfAndCatchesASlowdownUnderDrift() throws Exception {
        Random random = new Random(7);
        int alarms = 0;
        int caught = 0;
        for (int run = 0; run < 200; run++) {
            alarms += simulate(random, 1) == Report.FAILED ? 1 : 0;
            caught += simulate(random, 1.2) == Report.FAILED ? 1 : 0;
        }
        assertThat(alarms).isLessThanOrEqualTo(4);
        assertThat(caught).isGreaterThanOrEqualTo(196);
    }

    @Test
    void buildsACommitOnceOutsideTheTree() throws Exception {
        try (Workspace workspace = new Workspace()) {
            Files.writeString(directory.resolve("source"), "committed");
            workspace.run(
                    "commit",
                    directory,
                    List.of(
                            "sh",
                            "-c",
                            "git init -q && git add . && "
                                    + "git -c user.name=t -c user.email=t@example.invalid commit -qm t"));
            Files.writeString(directory.resolve("source"), "edited");
            Builds builds =
                    new Builds(workspace, directory, workspace.resolve("cache"), "cp source jar", "jar", writer);
            assertThat(builds.build(builds.commit("HEAD")))
                    .hasContent("committed")
                    .isEqualTo(builds.build(builds.commit("HEAD")));
            assertThat(output.toString()).containsOnlyOnce("building");
            assertThat(directory.resolve("jar")).doesNotExist();
        }
    }

    private int simulate(Random random, double slowdown) throws Exception {
        AtomicInteger forks = new AtomicInteger();
        record Noisy(Random random, AtomicInteger forks, double seconds) implements Suite {
            @Override
            public List<String> names() {
                return List.of(KEY.benchmark());
            }

            @Override
            public Map<Key, List<Sample>> fork(String benchmark, @Nullable String mode, Map<String, String> params) {
                double noise = Math.exp(0.04 * random.nextGaussian() + 0.01 * forks.incrementAndGet());
                return Map.of(KEY, List.of(new Sample(seconds * noise, 0, 1, "jvm")));
            }
        }
        return new Rounds(new Noisy(random, forks, 1), new Noisy(random, forks, slowdown), writer)
                .run(List.of(new Suite.Selection("", Map.of())), 0.1, 24, () -> true)
                .status();
    }

    private int gate(String base, String next, String... options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.add(Files.writeString(directory.resolve("base.json"), base).toString());
        arguments.add(Files.writeString(directory.resolve("new.json"), next).toString());
        return new CommandLine(new GateCommand(writer, writer))
                .setErr(writer)
                .setExitCodeExceptionMapper(e -> 2)
                .execute(arguments.toArray(String[]::new));
    }

    private static String json(String mode, String unit, String data, double bytes) {
        return """
[{"benchmark":"a.B.c","mode":"%s","primaryMetric":{"scoreUnit":"%s",%s},
"secondaryMetrics":{"·gc.alloc.rate.norm":{"rawData":[[%4$s],[%4$s],[%4$s]]}}}]
""".formatted(mode, unit, data, bytes);
    }
}
