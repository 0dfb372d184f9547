package io.towline.journal;

import java.nio.file.Path;

/** One file of a journal, holding the records of one roll cycle. The first of them has {@code firstIndex}. */
record RollFile(Path path, int cycle, long firstIndex) {
    /** A record's place, for messages. */
    String place(long index) {
        return path + ", index 0x" + Long.toHexString(index) + " (record " + (index - firstIndex + 1) + ")";
    }
}
