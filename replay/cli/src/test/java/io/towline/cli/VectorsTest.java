package io.towline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class VectorsTest {
    @ParameterizedTest(name = "{0}: {2}")
    @CsvFileSource(
            resources = {
                "/vectors/convert.tsv",
                "/vectors/trading.tsv",
                "/vectors/rollover.tsv",
                "/vectors/calendar.tsv"
            },
            delimiter = '\t',
            numLinesToSkip = 1)
    void commandGivesItsWorkedExample(String arguments, String expected, String why) {
        Run run = Run.of(arguments);

        if (expected.equals("!")) {
            assertThat(run.status()).as(why).isIn(1, 2);
            assertThat(run.out()).isBlank();
            run.says("towline: ");
        } else {
            assertThat(run.exits(0).lines()).as(why).containsExactly(expected);
        }
    }
}
