package io.towline.cli.command;

import io.towline.cli.option.CaptureOptions;
import io.towline.cli.option.OutputOptions;
import io.towline.cli.option.RecoveryOption;
import io.towline.cli.option.RuleOptions;
import io.towline.cli.terminal.Summary;
import io.towline.cli.terminal.Terminal;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.logs.Restamp;
import io.towline.logs.result.RestampSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Convert the packet times of a pcap or pcapng capture. Every other byte stays.",
        footer = "%nThe output is gzipped if its name ends in .gz.%n%nExample: towline restamp tap.pcap "
                + "-o utc.pcap --stamp arista --from tai-ns --to unix-ns")
final class RestampCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Parameters(paramLabel = "CAPTURE", description = "The capture, plain or gzipped; - is standard input.")
    private Path input;

    @Option(
            names = "--from",
            required = true,
            paramLabel = "FORMAT",
            description = "The scale of the times, at any resolution: tai-ns, unix-ns or smeared-ns.")
    private TimeFormat from;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "FORMAT",
            description = "The scale to put them on: one of the same.")
    private TimeFormat to;

    @Mixin
    private CaptureOptions capture = new CaptureOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private RecoveryOption recovery = new RecoveryOption();

    @Mixin
    private RuleOptions ruleOptions = new RuleOptions();

    RestampCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Path target = output.path();

        Summary summary = new Summary(terminal);
        Restamp job = capture.applyTo(
                        Terminal.isStandardInput(input) ? Restamp.of("-", terminal.in()) : Restamp.of(input))
                .times(from, to);
        TimeRules rules = ruleOptions.rules(from, to);
        job.rules(rules).recoverLeaps(recovery.isOn()).replace(output.replaces());
        RestampSummary result = target == null ? job.writeTo(terminal.out()) : job.writeTo(target);
        recovery.report(terminal, result.recovered(), result.ambiguous());
        return summary.close("Restamped", result, rules);
    }
}
