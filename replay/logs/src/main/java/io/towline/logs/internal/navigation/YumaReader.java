package io.towline.logs.internal.navigation;

import io.towline.logs.internal.navigation.NumberedLines.Line;
import io.towline.rollover.WeekWindow;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a YUMA almanac: for each satellite, a title and 13 lines of a name and a value. */
final class YumaReader {
    private static final Pattern TITLE = Pattern.compile("(?i)\\s*\\*++\\s*week\\s+(\\d{1,4})\\s+almanac.*");
    private static final Pattern ID = Pattern.compile("(?i)\\s*ID\\s*:.*");

    /** How each name starts; publishers differ in the rest. */
    private static final List<String> NAMES = List.of(
            "ID",
            "Health",
            "Eccentricity",
            "Time of Applicability",
            "Orbital Inclination",
            "Rate of Right Ascen",
            "SQRT(A)",
            "Right Ascen at",
            "Argument of Perigee",
            "Mean Anom",
            "Af0",
            "Af1",
            "week");

    private final NumberedLines lines;
    private final @Nullable WeekWindow era;
    private final NavigationData into;
    private final Map<String, Line> record = new HashMap<>();
    private @Nullable Line first;
    private @Nullable Line inDoubt;
    private int titleWeek = -1;

    YumaReader(NumberedLines lines, @Nullable WeekWindow era, NavigationData into) {
        this.lines = lines;
        this.era = era;
        this.into = into;
    }

    static boolean isFirstLine(String text) {
        return TITLE.matcher(text).matches() || ID.matcher(text).matches();
    }

    void read() throws IOException {
        for (Line line = lines.next(); line != null; line = lines.next()) {
            Matcher title = TITLE.matcher(line.text());
            String name = nameOf(line);
            if (title.matches()) {
                finishRecord();
                first = line;
                titleWeek = Integer.parseInt(title.group(1));
            } else if (name != null) {
                // A name that is out of order belongs to the next satellite, whose first lines are lost.
                if (NAMES.subList(NAMES.indexOf(name), NAMES.size()).stream().anyMatch(record::containsKey)) {
                    finishRecord();
                }
                first = first == null ? line : first;
                record.put(name, line);
            }
        }
        finishRecord();
    }

    private static @Nullable String nameOf(Line line) {
        String text = line.text().strip().toLowerCase(Locale.ROOT);
        return NAMES.stream()
                .filter(name -> text.contains(":") && text.startsWith(name.toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(null);
    }

    private void finishRecord() {
        if (first != null) {
            try {
                add();
            } catch (IllegalArgumentException e) {
                into.fault(lines.place(inDoubt == null ? first : inDoubt), e.getMessage() + "; the record is left out");
            }
        }
        record.clear();
        first = null;
        inDoubt = null;
        titleWeek = -1;
    }

    private void add() {
        AlmanacFields fields = new AlmanacFields(
                value("Eccentricity"),
                value("Orbital Inclination"),
                value("Rate of Right Ascen"),
                value("SQRT(A)"),
                value("Right Ascen at"),
                value("Argument of Perigee"),
                value("Mean Anom"),
                value("Af0"),
                value("Af1"));
        int week = Fields.whole("the week", value("week"));
        // The week comes last, so this also finds a file that is cut within it.
        if (titleWeek >= 0 && (week - titleWeek) % AlmanacFields.ERA_WEEKS != 0) {
            throw new IllegalArgumentException("the week is " + week + ", but the title says " + titleWeek);
        }
        fields.addTo(
                into,
                Fields.whole("the ID", value("ID")),
                Fields.whole("the health", value("Health")),
                Fields.weekTime("toa", week, value("Time of Applicability")),
                era);
    }

    private double value(String name) {
        inDoubt = record.get(name);
        double value = Fields.real(
                name,
                inDoubt == null ? "" : inDoubt.text().substring(inDoubt.text().indexOf(':') + 1));
        inDoubt = null;
        return value;
    }
}
