package io.towline.bench.gate;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings as a table, as Markdown and as an exit status. */
record Report(List<Finding> findings) {
    static final int FAILED = 1;
    static final int UNDECIDED = 3;
    private static final List<String> HEADINGS =
            List.of("Verdict", "Benchmark", "Base ns/op", "New ns/op", "Change", "95% interval", "Forks", "B/op");

    static Report of(Rule rule, Map<Key, List<Sample>> base, Map<Key, List<Sample>> next) {
        return new Report(Stream.concat(base.keySet().stream(), next.keySet().stream())
                .distinct()
                .map(key -> rule.judge(key, base.getOrDefault(key, List.of()), next.getOrDefault(key, List.of())))
                .toList());
    }

    int status() {
        if (findings.stream().anyMatch(finding -> finding.verdict().fails())) {
            return FAILED;
        }
        return findings.stream().anyMatch(finding -> finding.verdict() == Verdict.UNDECIDED) ? UNDECIDED : 0;
    }

    void print(PrintWriter out) {
        List<List<String>> rows = new ArrayList<>(List.of(HEADINGS));
        findings.forEach(finding -> rows.add(cells(finding)));
        int[] widths = new int[HEADINGS.size()];
        Arrays.setAll(
                widths,
                i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(row.get(i))
                        .append(" ".repeat(widths[i] + 2 - row.get(i).length()));
            }
            out.println(line.toString().stripTrailing());
        }
        warnings().forEach(out::println);
        out.println(conclusion());
    }

    String markdown() {
        StringBuilder page =
                new StringBuilder("### " + conclusion() + "\n\n| " + String.join(" | ", HEADINGS) + " |\n");
        page.append("|---".repeat(HEADINGS.size())).append("|\n");
        findings.forEach(finding -> page.append(
                cells(finding).stream().map(Report::escape).collect(Collectors.joining(" | ", "| ", " |\n"))));
        warnings().forEach(warning -> page.append('\n').append(escape(warning)).append('\n'));
        return page.toString();
    }

    private String conclusion() {
        return switch (status()) {
            case FAILED -> "The gate failed";
            case UNDECIDED -> "Undecided: too few forks, or too much noise, to rule out a slowdown";
            default -> "The gate passed";
        };
    }

    private List<String> warnings() {
        Set<String> warnings = new LinkedHashSet<>();
        for (Finding finding : findings) {
            if (finding.base().isEmpty() || finding.next().isEmpty()) {
                continue;
            }
            Sample base = finding.base().get(0);
            Sample next = finding.next().get(0);
            if (!base.jvm().equals(next.jvm())) {
                warnings.add("Warning: the JVMs or their flags differ: " + base.jvm() + " against " + next.jvm());
            }
            if (Double.isNaN(base.bytesPerOp()) != Double.isNaN(next.bytesPerOp())) {
                warnings.add("Warning: " + (Double.isNaN(next.bytesPerOp()) ? "NEW" : "BASE")
                        + " has no allocation data for " + finding.key().label() + "; run it with -prof gc");
            }
        }
        return warnings.stream().map(Report::oneLine).toList();
    }

    private static List<String> cells(Finding finding) {
        double change = finding.logChange();
        double margin = finding.logMargin();
        return List.of(
                finding.verdict().fails()
                        ? "FAIL:" + finding.verdict().name().toLowerCase(Locale.ROOT)
                        : finding.verdict().name(),
                oneLine(finding.key().label()),
                nanos(finding.base()),
                nanos(finding.next()),
                percent(change),
                Double.isNaN(margin) ? "-" : percent(change - margin) + " to " + percent(change + margin),
                finding.base().size() + "/" + finding.next().size(),
                bytes(finding.base()) + " to " + bytes(finding.next()));
    }

    private static String nanos(List<Sample> forks) {
        return figure(
                "%.3f",
                1e9
                        * Math.exp(forks.stream()
                                .mapToDouble(fork -> Math.log(fork.secondsPerOp()))
                                .average()
                                .orElse(Double.NaN)));
    }

    private static String bytes(List<Sample> forks) {
        return figure("%.4f", Rule.median(forks, Sample::bytesPerOp));
    }

    private static String percent(double logChange) {
        return figure("%+.1f%%", 100 * Math.expm1(logChange));
    }

    private static String figure(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    /** A code span, since GitHub makes links and mentions even of escaped text. */
    private static String escape(String text) {
        if (text.matches("[A-Za-z0-9 .%+/=()-]*|FAIL:[a-z]+") && !text.contains("www.")) {
            return text;
        }
        return "`" + text.replace('`', '\'').replace("\\|", "\\ |").replace("|", "\\|") + "`";
    }
}
