package io.towline.journal;

import io.towline.convert.LeapSecondRecovery;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.internal.FileTrees;
import io.towline.journal.OutputDirectory.Existing;
import io.towline.rollover.WeekTracker;
import io.towline.time.TimeError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
    /** A few threads keep any disk busy. */
    private static final int MAX_DEFAULT_THREADS = 8;

    private final Path input;
    private @Nullable RecordLayout layout;
    private @Nullable TimeFormat to;
    private TimeRules rules = TimeRules.defaults();
    private boolean useLeapUpdates = true;
    private boolean replaceOutput;
    private boolean resume;
    private boolean recoverLeaps;
    private boolean sync = true;
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_DEFAULT_THREADS);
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

    /**
     * Sets the rules, in place of {@link TimeRules#defaults}. With a week window, a {@link WeekTracker} follows the
     * journal, so its roll files are taken one at a time.
     */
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

    /**
     * Sets whether {@link #writeTo} and {@link #follow} go on from where an earlier run into their output stopped, so
     * that it has each record once. They refuse other settings or another input than that run's; the input may have
     * grown.
     */
    public Replay resume(boolean resume) {
        this.resume = resume;
        return this;
    }

    /**
     * Sets whether ordered POSIX times go through a {@link LeapSecondRecovery}. Roll files are then taken one at a
     * time. With a format that is not POSIX time, or with several fields, the job throws {@link
     * IllegalArgumentException}.
     */
    public Replay recoverLeaps(boolean recover) {
        this.recoverLeaps = recover;
        return this;
    }

    /**
     * Sets how many roll files {@link #writeTo} converts at once: at least 1, and by default one a processor, up to
     * eight.
     */
    public Replay threads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
        this.threads = threads;
        return this;
    }

    /** Sets who hears of problems and progress. */
    public Replay listener(ReplayListener listener) {
        this.listener = listener;
        return this;
    }

    /**
     * Writes the converted journal into a new directory. Under {@link #sync}, it is on disk when this returns.
     *
     * @throws IllegalArgumentException if no target format is set, or it is only text, or the output is to be both
     *     resumed and replaced
     */
    public ReplaySummary writeTo(Path output) throws IOException {
        JournalDirectory journal = JournalDirectory.open(input);
        ReplayPlan plan = fittingPlan(journal, target());
        try (OutputDirectory directory = open(output)) {
            RunRecord run = RunRecord.forRun(output, journal, plan);
            run.save(RunRecord.State.UNFINISHED);
            Findings findings = findings(journal);
            try {
                new JournalRewrite(
                                journal,
                                output,
                                new Progress(journal.rollFiles(), listener),
                                sync,
                                !run.hasSwappedLeaps())
                        .run(
                                new RecordStage(plan, RecordStage.Engine.FAST),
                                plan.isSequential() ? 1 : threads,
                                findings);
            } finally {
                directory.deleteDrafts();
            }
            journal.writeMetadataInto(output);
            run.save(RunRecord.State.FINISHED);
            return findings.summary();
        }
    }

    /**
     * Starts a stage that converts the journal as another process writes it. The caller runs it, and closes it.
     *
     * @throws IllegalArgumentException if no target format is set, or it is only text
     */
    public LiveReplay follow(Path output) throws IOException {
        JournalDirectory journal = JournalDirectory.open(input);
        ReplayPlan plan = plan(journal, target());
        OutputDirectory directory = open(output);
        try {
            RunRecord run = RunRecord.forRun(output, journal, plan);
            run.save(RunRecord.State.FOLLOWING);
            Findings findings = findings(journal);
            String mismatch = FieldSearch.mismatch(journal, plan.layout());
            if (mismatch != null) {
                findings.warning("so far, " + mismatch);
            }
            return new LiveReplay(journal, directory, run, plan, findings);
        } catch (IOException | RuntimeException e) {
            directory.close();
            throw e;
        }
    }

    /**
     * Checks each record of an output against the reference model's conversion of the input. A difference is one of
     * the summary's {@link ReplaySummary#faults faults}; a timestamp that was rightly rejected is not.
     *
     * @throws IllegalArgumentException if no target format is set, or it is only text
     */
    public ReplaySummary verify(Path output) throws IOException {
        JournalDirectory journal = JournalDirectory.open(input);
        ReplayPlan plan = fittingPlan(journal, target());
        JournalDirectory converted = JournalDirectory.open(output);
        Findings findings = findings(journal);
        new Verification(plan, new Progress(journal.rollFiles(), listener), findings).run(journal, converted);
        return findings.summary();
    }

    /** Gives the converted timestamps to a sink, on this thread. */
    public ReplaySummary forEach(TimestampSink sink) throws IOException {
        JournalDirectory journal = JournalDirectory.open(input);
        List<RollFile> files = journal.rollFiles();
        try (TimestampReader reader = new TimestampReader(
                files, fittingPlan(journal, to), findings(journal), new Progress(files, listener))) {
            while (reader.next()) {
                reader.giveTo(sink);
            }
            return reader.summary();
        }
    }

    /**
     * Divides the journal for several threads or machines to {@link #read}: a part for each roll file, in order. Under
     * a week window or {@link #recoverLeaps}, a result depends on those before it, so there is only one part.
     */
    public List<JournalPart> split() throws IOException {
        JournalDirectory journal = JournalDirectory.open(input);
        ReplayPlan plan = fittingPlan(journal, to);
        List<String> unread = new ArrayList<>();
        journal.reportUnread(new Findings(unread::add));
        List<RollFile> files = journal.rollFiles();
        if (plan.isSequential() || files.isEmpty()) {
            return List.of(new JournalPart(files, unread, plan.layout().format()));
        }
        return IntStream.range(0, files.size())
                .mapToObj(i -> new JournalPart(
                        files.subList(i, i + 1),
                        i == 0 ? unread : List.of(),
                        plan.layout().format()))
                .toList();
    }

    /**
     * Opens a part that a replay with the same settings has {@link #split} off. The listener hears of every damaged or
     * unread file and every damaged record; for a rejected timestamp, ask {@link TimestampReader#explain}.
     *
     * @throws IOException if a file of the part is not there
     */
    public TimestampReader read(JournalPart part) throws IOException {
        List<RollFile> files = part.files();
        for (RollFile file : files) {
            if (Files.notExists(file.path(), LinkOption.NOFOLLOW_LINKS)) {
                throw new IOException(
                        file.path() + ": is gone, or is on a file system that this machine does not share");
            }
        }
        part.unread().forEach(listener::onProblem);
        RecordLayout records = layout != null ? layout : RecordLayout.towline(part.format());
        ReplayPlan plan = new ReplayPlan(records, to, rules, useLeapUpdates, recoverLeaps);
        return new TimestampReader(files, plan, Findings.ofDamage(listener::onProblem), new Progress(files, listener));
    }

    private OutputDirectory open(Path output) throws IOException {
        if (resume && replaceOutput) {
            throw new IllegalArgumentException("an output can be resumed or replaced, but not both");
        }
        FileTrees.checkApart(input, output);
        return OutputDirectory.open(
                output, resume ? Existing.RESUME : replaceOutput ? Existing.REPLACE : Existing.REFUSE);
    }

    private TimeFormat target() {
        if (to == null) {
            throw new IllegalArgumentException("no format to convert to was given");
        }
        return RecordLayout.checkIsALong(to);
    }

    private Findings findings(JournalDirectory journal) throws IOException {
        ReplayListener hearer = listener;
        Findings findings = new Findings(message -> {
            synchronized (hearer) {
                hearer.onProblem(message);
            }
        });
        journal.reportUnread(findings);
        return findings;
    }

    private ReplayPlan fittingPlan(JournalDirectory journal, @Nullable TimeFormat target) throws IOException {
        ReplayPlan plan = plan(journal, target);
        String mismatch = FieldSearch.mismatch(journal, plan.layout());
        if (mismatch != null) {
            throw new IOException(mismatch);
        }
        return plan;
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
            return new ReplayPlan(layout, target, rules, useLeapUpdates, recoverLeaps);
        }
        if (kind.towlineFormat() == null) {
            throw new IOException(input + ": has no Towline header, so say where its timestamps are and their format");
        }
        return new ReplayPlan(RecordLayout.towline(kind.towlineFormat()), target, rules, useLeapUpdates, recoverLeaps);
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
