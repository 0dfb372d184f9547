package io.towline.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.Generators;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.time.TimeError;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateTextTest extends Generators {
    private static final long SECOND = 1_000_000_000L;
    private static final long DAY = 86_400 * SECOND;
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:", Locale.ROOT);

    @Property(seed = SEED, tries = 5_000)
    void utcAndGlonassAreWrittenAsJavaTimeDoesButForSecondSixty(
            @ForAll("utcTimes") long utc, @ForAll @IntRange(min = -1, max = 12) int digits) {
        assertThat(Texts.format(TimeText.rfc3339(), utc, digits))
                .isEqualTo(isTime(utc) ? label(utc, 0, digits) + "Z" : "");
        assertThat(Texts.format(TimeText.glonassDate(), utc, digits))
                .isEqualTo(isTime(utc) ? label(utc, 180, digits) : "");
    }

    @Property(seed = SEED, tries = 5_000)
    void utcIsReadAtAnyOffsetWithAnyNumberOfDigits(
            @ForAll("utcTimes") long utc,
            @ForAll @IntRange(min = -1_080, max = 1_080) int minutesAhead,
            @ForAll @IntRange(max = 12) int digits) {
        Assume.that(isTime(utc));
        long cut = utc - nanosOfDay(utc) % (long) Math.pow(10, Math.max(0, 9 - digits));
        String offset = ZoneOffset.ofTotalSeconds(minutesAhead * 60).getId();
        String local = label(utc, minutesAhead, digits);

        assertThat(TimeText.rfc3339().parse(local + offset)).isEqualTo(cut);
        assertThat(TimeText.rfc3339().parse(local + offset.replace(":", ""))).isEqualTo(cut);
        assertThat(TimeText.glonassDate().parse(label(utc, 180, digits))).isEqualTo(cut);
    }

    @Property(seed = SEED)
    void atomicDatesCountFromTheirEpochsWithNoLeaps(
            @ForAll @LongRange(max = Long.MAX_VALUE) long nanos, @ForAll @IntRange(min = -1, max = 12) int digits) {
        LocalDateTime tai = LocalDateTime.of(1970, 1, 1, 0, 0).plusNanos(nanos);
        LocalDateTime gps = LocalDateTime.of(1980, 1, 6, 0, 0).plusNanos(nanos);

        assertThat(Texts.format(TimeText.taiDate(), nanos, digits)).isEqualTo(label(tai, 0, digits));
        assertThat(Texts.format(TimeText.gpsDate(), nanos, digits)).isEqualTo(label(gps, 0, digits));
        assertThat(TimeText.taiDate().parse(label(tai, 0, 9))).isEqualTo(nanos);
        assertThat(TimeText.gpsDate().parse(label(gps, 0, 9))).isEqualTo(nanos);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2016-12-31T23:59:60.5Z",
                "2016-12-31t23:59:60.500z",
                "2016/12/31 23:59:60,5",
                "2017-01-01T07:59:60.5+08",
                "2016-12-31T18:59:60.5-05:00",
                "2016-12-31T00:00:60.5-23:59",
                "2016-12-31T23:59:60.50000000099999999999999-00:00"
            })
    void everySpellingOfALeapSecondIsRead(String text) {
        assertThat(TimeText.rfc3339().parse(text))
                .isEqualTo(LocalDate.of(2016, 12, 31).toEpochDay() << 47 | DAY + SECOND / 2);
    }

    @ParameterizedTest
    @CsvSource({
        "utc, '', MALFORMED",
        "utc, 2016-12-31T23:59Z, MALFORMED",
        "utc, 2016-12/31T23:59:59Z, MALFORMED",
        "utc, 2016-12-31T23:59:59.Z, MALFORMED",
        "utc, 2016-12-31T23:59:59Zx, MALFORMED",
        "utc, 2016-12-31T23:59:59+24:00, MALFORMED",
        "utc, 2016-12-31T23:59:59+01:60, MALFORMED",
        "utc, 2100-02-29T00:00:00Z, NO_SUCH_DATE",
        "utc, 2016-12-31T24:00:00Z, NO_SUCH_DATE",
        "utc, 2016-12-31T23:60:00Z, NO_SUCH_DATE",
        "utc, 2016-12-31T23:59:61Z, NO_SUCH_DATE",
        "utc, 2016-12-31T23:58:60Z, NO_SUCH_SECOND",
        "utc, 2016-12-31T23:59:60+01:00, NO_SUCH_SECOND",
        "utc, 1972-01-01T00:00:00+00:01, OUT_OF_RANGE",
        "utc, 2149-06-07T00:00:00Z, OUT_OF_RANGE",
        "utc, 0000-01-01T00:00:00Z, OUT_OF_RANGE",
        "glonass, 2017-01-01T02:59:60Z, MALFORMED",
        "glonass, 2016-12-31T23:59:60, NO_SUCH_SECOND",
        "tai, 2017-01-01T00:00:00Z, MALFORMED",
        "tai, 2016-12-31T23:59:60, NO_SUCH_DATE",
        "tai, 2262-04-11T23:47:16.854775808, OUT_OF_RANGE",
        "gps-date, 1980-01-05T23:59:59.999999999, BEFORE_EPOCH"
    })
    void badTextGivesItsCause(String format, String text, String code) throws ReflectiveOperationException {
        assertThat(TimeFormat.of(format).text(TimeRules.defaults()).parse(text)).isEqualTo(Texts.valueOf(code));
    }

    /** Eight bytes are checked at once, so a neighbour of a digit or separator could slip through in one place. */
    @ParameterizedTest
    @ValueSource(strings = {"2016-12-31T23:59:59.123456789+01:30", "2000-01-01T00:00:00.000-00:00"})
    void anyOneByteOfTheWrongKindIsMalformed(String text) {
        String syntax = "\\d{4}-\\d\\d-\\d\\d[Tt ]\\d\\d:\\d\\d:\\d\\d[.,]\\d+[+-]\\d\\d:\\d\\d";
        Pattern wellFormed = Pattern.compile(syntax);
        for (int at = 0; at < text.length(); at++) {
            for (int wrong = 0; wrong < 256; wrong++) {
                byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
                bytes[at] = (byte) wrong;
                String mutated = new String(bytes, StandardCharsets.ISO_8859_1);
                if (!wellFormed.matcher(mutated).matches()) {
                    assertThat(TimeText.rfc3339().parse(bytes, 0, bytes.length))
                            .as(mutated)
                            .isEqualTo(TimeError.MALFORMED);
                }
            }
        }
    }

    private static boolean isTime(long utc) {
        return utc >= 730L << 47 && nanosOfDay(utc) < DAY + SECOND;
    }

    private static long nanosOfDay(long utc) {
        return utc % (1L << 47);
    }

    private static String label(long utc, int minutesAhead, int digits) {
        int leap = nanosOfDay(utc) >= DAY ? 1 : 0;
        LocalDateTime time = LocalDate.ofEpochDay(utc >> 47).atStartOfDay().plusNanos(nanosOfDay(utc) - leap * SECOND);
        return label(time.plusMinutes(minutesAhead), leap, digits);
    }

    private static String label(LocalDateTime time, int leap, int digits) {
        return MINUTE.format(time)
                + String.format(Locale.ROOT, "%02d", time.getSecond() + leap)
                + Texts.fraction(time.getNano(), digits);
    }
}
