package io.towline.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.Batch;
import io.towline.Generators;
import io.towline.time.TimeError;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTextTest {
    @Property(seed = Generators.SEED)
    void aWeekTimeIsItsWeekAndExactSeconds(
            @ForAll @LongRange(max = 8_191) long week,
            @ForAll @LongRange(max = 604_799_999_999_999L) long nanos,
            @ForAll @IntRange(min = -1, max = 12) int digits) {
        BigDecimal seconds = BigDecimal.valueOf(nanos, 9);

        assertThat(Texts.format(TimeText.weekSeconds(), week << 50 | nanos, digits))
                .isEqualTo(week + ":" + Texts.decimal(seconds, digits));
        for (String separator : new String[] {":", " ", ",", "\t", ";", " ,  "}) {
            // BigDecimal writes small numbers with an exponent.
            assertThat(TimeText.weekSeconds().parse(week + separator + seconds)).isEqualTo(week << 50 | nanos);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1930:17.9999999999, 1930, 17999999999",
        "1.93e3:1.75E+1, 1930, 17500000000",
        "1930:604799.9999999994, 1930, 604799999999999",
        "1930:604799.9999999999, 1931, 0",
        "1930:-1e-10, 1930, 0"
    })
    void surplusDigitsAreCutExceptForADoublesNoiseAtTheWeeksEdge(String text, long week, long nanos) {
        assertThat(TimeText.weekSeconds().parse(text)).isEqualTo(week << 50 | nanos);
    }

    @ParameterizedTest
    @CsvSource({
        "1930, MALFORMED",
        "1930:, MALFORMED",
        ":17, MALFORMED",
        "1930:17:5, MALFORMED",
        "1930:NaN, MALFORMED",
        "1930.5:17, NOT_WHOLE",
        "1930:604800, PAST_WEEK_END",
        "1930:-0.000000001, OUT_OF_RANGE",
        "-1:0, OUT_OF_RANGE",
        "8192:0, OUT_OF_RANGE",
        "4294969226:0, OUT_OF_RANGE",
        "8191:604799.9999999999, OUT_OF_RANGE"
    })
    void aBadWeekTimeGivesItsCause(String text, String code) throws ReflectiveOperationException {
        assertThat(TimeText.weekSeconds().parse(text)).isEqualTo(Texts.valueOf(code));
    }

    @Property(seed = Generators.SEED)
    void aCountIsWrittenAsBigDecimalDoes(
            @ForAll long count,
            @ForAll @IntRange(min = 1, max = 9) int unitDigits,
            @ForAll @IntRange(min = -1, max = 12) int digits) {
        String magnitude = Texts.decimal(BigDecimal.valueOf(count, unitDigits).abs(), digits);

        assertThat(Texts.format(TimeText.count(), count, digits))
                .isEqualTo(Batch.isCode(count) ? "" : Long.toString(count));
        assertThat(Texts.format(TimeText.decimalCount(unitDigits), count, digits))
                .isEqualTo(Batch.isCode(count) ? "" : (count < 0 ? "-" : "") + magnitude);
    }

    @Property(seed = Generators.SEED, tries = 5_000)
    void aCountIsReadAsBigDecimalDoes(@ForAll("numbers") String text, @ForAll @IntRange(max = 9) int unitDigits) {
        BigDecimal exact = new BigDecimal(text).movePointRight(unitDigits);
        BigInteger whole = exact.setScale(0, RoundingMode.DOWN).toBigInteger();
        long expected = whole.longValue();
        if (whole.bitLength() > 63 || Batch.isCode(expected)) {
            expected = TimeError.OUT_OF_RANGE;
        } else if (unitDigits == 0 && exact.stripTrailingZeros().scale() > 0) {
            expected = TimeError.NOT_WHOLE;
        }

        assertThat(TimeText.decimalCount(unitDigits).parse(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "9223372036854775807, 9223372036854775807",
        "9223372036854775808, OUT_OF_RANGE",
        "-9223372036854775552, -9223372036854775552",
        "-9223372036854775553, OUT_OF_RANGE"
    })
    void aCountNeverOverflowsOrPassesForAnErrorCode(String text, String expected) throws ReflectiveOperationException {
        assertThat(TimeText.count().parse(text)).isEqualTo(Texts.valueOf(expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "e5", "1e", "1e+", "1e1.0", "1e1000", "--1", "1.2.3", "0x10", "1 2"})
    void whatIsNoNumberIsMalformed(String text) {
        assertThat(TimeText.count().parse(text)).isEqualTo(TimeError.MALFORMED);
    }

    @Provide
    Arbitrary<String> numbers() {
        Arbitrary<String> digits =
                Arbitraries.strings().numeric().ofMinLength(1).ofMaxLength(20);
        return Combinators.combine(
                        Arbitraries.of("", "+", "-"),
                        digits,
                        Arbitraries.oneOf(Arbitraries.of("", ".", ".000"), digits.map(fraction -> "." + fraction)),
                        Arbitraries.oneOf(
                                Arbitraries.of("", "E+2"),
                                Arbitraries.integers().between(-25, 25).map(exponent -> "e" + exponent)))
                .as((sign, whole, fraction, exponent) -> sign + whole + fraction + exponent);
    }
}
