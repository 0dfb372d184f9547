package io.towline.cli;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.journal.Replay;
import io.towline.leap.LeapSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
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
        Replay replay =
                Replay.of(input).useLeapUpdates(!ruleOptions.namesLeaps()).recoverLeaps(recovery.isOn());
        Optional<TimeFormat> stated = Replay.formatOf(input);
        TimeFormat source = stated.orElse(from);
        if (layoutOptions.isGiven() && source != null) {
            replay.layout(layoutOptions.layout(source));
        } else if (stated.isEmpty() || source == null) {
            throw new IOException(input + ": has no Towline header. For a journal of your own, give --from FORMAT and "
                    + "--offset BYTES or --field NAME");
        }
        if (from != null && stated.isPresent() && from.storedAs() != source) {
            throw new IOException(input + ": its header says that it holds " + source + ", not " + from);
        }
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
        return layoutOptions.isGiven();
    }
}
