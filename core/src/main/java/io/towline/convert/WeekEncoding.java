package io.towline.convert;

import static io.towline.internal.Units.NANOS_PER_WEEK;

import io.towline.rollover.WeekWindow;
import io.towline.time.Constellation;
import io.towline.time.WeekTime;
import org.jspecify.annotations.Nullable;

/** A constellation's week times. Each week is a run. */
record WeekEncoding(Constellation constellation, @Nullable WeekWindow window) implements Encoding {
    @Override
    public boolean isAtomic() {
        return true;
    }

    @Override
    public long decode(long weekTime) {
        return constellation.toTaiNanos(window == null ? weekTime : window.resolve(weekTime));
    }

    @Override
    public long encode(long taiNanos) {
        return constellation.toWeekTime(taiNanos);
    }

    @Override
    public long runBefore(long weekTime) {
        return WeekTime.nanosOfWeek(weekTime);
    }

    @Override
    public long runAfter(long weekTime) {
        return NANOS_PER_WEEK - 1 - WeekTime.nanosOfWeek(weekTime);
    }
}
