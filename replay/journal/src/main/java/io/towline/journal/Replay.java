package io.towline.journal;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.internal.FileTrees;
import io.towline.time.TimeError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Converts the timestamps of a Chronicle Queue journal. Set it up, then write, verify or read:
 *
 * <pre>{@code
 * ReplaySummary summary = Replay.of(input).to(TimeFormat.UTC).writeTo(output);
 * }</pre>
 *
 * <p>The input is only read. Each record keeps its roll cycle and its index; a timestamp that cannot be converted
 * becomes its {@link TimeError} code. Bad data is counted in the summary and told to the listener. An {@link
 * IOException} means that the job could not run, and its message names the path and the cause. Not thread-safe.
 */
public final class Replay {
    private final Path input;
    private @Nullable RecordLayout layout;
    private @Nullable TimeFormat to;
    private TimeRules rules = TimeRules.defaults();
    private boolean useLeapUpdates = true;
    private boolean replaceOutput;
    private boolean sync = true;
    private ReplayListener listener = new ReplayListener() {};

    private Replay(Path input) {
        this.input = input;
    }

    /** A replay of the journal in a directory: Towline's own, unless a {@link #layout} is set. */
    public static Replay of(Path input) {
        return new Replay(input);
    }

    /** The format that a journal's header names; empty if it is not Towline's own. */
    public static Optional<TimeFormat> formatOf(Path journal) throws IOException {
        return Optional.ofNullable(
                JournalKind.of(JournalDirectory.open(journal)).towlineFormat());
    }

    /** Says where the timestamps lie in a user's own records. */
    public Replay layout(RecordLayout layout) {
        this.layout = layout;
        return this;
    }

    /** Sets the format to convert to. Without one, {@link #forEach} gives timestamps as they are. */
    public Replay to(TimeFormat format) {
        this.to = format;
        return this;
    }

    /** Sets the rules, in place of {@link TimeRules#defaults}. */
    public Replay rules(TimeRules rules) {
        this.rules = rules;
        return this;
    }

    /** Sets whether leap states in a Towline journal take the place of the rules' leaps, as they do by default. */
    public Replay useLeapUpdates(boolean use) {
        this.useLeapUpdates = use;
        return this;
    }

    /** Sets whether {@link #writeTo} deletes a journal that is in its way. It never deletes anything else. */
    public Replay replaceOutput(boolean replace) {
        this.replaceOutput = replace;
        return this;
    }

    /**
     * Sets whether {@link #writeTo} waits for the disk, as it does by default. If not, a power cut can damage its
     * output.
     */
    public Replay sync(boolean sync) {
        this.sync = sync;
        return this;
    }

    /** Sets who hears of problems and progress. */
    public Replay listener(ReplayListener listener) {
        this.listener = listener;
        return this;
    }

    /**
     * Writes the converted journal into a new directory. It is on disk when this returns.
     *
     * @throws IllegalArgumentException if no target format is set, or it is only text
     */
    public ReplaySummary writeTo(Path output) throws IOException {
        JournalDirectory journal = JournalDirectory.open(input);
        ReplayPlan plan = plan(journal, target());
        FileTrees.checkApart(input, output);
        OutputDirectory.create(output, replaceOutput);
        Findings findings = findings(journal);
        new ReplayJob(journal, plan, new Progress(journal, listener)).writeTo(output, sync, findings);
        return findings.summary();
    }

    /**
     * Checks each record of an output against the reference model's conversion of the input. A difference is one of the
     * summary's {@link ReplaySummary#faults faults}; a timestamp that was rightly rejected is not.
     *
     * @throws IllegalArgumentException if no target format is set, or it is only text
     */
    public ReplaySummary verify(Path output) throws IOException {
        JournalDirectory journal = JournalDirectory.open(input);
        ReplayPlan plan = plan(journal, target());
        JournalDirectory converted = JournalDirectory.open(output);
        Findings findings = findings(journal);
        new Verification(plan, new Progress(journal, listener), findings).run(journal, converted);
        return findings.summary();
    }

    /** Gives the converted timestamps to a sink, on this thread. */
    public ReplaySummary forEach(TimestampSink sink) throws IOException {
        JournalDirectory journal = JournalDirectory.open(input);
        ReplayPlan plan = plan(journal, to);
        Findings findings = findings(journal);
        new ReplayJob(journal, plan, new Progress(journal, listener)).forEach(sink, findings);
        return findings.summary();
    }

    private TimeFormat target() {
        if (to == null) {
            throw new IllegalArgumentException("no format to convert to was given");
        }
        return RecordLayout.checkIsALong(to);
    }

    private Findings findings(JournalDirectory journal) {
        Findings findings = new Findings(listener::onProblem);
        journal.reportUnread(findings);
        return findings;
    }

    private ReplayPlan plan(JournalDirectory journal, @Nullable TimeFormat target) throws IOException {
        JournalKind kind = JournalKind.of(journal);
        if (!kind.hasRecords()) {
            checkSomeFileIsSound(journal);
        }
        if (layout != null && kind.towlineFormat() != null) {
            throw new IOException(input + ": is a Towline journal, which says itself where its timestamps are");
        }
        if (layout != null) {
            return new ReplayPlan(layout, target, rules, useLeapUpdates);
        }
        if (kind.towlineFormat() == null) {
            throw new IOException(input + ": has no Towline header, so say where its timestamps are and their format");
        }
        return new ReplayPlan(RecordLayout.towline(kind.towlineFormat()), target, rules, useLeapUpdates);
    }

    /** A directory in which no file even has a roll file's header is no journal. */
    private static void checkSomeFileIsSound(JournalDirectory journal) throws IOException {
        List<String> faults = new ArrayList<>();
        for (RollFile file : journal.rollFiles()) {
            try (RollFileReader reader = RollFileReader.open(file, new Findings(faults::add))) {
                if (reader != null) {
                    return;
                }
            }
        }
        if (!faults.isEmpty()) {
            throw new IOException(journal.path() + ": no roll file can be read: " + faults.get(0));
        }
    }
}
