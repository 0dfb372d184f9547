package io.towline.rollover;

import io.towline.time.Constellation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A GPS receiver whose window its maker has published: the weeks that it shows after a cold start. Immutable. */
public final class Receiver {
    private static final int MAX_SUGGESTIONS = 5;
    private static final int MAX_SUGGESTED_EDITS = 4;
    private static final int MAX_NAME_CHARS = 64;
    private static final List<Receiver> ALL = load();

    private final String maker;
    private final String model;
    private final String firmware;
    private final String firstWeek;
    private final String adjustedBy;
    private final String lastAdjustableYear;

    private Receiver(String row) {
        String[] cells = row.split(",", -1);
        this.maker = cells[0];
        this.model = cells[1];
        this.firmware = cells[2];
        this.firstWeek = cells[3];
        this.adjustedBy = cells[4];
        this.lastAdjustableYear = cells[5];
    }

    /** Every known receiver. */
    public static List<Receiver> all() {
        return ALL;
    }

    /**
     * The receiver with a name such as {@code GT-8777} or {@code ublox6:7.03}. Letter case and hyphens do not matter,
     * nor does the firmware's minor version unless it tells two windows apart.
     *
     * @throws IllegalArgumentException if there is none, or its window depends on a firmware version that is not given;
     *     the message suggests names
     */
    public static Receiver named(String name) {
        String[] parts = name.split(":", 2);
        String key = keyOf(parts[0]);
        List<Receiver> models = ALL.stream()
                .filter(receiver -> keyOf(receiver.model).equals(key))
                .toList();
        if (models.isEmpty()) {
            throw new IllegalArgumentException("unknown receiver '" + name + "'" + suggestions(key));
        }
        if (models.get(0).firmware.isEmpty()) {
            return models.get(0);
        }
        String version = (parts.length > 1 ? parts[1].strip() : "") + ".";
        List<Receiver> fitting = models.stream()
                .filter(receiver -> receiver.firmware.startsWith(version.substring(0, version.indexOf('.') + 1)))
                .toList();
        if (fitting.size() > 1) {
            fitting = fitting.stream()
                    .filter(receiver -> version.startsWith(receiver.firmware.replace("x", "")))
                    .toList();
        }
        if (fitting.size() != 1) {
            throw new IllegalArgumentException("the window of '" + name + "' depends on its firmware; name one of "
                    + models.stream().map(Receiver::name).collect(Collectors.joining(", ")));
        }
        return fitting.get(0);
    }

    /** Who makes it. */
    public String maker() {
        return maker;
    }

    /** What {@link #named} finds it by. */
    public String name() {
        return firmware.isEmpty() ? model : model + ":" + firmware;
    }

    /** Its GPS weeks as it left the factory; empty if its maker does not say. */
    public Optional<WeekWindow> window() {
        return firstWeek.isEmpty()
                ? Optional.empty()
                : Optional.of(WeekWindow.of(Integer.parseInt(firstWeek), Constellation.GPS.broadcastWeekBits()));
    }

    /** The commands that move its window, in words; empty if none is known. */
    public Optional<String> adjustedBy() {
        return adjustedBy.isEmpty() ? Optional.empty() : Optional.of(adjustedBy);
    }

    /** The last year that those commands take; empty if no limit is stated. */
    public OptionalInt lastAdjustableYear() {
        return lastAdjustableYear.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(Integer.parseInt(lastAdjustableYear));
    }

    /** Its maker and its name. */
    @Override
    public String toString() {
        return maker + " " + name();
    }

    private static String keyOf(String model) {
        return model.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "").replaceFirst("^(furuno|ublox(?=ublox))", "");
    }

    private static String suggestions(String key) {
        String start = key.substring(0, Math.min(key.length(), MAX_NAME_CHARS));
        ToIntFunction<Receiver> distance = receiver -> edits(start, keyOf(receiver.model));
        String near = ALL.stream()
                .filter(receiver -> distance.applyAsInt(receiver) <= MAX_SUGGESTED_EDITS)
                .sorted(Comparator.comparingInt(distance))
                .limit(MAX_SUGGESTIONS)
                .map(Receiver::name)
                .collect(Collectors.joining(", "));
        return near.isEmpty()
                ? "; only Furuno and u-blox models are known, such as GT-87 and ublox8:3.01"
                : "; near names are " + near;
    }

    /** Levenshtein's distance. */
    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }

    private static List<Receiver> load() {
        try (InputStream in = Objects.requireNonNull(Receiver.class.getResourceAsStream("receivers.csv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(Receiver::new)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
