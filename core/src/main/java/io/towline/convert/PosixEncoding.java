package io.towline.convert;

import static io.towline.internal.Units.NANOS_PER_DAY;
import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.leap.LeapPolicy;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;

/**
 * POSIX counts. In nanoseconds each day is a run, less its first and last seconds, into which a policy may fold a leap
 * second.
 */
final class PosixEncoding implements Encoding {
    private final long nanosPerUnit;
    private final LeapPolicy leapPolicy;
    private final long minCount;
    private final long endCount;

    PosixEncoding(long nanosPerUnit, LeapPolicy leapPolicy) {
        this.nanosPerUnit = nanosPerUnit;
        this.leapPolicy = leapPolicy;
        this.minCount = UtcTime.MIN_EPOCH_DAY * NANOS_PER_DAY / nanosPerUnit;
        this.endCount = (UtcTime.MAX_EPOCH_DAY + 1) * NANOS_PER_DAY / nanosPerUnit;
    }

    @Override
    public boolean isAtomic() {
        return false;
    }

    @Override
    public long decode(long count) {
        if (count < minCount || count >= endCount) {
            return TimeError.OUT_OF_RANGE;
        }
        long nanos = count * nanosPerUnit;
        long day = nanos / NANOS_PER_DAY;
        return day << UtcTime.DAY_SHIFT | (nanos - day * NANOS_PER_DAY);
    }

    @Override
    public long encode(long utcTime) {
        long nanos = leapPolicy.toPosixNanos(utcTime);
        return nanosPerUnit == 1 || TimeError.isError(nanos) ? nanos : nanos / nanosPerUnit;
    }

    @Override
    public long runBefore(long count) {
        return nanosPerUnit == 1 ? count % NANOS_PER_DAY - NANOS_PER_SECOND : NO_RUN;
    }

    @Override
    public long runAfter(long count) {
        return nanosPerUnit == 1 ? UtcEncoding.LAST_SURE_NANO_OF_DAY - count % NANOS_PER_DAY : NO_RUN;
    }
}
