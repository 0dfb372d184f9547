package io.towline.cli;

import io.towline.convert.TimeFormat;
import java.util.Arrays;
import java.util.Iterator;

/** The formats' names, for help and for shell completion. */
final class Formats implements Iterable<String> {
    static final String LIST = "${COMPLETION-CANDIDATES}.";

    @Override
    public Iterator<String> iterator() {
        return Arrays.stream(TimeFormat.values()).map(TimeFormat::id).iterator();
    }
}
