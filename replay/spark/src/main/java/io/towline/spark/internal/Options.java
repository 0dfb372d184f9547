package io.towline.spark.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The options of a call or a source, named as on the command line. Case, dashes and underscores do not count, so
 * {@code leapFile} is {@code leap-file}.
 */
final class Options {
    private final Map<String, Map.Entry<String, String>> unasked = new HashMap<>();
    private final List<String> asked = new ArrayList<>();

    Options(Collection<Map.Entry<String, String>> given) {
        for (Map.Entry<String, String> option : given) {
            if (option.getValue() == null) {
                throw new IllegalArgumentException("the option '" + option.getKey() + "' is null");
            }
            if (unasked.put(plain(option.getKey()), option) != null) {
                throw new IllegalArgumentException("the option '" + option.getKey() + "' is given twice");
            }
        }
    }

    /** A table's options, with a query's in place of those of the same name. */
    static Map<String, String> overridden(Map<String, String> ofTable, Map<String, String> ofQuery) {
        Set<String> replaced = ofQuery.keySet().stream().map(Options::plain).collect(Collectors.toSet());
        Map<String, String> options = new TreeMap<>(ofTable);
        options.keySet().removeIf(name -> replaced.contains(plain(name)));
        options.putAll(ofQuery);
        return options;
    }

    @Nullable
    String text(String name) {
        asked.add(name);
        Map.Entry<String, String> option = unasked.remove(plain(name));
        return option == null ? null : option.getValue();
    }

    @Nullable
    Integer number(String name) {
        String text = text(name);
        if (text != null && !text.strip().matches("\\d{1,9}")) {
            throw refusal(name, text, "a whole number");
        }
        return text == null ? null : Integer.valueOf(text.strip());
    }

    boolean flag(String name) {
        String text = Objects.requireNonNullElse(text(name), "false").strip();
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw refusal(name, text, "true or false");
        }
        return Boolean.parseBoolean(text);
    }

    <E extends Enum<E>> @Nullable E choice(String name, Class<E> type) {
        String text = text(name);
        if (text == null) {
            return null;
        }
        for (E choice : type.getEnumConstants()) {
            if (choice.name().equalsIgnoreCase(text.strip())) {
                return choice;
            }
        }
        throw refusal(name, text, "one of " + EnumSet.allOf(type).toString().toLowerCase(Locale.ROOT));
    }

    /** A file or a directory on a mounted file system, which Spark's users often write as a URI. */
    @Nullable
    Path path(String name) {
        String text = text(name);
        if (text == null) {
            return null;
        }
        if (text.startsWith("file:")) {
            return Path.of(new org.apache.hadoop.fs.Path(text).toUri().getPath());
        }
        if (text.matches("(?s)[a-zA-Z][-+.a-zA-Z0-9]+:/.*")) {
            throw refusal(name, text, "a path on a mounted file system");
        }
        return Path.of(text).toAbsolutePath();
    }

    /** Refuses what nobody asked for: a misspelt era, if ignored, would give times that only look right. */
    void refuseOthers() {
        if (!unasked.isEmpty()) {
            throw new IllegalArgumentException(
                    "unknown option '" + unasked.values().iterator().next().getKey() + "'; the options here are "
                            + String.join(", ", asked));
        }
    }

    private static String plain(String name) {
        return name.replaceAll("[-_ ]", "").toLowerCase(Locale.ROOT);
    }

    private static IllegalArgumentException refusal(String name, String text, String expected) {
        return new IllegalArgumentException("the option '" + name + "' must be " + expected + ", not '" + text + "'");
    }
}
