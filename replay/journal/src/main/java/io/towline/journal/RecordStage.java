package io.towline.journal;

import io.towline.convert.LeapSecondRecovery;
import io.towline.convert.TimeConverter;
import io.towline.convert.TimeFormat;
import io.towline.reference.ReferenceConverter;
import io.towline.reference.ReferenceLeapRecovery;
import io.towline.reference.ReferenceWeekTracker;
import io.towline.rollover.WeekTracker;
import io.towline.rollover.WeekWindow;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;
import java.io.IOException;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The middle of every job: takes a record's timestamps, converts them, counts them, and can put them back. */
final class RecordStage {
    /** What does the converting. */
    enum Engine {
        FAST,
        REFERENCE
    }

    private final Engine engine;
    private final RecordCodec codec;
    private final @Nullable LeapSecondRecovery recovery;

    /** What each value goes through first, in order, when its meaning depends on those before it. */
    private final @Nullable LongUnaryOperator inStream;

    private ReplayPlan plan;
    private TimeFormat storedFormat;
    private TimeConverter converter;
    private @Nullable ReferenceConverter reference;
    private long leapState = RecordCodec.NO_LEAP_STATE;
    private long[] results = new long[1];
    private int count;

    RecordStage(ReplayPlan plan, Engine engine) {
        this.plan = plan;
        this.engine = engine;
        this.codec = plan.layout().newCodec();
        this.storedFormat = codec.format();
        this.converter = plan.converter(storedFormat, leapState);
        WeekWindow window = plan.weekWindow();
        if (window != null) {
            this.recovery = null;
            this.inStream =
                    engine == Engine.FAST ? WeekTracker.of(window)::resolve : ReferenceWeekTracker.of(window)::resolve;
        } else if (plan.recoverLeaps() && engine == Engine.REFERENCE) {
            this.recovery = null;
            this.inStream = ReferenceLeapRecovery.of(storedFormat, plan.rules())::toUtc;
        } else {
            this.recovery = plan.recoverLeaps() ? LeapSecondRecovery.of(storedFormat, plan.rules()) : null;
            this.inStream = recovery == null ? null : recovery::toUtc;
        }
    }

    /** The stage for the next roll file: this one if results depend on what went before, or else a new one. */
    RecordStage forNextFile() {
        return plan.isSequential() ? this : new RecordStage(plan, engine);
    }

    /** Takes other rules from now on, with a converter that another thread has made for them. */
    void swap(ReplayPlan newPlan, TimeConverter newConverter) {
        plan = newPlan;
        leapState = codec.leapState();
        converter = storedFormat == plan.layout().format()
                ? newConverter
                : plan.converter(storedFormat, RecordCodec.NO_LEAP_STATE);
    }

    /** Converts a record's timestamps into {@link #results}, and returns how many there are. */
    int convert(Excerpt excerpt, RollFile file, Findings findings) throws IOException {
        findings.countRecord();
        count = codec.read(excerpt, file, findings);
        if (count == 0) {
            return 0;
        }
        long[] values = codec.values();
        if (codec.leapState() != leapState || codec.format() != storedFormat || results.length < count) {
            adapt();
        }
        for (int i = 0; inStream != null && i < count; i++) {
            values[i] = inStream.applyAsLong(values[i]);
        }
        if (engine == Engine.REFERENCE) {
            convertByReference(values);
        } else if (convertFast(values) > 0) {
            findings.rejected(file, excerpt.index, this, count);
        }
        findings.tally().count(converter, values, results, count);
        return count;
    }

    /** Converts a record in place. Metadata stays as it is. */
    int rewrite(Excerpt excerpt, RollFile file, Findings findings) throws IOException {
        if (excerpt.metadata) {
            return 0;
        }
        convert(excerpt, file, findings);
        codec.write(excerpt, results, count, to());
        return count;
    }

    /** Reports what is known only at the end of a stream. */
    void finish(Findings findings) {
        if (recovery != null) {
            findings.recovered(recovery.recovered(), recovery.ambiguous());
        }
    }

    @Nullable
    String unseenField() {
        return codec.unseenField();
    }

    /** The place, the value and the cause of a result that is an error code. */
    String explain(RollFile file, long index, int position) {
        long value = codec.values()[position];
        TimeFormat from = converter.from();
        return file.place(index) + (count > 1 ? ", timestamp " + (position + 1) : "") + ": "
                + (TimeError.isError(value) ? "" : from + " " + Findings.show(from, value) + ": ")
                + TimeError.explain(results[position]);
    }

    long[] results() {
        return results;
    }

    TimeFormat to() {
        return plan.to() != null ? plan.to() : converter.from();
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
        if (codec.leapState() != leapState || codec.format() != storedFormat) {
            leapState = codec.leapState();
            storedFormat = codec.format();
            converter = plan.converter(storedFormat, leapState);
            reference = null;
        }
        results = new long[codec.values().length];
    }
}
