package io.towline.logs.internal.repair;

import io.towline.logs.internal.leaps.LeapFault;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a repair found and did. Counts are of messages. */
public final class RepairReport {
    long messages;
    long moved;
    long relabelled;
    long startUpDates;
    long wrongChecksums;
    /** Trusted dates whose era nothing vouches for. */
    long unsettled;
    /** Dates that the user's window puts whole eras away from the logger's timestamp. */
    long againstLogger;

    String evidence = "";

    @Nullable
    String conflict;

    List<LeapFault> leapFaults = List.of();

    RepairReport() {}

    /** Whether any message that bears a time was found. */
    public boolean isLog() {
        return messages > 0;
    }

    public boolean changedAnything() {
        return moved + relabelled > 0;
    }

    /** Whether something is known to be wrong, and was not mended. */
    public boolean hasFaults() {
        return conflict != null || againstLogger > 0;
    }

    /** The counts, in one line. */
    public String summary() {
        return String.format(
                Locale.ROOT,
                "%,d timed messages: %,d dates moved%s, %,d times relabelled; left alone: %,d start-up " + "dates, "
                        + "%,d wrong checksums",
                messages,
                moved,
                moved == 0 || evidence.isEmpty() ? "" : " by " + evidence,
                relabelled,
                startUpDates,
                wrongChecksums);
    }

    /** What the user should know or do. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        String advice = "give the era with --near DATE, --not-before DATE or --receiver NAME";
        if (!isLog()) {
            notes.add("no NMEA sentence or UBX frame that bears a time was found, so nothing was changed");
        }
        if (conflict != null) {
            notes.add("the evidence conflicts, so nothing was changed: " + conflict + "; " + advice);
        } else if (unsettled > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "nothing in the log settles the era of %,d dates, so they were not moved; "
                            + "if they are wrong, %s",
                    unsettled,
                    advice));
        }
        if (againstLogger > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "the era given leaves %,d dates a multiple of 1024 weeks from the "
                            + "logger's timestamps; check it",
                    againstLogger));
        }
        for (LeapFault fault : leapFaults) {
            notes.add((fault.certain() ? "relabelled" : "left in doubt") + " around the end of "
                    + LocalDate.ofEpochDay(fault.epochDay()) + ": " + fault.cause());
        }
        return notes;
    }
}
