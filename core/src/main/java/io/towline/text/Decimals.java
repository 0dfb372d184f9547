package io.towline.text;

import io.towline.internal.Digits;
import io.towline.time.TimeError;

/** Reads decimal numbers exactly, never through a double: a sign, digits, a fraction and an exponent. */
final class Decimals {
    private static final int MAX_EXPONENT_DIGITS = 3;

    private Decimals() {}

    /**
     * The number times a power of ten, or an error code.
     *
     * @param cut whether to drop what is left of the fraction, rather than give {@link TimeError#NOT_WHOLE}
     */
    static long parse(byte[] source, int from, int end, int scaleDigits, boolean cut) {
        int first = skipSign(source, from, end);
        int point = Digits.skip(source, first, end);
        boolean hasPoint = point < end && (source[point] == '.' || source[point] == ',');
        int last = hasPoint ? Digits.skip(source, point + 1, end) : point;
        long exponent = last == end ? 0 : exponent(source, last, end);
        if (last - first == (hasPoint ? 1 : 0) || TimeError.isError(exponent)) {
            return TimeError.MALFORMED;
        }
        long wholeDigits = point - first + exponent + scaleDigits;
        long value = 0;
        for (int at = first; at < last || wholeDigits > 0; at++) {
            if (hasPoint && at == point) {
                continue;
            }
            int digit = at < last ? source[at] - '0' : 0;
            if (wholeDigits-- <= 0) {
                if (digit != 0 && !cut) {
                    return TimeError.NOT_WHOLE;
                }
            } else if (value > (Long.MAX_VALUE - digit) / 10) {
                return TimeError.OUT_OF_RANGE;
            } else {
                value = value * 10 + digit;
            }
        }
        if (source[from] != '-') {
            return value;
        }
        return TimeError.isError(-value) ? TimeError.OUT_OF_RANGE : -value;
    }

    private static long exponent(byte[] source, int at, int end) {
        int first = skipSign(source, at + 1, end);
        if ((source[at] != 'e' && source[at] != 'E')
                || first == end
                || end - first > MAX_EXPONENT_DIGITS
                || Digits.skip(source, first, end) != end) {
            return TimeError.MALFORMED;
        }
        return parse(source, at + 1, end, 0, false);
    }

    private static int skipSign(byte[] source, int at, int end) {
        return at < end && (source[at] == '+' || source[at] == '-') ? at + 1 : at;
    }
}
