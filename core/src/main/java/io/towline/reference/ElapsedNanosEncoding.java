package io.towline.reference;

import static io.towline.reference.Rejection.rejectIf;
import static io.towline.time.TimeError.BEFORE_EPOCH;
import static io.towline.time.TimeError.OUT_OF_RANGE;

import java.time.Duration;

/** A count of every nanosecond since an epoch. */
record ElapsedNanosEncoding(TaiTime epoch) implements Encoding.OfTai {
    static final ElapsedNanosEncoding TAI = new ElapsedNanosEncoding(new TaiTime(Duration.ZERO));
    static final ElapsedNanosEncoding GPS = new ElapsedNanosEncoding(SatelliteScale.GPS.epoch());

    /** The library's range ends where TAI nanoseconds stop fitting a long, in 2262. */
    private static final TaiTime LAST = new TaiTime(Duration.ofNanos(Long.MAX_VALUE));

    @Override
    public TaiTime decode(long elapsedNanos) {
        rejectIf(elapsedNanos < 0, BEFORE_EPOCH);
        TaiTime tai = epoch.plusNanos(elapsedNanos);
        rejectIf(LAST.isBefore(tai), OUT_OF_RANGE);
        return tai;
    }

    @Override
    public long encode(TaiTime tai) {
        rejectIf(tai.isBefore(epoch), BEFORE_EPOCH);
        return tai.since(epoch).toNanos();
    }
}
