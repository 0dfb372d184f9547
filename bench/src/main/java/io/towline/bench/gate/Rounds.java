package io.towline.bench.gate;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs two suites in the order ABBA, so that drift cancels, and gives more rounds only to the undecided. */
final class Rounds {
    private static final int FIRST_LOOK = 4;
    private final Suite base;
    private final Suite next;
    private final PrintWriter progress;
    private final Map<Key, List<Sample>> before = new LinkedHashMap<>();
    private final Map<Key, List<Sample>> after = new LinkedHashMap<>();

    Rounds(Suite base, Suite next, PrintWriter progress) {
        this.base = base;
        this.next = next;
        this.progress = progress;
    }

    Report run(List<Suite.Selection> selections, double threshold, int maxForks, BooleanSupplier timeLeft)
            throws IOException, InterruptedException {
        firstRound(selections);
        int looks = 1 + Math.max(0, maxForks - FIRST_LOOK + 1) / 2;
        Rule rule = new Rule(threshold, Math.max(1, before.size()) * looks, true);
        List<Key> open = new ArrayList<>(before.keySet());
        open.retainAll(after.keySet());
        for (int round = 2; round <= maxForks && !open.isEmpty() && timeLeft.getAsBoolean(); round++) {
            progress.println("towline: round " + round + ", " + open.size() + " to decide");
            for (Key key : open) {
                if (!timeLeft.getAsBoolean()) {
                    break;
                }
                boolean baseFirst = round % 2 == 1;
                fork(baseFirst, key);
                fork(!baseFirst, key);
            }
            if (round >= FIRST_LOOK && round % 2 == 0) {
                open.removeIf(key ->
                        rule.judge(key, before.getOrDefault(key, List.of()), after.getOrDefault(key, List.of()))
                                        .verdict()
                                != Verdict.UNDECIDED);
            }
        }
        return Report.of(rule, before, after);
    }

    /** Also learns which modes and parameter sets each side has. */
    private void firstRound(List<Suite.Selection> selections) throws IOException, InterruptedException {
        List<String> baseNames = base.names();
        List<String> nextNames = next.names();
        progress.println("towline: round 1");
        for (Suite.Selection selection : selections) {
            List<String> names = Stream.concat(baseNames.stream(), nextNames.stream())
                    .distinct()
                    .filter(Pattern.compile(selection.pattern()).asPredicate())
                    .toList();
            if (names.isEmpty()) {
                progress.println("towline: neither revision has a benchmark that matches " + selection.pattern());
            }
            for (String name : names) {
                if (baseNames.contains(name)) {
                    base.fork(name, null, selection.params())
                            .forEach((key, forks) -> before.put(key, new ArrayList<>(forks)));
                }
                if (nextNames.contains(name)) {
                    next.fork(name, null, selection.params())
                            .forEach((key, forks) -> after.put(key, new ArrayList<>(forks)));
                }
            }
        }
        if (before.isEmpty() && after.isEmpty()) {
            throw new IOException("no benchmark to run; choose some with --include");
        }
    }

    private void fork(boolean ofBase, Key key) throws IOException, InterruptedException {
        List<Sample> forks = (ofBase ? base : next)
                .fork(key.benchmark(), key.mode(), key.params())
                .get(key);
        if (forks == null) {
            throw new IOException(key.label() + " gave no result");
        }
        Objects.requireNonNull((ofBase ? before : after).get(key)).addAll(forks);
    }
}
