package io.towline.cli;

import io.towline.convert.TimeFormat;
import io.towline.journal.ReplaySummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Convert a Chronicle Queue journal into a new one. Only the times change.",
        footer = "%nExamples:%n  towline replay gps-journal utc-journal --to utc%n"
                + "  towline replay ticks ticks-utc --from tai-ns --offset 8 --to unix-ns")
final class ReplayCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "IN", description = "The journal, which is only read.")
    private Path input;

    @Parameters(index = "1", paramLabel = "OUT", description = "The directory to create.")
    private Path output;

    @Option(names = "--to", required = true, paramLabel = "FORMAT", description = "The format to convert to.")
    private TimeFormat to;

    @Option(names = "--force", description = "Replace OUT if it is a journal.")
    private boolean force;

    @Option(names = "--no-sync", description = "Do not wait for the disk. A power cut may then damage OUT.")
    private boolean noSync;

    @Mixin
    private JournalOptions journalOptions = new JournalOptions();

    ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Summary summary = new Summary(terminal);
        JournalOptions.Job job = journalOptions.job(input, to);
        ReplaySummary result;
        try (ProgressDisplay display = new ProgressDisplay(terminal, "replay", true)) {
            result = job.replay()
                    .replaceOutput(force)
                    .sync(!noSync)
                    .listener(display)
                    .writeTo(output);
        }
        return summary.close("Replayed", result, job.rules());
    }
}
