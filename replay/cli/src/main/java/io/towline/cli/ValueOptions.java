package io.towline.cli;

import io.towline.convert.TimeFormat;
import io.towline.logs.internal.LineValues;
import io.towline.logs.internal.TextConversion;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The times that a command is given, as arguments or on standard input, and their format. */
final class ValueOptions {
    @Option(
            names = "--from",
            required = true,
            paramLabel = "FORMAT",
            completionCandidates = Formats.class,
            description = "The format of the values: " + Formats.LIST)
    private TimeFormat from;

    @Parameters(paramLabel = "VALUE", description = "The times. With none, they are read from standard input.")
    private List<String> values = new ArrayList<>();

    ValueOptions() {}

    ValueOptions(TimeFormat from, List<String> values) {
        this.from = from;
        this.values = values;
    }

    TimeFormat from() {
        return from;
    }

    boolean areArguments() {
        return !values.isEmpty();
    }

    void read(Terminal terminal, TextConversion conversion, LineValues.Sink sink) throws IOException {
        new LineValues(from, conversion, terminal::problem)
                .read("value", values, Terminal.STANDARD_INPUT, terminal.in(), sink);
        if (values.size() == 1 && conversion.tally().rejected() > 0 && new File(values.get(0)).isFile()) {
            terminal.problem(values.get(0)
                    + " is a file; give it as standard input, with <, or to 'towline table' if it has several "
                    + "columns");
        }
    }
}
