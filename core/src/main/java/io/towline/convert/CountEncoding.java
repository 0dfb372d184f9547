package io.towline.convert;

import io.towline.time.TimeError;

/** Atomic nanoseconds since an epoch. The whole range is one run. */
record CountEncoding(long epochTaiNanos) implements Encoding {
    @Override
    public boolean isAtomic() {
        return true;
    }

    @Override
    public long decode(long nanos) {
        if (nanos < 0) {
            return TimeError.BEFORE_EPOCH;
        }
        return runAfter(nanos) >= 0 ? epochTaiNanos + nanos : TimeError.OUT_OF_RANGE;
    }

    @Override
    public long encode(long taiNanos) {
        return taiNanos >= epochTaiNanos ? taiNanos - epochTaiNanos : TimeError.BEFORE_EPOCH;
    }

    @Override
    public long runBefore(long nanos) {
        return nanos;
    }

    @Override
    public long runAfter(long nanos) {
        return Long.MAX_VALUE - epochTaiNanos - nanos;
    }
}
