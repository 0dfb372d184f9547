package io.towline.leap;

import io.towline.time.TimeError;
import io.towline.time.UtcTime;

/** Knowledge of how UTC stands to TAI. Immutable and thread-safe; no call allocates. Error codes pass through. */
public sealed interface LeapSource permits LeapTable, BroadcastLeaps {
    /** The {@link UtcTime} of nanoseconds since 1970-01-01T00:00:00 TAI, or a {@link TimeError} code. */
    long toUtc(long taiNanos);

    /** Nanoseconds since 1970-01-01T00:00:00 TAI of a {@link UtcTime}, or a {@link TimeError} code. */
    long toTaiNanos(long utcTime);

    /** The same {@link UtcTime} if there was such a time, or else a {@link TimeError} code. */
    long validate(long utcTime);

    /** Whether a leap that this source does not know of could have come before a valid {@link UtcTime}. */
    boolean isExpiredAt(long utcTime);
}
