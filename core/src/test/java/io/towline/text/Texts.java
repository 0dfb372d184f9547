package io.towline.text;

import io.towline.time.TimeError;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;

/** What the tests of text share. */
final class Texts {
    private Texts() {}

    static String format(TimeText text, long time, int digits) {
        byte[] bytes = new byte[TimeText.MAX_LENGTH];
        return new String(bytes, 0, text.format(time, digits, bytes, 0), StandardCharsets.US_ASCII);
    }

    /** A number cut to some fraction digits, or with the fewest of 0, 3, 6 and 9 that lose nothing. */
    static String decimal(BigDecimal number, int digits) {
        int needed = (Math.max(0, number.stripTrailingZeros().scale()) + 2) / 3 * 3;
        return number.setScale(digits == TimeText.DIGITS_AS_NEEDED ? needed : digits, RoundingMode.DOWN)
                .toPlainString();
    }

    /** The point and digits of some nanoseconds; empty for no digits. */
    static String fraction(int nanos, int digits) {
        return decimal(BigDecimal.valueOf(nanos, 9), digits).substring(1);
    }

    /** A long written as a number or as the name of an error code. */
    static long valueOf(String numberOrCode) throws ReflectiveOperationException {
        return Character.isLetter(numberOrCode.charAt(0))
                ? TimeError.class.getField(numberOrCode).getLong(null)
                : Long.parseLong(numberOrCode);
    }
}
