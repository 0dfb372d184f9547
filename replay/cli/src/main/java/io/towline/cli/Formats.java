package io.towline.cli;

import io.towline.convert.TimeFormat;
import java.util.Arrays;
import java.util.Iterator;
import picocli.CommandLine;

/** The formats' names, for help and for shell completion. */
final class Formats implements Iterable<String> {
    static final String LIST = "${COMPLETION-CANDIDATES}.";

    @Override
    public Iterator<String> iterator() {
        return Arrays.stream(TimeFormat.values()).map(TimeFormat::id).iterator();
    }

    /** Kept out of {@link Towline}, where verifying the throw would open picocli's jar at every start. */
    static TimeFormat parse(String id) {
        try {
            return TimeFormat.of(id);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }
}
