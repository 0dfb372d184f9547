package io.towline.leap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.towline.leap.LeapTable.Entry;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LeapFileTest {
    private static final LocalDate EXPIRY = LocalDate.of(2041, 6, 28);

    /** The last lies after 2036, when NTP's 32 bits wrap. */
    private static final List<Entry> INVENTED = List.of(
            new Entry(LocalDate.of(1972, 1, 1), 10),
            new Entry(LocalDate.of(1980, 7, 1), 11),
            new Entry(LocalDate.of(2000, 1, 1), 10),
            new Entry(LocalDate.of(2040, 4, 1), 9));

    @TempDir
    private Path directory;

    @ParameterizedTest
    @EnumSource
    void eachFormIsReadWithItsNegativeLeapsAndExpiry(LeapFileForm form) throws IOException {
        Path file = file(form.write(INVENTED, EXPIRY));

        assertInvented(file);
        assertThat(LeapTable.load(file).source()).isEqualTo(file.toString());
    }

    @ParameterizedTest
    @EnumSource
    void encodingsAndLineEndsMakeNoDifference(LeapFileForm form) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            for (String mark : List.of("", "\ufeff")) {
                for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                    String text = mark + form.write(INVENTED, EXPIRY).replace("\n", lineEnd);

                    assertInvented(Files.writeString(directory.resolve("leaps"), text, Charset.forName(charset)));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"'\t9\t', '\t11\t'", "3676924800, 3676924801", "'#h\t', '#h\t1'"})
    void anEditThatKeepsTheTablePlausibleFailsTheHash(String original, String edited) throws IOException {
        assertRefused(LeapFileForm.NTP.write(INVENTED, EXPIRY).replace(original, edited), "hash does not match");
    }

    @Test
    void aHashMayLackTheLeadingZerosOfItsWords() throws IOException {
        LocalDate expiry = Stream.iterate(EXPIRY, day -> day.plusDays(1))
                .filter(day -> LeapFileForm.NTP.write(INVENTED, day).matches("(?s).*#h.* 0[1-9a-f].*"))
                .findFirst()
                .orElseThrow();
        String text = LeapFileForm.NTP.write(INVENTED, expiry).replaceAll(" 0([0-9a-f]{7})", " $1");

        assertThat(LeapTable.load(file(text)).expiry()).isEqualTo(expiry);
    }

    @ParameterizedTest
    @EnumSource
    void aFileCutAtAnyByteIsRefusedOrVouchesForNoDayThatItGetsWrong(LeapFileForm form) throws IOException {
        List<Entry> real = LeapTable.builtIn().entries();
        String text = form.write(real, LeapTable.builtIn().expiry());
        for (int length = 0; length <= text.length(); length++) {
            Path file = file(text.substring(0, length));
            LeapTable table;
            try {
                table = LeapTable.load(file);
            } catch (IOException refusal) {
                assertThat(refusal).hasMessageStartingWith(file.toString());
                assertThat(length).isLessThan(text.length());
                continue;
            }
            assertThat(table.entries())
                    .as("cut after %d bytes", length)
                    .isEqualTo(real.stream()
                            .filter(entry -> entry.firstDay().isBefore(table.expiry()))
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NTP    | 2540246400  | 2540246401  | line 4: NTP time 2540246401 is not a midnight
            NTP    | 2540246400  | 2272060800  | line 4: 1972-01-01 does not come after
            NTP    | 2540246400  | <html>      | line 4: '<html> 11' is not a row
            IERS   | 44421.0     | 44422.0     | line 4: MJD 44422 is not 1980-07-01
            IERS   | '     11'   | '     12'   | line 4: TAI - UTC goes from 10 s to 12 s
            IERS   | June        | Juin        | line 1: 'Juin' is not a month
            TZDATA | 1999        | 1979        | line 4: 1980-01-01 does not come after
            TZDATA | Mar         | Feb         | line 5:
            """)
    void anErrorNamesTheLineAndTheCause(LeapFileForm form, String original, String edited, String message)
            throws IOException {
        assertRefused(form.write(INVENTED, EXPIRY).replace(original, edited), message);
    }

    @Test
    void whatIsNoLeapTableIsRefused() throws IOException {
        assertRefused("", "not a leap table");
        assertRefused("x".repeat(5_000), "not a leap table");
        assertRefused("#\n".repeat(3 << 20), "too large");
        assertThatIOException().isThrownBy(() -> LeapTable.load(directory)).withMessageContaining("directory");
        assertThatIOException()
                .isThrownBy(() -> LeapTable.load(directory.resolve("absent")))
                .withMessageContaining("absent");
    }

    private static void assertInvented(Path file) throws IOException {
        LeapTable table = LeapTable.load(file);

        assertThat(table.entries()).isEqualTo(INVENTED);
        assertThat(table.expiry()).isEqualTo(EXPIRY);
    }

    private void assertRefused(String text, String message) throws IOException {
        Path file = file(text);

        assertThatIOException()
                .isThrownBy(() -> LeapTable.load(file))
                .withMessageContainingAll(file.toString(), message);
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(directory, "leaps", ""), text);
    }
}
