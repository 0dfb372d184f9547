package io.towline.journal;

import io.towline.convert.TimeFormat;
import io.towline.time.TimeError;

/** Raw records with a little-endian long at a fixed offset. */
final class OffsetCodec implements RecordCodec {
    private final long[] values = new long[1];
    private final TimeFormat format;
    private final int offset;

    OffsetCodec(TimeFormat format, int offset) {
        this.format = format;
        this.offset = offset;
    }

    @Override
    public int read(Excerpt excerpt, RollFile file, Findings findings) {
        values[0] = fits(excerpt) ? excerpt.longAt(offset) : TimeError.NO_FIELD;
        return 1;
    }

    @Override
    public long[] values() {
        return values;
    }

    @Override
    public TimeFormat format() {
        return format;
    }

    /** A record that is too short has no room for its error code, and stays as it is. */
    @Override
    public void write(Excerpt excerpt, long[] results, int count, TimeFormat to) {
        if (fits(excerpt)) {
            excerpt.putLong(offset, results[0]);
        }
    }

    private boolean fits(Excerpt excerpt) {
        return excerpt.length - Long.BYTES >= offset;
    }
}
