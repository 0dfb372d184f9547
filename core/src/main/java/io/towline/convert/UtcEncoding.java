package io.towline.convert;

import static io.towline.internal.Units.NANOS_PER_DAY;
import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.time.UtcTime;

/** UTC times, as they are. Each day is a run until 23:59:59, which a negative leap would leave out. */
record UtcEncoding() implements Encoding {
    static final long LAST_SURE_NANO_OF_DAY = NANOS_PER_DAY - NANOS_PER_SECOND - 1;

    @Override
    public boolean isAtomic() {
        return false;
    }

    @Override
    public long decode(long utcTime) {
        return utcTime;
    }

    @Override
    public long encode(long utcTime) {
        return utcTime;
    }

    @Override
    public long runBefore(long utcTime) {
        return UtcTime.nanosOfDay(utcTime);
    }

    @Override
    public long runAfter(long utcTime) {
        return LAST_SURE_NANO_OF_DAY - UtcTime.nanosOfDay(utcTime);
    }
}
