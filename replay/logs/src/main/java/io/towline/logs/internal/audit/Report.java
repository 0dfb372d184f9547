package io.towline.logs.internal.audit;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The outcome of an audit. */
public final class Report {
    private final Subject subject;
    private final RecordRun all;
    private final long rejected;
    private final Findings findings;
    private final ErrorTrace trace;
    private final LocalDate trueDate;

    Report(Subject subject, RecordRun all, long rejected, Findings findings, ErrorTrace trace, LocalDate trueDate) {
        this.subject = subject;
        this.all = all;
        this.rejected = rejected;
        this.findings = findings;
        this.trace = trace;
        this.trueDate = trueDate;
    }

    /** How many times were examined. */
    public long times() {
        return all.count;
    }

    /** Whether there is no fault, and every time could be read. */
    public boolean isHealthy() {
        return count(true) == 0 && rejected == 0;
    }

    /** For a terminal. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (Finding finding : findings()) {
            text.append(finding.kind().severity() + ": " + finding.kind().id() + ", " + places(finding) + "\n");
            text.append("  span:  " + span(finding) + "\n  cause: " + finding.cause() + "\n");
            String command = command(finding);
            text.append("  mend:  " + (command == null ? advice(finding) : printable(command)) + "\n");
        }
        unlisted().forEach(line -> text.append(line).append('\n'));
        return text + printable(subject.displayName()) + ": " + verdict() + "\n";
    }

    /** For programs. */
    public String json() throws IOException {
        return JsonReport.of(this);
    }

    /** One page that needs nothing else. */
    public String html() throws IOException {
        return HtmlReport.of(this);
    }

    Subject subject() {
        return subject;
    }

    RecordRun all() {
        return all;
    }

    long rejected() {
        return rejected;
    }

    ErrorTrace trace() {
        return trace;
    }

    List<Finding> findings() {
        return findings.listed();
    }

    Map<FaultKind, Long> counts() {
        return findings.counts();
    }

    long count(boolean faults) {
        return counts().entrySet().stream()
                .filter(entry -> entry.getKey().isFault() == faults)
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    String verdict() {
        return Words.count(count(true), "fault") + " and " + Words.count(count(false), "note") + " in "
                + Words.count(times(), "time")
                + (rejected == 0 ? "" : "; " + Words.count(rejected, "value") + " could not be read");
    }

    List<String> unlisted() {
        List<String> lines = new ArrayList<>();
        counts().forEach((kind, count) -> {
            long rest = count
                    - findings().stream()
                            .filter(finding -> finding.kind() == kind)
                            .count();
            if (rest > 0) {
                lines.add("Not listed: " + Words.count(rest, "more " + kind.id()) + ".");
            }
        });
        return lines;
    }

    String places(Finding finding) {
        long first = finding.first().place();
        long last = finding.last().place();
        return subject.type().unit() + (first == last ? " " + first : "s " + first + " to " + last);
    }

    static String span(Finding finding) {
        String first = Words.label(finding.first());
        String last = Words.label(finding.last());
        return first.equals(last) ? first : first + " to " + last;
    }

    @Nullable
    String command(Finding finding) {
        return subject.command(finding, trueDate);
    }

    /** What to do where no command mends a finding. */
    static String advice(Finding finding) {
        return switch (finding.kind()) {
            case GAP, START_UP_DATE -> "Nothing to mend.";
            case UNCERTAIN_LEAP -> "No command mends this. Compare the span with another clock.";
            case WRONG_SCALE ->
                "No command mends this. Set both clocks to UTC, and read these labels on their own scale.";
            case BACKWARD_STEP -> "No command mends this, as the log does not show which side of the step is right.";
            default -> "No command mends this in an input of this format.";
        };
    }

    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
