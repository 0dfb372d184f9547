package io.towline.journal;

import io.towline.convert.TimeConverter;
import io.towline.leap.LeapSource;
import io.towline.leap.LeapState;
import io.towline.leap.LeapTable;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentTerminationException;
import org.jspecify.annotations.Nullable;

/**
 * Converts a journal into another as its records are written. {@link Replay#follow} makes one.
 *
 * <p>Call {@link #doWork} in a loop on a thread of your own, or give it to an Agrona {@code AgentRunner}. Within a
 * roll file, that thread allocates nothing. Only the two {@code swap} calls may come from other threads.
 */
public final class LiveReplay implements Agent, Closeable {
    private static final int MAX_RECORDS_PER_CALL = 256;

    private record Rules(ReplayPlan plan, TimeConverter converter) {}

    private final JournalDirectory input;
    private final OutputDirectory output;
    private final RunRecord run;
    private final Findings findings;
    private final RecordStage stage;
    private final JournalTail tail;
    private final Excerpt excerpt = new Excerpt();
    private final int lastKeptCycle;
    private volatile Rules wanted;
    private Rules applied;
    private boolean compareKept;
    private @Nullable RollFile file;
    private @Nullable KeptRecords kept;
    private @Nullable QueueAppender appender;
    private boolean failed;
    private boolean closed;

    LiveReplay(JournalDirectory input, OutputDirectory output, RunRecord run, ReplayPlan plan, Findings findings)
            throws IOException {
        this.input = input;
        this.output = output;
        this.run = run;
        this.findings = findings;
        this.stage = new RecordStage(plan, RecordStage.Engine.FAST);
        this.applied = rulesOf(plan);
        this.wanted = applied;
        this.compareKept = !run.hasSwappedLeaps();
        this.lastKeptCycle = input.at(output.path()).rollFilesNowFrom(0).stream()
                .mapToInt(RollFile::cycle)
                .max()
                .orElse(-1);
        this.tail = new JournalTail(input, plan.isSequential() ? 0 : Math.max(0, lastKeptCycle), findings);
        // Readers can then open the output before it has a record.
        input.writeMetadataInto(output.path());
        // The first batch would choose its kernel, which takes tens of milliseconds.
        TimeConverter.vectorBits();
    }

    /**
     * Converts the records that are waiting, up to a few hundred, and returns how many. It never waits for more.
     *
     * @throws IOException if the output cannot be written. The stage is then stopped: a later call throws Agrona's
     *     {@code AgentTerminationException}, so that no record is skipped. Close it, and resume
     */
    @Override
    public int doWork() throws IOException {
        if (failed || closed) {
            throw new AgentTerminationException("the replay into " + output.path() + " has stopped");
        }
        failed = true;
        int records = 0;
        for (RollFile source; records < MAX_RECORDS_PER_CALL && (source = tail.next(excerpt)) != null; records++) {
            convert(source);
        }
        failed = false;
        return records;
    }

    /**
     * Uses other leaps for every record written after this returns, or until the journal itself gives a new leap
     * state. The work is done on the caller's thread; the converting thread only reads one volatile field.
     *
     * @throws IOException if the change cannot be noted in the output's directory; the old leaps then stay in use
     */
    public synchronized void swapLeaps(LeapSource leaps) throws IOException {
        // The output may be another run's by now.
        if (closed) {
            return;
        }
        Rules rules = rulesOf(wanted.plan.withLeaps(leaps));
        run.swapLeaps(rules.plan);
        run.save(RunRecord.State.FOLLOWING);
        wanted = rules;
    }

    /**
     * As {@link #swapLeaps}, with one {@link LeapState}.
     *
     * @throws IllegalArgumentException if the state is not valid
     */
    public void swapLeapState(long leapState) throws IOException {
        swapLeaps(LeapTable.ofState(leapState));
    }

    /** What this run has met so far. Call it on the converting thread, or after that has stopped. */
    public ReplaySummary summary() {
        stage.finish(findings);
        return findings.summary();
    }

    /** The name that an {@code AgentRunner} gives its thread. */
    @Override
    public String roleName() {
        return "towline-replay";
    }

    /** As {@link #close}, but throws {@link UncheckedIOException}. */
    @Override
    public void onClose() {
        try {
            close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Puts the output on disk, and frees it for a resumed run. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        if (file != null && stage.unseenField() != null) {
            findings.fault(input.path() + ": no message had a number in a field '" + stage.unseenField() + "'");
        }
        // Closing an agent's runner may interrupt its thread, and an interrupted thread cannot sync a channel.
        boolean interrupted = Thread.interrupted();
        try (output;
                tail;
                QueueAppender last = appender) {
            if (kept != null) {
                kept.close();
            }
            if (last != null) {
                last.sync();
            }
            Durability.syncDirectory(output.path());
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // Each is replaced, never changed, and comparing contents would be slow.
    private void convert(RollFile source) throws IOException {
        Rules rules = wanted;
        if (rules != applied) {
            stage.swap(rules.plan, rules.converter);
            applied = rules;
            compareKept = false;
        }
        if (source != file) {
            enter(source);
        }
        stage.rewrite(excerpt, source, findings);
        if (source.cycle() < lastKeptCycle || (kept != null && kept.holds(excerpt, compareKept))) {
            return;
        }
        if (appender == null) {
            appender = new QueueAppender(output.path(), input.settings(), source.cycle(), Files.size(source.path()));
        }
        appender.append(source.cycle(), excerpt);
    }

    private void enter(RollFile source) throws IOException {
        file = source;
        if (kept != null) {
            kept.checkNoneLeft();
            kept.close();
            kept = null;
        }
        if (source.cycle() == lastKeptCycle) {
            kept = new KeptRecords(output.path(), source);
            kept.checkCanGrow();
        }
    }

    private static Rules rulesOf(ReplayPlan plan) {
        return new Rules(plan, plan.converter(plan.layout().format(), RecordCodec.NO_LEAP_STATE));
    }
}
