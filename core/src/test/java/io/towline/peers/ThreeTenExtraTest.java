package io.towline.peers;

import static io.towline.peers.Reading.SECOND;

import io.towline.convert.TimeFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.JulianFields;
import java.util.Arrays;
import java.util.List;
import org.threeten.extra.scale.TaiInstant;
import org.threeten.extra.scale.UtcInstant;
import org.threeten.extra.scale.UtcRules;

class ThreeTenExtraTest extends PeerAgreement {
    private static final UtcRules RULES = UtcRules.system();

    /** ThreeTen-Extra counts TAI from 1958. */
    private static final long TAI_EPOCH_SECONDS = LocalDate.of(1958, 1, 1).toEpochDay() * 86_400;

    @Override
    List<LocalDate> leapDays() {
        return Arrays.stream(RULES.getLeapSecondDates())
                .mapToObj(ThreeTenExtraTest::date)
                .toList();
    }

    @Override
    Reading read(LocalDate utcDay, long elapsedNanos) {
        TaiInstant tai = UtcInstant.ofModifiedJulianDay(utcDay.getLong(JulianFields.MODIFIED_JULIAN_DAY), 0)
                .toTaiInstant()
                .plus(Duration.ofNanos(elapsedNanos));
        UtcInstant utc = tai.toUtcInstant();
        Reading reading = new Reading(utc);
        reading.putUtc(date(utc.getModifiedJulianDay()), utc.getNanoOfDay());
        reading.putCount(TimeFormat.TAI_NANOS, TAI_EPOCH_SECONDS + tai.getTaiSeconds(), tai.getNano());
        if (!isSmeared(utc)) {
            Instant posix = utc.toInstant();
            reading.putPosix(posix.getEpochSecond(), posix.getNano(), false);
        }
        return reading;
    }

    /** Its Instant follows UTC-SLS, which leaves POSIX time for the last 1,000 seconds of a day with a leap. */
    private static boolean isSmeared(UtcInstant utc) {
        int leapSeconds = RULES.getLeapSecondAdjustment(utc.getModifiedJulianDay());
        return leapSeconds != 0 && utc.getNanoOfDay() >= (86_400 + leapSeconds - 1_000) * SECOND;
    }

    private static LocalDate date(long modifiedJulianDay) {
        return LocalDate.EPOCH.with(JulianFields.MODIFIED_JULIAN_DAY, modifiedJulianDay);
    }
}
