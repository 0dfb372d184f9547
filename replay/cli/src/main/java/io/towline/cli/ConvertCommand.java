package io.towline.cli;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.logs.internal.LineReader;
import io.towline.logs.internal.LineValues;
import io.towline.logs.internal.TextConversion;
import io.towline.logs.internal.TimeLines;
import io.towline.text.TimeText;
import io.towline.time.TimeError;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Convert times, printing one result a line. A rejected value leaves an empty line.",
        footer = "%nExample: towline convert --from gps --to utc 1930:17")
final class ConvertCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "FORMAT",
            completionCandidates = Formats.class,
            description = "The format of the values: " + Formats.LIST)
    private TimeFormat from;

    @Option(names = "--to", required = true, paramLabel = "FORMAT", description = "The format of the results.")
    private TimeFormat to;

    @Parameters(paramLabel = "VALUE", description = "The times. With none, they are read from standard input.")
    private List<String> values = new ArrayList<>();

    @Mixin
    private DigitsOption digits = new DigitsOption();

    @Mixin
    private RuleOptions ruleOptions = new RuleOptions();

    @Mixin
    private RecoveryOption recovery = new RecoveryOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** With every other option at its default. */
    ConvertCommand(Terminal terminal, TimeFormat from, TimeFormat to, List<String> values) {
        this.terminal = terminal;
        this.from = from;
        this.to = to;
        this.values = values;
    }

    @Override
    public Integer call() throws IOException {
        TimeRules rules = ruleOptions.rules(from, to);
        return output.write(terminal, out -> convert(rules, out));
    }

    private int convert(TimeRules rules, OutputStream out) throws IOException {
        Summary summary = new Summary(terminal);
        TextConversion conversion = recovery.isOn()
                ? TextConversion.recovering(from, to, rules, terminal::problem)
                : TextConversion.between(from, to, rules, terminal::problem);
        TimeLines results = new TimeLines(out, digits.fractionDigits());
        TimeText text = conversion.resultText();
        LineValues times = new LineValues(from, conversion, terminal::problem);
        if (values.isEmpty()) {
            LineReader lines = new LineReader(Terminal.STANDARD_INPUT, terminal.in(), results);
            try {
                while (lines.next()) {
                    results.write(text, times.isValue(lines) ? times.convert(lines) : TimeError.NO_FIELD);
                }
                times.finish();
            } finally {
                results.flush();
            }
            recovery.report(terminal, conversion.recovered(), conversion.ambiguous());
            return summary.close("Converted", conversion.tally(), rules);
        }
        for (int i = 0; i < values.size(); i++) {
            conversion.startStream();
            // Not +, whose first use generates classes: a noticeable part of so short a run.
            String place = "value ".concat(Integer.toString(i + 1));
            results.write(text, times.convert(place, values.get(i)));
        }
        results.flush();
        recovery.report(terminal, conversion.recovered(), conversion.ambiguous());
        return summary.closeQuietly(conversion.tally(), rules);
    }
}
