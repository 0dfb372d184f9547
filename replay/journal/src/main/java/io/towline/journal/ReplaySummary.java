package io.towline.journal;

import io.towline.convert.ConversionTally;

/** What a replay, an export or a verification met. */
public final class ReplaySummary {
    private final long records;
    private final ConversionTally tally = new ConversionTally();
    private final long faults;
    private final long recovered;
    private final long ambiguous;

    ReplaySummary(long records, ConversionTally tally, long faults, long recovered, long ambiguous) {
        this.recovered = recovered;
        this.ambiguous = ambiguous;
        this.records = records;
        this.tally.add(tally);
        this.faults = faults;
    }

    /** The Chronicle records read, whether or not they held timestamps. */
    public long records() {
        return records;
    }

    /**
     * The counts of their timestamps. It is this summary's own tally, not a copy: add it to another, not another to it.
     */
    public ConversionTally tally() {
        return tally;
    }

    /** Damaged files and records; in a verification, also the records that are wrong, missing or extra. */
    public long faults() {
        return faults;
    }

    /** Under {@link Replay#recoverLeaps}, the timestamps that were moved to second 60. */
    public long recovered() {
        return recovered;
    }

    /** Under {@link Replay#recoverLeaps}, the timestamps that could lie in second 59 or in second 60. */
    public long ambiguous() {
        return ambiguous;
    }
}
