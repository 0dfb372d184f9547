package io.towline.cli;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.logs.internal.LineReader;
import io.towline.logs.internal.TextConversion;
import io.towline.logs.internal.repair.ZdaSentences;
import io.towline.time.TimeError;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Write times as NMEA ZDA sentences, second 60 included. A rejected value gives no sentence.",
        footer = "%nExample: towline zda --from bds --talker BD --zone Asia/Shanghai 574:3")
final class ZdaCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "FORMAT",
            completionCandidates = Formats.class,
            description = "The format of the values: " + Formats.LIST)
    private TimeFormat from;

    @Parameters(paramLabel = "VALUE", description = "The times. With none, they are read from standard input.")
    private List<String> values = new ArrayList<>();

    @Option(names = "--talker", paramLabel = "XX", description = "The sentences' talker; GP by default.")
    private String talker = "GP";

    @Option(names = "--east-positive", description = "Write --zone +08:00 as 08,00, not as NMEA 0183's -08,00.")
    private boolean eastPositive;

    @Option(
            names = "--digits",
            paramLabel = "N",
            description = "Fraction digits, 0 to 9; the rest are cut. By default 2.")
    private int digits = 2;

    @Mixin
    private RuleOptions ruleOptions = new RuleOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    ZdaCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        TimeRules rules = ruleOptions.rules(from, TimeFormat.UTC);
        ZdaSentences sentences = new ZdaSentences(talker, rules.zone(), eastPositive, digits);
        return output.write(terminal, out -> write(rules, sentences, new BufferedOutputStream(out)));
    }

    private int write(TimeRules rules, ZdaSentences sentences, OutputStream out) throws IOException {
        TextConversion conversion = TextConversion.between(from, TimeFormat.UTC, rules, terminal::problem);
        try {
            for (int i = 0; i < values.size(); i++) {
                byte[] value = values.get(i).strip().getBytes(StandardCharsets.UTF_8);
                long utcTime = conversion.convert(value, 0, value.length);
                if (TimeError.isError(utcTime)) {
                    conversion.reject("value " + (i + 1), values.get(i), utcTime);
                }
                writeSentence(sentences, utcTime, out);
            }
            if (values.isEmpty()) {
                LineReader lines = new LineReader(Terminal.STANDARD_INPUT, terminal.in(), out);
                while (lines.next()) {
                    writeSentence(
                            sentences, lines.isBlankOrComment() ? TimeError.NO_FIELD : conversion.convert(lines), out);
                }
            }
        } finally {
            out.flush();
        }
        return new Summary(terminal).closeQuietly(conversion.tally(), rules);
    }

    private static void writeSentence(ZdaSentences sentences, long utcTime, OutputStream out) throws IOException {
        if (!TimeError.isError(utcTime)) {
            out.write(sentences.of(utcTime).getBytes(StandardCharsets.US_ASCII));
        }
    }
}
