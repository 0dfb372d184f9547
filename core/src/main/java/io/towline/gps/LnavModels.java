package io.towline.gps;

import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.SECONDS_PER_WEEK;

import io.towline.leap.BroadcastLeaps;
import io.towline.time.Constellation;
import io.towline.time.WeekTime;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Scales the fields of subframes into models. A value out of range throws {@link IllegalArgumentException}. */
final class LnavModels {
    private static final int MAX_TOE_SECONDS = 604_784;
    private static final int MAX_TOA_SECONDS = 602_112;
    private static final double ALMANAC_INCLINATION_SEMICIRCLES = 0.30;

    private LnavModels() {}

    /** The week is the full one in which the first subframe was sent. */
    static Ephemeris ephemeris(int week, Subframe one, Subframe two, Subframe three) {
        Checks.within("toc", one.value(LnavField.TOC), 0, MAX_TOE_SECONDS);
        Checks.within("toe", two.value(LnavField.TOE), 0, MAX_TOE_SECONDS);
        ClockModel clock = new ClockModel(
                nearest(week, one, one.whole(LnavField.TOC)),
                one.value(LnavField.AF0),
                one.value(LnavField.AF1),
                one.value(LnavField.AF2),
                one.value(LnavField.TGD));
        Orbit.Harmonics harmonics = new Orbit.Harmonics(
                two.value(LnavField.CUC),
                two.value(LnavField.CUS),
                three.value(LnavField.CRC),
                two.value(LnavField.CRS),
                three.value(LnavField.CIC),
                three.value(LnavField.CIS));
        Orbit orbit = new Orbit(
                nearest(week, one, two.whole(LnavField.TOE)),
                two.value(LnavField.SQRT_A),
                two.value(LnavField.E),
                two.radians(LnavField.M0),
                two.radians(LnavField.DELTA_N),
                three.radians(LnavField.OMEGA),
                three.radians(LnavField.I0),
                three.radians(LnavField.IDOT),
                three.radians(LnavField.OMEGA0),
                three.radians(LnavField.OMEGA_DOT),
                harmonics);
        int iodc = one.whole(LnavField.IODC);
        // The subframes do not name the block, and the later blocks' intervals are the shorter ones.
        int fitHours = Validity.fitIntervalHours(two.raw(LnavField.FIT_FLAG) != 0, iodc, true);
        return new Ephemeris(
                one.prn(), iodc, one.whole(LnavField.HEALTH), one.whole(LnavField.URA_INDEX), fitHours, orbit, clock);
    }

    /**
     * The week is the full one in which the page was sent. Without a page 25 for the same toa, toa is taken within
     * half a week, as it is in normal operation.
     */
    static Almanac almanac(int week, Subframe page, @Nullable Subframe page25) {
        int toaSeconds = page.whole(LnavField.ALMANAC_TOA);
        Checks.within("toa", toaSeconds, 0, MAX_TOA_SECONDS);
        long toa = page25 != null && page25.whole(LnavField.TOA) == toaSeconds
                ? WeekTime.of(fullWeek(week, page25.whole(LnavField.WNA)), toaSeconds * NANOS_PER_SECOND)
                : nearest(week, page, toaSeconds);
        Checks.weekTime("toa", toa);
        double inclination =
                (ALMANAC_INCLINATION_SEMICIRCLES + page.value(LnavField.ALMANAC_DELTA_I)) * GpsConstants.PI;
        Orbit orbit = new Orbit(
                toa,
                page.value(LnavField.ALMANAC_SQRT_A),
                page.value(LnavField.ALMANAC_E),
                page.radians(LnavField.ALMANAC_M0),
                0,
                page.radians(LnavField.ALMANAC_OMEGA),
                inclination,
                0,
                page.radians(LnavField.ALMANAC_OMEGA0),
                page.radians(LnavField.ALMANAC_OMEGA_DOT),
                Orbit.Harmonics.NONE);
        ClockModel clock =
                new ClockModel(toa, page.value(LnavField.ALMANAC_AF0), page.value(LnavField.ALMANAC_AF1), 0, 0);
        return new Almanac(page.whole(LnavField.SV_ID), page.whole(LnavField.ALMANAC_HEALTH), orbit, clock);
    }

    static Klobuchar ionosphere(Subframe page) {
        return new Klobuchar(
                page.value(LnavField.ALPHA0),
                page.value(LnavField.ALPHA1),
                page.value(LnavField.ALPHA2),
                page.value(LnavField.ALPHA3),
                page.value(LnavField.BETA0),
                page.value(LnavField.BETA1),
                page.value(LnavField.BETA2),
                page.value(LnavField.BETA3));
    }

    /** Without a week of transmission, the two weeks stay as sent, which converts the same. */
    static BroadcastLeaps leaps(OptionalInt week, Subframe page) {
        Checks.within("tot", page.value(LnavField.TOT), 0, MAX_TOA_SECONDS);
        int ls = page.whole(LnavField.LS);
        int lsf = page.whole(LnavField.LSF);
        int leapWeek = page.whole(LnavField.WNLSF);
        int referenceWeek = page.whole(LnavField.WNT);
        if (week.isPresent()) {
            leapWeek = ls == lsf ? leapWeek : fullWeek(week.getAsInt(), leapWeek);
            referenceWeek = fullWeek(week.getAsInt(), referenceWeek);
        }
        return BroadcastLeaps.of(Constellation.GPS, ls, leapWeek, page.whole(LnavField.DN), lsf)
                .withPolynomial(
                        page.value(LnavField.A0), page.value(LnavField.A1), page.whole(LnavField.TOT), referenceWeek);
    }

    /** The time with a second of the week that is nearest to a subframe sent in a week. */
    static long nearest(int week, Subframe sent, int secondOfWeek) {
        int seconds = sent.startSecondOfWeek() + Subframe.wrap(secondOfWeek - sent.startSecondOfWeek());
        return WeekTime.of(week + Math.floorDiv(seconds, SECONDS_PER_WEEK), secondOfWeek * NANOS_PER_SECOND);
    }

    private static int fullWeek(int nearWeek, int lowEightBits) {
        int weeksAhead = (byte) (lowEightBits - nearWeek);
        if (weeksAhead == Byte.MIN_VALUE) {
            throw new IllegalArgumentException(
                    "week " + lowEightBits + " modulo 256 is 128 weeks either side of week " + nearWeek);
        }
        return nearWeek + weeksAhead;
    }
}
