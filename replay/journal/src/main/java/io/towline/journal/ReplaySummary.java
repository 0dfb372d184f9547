package io.towline.journal;

import io.towline.convert.ConversionTally;

/** What a replay, an export or a verification met. */
public final class ReplaySummary {
    private final long records;
    private final ConversionTally tally = new ConversionTally();
    private final long faults;

    ReplaySummary(long records, ConversionTally tally, long faults) {
        this.records = records;
        this.tally.add(tally);
        this.faults = faults;
    }

    /** The Chronicle records read, whether or not they held timestamps. */
    public long records() {
        return records;
    }

    /** The counts of their timestamps. */
    public ConversionTally tally() {
        return tally;
    }

    /** Damaged files and records; in a verification, also the records that are wrong, missing or extra. */
    public long faults() {
        return faults;
    }
}
