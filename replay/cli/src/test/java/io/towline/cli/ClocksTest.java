package io.towline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClocksTest {
    private static final String REPEATED = "1483228799.75\n1483228799.25\n1483228800\n";
    private static final String[] RECOVERED = {"20161231-23:59:59.750", "20161231-23:59:60.250", "20170101-00:00:00"};

    @Test
    void convertRecoversSecond60OnlyWhenAsked() {
        Run run = Run.withInput(REPEATED, "convert --from unix-s --to fix --recover-leaps");

        run.exits(0).says("Recovered 1 timestamp in second 60; 0 ambiguous", "1 in a leap second");
        assertThat(run.lines()).containsExactly(RECOVERED);
        assertThat(Run.withInput(REPEATED, "convert --from unix-s --to fix").lines())
                .contains("20161231-23:59:59.250");
    }

    @Test
    void importStoresWhatItRecovers(@TempDir Path directory) {
        Path journal = directory.resolve("journal");
        Run.withInput(REPEATED, "import -", journal, "--from unix-s --recover-leaps")
                .exits(0)
                .says("Recovered 1 ");

        assertThat(Run.of("export", journal, "--to fix").exits(0).lines()).containsExactly(RECOVERED);
    }

    @Test
    void whatStaysAmbiguousIsReported() {
        Run.of("convert --from unix-s --to utc --recover-leaps 1483228799 1483228799 1483228800")
                .exits(0)
                .says("Recovered 0 timestamps", "2 ambiguous timestamps", "may be a second early");
    }

    @Test
    void impossibleOptionsAreRefused(@TempDir Path directory) {
        Path journal = directory.resolve("journal");

        Run.withInput("1930:17\n", "import -", journal, "--from gps --recover-leaps")
                .exits(2)
                .says("POSIX", "gps");
        assertThat(journal).doesNotExist();
        Run.of("convert --from utc --to smeared --smear 12h 2017-01-01T00:00:00Z")
                .exits(2)
                .says("'12h'", "10h/10h");
    }
}
