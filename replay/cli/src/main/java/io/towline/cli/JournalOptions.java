package io.towline.cli;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.journal.Replay;
import io.towline.journal.internal.LayoutChoice;
import io.towline.leap.LeapSource;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reads a journal. */
final class JournalOptions {
    /** A replay that is set up, and the rules that it was given. */
    record Job(Replay replay, TimeRules rules, RecoveryOption recovery) {
        Job withLeaps(LeapSource leaps) {
            return new Job(replay, rules.withLeaps(leaps), recovery);
        }
    }

    @Option(names = "--from", paramLabel = "FORMAT", description = "The format of the times in your own journal.")
    private @Nullable TimeFormat from;

    @Mixin
    private LayoutOptions layoutOptions = new LayoutOptions();

    @Mixin
    private RecoveryOption recovery = new RecoveryOption();

    @Mixin
    private RuleOptions ruleOptions = new RuleOptions();

    Job job(Path input, @Nullable TimeFormat to) throws IOException {
        VectorModule.load();
        LayoutChoice layout = layoutOptions.choice();
        TimeFormat source = layout.formatOf(input, from);
        Replay replay = layout.replayOf(input, source)
                .useLeapUpdates(!ruleOptions.namesLeaps())
                .recoverLeaps(recovery.isOn());
        TimeRules rules = ruleOptions.rules(source, to != null ? to : source);
        return new Job((to != null ? replay.to(to) : replay).rules(rules), rules, recovery);
    }

    @Nullable
    Path leapFile() {
        return ruleOptions.leapFile();
    }

    @Nullable
    TimeFormat from() {
        return from;
    }

    RuleOptions ruleOptions() {
        return ruleOptions;
    }

    RecoveryOption recovery() {
        return recovery;
    }

    boolean hasLayout() {
        return layoutOptions.choice().isGiven();
    }
}
