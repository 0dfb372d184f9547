package io.towline.leap;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.towline.leap.LeapTable.Entry;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeapTableTest {
    @ParameterizedTest
    @CsvSource({
        "1971-12-31,    10, 1972-07-01,    11, outside",
        "1972-01-01,    10, 2149-06-07,    11, outside",
        "1972-07-01,    10, 1972-07-01,    11, does not come after",
        "1972-01-01,    10, 1972-07-01,    12, a leap is one second",
        "1972-01-01,    10, 1972-07-01,    10, a leap is one second",
        "1972-01-01, 10000, 1972-07-01, 10001, cannot be"
    })
    void impossibleEntriesAreRefused(LocalDate first, int before, LocalDate second, int after, String cause) {
        List<Entry> entries = List.of(new Entry(first, before), new Entry(second, after));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> LeapTable.of("test", entries, LocalDate.MAX))
                .withMessageContaining(cause);
    }

    @Test
    void anEmptyTableIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> LeapTable.of("test", List.of(), LocalDate.MAX));
    }

    @Test
    void anImpossibleLeapStateIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> LeapState.of(36, 38, 17_166));
        assertThatIllegalArgumentException().isThrownBy(() -> LeapState.of(36, 37, -1));
        assertThatIllegalArgumentException().isThrownBy(() -> LeapTable.ofState(Long.MIN_VALUE));
    }
}
