package io.towline.internal.input;

import io.towline.civil.Rounding;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;

/** The options for local time. */
public final class Zones {
    /** The ways to round that a user can ask for. */
    public enum Direction {
        UP,
        DOWN;

        public Rounding rounding() {
            return this == UP ? Rounding.UP : Rounding.DOWN;
        }
    }

    private Zones() {}

    /** The message of a refusal suggests the zone that was most likely meant. */
    public static ZoneId parse(String zone) {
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
}
