package io.towline.journal;

import io.towline.convert.TimeConverter;
import io.towline.convert.TimeFormat;
import io.towline.reference.ReferenceConverter;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The middle of every job: takes a record's timestamps, converts them, counts them, and can put them back. */
final class RecordStage {
    /** What does the converting. */
    enum Engine {
        FAST,
        REFERENCE
    }

    private final ReplayPlan plan;
    private final Engine engine;
    private final RecordCodec codec;
    private TimeConverter converter;
    private @Nullable ReferenceConverter reference;
    private long leapState = RecordCodec.NO_LEAP_STATE;
    private long[] results = new long[1];
    private int count;

    RecordStage(ReplayPlan plan, Engine engine) {
        this.plan = plan;
        this.engine = engine;
        this.codec = plan.layout().newCodec();
        this.converter = plan.converter(codec.format(), leapState);
    }

    /** Converts a record's timestamps into {@link #results}, and returns how many there are. */
    int convert(Excerpt excerpt, RollFile file, Findings findings) throws IOException {
        findings.countRecord();
        count = codec.read(excerpt, file, findings);
        if (count == 0) {
            return 0;
        }
        long[] values = codec.values();
        if (codec.leapState() != leapState || codec.format() != converter.from() || results.length < count) {
            adapt();
        }
        if (engine == Engine.REFERENCE) {
            convertByReference(values);
        } else if (convertFast(values) > 0) {
            findings.rejected(file, excerpt.index, converter.from(), values, results, count);
        }
        findings.tally().count(converter, values, results, count);
        return count;
    }

    /** Makes the record last converted hold its results. */
    void writeBack(Excerpt excerpt) {
        codec.write(excerpt, results, count, to());
    }

    long[] results() {
        return results;
    }

    TimeFormat to() {
        return plan.to() != null ? plan.to() : codec.format();
    }

    private int convertFast(long[] values) {
        if (plan.to() != null) {
            return converter.convert(values, 0, results, 0, count);
        }
        // As they are: the leap seconds with which they were written may not be the ones known here.
        int rejected = 0;
        for (int i = 0; i < count; i++) {
            long checked = converter.convert(values[i]);
            results[i] = checked == TimeError.NO_SUCH_SECOND && converter.from() == TimeFormat.UTC
                    ? UtcTime.of(UtcTime.epochDay(values[i]), UtcTime.nanosOfDay(values[i]))
                    : checked;
            rejected += TimeError.isError(results[i]) ? 1 : 0;
        }
        return rejected;
    }

    private void convertByReference(long[] values) {
        if (reference == null) {
            reference = ReferenceConverter.of(converter.from(), converter.to(), converter.rules());
        }
        for (int i = 0; i < count; i++) {
            results[i] = reference.convert(values[i]);
        }
    }

    /** Rare: a leap state changes twice a leap, and blocks soon reach their largest size. */
    private void adapt() {
        if (codec.leapState() != leapState || codec.format() != converter.from()) {
            leapState = codec.leapState();
            converter = plan.converter(codec.format(), leapState);
            reference = null;
        }
        results = new long[codec.values().length];
    }
}
