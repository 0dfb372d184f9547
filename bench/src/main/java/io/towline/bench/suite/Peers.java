package io.towline.bench.suite;

import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.SECONDS_PER_DAY;

import io.towline.leap.LeapTable;
import io.towline.time.Constellation;
import io.towline.time.UtcTime;
import java.util.List;
import net.time4j.Moment;
import net.time4j.scale.TimeScale;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.DateTimeComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScales;
import org.orekit.time.UTCScale;
import org.threeten.extra.scale.TaiInstant;
import org.threeten.extra.scale.UtcInstant;

/** Each peer's fastest call for a conversion. Each gives the long that is cheapest to make from its own result. */
final class Peers {
    static final TimeScales OREKIT = TimeScales.of(orekitLeaps(), (conventions, scales) -> List.of());

    static final long MJD_OF_1970 = 40_587;

    /** ThreeTen-Extra counts TAI from 1958. */
    static final long SECONDS_1958_TO_1970 = 4_383L * SECONDS_PER_DAY;

    static final long GPS_EPOCH_SECONDS_SINCE_1958 =
            SECONDS_1958_TO_1970 + Constellation.GPS.epochTaiNanos() / NANOS_PER_SECOND;

    private static final AbsoluteDate GPS_EPOCH = OREKIT.getGpsEpoch();
    private static final UTCScale UTC = OREKIT.getUTC();

    private Peers() {}

    /** A UTC time. */
    static long threeTenToUtc(long gpsSeconds, long nanos) {
        UtcInstant utc = TaiInstant.ofTaiSeconds(GPS_EPOCH_SECONDS_SINCE_1958 + gpsSeconds, nanos)
                .toUtcInstant();
        return (utc.getModifiedJulianDay() - MJD_OF_1970) << UtcTime.DAY_SHIFT | utc.getNanoOfDay();
    }

    /** POSIX nanoseconds, in which second 60 repeats second 59. It is spared the split into days. */
    static long time4jToPosix(long gpsSeconds, long nanos) {
        Moment moment = Moment.of(gpsSeconds, (int) nanos, TimeScale.GPS);
        return moment.getPosixTime() * NANOS_PER_SECOND + moment.getNanosecond();
    }

    /** A UTC time. */
    static long orekitToUtc(long gpsSeconds, long nanos) {
        DateTimeComponents utc = GPS_EPOCH
                .shiftedBy(new TimeOffset(gpsSeconds, nanos * NANOS_PER_SECOND))
                .getComponents(UTC);
        TimeOffset ofDay = utc.getTime().getSplitSecondsInLocalDay();
        return (utc.getDate().getMJD() - MJD_OF_1970) << UtcTime.DAY_SHIFT
                | (ofDay.getSeconds() * NANOS_PER_SECOND + ofDay.getAttoSeconds() / NANOS_PER_SECOND);
    }

    /** Orekit ships no leap table. */
    private static List<OffsetModel> orekitLeaps() {
        return LeapTable.builtIn().entries().stream()
                .map(entry -> new OffsetModel(
                        new DateComponents(DateComponents.JAVA_EPOCH, (int)
                                entry.firstDay().toEpochDay()),
                        entry.taiMinusUtcSeconds()))
                .toList();
    }
}
