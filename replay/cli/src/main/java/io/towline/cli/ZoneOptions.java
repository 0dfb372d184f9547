package io.towline.cli;

import io.towline.civil.Rounding;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for local time. */
final class ZoneOptions {
    enum Direction {
        UP,
        DOWN
    }

    @Option(names = "--zone", paramLabel = "ZONE", description = "The local zone, such as Asia/Shanghai or +08:00.")
    private @Nullable String zone;

    @Option(
            names = "--round",
            paramLabel = "up|down",
            description = "For a time that does not exist, or exists twice: take the later or the earlier.")
    private @Nullable Direction direction;

    boolean hasZone() {
        return zone != null;
    }

    /** UTC if none was given. */
    ZoneId zone() {
        if (zone == null) {
            return ZoneOffset.UTC;
        }
        String name = zone.strip();
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            String place =
                    name.substring(name.lastIndexOf('/') + 1).replace(' ', '_').toLowerCase(Locale.ROOT);
            String near = ZoneId.getAvailableZoneIds().stream()
                    .filter(id -> id.toLowerCase(Locale.ROOT).endsWith("/" + place))
                    .sorted()
                    .findFirst()
                    .orElse("Asia/Shanghai");
            throw new IllegalArgumentException(
                    "--zone " + zone + ": unknown zone; give one such as " + near + " or +08:00", e);
        }
    }

    Rounding rounding(Rounding otherwise) {
        return direction == null ? otherwise : direction == Direction.UP ? Rounding.UP : Rounding.DOWN;
    }
}
