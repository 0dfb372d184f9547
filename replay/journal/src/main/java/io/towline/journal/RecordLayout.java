package io.towline.journal;

import io.towline.convert.TimeFormat;
import java.util.function.Function;

/** Where the timestamps lie in the records of a user's own journal, and their format. Immutable. */
public final class RecordLayout {
    private final TimeFormat format;
    private final String description;
    private final Function<TimeFormat, RecordCodec> codecs;

    private RecordLayout(TimeFormat format, String description, Function<TimeFormat, RecordCodec> codecs) {
        this.format = checkIsALong(format);
        this.description = description;
        this.codecs = codecs;
    }

    /**
     * Raw records, each with a little-endian long at an offset from its start.
     *
     * @throws IllegalArgumentException if the offset is negative, or the format is only text
     */
    public static RecordLayout atOffset(TimeFormat format, int offsetBytes) {
        if (offsetBytes < 0) {
            throw new IllegalArgumentException("an offset cannot be negative: " + offsetBytes);
        }
        return new RecordLayout(format, "offset " + offsetBytes, held -> new OffsetCodec(held, offsetBytes));
    }

    static RecordLayout towline(TimeFormat format) {
        return new RecordLayout(format, "Towline's blocks", TowlineCodec::new);
    }

    static TimeFormat checkIsALong(TimeFormat format) {
        if (format.storedAs() != format) {
            throw new IllegalArgumentException("the format " + format + " is only text, and a journal holds longs: use "
                    + format.storedAs() + ", and export that as " + format);
        }
        return format;
    }

    RecordCodec newCodec() {
        return codecs.apply(format);
    }

    /** A codec that reads what {@link #newCodec} has written. */
    RecordCodec newResultCodec(TimeFormat to) {
        return codecs.apply(to);
    }

    @Override
    public String toString() {
        return format + " at " + description;
    }
}
