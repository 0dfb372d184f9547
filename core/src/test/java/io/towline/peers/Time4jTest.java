package io.towline.peers;

import static io.towline.peers.Reading.SECOND;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.leap.LeapPolicy;
import java.time.LocalDate;
import java.util.List;
import net.time4j.Moment;
import net.time4j.PlainDate;
import net.time4j.PlainTime;
import net.time4j.PlainTimestamp;
import net.time4j.SI;
import net.time4j.scale.LeapSeconds;
import net.time4j.scale.TimeScale;
import net.time4j.tz.ZonalOffset;

class Time4jTest extends PeerAgreement {
    private static final Moment GPS_EPOCH = Moment.of(0, TimeScale.GPS);

    /** Time4J counts TAI from 1958. */
    private static final long TAI_EPOCH_SECONDS = LocalDate.of(1958, 1, 1).toEpochDay() * 86_400;

    @Override
    List<LocalDate> leapDays() {
        return LeapSeconds.getInstance().stream()
                .map(leap -> PlainDate.from(leap.getDate()).toTemporalAccessor())
                .toList();
    }

    /** Time4J's POSIX time goes through second 59 twice. */
    @Override
    TimeRules rules() {
        return TimeRules.defaults().withLeapPolicy(LeapPolicy.REPEAT);
    }

    @Override
    Reading read(LocalDate utcDay, long elapsedNanos) {
        Moment moment = PlainDate.from(utcDay).atStartOfDay().atUTC().plus(elapsedNanos, SI.NANOSECONDS);
        Reading reading = new Reading(moment);

        // A PlainTimestamp shows 59 during a leap second.
        PlainTimestamp label = moment.toZonalTimestamp(ZonalOffset.UTC);
        long nanosOfDay = label.get(PlainTime.NANO_OF_DAY) + (moment.isLeapSecond() ? SECOND : 0);
        reading.putUtc(label.getCalendarDate().toTemporalAccessor(), nanosOfDay);

        reading.putPosix(moment.getPosixTime(), moment.getNanosecond(), moment.isLeapSecond());
        reading.putCount(
                TimeFormat.TAI_NANOS,
                TAI_EPOCH_SECONDS + moment.getElapsedTime(TimeScale.TAI),
                moment.getNanosecond(TimeScale.TAI));
        if (!moment.isBefore(GPS_EPOCH)) {
            reading.putCount(
                    TimeFormat.GPS_NANOS, moment.getElapsedTime(TimeScale.GPS), moment.getNanosecond(TimeScale.GPS));
        }
        return reading;
    }
}
