package io.towline.reference;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The part of a constellation's lead over UTC that is not leap seconds, called {@code fine} here.
 *
 * @param a0 A0, in seconds
 * @param a1 A1, in seconds a second
 * @param tot the reference time, in seconds of week WNt
 * @param wnt WNt, the reference week
 */
record Polynomial(BigDecimal a0, BigDecimal a1, int tot, BroadcastWeek wnt) {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** Exact until the one rounding: to the nearest nanosecond, with a half going towards positive infinity. */
    long fineNanos(SatelliteScale scale, WeekTime time) {
        BigDecimal fineNanos = fineSeconds(scale, time).movePointRight(9);
        return fineNanos.add(HALF).setScale(0, RoundingMode.FLOOR).longValueExact();
    }

    private BigDecimal fineSeconds(SatelliteScale scale, WeekTime time) {
        if (a1.signum() == 0) {
            // WNt has no effect, so it must not be found ambiguous.
            return a0;
        }
        BigDecimal tE = BigDecimal.valueOf(time.nanosOfWeek(), 9);
        if (scale == SatelliteScale.BEIDOU) {
            // A0 + A1 * tE
            return a0.add(a1.multiply(tE));
        }
        // A0 + A1 * (tE - tot + 604800 * (WN - WNt))
        long wn = time.week();
        return a0.add(a1.multiply(tE.add(BigDecimal.valueOf(604_800 * (wn - wnt.near(wn)) - tot))));
    }
}
