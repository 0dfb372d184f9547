package io.towline.leap;

import static io.towline.internal.Units.DAYS_PER_WEEK;
import static io.towline.internal.Units.NANOS_PER_DAY;
import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.NANOS_PER_WEEK;
import static io.towline.internal.Units.SECONDS_PER_WEEK;

import io.towline.internal.Gregorian;
import io.towline.time.Constellation;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;

/**
 * UTC from the parameters that satellites send: LS, WNLSF, DN and LSF, and the polynomial A0, A1, tot and WNt.
 *
 * <p>The specifications give three cases: before, around and after the leap. Together they describe one {@link
 * LeapState}, applied to the time less the polynomial, and that is how this class computes them.
 *
 * <p>The two week numbers count modulo 256 and are taken within 127 weeks of each time converted, so parameters suit
 * only the times near their broadcast. A week exactly 128 away gives {@link TimeError#AMBIGUOUS_WEEK}.
 */
public final class BroadcastLeaps implements LeapSource {
    /** The polynomial is held in attoseconds, which makes its rounding exact integer arithmetic. */
    private static final int ATTO_DIGITS = 18;

    private static final long ATTOS_PER_NANO = 1_000_000_000L;

    // The ranges of the broadcast fields: 32 bits of 2^-30 s, and 24 bits of 2^-50 s/s.
    private static final double MAX_A0_SECONDS = 2;
    private static final double MAX_A1 = 0x1p-27;

    private static final int AMBIGUOUS_WEEKS = -128;
    private static final long END_TAI_NANOS = Gregorian.epochDay(2200, 1, 1) * NANOS_PER_DAY;

    private final Constellation constellation;
    private final int leapSeconds;
    private final int leapWeek;
    private final boolean isWeekFull;
    private final int leapDay;
    private final int futureLeapSeconds;
    private final Polynomial polynomial;
    private final Days trusted;

    private record Days(long first, long last) {
        static final Days ALL = new Days(LocalDate.MIN.toEpochDay(), LocalDate.MAX.toEpochDay());
    }

    private record Polynomial(long a0Attos, long a1AttosPerSecond, int referenceSeconds, int referenceWeek) {}

    private BroadcastLeaps(
            Constellation constellation,
            int ls,
            int wnlsf,
            boolean isWeekFull,
            int dn,
            int lsf,
            Polynomial polynomial,
            Days trusted) {
        this.constellation = constellation;
        this.leapSeconds = ls;
        this.leapWeek = wnlsf;
        this.isWeekFull = isWeekFull;
        this.leapDay = dn;
        this.futureLeapSeconds = lsf;
        this.polynomial = polynomial;
        this.trusted = trusted;
    }

    /**
     * The leap parameters, with no polynomial. When LS equals LSF, the week and day are stale and play no part.
     *
     * @param leapSeconds LS: how far UTC is behind the constellation's time
     * @param leapWeek WNLSF: the leap's week; only its low 8 bits count, but see {@link #withFullLeapWeek}
     * @param leapDay DN: the day that the leap ends, from Sunday: 0 to 6 for BeiDou, and 1 to 7 for the others
     * @param futureLeapSeconds LSF: LS after the leap
     * @throws IllegalArgumentException if no satellite could have sent these
     */
    public static BroadcastLeaps of(
            Constellation constellation, int leapSeconds, int leapWeek, int leapDay, int futureLeapSeconds) {
        checkRange("LS", leapSeconds, Byte.MIN_VALUE, Byte.MAX_VALUE);
        checkRange("LSF, with LS " + leapSeconds + ",", futureLeapSeconds, leapSeconds - 1, leapSeconds + 1);
        checkRange("WNLSF", leapWeek, 0, Short.MAX_VALUE);
        if (leapSeconds != futureLeapSeconds) {
            int sunday = numberOfSunday(constellation);
            checkRange("DN for " + constellation, leapDay, sunday, sunday + DAYS_PER_WEEK - 1);
        }
        return new BroadcastLeaps(
                constellation,
                leapSeconds,
                leapWeek,
                false,
                leapDay,
                futureLeapSeconds,
                new Polynomial(0, 0, 0, 0),
                Days.ALL);
    }

    /**
     * These parameters with the polynomial that steers the constellation's time to UTC. A0 and A1 are kept to 18
     * decimal places, and the correction is rounded to the nearest nanosecond.
     *
     * @param referenceSeconds tot; BeiDou has none, as its polynomial starts afresh each week
     * @param referenceWeek WNt, of which the low 8 bits count; BeiDou has none
     * @throws IllegalArgumentException if no satellite could have sent these
     */
    public BroadcastLeaps withPolynomial(
            double a0Seconds, double a1SecondsPerSecond, int referenceSeconds, int referenceWeek) {
        checkRange("tot", referenceSeconds, 0, SECONDS_PER_WEEK - 1);
        checkRange("WNt", referenceWeek, 0, Short.MAX_VALUE);
        Polynomial terms = new Polynomial(
                attos("A0", a0Seconds, MAX_A0_SECONDS),
                attos("A1", a1SecondsPerSecond, MAX_A1),
                referenceSeconds,
                referenceWeek);
        return new BroadcastLeaps(
                constellation, leapSeconds, leapWeek, isWeekFull, leapDay, futureLeapSeconds, terms, trusted);
    }

    /**
     * These parameters, known to hold only from one UTC day to another, both included. A time outside those days is
     * treated like one past a table's expiry: it is counted, and strict rules reject it.
     *
     * @throws IllegalArgumentException if the last day is before the first
     */
    public BroadcastLeaps trustedBetween(LocalDate firstDay, LocalDate lastDay) {
        if (lastDay.isBefore(firstDay)) {
            throw new IllegalArgumentException("the last day, " + lastDay + ", is before the first, " + firstDay);
        }
        Days days = new Days(firstDay.toEpochDay(), lastDay.toEpochDay());
        return new BroadcastLeaps(
                constellation, leapSeconds, leapWeek, isWeekFull, leapDay, futureLeapSeconds, polynomial, days);
    }

    /**
     * These parameters with WNLSF as a whole count of the constellation's weeks, as navigation files give it. The leap
     * then has one date, however far from it a time lies.
     *
     * @throws IllegalArgumentException if that date is past the range of {@link UtcTime}
     */
    public BroadcastLeaps withFullLeapWeek() {
        checkRange("a full WNLSF", leapWeek, 0, (UtcTime.MAX_EPOCH_DAY - constellation.epochDay()) / DAYS_PER_WEEK - 1);
        return new BroadcastLeaps(
                constellation, leapSeconds, leapWeek, true, leapDay, futureLeapSeconds, polynomial, trusted);
    }

    /** Whether these came from {@link #withFullLeapWeek}. */
    public boolean hasFullLeapWeek() {
        return isWeekFull;
    }

    /** The first day given to {@link #trustedBetween}, or else {@link LocalDate#MIN}. */
    public LocalDate firstTrustedDay() {
        return LocalDate.ofEpochDay(trusted.first);
    }

    /** The last day given to {@link #trustedBetween}, or else {@link LocalDate#MAX}. */
    public LocalDate lastTrustedDay() {
        return LocalDate.ofEpochDay(trusted.last);
    }

    /** Whose time, weeks and day numbers the parameters are in. */
    public Constellation constellation() {
        return constellation;
    }

    /** LS: how far UTC is behind the constellation's time before the leap. */
    public int leapSeconds() {
        return leapSeconds;
    }

    /** WNLSF, as given. */
    public int leapWeek() {
        return leapWeek;
    }

    /** DN, in the constellation's own numbering. */
    public int leapDay() {
        return leapDay;
    }

    /** LSF: the same after the leap. */
    public int futureLeapSeconds() {
        return futureLeapSeconds;
    }

    /** A0. */
    public BigDecimal a0Seconds() {
        return BigDecimal.valueOf(polynomial.a0Attos, ATTO_DIGITS);
    }

    /** A1. */
    public BigDecimal a1SecondsPerSecond() {
        return BigDecimal.valueOf(polynomial.a1AttosPerSecond, ATTO_DIGITS);
    }

    /** The second of the week from which the polynomial counts: tot. */
    public int referenceSeconds() {
        return polynomial.referenceSeconds;
    }

    /** WNt, as given. */
    public int referenceWeek() {
        return polynomial.referenceWeek;
    }

    /**
     * The {@link LeapState} that these parameters mean at an instant, which leaves out the polynomial; or a {@link
     * TimeError} code.
     */
    public long leapStateAt(long taiNanos) {
        if (taiNanos < 0 || taiNanos >= END_TAI_NANOS) {
            return TimeError.isError(taiNanos) ? taiNanos : TimeError.OUT_OF_RANGE;
        }
        int oldOffsetSeconds = constellation.secondsBehindTai() + leapSeconds;
        if (leapSeconds == futureLeapSeconds) {
            return LeapState.pack(oldOffsetSeconds, oldOffsetSeconds, 0);
        }
        int week = weekOf(taiNanos);
        int weeksAhead = isWeekFull ? leapWeek - week : (byte) (leapWeek - week);
        if (!isWeekFull && weeksAhead == AMBIGUOUS_WEEKS) {
            return TimeError.AMBIGUOUS_WEEK;
        }
        int eventDay = constellation.epochDay()
                + (week + weeksAhead) * DAYS_PER_WEEK
                + leapDay
                - numberOfSunday(constellation);
        return LeapState.pack(
                oldOffsetSeconds, constellation.secondsBehindTai() + futureLeapSeconds, Math.max(0, eventDay));
    }

    @Override
    public long toUtc(long taiNanos) {
        long leapState = leapStateAt(taiNanos);
        return TimeError.isError(leapState) ? leapState : LeapState.toUtc(leapState, steer(taiNanos, -1, taiNanos));
    }

    /** {@inheritDoc} The polynomial is evaluated at the time sought, which comes within 1 ns. */
    @Override
    public long toTaiNanos(long utcTime) {
        long unsteeredNanos = toUnsteeredTaiNanos(utcTime);
        // The slope is so slight that two rounds are enough.
        return steer(unsteeredNanos, 1, steer(unsteeredNanos, 1, unsteeredNanos));
    }

    @Override
    public long validate(long utcTime) {
        long taiNanos = toUnsteeredTaiNanos(utcTime);
        return TimeError.isError(taiNanos) ? taiNanos : utcTime;
    }

    /**
     * Whether a time is before or after the days given to {@link #trustedBetween}. Without them it is false: the
     * parameters do not say how long they hold.
     */
    @Override
    public boolean isExpiredAt(long utcTime) {
        int day = UtcTime.epochDay(utcTime);
        return !TimeError.isError(utcTime) && (day < trusted.first || day > trusted.last);
    }

    /** The constellation, then LS, WNLSF, DN and LSF. */
    @Override
    public String toString() {
        return constellation + " broadcast " + leapSeconds + "," + leapWeek + "," + leapDay + "," + futureLeapSeconds;
    }

    private long toUnsteeredTaiNanos(long utcTime) {
        if (utcTime < (long) UtcTime.MIN_EPOCH_DAY << UtcTime.DAY_SHIFT) {
            return TimeError.isError(utcTime) ? utcTime : TimeError.OUT_OF_RANGE;
        }
        long labelNanos = UtcTime.epochDay(utcTime) * NANOS_PER_DAY + UtcTime.nanosOfDay(utcTime);
        long leapState = leapStateAt(labelNanos + (constellation.secondsBehindTai() + leapSeconds) * NANOS_PER_SECOND);
        return TimeError.isError(leapState) ? leapState : LeapState.toTaiNanos(leapState, utcTime);
    }

    /** Adds or subtracts the polynomial's value at an instant. */
    private long steer(long taiNanos, int sign, long atTaiNanos) {
        if (TimeError.isError(atTaiNanos)) {
            return atTaiNanos;
        }
        long attos = polynomial.a0Attos;
        long a1 = polynomial.a1AttosPerSecond;
        if (a1 != 0) {
            long elapsedNanos = Math.floorMod(atTaiNanos - constellation.epochTaiNanos(), NANOS_PER_WEEK);
            if (constellation != Constellation.BEIDOU) {
                int weeksSince = (byte) (weekOf(atTaiNanos) - polynomial.referenceWeek);
                if (weeksSince == AMBIGUOUS_WEEKS) {
                    return TimeError.AMBIGUOUS_WEEK;
                }
                elapsedNanos += weeksSince * NANOS_PER_WEEK - polynomial.referenceSeconds * NANOS_PER_SECOND;
            }
            // A1 is under 2^33, so it can multiply the seconds or their fraction, but not both at once.
            attos += a1 * (elapsedNanos / NANOS_PER_SECOND)
                    + Math.floorDiv(a1 * (elapsedNanos % NANOS_PER_SECOND), NANOS_PER_SECOND);
        }
        return taiNanos + sign * Math.floorDiv(attos + ATTOS_PER_NANO / 2, ATTOS_PER_NANO);
    }

    private int weekOf(long taiNanos) {
        return (int) Math.floorDiv(taiNanos - constellation.epochTaiNanos(), NANOS_PER_WEEK);
    }

    private static int numberOfSunday(Constellation constellation) {
        return constellation == Constellation.BEIDOU ? 0 : 1;
    }

    private static long attos(String name, double value, double limit) {
        if (Double.isNaN(value) || Math.abs(value) > limit) {
            throw new IllegalArgumentException(name + " must be within " + limit + " of 0, not " + value);
        }
        return new BigDecimal(value)
                .setScale(ATTO_DIGITS, RoundingMode.HALF_EVEN)
                .unscaledValue()
                .longValueExact();
    }

    private static void checkRange(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " must be from " + min + " to " + max + ", not " + value);
        }
    }
}
