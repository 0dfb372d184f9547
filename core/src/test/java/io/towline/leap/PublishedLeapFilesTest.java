package io.towline.leap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledIfEnvironmentVariable(
        named = "TOWLINE_DATA",
        matches = ".+",
        disabledReason = "TOWLINE_DATA must name a directory with the published files under leap/")
class PublishedLeapFilesTest {
    @Test
    void theBuiltInTableEqualsLeapSecondsList() throws IOException {
        LeapTable published = load("leap-seconds.list");

        assertThat(LeapTable.builtIn().entries()).isEqualTo(published.entries());
        assertThat(LeapTable.builtIn().expiry()).isEqualTo(published.expiry());
    }

    @ParameterizedTest
    @CsvSource({
        "leap-seconds.list, 2027-06-28",
        "leap-seconds-expired-2026-06-28.list, 2026-06-28",
        "Leap_Second.dat, 2027-06-28",
        "leapseconds, 2026-06-28"
    })
    void eachFileHasTheSameLeapsAndTheExpiryThatItStates(String name, LocalDate expiry) throws IOException {
        LeapTable table = load(name);

        assertThat(table.entries()).hasSize(28).isEqualTo(LeapTable.builtIn().entries());
        assertThat(table.expiry()).isEqualTo(expiry);
    }

    private static LeapTable load(String name) throws IOException {
        return LeapTable.load(Path.of(System.getenv("TOWLINE_DATA"), "leap", name));
    }
}
