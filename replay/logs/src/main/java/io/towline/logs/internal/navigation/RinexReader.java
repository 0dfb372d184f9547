package io.towline.logs.internal.navigation;

import io.towline.logs.internal.navigation.NumberedLines.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Splits a RINEX 2 or 3 navigation file into records. Only a record's first line has text in its first columns. */
final class RinexReader {
    private static final Map<Character, String> OTHERS =
            Map.of('R', "GLONASS", 'E', "Galileo", 'C', "BeiDou", 'J', "QZSS", 'I', "NavIC", 'S', "SBAS");

    private final NumberedLines lines;
    private final NavigationData into;

    RinexReader(NumberedLines lines, NavigationData into) {
        this.lines = lines;
        this.into = into;
    }

    void read() throws IOException {
        RinexHeader header = null;
        List<Line> record = new ArrayList<>();
        for (Line line = lines.next(); line != null; line = lines.next()) {
            if (header != null && (isStart(line) || RinexHeader.isFirstLine(line.text()))) {
                take(header, record);
            }
            if (RinexHeader.isFirstLine(line.text())) {
                header = RinexHeader.read(line, lines, into);
            } else if (header != null && record.size() <= RinexRecord.LINES) {
                record.add(line);
            }
        }
        if (header != null) {
            take(header, record);
        }
    }

    private static boolean isStart(Line line) {
        return !line.columns(0, 2).isBlank();
    }

    private void take(RinexHeader header, List<Line> lineList) {
        if (lineList.isEmpty()) {
            return;
        }
        Line first = lineList.get(0);
        char system = header.version() == 2 ? header.system() : first.text().charAt(0);
        RinexRecord record = new RinexRecord(header.version(), lineList);
        try {
            String other = OTHERS.get(system);
            if (!isStart(first) || (other == null && system != 'G')) {
                throw new IllegalArgumentException(Fields.quoted(first.text().strip()) + " does not start a record");
            }
            if (other == null) {
                into.add(record.ephemeris());
            } else {
                into.dated(record.epoch());
                into.skipped(other);
                if (lineList.size() > RinexRecord.LINES) {
                    into.fault(lines.place(lineList.get(RinexRecord.LINES)), "a record has lost its first line");
                }
            }
        } catch (IllegalArgumentException e) {
            into.fault(lines.place(record.lineInDoubt()), e.getMessage() + "; the record is left out");
        }
        lineList.clear();
    }
}
