package io.towline.reference;

import static io.towline.reference.Rejection.rejectIf;
import static io.towline.reference.Units.DAY;
import static io.towline.reference.Units.HOUR;
import static io.towline.reference.Units.SECOND;
import static io.towline.time.TimeError.OUT_OF_RANGE;
import static java.lang.Math.floorDiv;
import static java.lang.Math.floorMod;

import java.time.LocalDate;
import java.util.Map;

/**
 * UTC from the parameters that satellites broadcast, in the interface specifications' three cases and with their names.
 * The specifications give only the time of day; the date is the quotient that goes with their remainder.
 *
 * @param ls LS, the scale's lead over UTC in seconds, before the leap
 * @param wnlsf WNLSF, the leap's week
 * @param dn DN, the day of that week which ends with the leap
 * @param lsf LSF, the lead in seconds after the leap
 */
record BroadcastRule(
        SatelliteScale scale,
        int ls,
        BroadcastWeek wnlsf,
        int dn,
        int lsf,
        Polynomial polynomial,
        LocalDate firstTrustedDay,
        LocalDate lastTrustedDay)
        implements UtcRule {

    /** Far past the last label, so nothing from here on could convert, whatever its week. */
    private static final TaiTime END_OF_RANGE = TaiTime.startOf(LocalDate.of(2200, 1, 1), 0);

    @Override
    public UtcLabel toUtc(TaiTime tai) {
        rejectIf(!tai.isBefore(END_OF_RANGE), OUT_OF_RANGE);
        WeekTime time = scale.toWeekTime(tai);
        long wn = time.week();
        long tE = time.nanosOfWeek();
        long fine = polynomial.fineNanos(scale, time);
        if (!announcesLeap()) {
            return outsideWindow(wn, tE - ls * SECOND - fine);
        }
        LocalDate eventDay = eventDay(wn);
        TaiTime event = scale.startOf(eventDay.plusDays(1));
        if (tai.isBefore(event.plus(scale.windowBeforeLeap.negated()))) {
            return outsideWindow(wn, tE - ls * SECOND - fine);
        }
        if (tai.isBefore(event.plus(scale.windowAfterLeap))) {
            long w = floorMod(tE - ls * SECOND - fine - 12 * HOUR, DAY) + 12 * HOUR;
            return new UtcLabel(eventDay.plusDays(floorDiv(w, nanosInEventDay())), floorMod(w, nanosInEventDay()));
        }
        return outsideWindow(wn, tE - lsf * SECOND - fine);
    }

    @Override
    public TaiTime toTai(UtcLabel label) {
        boolean afterEvent = announcesLeap() && label.day().isAfter(eventDay(weekOf(label)));
        TaiTime u = plusLead(label, afterEvent ? lsf : ls);
        // The polynomial takes the time that we are looking for. It changes so slowly that one refinement is enough.
        TaiTime estimate = u.plusNanos(fineNanos(u));
        return u.plusNanos(fineNanos(estimate));
    }

    @Override
    public long nanosInDayOf(UtcLabel label) {
        return announcesLeap() && label.day().equals(eventDay(weekOf(label))) ? nanosInEventDay() : DAY;
    }

    @Override
    public boolean isExpiredOn(LocalDate day) {
        return day.isBefore(firstTrustedDay) || day.isAfter(lastTrustedDay);
    }

    @Override
    public TableRule wholeSecondsNear(UtcLabel label) {
        // Only the step matters, so the offsets are left as the scale's own.
        LocalDate longAgo = LocalDate.of(1900, 1, 1);
        return new TableRule(
                announcesLeap() ? Map.of(longAgo, ls, eventDay(weekOf(label)).plusDays(1), lsf) : Map.of(longAgo, ls),
                LocalDate.MAX);
    }

    /** Otherwise WNLSF and DN are stale, and would name a false leap every 256 weeks. */
    private boolean announcesLeap() {
        return ls != lsf;
    }

    private LocalDate eventDay(long wn) {
        return scale.dayOf(wnlsf.near(wn), dn);
    }

    private long nanosInEventDay() {
        return DAY + (lsf - ls) * SECOND;
    }

    private UtcLabel outsideWindow(long wn, long utcNanosOfWeek) {
        return new UtcLabel(scale.sundayOf(wn).plusDays(floorDiv(utcNanosOfWeek, DAY)), floorMod(utcNanosOfWeek, DAY));
    }

    /** By LS, because whether LSF applies is not known until this week has placed the leap. */
    private long weekOf(UtcLabel label) {
        return scale.toWeekTime(plusLead(label, ls)).week();
    }

    private TaiTime plusLead(UtcLabel label, int leadSeconds) {
        return scale.startOf(label.day()).plusNanos(label.nanosOfDay() + leadSeconds * SECOND);
    }

    private long fineNanos(TaiTime tai) {
        return polynomial.fineNanos(scale, scale.toWeekTime(tai));
    }
}
