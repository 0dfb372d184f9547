package io.towline.logs.internal.audit;

import static io.towline.internal.Units.SECONDS_PER_DAY;

import io.towline.logs.internal.leaps.LeapFault.Mark;
import io.towline.text.TimeText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Labels and durations as reports spell them. */
final class Words {
    private static final double SECONDS_PER_YEAR = 365.25 * SECONDS_PER_DAY;

    private Words() {}

    static String label(Mark mark) {
        return TimeText.rfc3339().format(mark.utcLabel());
    }

    static BigDecimal seconds(long nanos) {
        return new BigDecimal(BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString());
    }

    /** Rounded, in the unit that suits it. */
    static String duration(double seconds) {
        double size = Math.abs(seconds);
        if (size >= SECONDS_PER_YEAR) {
            return round(seconds / SECONDS_PER_YEAR, 1) + " y";
        }
        if (size >= SECONDS_PER_DAY) {
            return round(seconds / SECONDS_PER_DAY, 1) + " d";
        }
        if (size >= 3600) {
            return round(seconds / 3600, 1) + " h";
        }
        return size > 100 ? round(seconds / 60, 1) + " min" : round(seconds, size < 0.001 ? 9 : 3) + " s";
    }

    static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    private static String round(double value, int digits) {
        return BigDecimal.valueOf(value)
                .setScale(digits, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
