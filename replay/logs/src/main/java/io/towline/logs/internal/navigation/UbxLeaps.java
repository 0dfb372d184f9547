package io.towline.logs.internal.navigation;

import static io.towline.internal.Units.SECONDS_PER_DAY;
import static io.towline.internal.Units.SECONDS_PER_WEEK;

import io.towline.leap.BroadcastLeaps;
import io.towline.time.Constellation;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads NAV-TIMELS, whose count and week are GPS's whichever constellation they came from. */
final class UbxLeaps {
    private static final int PAYLOAD_BYTES = 24;
    private static final int VALID_COUNT = 1;
    private static final int VALID_EVENT = 2;
    private static final int BEIDOU = 4;
    private static final int GALILEO = 5;
    private static final int NAVIC = 8;
    /** The countdown may run to midnight in GPS time or in UTC. */
    private static final int COUNTDOWN_SLACK_SECONDS = 300;

    private UbxLeaps() {}

    /**
     * Null if the receiver does not know them yet. A count that is its default, or was given to it, may be stale.
     *
     * @throws IllegalArgumentException if the fields are impossible
     */
    static @Nullable BroadcastLeaps read(ByteBuffer payload) {
        if (payload.limit() < PAYLOAD_BYTES) {
            throw new IllegalArgumentException("NAV-TIMELS has " + payload.limit() + " bytes, not " + PAYLOAD_BYTES);
        }
        int flags = payload.get(23);
        int source = payload.get(8);
        if ((flags & VALID_COUNT) == 0 || !((source >= 1 && source <= GALILEO) || source == NAVIC)) {
            return null;
        }
        int count = payload.get(9);
        int change = payload.get(11);
        int countdownSeconds = payload.getInt(12);
        boolean dated = (flags & VALID_EVENT) != 0;
        int week = dated ? payload.getShort(16) : 0;
        int day = dated ? payload.getShort(18) + (payload.get(10) == BEIDOU ? 1 : 0) : 0;
        if (change == 0) {
            return BroadcastLeaps.of(Constellation.GPS, count, week, day, count);
        }
        // During the leap itself, the count may be the old one or the new.
        if (!dated || Math.abs((long) countdownSeconds) <= 1) {
            return null;
        }
        long missSeconds = payload.getInt(0) / 1000 + (long) countdownSeconds - (long) day * SECONDS_PER_DAY;
        if (Math.floorMod(missSeconds + COUNTDOWN_SLACK_SECONDS, SECONDS_PER_WEEK) > 2 * COUNTDOWN_SLACK_SECONDS) {
            throw new IllegalArgumentException("NAV-TIMELS does not count down to the end of its leap's day");
        }
        int before = countdownSeconds > 0 ? count : count - change;
        return FileLeaps.stated(Constellation.GPS, before, week, day, before + change);
    }
}
