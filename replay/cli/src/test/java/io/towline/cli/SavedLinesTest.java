package io.towline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines for convert and import, as spreadsheets save them. */
class SavedLinesTest {
    private static final String GPS_TO_UTC = "convert --from gps --to utc";
    private static final String TIME = "2020-12-24T21:28:24.500Z";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2137;422922,5",
                "2137,0;422922,5;;",
                "\"2137\",\"422922.5\"",
                "2137,\"422922,5\"",
                "\"2137\";422922,5",
                "2137.0\t4.229225E+05",
                "2137, 422922.5,",
                "2137 422922,5",
                "2.137;422.922,5",
                "\"2137\",\"422,922.5\""
            })
    void everySpellingGivesTheSameTime(String line) {
        assertThat(Run.withInput(line, GPS_TO_UTC).exits(0).lines()).containsExactly(TIME);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        gps     | 2137,422922,5 | third cell
        gps     | 2137 422,922  | could part thousands
        gps     | 2137;422.922  | could part thousands
        unix-ns | 1.48323E+18   | rounded
        gps     | not a time    | not a gps time
        """)
    void whatCouldBeMisreadIsRejected(String format, String line, String cause) {
        assertThat(Run.withInput(line, "convert --to utc --from", format)
                        .exits(1)
                        .says("line 1", cause)
                        .lines())
                .containsExactly("");
        Run.of("convert --to utc --from", format, new StringBuilder(line))
                .exits(1)
                .says("value 1", cause);
    }

    @Test
    void titlesAreSkippedWithAWarning(@TempDir Path scratch) {
        byte[] text =
                "sep=;\r\nMessung Köln;\r\nWeek;TOW\r\n;\r\n2137;422922,5\r\n".getBytes(StandardCharsets.ISO_8859_1);
        assertThat(Run.withInput(text, GPS_TO_UTC)
                        .exits(0)
                        .says("line 2", "title")
                        .lines())
                .containsExactly("", "", "", "", TIME);
        Run.withInput(text, "import -", scratch.resolve("journal"), "--from gps")
                .exits(0);
        assertThat(Run.of("export", scratch.resolve("journal"), "--to utc").lines())
                .containsExactly(TIME);
    }

    @Test
    void aHeaderThatShowsAMisreadingIsHeeded() {
        Run.withInput("tow,week\n17,1930\n", GPS_TO_UTC).exits(2).says("seconds before the week");
        Run.withInput("GPST\n2020/12/24 21:28:42\n", "convert --from utc --to gps")
                .exits(2)
                .says("gps-date");
    }
}
