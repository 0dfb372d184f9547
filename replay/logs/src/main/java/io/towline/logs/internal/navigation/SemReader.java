package io.towline.logs.internal.navigation;

import io.towline.logs.internal.navigation.NumberedLines.Line;
import io.towline.rollover.WeekWindow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads a SEM almanac. Its lines have no names, so a record is known by how many numbers each line holds. */
final class SemReader {
    /** PRN, SVN, URA, three lines of orbit and clock, health, configuration. */
    private static final int[] NUMBERS_A_LINE = {1, 1, 1, 3, 3, 3, 1, 1};

    private static final double RADIANS_PER_SEMICIRCLE = 3.1415926535898;
    private static final double BASE_INCLINATION_SEMICIRCLES = 0.30;

    private final NumberedLines lines;
    private final @Nullable WeekWindow era;
    private final NavigationData into;

    SemReader(NumberedLines lines, @Nullable WeekWindow era, NavigationData into) {
        this.lines = lines;
        this.era = era;
        this.into = into;
    }

    /** A count with a title, the week with toa, and a PRN. */
    static boolean isStart(List<String> start) {
        return start.size() > 2
                && start.get(0).strip().matches("\\d{1,2}(\\s.*)?")
                && start.get(1).strip().matches("\\d{1,4}\\s+\\d{1,6}")
                && Fields.words(start.get(2)).length == 1;
    }

    void read() throws IOException {
        Line title = Objects.requireNonNull(lines.next());
        String[] time = Fields.words(Objects.requireNonNull(lines.next()).text());
        long faultsBefore = into.faultCount();
        int found = 0;
        boolean isLost = false;
        List<Line> window = new ArrayList<>();
        while (fill(window)) {
            if (isRecord(window)) {
                add(window, time);
                window.clear();
                found++;
                isLost = false;
            } else {
                Line dropped = window.remove(0);
                if (!isLost) {
                    into.fault(lines.place(dropped), "not the 8 lines of a record; they are left out");
                }
                isLost = true;
            }
        }
        int promised = Integer.parseInt(Fields.words(title.text())[0]);
        if (found < promised && into.faultCount() == faultsBefore) {
            into.fault(lines.place(title), "promises " + promised + " records, but the file has " + found);
        }
    }

    private boolean fill(List<Line> window) throws IOException {
        while (window.size() < NUMBERS_A_LINE.length) {
            Line line = lines.next();
            if (line == null) {
                break;
            }
            window.add(line);
        }
        return !window.isEmpty();
    }

    private static boolean isRecord(List<Line> window) {
        return Arrays.equals(
                NUMBERS_A_LINE,
                window.stream()
                        .mapToInt(line -> Fields.words(line.text()).length)
                        .toArray());
    }

    private void add(List<Line> record, String[] time) {
        try {
            new AlmanacFields(
                            value(record, 3, 0, "e"),
                            (BASE_INCLINATION_SEMICIRCLES + value(record, 3, 1, "delta-i")) * RADIANS_PER_SEMICIRCLE,
                            value(record, 3, 2, "Omega-dot") * RADIANS_PER_SEMICIRCLE,
                            value(record, 4, 0, "sqrtA"),
                            value(record, 4, 1, "Omega0") * RADIANS_PER_SEMICIRCLE,
                            value(record, 4, 2, "omega") * RADIANS_PER_SEMICIRCLE,
                            value(record, 5, 0, "M0") * RADIANS_PER_SEMICIRCLE,
                            value(record, 5, 1, "af0"),
                            value(record, 5, 2, "af1"))
                    .addTo(
                            into,
                            Fields.whole("the PRN", record.get(0).text()),
                            Fields.whole("the health", record.get(6).text()),
                            Fields.weekTime("toa", Fields.whole("the week", time[0]), Fields.real("toa", time[1])),
                            era);
        } catch (IllegalArgumentException e) {
            into.fault(lines.place(record.get(0)), e.getMessage() + "; the record that starts here is left out");
        }
    }

    private static double value(List<Line> record, int row, int column, String name) {
        return Fields.real(name, Fields.words(record.get(row).text())[column]);
    }
}
