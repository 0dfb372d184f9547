package io.towline.leap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.towline.leap.LeapTable.Entry;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProlepticFileTest {
    private static final String BODY = """
            # \u00a9 nobody
            START_DATE=2440587 # 1 Jan 1970
            END_DATE=2634166
            EXPIRATION_DATE=2461584
            2440767 86401 9
            2441132 86401 10
            2441498 86401 11 # 30 Jun 1972
            2468891 86399 10
            2634073 86401 11
            """;

    @TempDir
    Path directory;

    @Test
    void readsThePublishedTable() throws IOException {
        String data = System.getenv("TOWLINE_DATA");
        assumeTrue(data != null);
        LeapTable table = LeapTable.load(Path.of(data, "leap", "extraordinary_days.dat"));
        assertThat(table.calendarEntries())
                .hasSize(47_116)
                .startsWith(new Entry(LocalDate.of(-2000, 1, 1), 46_048), new Entry(LocalDate.of(-2000, 1, 11), 46_047))
                .endsWith(new Entry(LocalDate.of(2499, 10, 1), 971));
        assertThat(table.entries().subList(0, 28)).isEqualTo(LeapTable.builtIn().entries());
        assertThat(table.entries()).endsWith(new Entry(LocalDate.of(2149, 1, 1), 100));
        assertThat(table.expiry()).isEqualTo("2027-06-28");
        assertThat(table.calendarLastDay()).isEqualTo("2500-01-01");
    }

    @Test
    void readsACopyHoweverItWasSaved() throws Exception {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            for (String mark : List.of("", "\ufeff")) {
                for (String end : List.of("\n", "\r\n", "\r")) {
                    LeapTable table = load(mark + signed(BODY).replace("\n", end), Charset.forName(charset));
                    assertThat(table.calendarEntries()).hasSize(6).startsWith(new Entry(LocalDate.of(1970, 1, 1), 8));
                    assertThat(table.entries())
                            .containsExactly(
                                    new Entry(LocalDate.of(1972, 1, 1), 10),
                                    new Entry(LocalDate.of(1972, 7, 1), 11),
                                    new Entry(LocalDate.of(2047, 7, 1), 10));
                }
            }
        }
    }

    @Test
    void refusesACopyThatWasCutOrEdited() throws Exception {
        assertRefused(BODY, "no CHECKSUM");
        assertRefused(signed(BODY).replace("2634073 86401 11\n", ""), "checksum does not match");
        assertRefused(signed(BODY).replace("2441498", "2441499"), "checksum does not match");
    }

    @Test
    void refusesUnsoundRowsUnderAGoodChecksum() throws Exception {
        assertRefused(signed(BODY.replace("2441498", "2441132")), "line 8: 1971-07-01 does not come after");
        assertRefused(signed(BODY.replace("86401 10", "86401 11")), "a leap is one second");
        assertRefused(signed(BODY.replace("86399", "86401")), "cannot take TAI - UTC from 11 s to 10 s");
        assertRefused(signed(BODY.replace("86399", "86400")), "not 86400");
        assertRefused(signed(BODY.replace("86399", "x")), "'x' is not a whole number");
        assertRefused(signed(BODY.replace("2634166", "2634000")), "rows after its END_DATE");
        assertRefused(signed(BODY.replace("EXPIRATION", "#")), "EXPIRATION_DATE is missing");
    }

    @Test
    void otherTablesServeTheCalendarAsTheyAre() {
        assertThat(LeapTable.builtIn().calendarEntries())
                .isEqualTo(LeapTable.builtIn().entries());
        assertThat(LeapTable.builtIn().calendarLastDay()).isEqualTo("2500-12-31");
    }

    private void assertRefused(String text, String cause) {
        assertThatThrownBy(() -> load(text, StandardCharsets.UTF_8))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(cause);
    }

    private LeapTable load(String text, Charset charset) throws IOException {
        return LeapTable.load(Files.writeString(directory.resolve("days.dat"), text, charset));
    }

    private static String signed(String body) throws Exception {
        byte[] hash = MessageDigest.getInstance("SHA-256").digest(body.getBytes(StandardCharsets.UTF_8));
        return body.replace("END_DATE", "CHECKSUM=" + HexFormat.of().formatHex(hash) + "\nEND_DATE");
    }
}
