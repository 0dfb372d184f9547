package io.towline.cli;

import io.towline.convert.TimeFormat;
import io.towline.journal.RawNumber;
import io.towline.journal.RecordLayout;
import io.towline.time.Constellation;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the times lie in a user's own records. */
final class LayoutOptions {
    enum Order {
        LITTLE,
        BIG
    }

    enum Unit {
        S(TimeUnit.SECONDS),
        MS(TimeUnit.MILLISECONDS),
        US(TimeUnit.MICROSECONDS),
        NS(TimeUnit.NANOSECONDS);

        private final TimeUnit timeUnit;

        Unit(TimeUnit timeUnit) {
            this.timeUnit = timeUnit;
        }
    }

    @Option(
            names = "--field",
            paramLabel = "NAME",
            split = ",",
            description = "A time field of your self-describing messages, such as header.sent. Give it again for more.")
    private List<String> fields = new ArrayList<>();

    @Option(
            names = "--week-field",
            paramLabel = "NAME",
            description = "The field with the week. The result then goes to --field, which is added if need be.")
    private @Nullable String weekField;

    @Option(names = "--seconds-field", paramLabel = "NAME", description = "The field with the time of that week.")
    private @Nullable String secondsField;

    @Option(names = "--offset", paramLabel = "BYTES", description = "Where each raw record has its time, as a long.")
    private @Nullable Integer offsetBytes;

    @Option(
            names = "--week-offset",
            paramLabel = "BYTES:TYPE",
            description = "Where it has the week, as uint16, uint32, int64 or float64. The result then goes to "
                    + "--offset.")
    private @Nullable String weekOffset;

    @Option(names = "--seconds-offset", paramLabel = "BYTES:TYPE", description = "Where it has the time of that week.")
    private @Nullable String secondsOffset;

    @Option(
            names = "--seconds-unit",
            paramLabel = "UNIT",
            description = "Of the time of week: s (the default), ms, us or ns.")
    private @Nullable Unit unit;

    @Option(names = "--byte-order", paramLabel = "ORDER", description = "Of raw records: little (the default) or big.")
    private @Nullable Order order;

    boolean isGiven() {
        return isWire() || isRaw() || unit != null;
    }

    RecordLayout layout(TimeFormat from) {
        require(!isWire() || !isRaw(), "give fields by name or by offset, not both; --byte-order goes with offsets");
        require((weekField == null) == (secondsField == null), "--week-field and --seconds-field go together");
        require((weekOffset == null) == (secondsOffset == null), "--week-offset and --seconds-offset go together");
        require(
                unit == null || weekField != null || weekOffset != null,
                "--seconds-unit needs --seconds-field or --seconds-offset");
        TimeUnit timeUnit = Objects.requireNonNullElse(unit, Unit.S).timeUnit;
        if (weekField != null && secondsField != null) {
            require(fields.size() == 1, "name one --field for the result of --week-field and --seconds-field");
            return RecordLayout.weekInFields(constellation(from), weekField, secondsField, timeUnit, fields.get(0));
        }
        if (isWire()) {
            return RecordLayout.inFields(from, fields.toArray(String[]::new));
        }
        if (offsetBytes == null) {
            throw new IllegalArgumentException("give --offset BYTES, the place of the converted time");
        }
        ByteOrder byteOrder = order == Order.BIG ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return weekOffset == null || secondsOffset == null
                ? RecordLayout.atOffset(from, offsetBytes, byteOrder)
                : RecordLayout.weekAtOffsets(
                        constellation(from),
                        number(weekOffset),
                        number(secondsOffset),
                        timeUnit,
                        offsetBytes,
                        byteOrder);
    }

    private boolean isWire() {
        return !fields.isEmpty() || weekField != null || secondsField != null;
    }

    private boolean isRaw() {
        return offsetBytes != null || weekOffset != null || secondsOffset != null || order != null;
    }

    private static Constellation constellation(TimeFormat from) {
        return Arrays.stream(Constellation.values())
                .filter(constellation -> TimeFormat.of(constellation) == from)
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a week and its seconds need --from gps, bds, gal, qzss or navic, not " + from));
    }

    private static RawNumber number(String text) {
        String[] parts = text.toUpperCase(Locale.ROOT).split(":", -1);
        for (RawNumber.Type type : RawNumber.Type.values()) {
            if (parts.length == 2 && parts[0].matches("\\d{1,9}") && parts[1].equals(type.name())) {
                return new RawNumber(Integer.parseInt(parts[0]), type);
            }
        }
        throw new IllegalArgumentException(
                "'" + text + "' is not BYTES:TYPE, such as 8:uint16; the types are uint16, uint32, int64 and float64");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
