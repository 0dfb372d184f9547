package io.towline.journal;

import io.towline.convert.TimeFormat;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Whose journal a directory holds, judged by the first record of its files.
 *
 * @param hasRecords false if it has none that can be read
 * @param towlineFormat the format in its header, if it is Towline's
 */
record JournalKind(boolean hasRecords, @Nullable TimeFormat towlineFormat) {
    static JournalKind of(JournalDirectory journal) throws IOException {
        Excerpt first = new Excerpt();
        boolean hasRecords = false;
        for (RollFile file : journal.rollFiles()) {
            if (RollFileReader.peekFirstRecord(file, first)) {
                hasRecords = true;
                if (new TowlineRecords().isHeader(first)) {
                    return new JournalKind(true, TowlineRecords.formatOf(first, file));
                }
            }
        }
        return new JournalKind(hasRecords, null);
    }
}
