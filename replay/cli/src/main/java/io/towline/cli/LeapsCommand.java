package io.towline.cli;

import io.towline.leap.LeapTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Show the leap table in use, its source and its expiry.")
final class LeapsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--leap-file", paramLabel = "FILE", description = RuleOptions.LEAP_FILE_HELP)
    private @Nullable Path leapFile;

    LeapsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        LeapTable table = leapFile == null ? LeapTable.builtIn() : LeapTable.load(leapFile);
        List<LeapTable.Entry> entries = table.entries();
        terminal.print("Source:  " + table.source());
        terminal.print("Expires: " + table.expiry());
        terminal.print("Leaps:   " + (entries.size() - 1));
        terminal.print("");
        terminal.print("From        TAI-UTC  Leap");
        for (int i = 0; i < entries.size(); i++) {
            LeapTable.Entry entry = entries.get(i);
            String leap = i == 0 ? "(start of the table)" : leapBefore(entry, entries.get(i - 1));
            terminal.print(
                    String.format(Locale.ROOT, "%s  %5d s  %s", entry.firstDay(), entry.taiMinusUtcSeconds(), leap));
        }
        return Towline.OK;
    }

    private static String leapBefore(LeapTable.Entry entry, LeapTable.Entry previous) {
        boolean added = entry.taiMinusUtcSeconds() > previous.taiMinusUtcSeconds();
        return entry.firstDay().minusDays(1) + (added ? "T23:59:60Z" : "T23:59:59Z left out");
    }
}
