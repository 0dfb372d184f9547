package io.towline.journal;

import io.towline.convert.TimeFormat;
import io.towline.time.TimeError;
import java.io.IOException;

/** Takes a journal's timestamps, a record at a time, in order. */
@FunctionalInterface
public interface TimestampSink {
    /**
     * Takes one record's timestamps.
     *
     * @param index the record's Chronicle index
     * @param timestamps times or {@link TimeError} codes; the array is reused once the call returns
     */
    void accept(long index, TimeFormat format, long[] timestamps, int count) throws IOException;
}
