package io.towline.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.Generators;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixTextTest extends Generators {
    private static final DateTimeFormatter FIX = DateTimeFormatter.ofPattern("uuuuMMdd-HH:mm:ss", Locale.ROOT);

    @Property(seed = SEED, tries = 5_000)
    void itIsWrittenAsJavaTimeWritesItAndReadBack(
            @ForAll @IntRange(min = 730, max = 65_535) int day,
            @ForAll @IntRange(max = 86_400) int second,
            @ForAll @IntRange(max = 999_999_999) int nanos,
            @ForAll @IntRange(min = -1, max = 12) int digits) {
        String whole = FIX.format(LocalDate.ofEpochDay(day).atTime(LocalTime.ofSecondOfDay(Math.min(second, 86_399))));
        String text = (second == 86_400 ? whole.substring(0, 15) + "60" : whole) + Texts.fraction(nanos, digits);
        long utcTime = ((long) day << 47) + second * 1_000_000_000L + nanos;
        long cutNanos = digits < 0 || digits > 9 ? 0 : nanos % (long) Math.pow(10, 9 - digits);

        assertThat(Texts.format(TimeText.fix(), utcTime, digits)).isEqualTo(text);
        assertThat(TimeText.fix().parse(text)).isEqualTo(utcTime - cutNanos);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20161231-23:59 | MALFORMED
            20161231-23:59:59. | MALFORMED
            20161231-23:59:59,5 | MALFORMED
            20161231-23:59:59Z | MALFORMED
            20161231-23:59:59.5Z | MALFORMED
            20161231-23:59:59.1234567890123 | MALFORMED
            20161231T23:59:59 | MALFORMED
            20161231-23;59:59 | MALFORMED
            2016-12-31-23:59:59 | MALFORMED
            20170229-00:00:00 | NO_SUCH_DATE
            20161231-24:00:00 | NO_SUCH_DATE
            20161231-23:59:61 | NO_SUCH_DATE
            20161231-23:58:60 | NO_SUCH_SECOND
            19711231-23:59:59 | OUT_OF_RANGE
            00000101-00:00:00 | OUT_OF_RANGE
            21490607-00:00:00 | OUT_OF_RANGE
            """)
    void badTextGivesItsCause(String text, String code) throws ReflectiveOperationException {
        assertThat(TimeText.fix().parse(text)).isEqualTo(Texts.valueOf(code));
    }
}
