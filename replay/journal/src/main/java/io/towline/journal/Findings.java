package io.towline.journal;

import io.towline.convert.ConversionTally;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.time.TimeError;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The counts and the problems of a job. Only the first few problems with single records are put into words. */
final class Findings {
    private static final int MAX_NAMED_RECORDS = 10;

    private final ConversionTally tally = new ConversionTally();
    private final List<Consumer<Findings>> heldMessages = new ArrayList<>();
    private final @Nullable Consumer<String> messages;
    private final boolean onlyDamage;
    private long records;
    private long faults;
    private int namedRecords;
    private long recovered;
    private long ambiguous;

    Findings(@Nullable Consumer<String> messages) {
        this(messages, false);
    }

    private Findings(@Nullable Consumer<String> messages, boolean onlyDamage) {
        this.messages = messages;
        this.onlyDamage = onlyDamage;
    }

    /** Findings that name every damaged record, and no rejected value. */
    static Findings ofDamage(Consumer<String> messages) {
        return new Findings(messages, true);
    }

    /** Findings that nobody hears of, for a first look at a file that will be read again. */
    static Findings unheard() {
        return new Findings(message -> {});
    }

    /** Findings that keep their messages until they are {@link #add added} to others. */
    static Findings held() {
        return new Findings(null);
    }

    /** A value as text if it is a time, or else as the number that it is. */
    static String show(TimeFormat format, long value) {
        if (TimeError.isError(value)) {
            return "the error code for '" + TimeError.explain(value) + "'";
        }
        String text = format.text(TimeRules.defaults()).format(value);
        return text.isEmpty() ? Long.toString(value) : text;
    }

    ConversionTally tally() {
        return tally;
    }

    void countRecord() {
        records++;
    }

    /** Something that the user should know, but that loses nothing. */
    void warning(String message) {
        if (messages == null) {
            heldMessages.add(whole -> whole.warning(message));
        } else {
            messages.accept(message);
        }
    }

    void fault(String message) {
        faults++;
        warning(message);
    }

    void recordFault(RollFile file, long index, String cause) {
        faults++;
        if (namesRecords()) {
            nameRecord(file.place(index) + ": " + cause);
        }
    }

    /** Names the rejected values of a record. The tally counts them. */
    void rejected(RollFile file, long index, RecordStage stage, int count) {
        for (int i = 0; i < count && namesRecords() && !onlyDamage; i++) {
            if (TimeError.isError(stage.results()[i])) {
                nameRecord(stage.explain(file, index, i));
            }
        }
    }

    void recovered(long recoveredSoFar, long ambiguousSoFar) {
        recovered = recoveredSoFar;
        ambiguous = ambiguousSoFar;
    }

    void add(Findings part) {
        records += part.records;
        faults += part.faults;
        tally.add(part.tally);
        part.heldMessages.forEach(message -> message.accept(this));
    }

    ReplaySummary summary() {
        return new ReplaySummary(records, tally, faults, recovered, ambiguous);
    }

    boolean namesRecords() {
        return onlyDamage || namedRecords < MAX_NAMED_RECORDS;
    }

    private void nameRecord(String message) {
        if (namesRecords()) {
            namedRecords++;
            if (messages == null) {
                heldMessages.add(whole -> whole.nameRecord(message));
            } else {
                messages.accept(message);
            }
        }
    }
}
