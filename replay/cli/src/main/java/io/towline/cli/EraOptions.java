package io.towline.cli;

import io.towline.rollover.Receiver;
import io.towline.rollover.WeekWindow;
import io.towline.time.Constellation;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say in which era a truncated week lies. */
final class EraOptions {
    @Option(
            names = "--near",
            paramLabel = "DATE",
            description = "Take each week in the era that puts it nearest to this date, such as 2019-04-07.")
    private @Nullable String near;

    @Option(names = "--not-before", paramLabel = "DATE", description = "Take each week in the era that starts then.")
    private @Nullable String notBefore;

    @Option(
            names = "--receiver",
            paramLabel = "NAME",
            description = "Take each week as that receiver shows it after a cold start; 'towline receiver' lists them.")
    private @Nullable String receiver;

    @Option(
            names = "--week-bits",
            paramLabel = "N",
            description = "The width of the weeks, if not the one that their constellation broadcasts.")
    private @Nullable Integer weekBits;

    boolean isGiven() {
        return near != null || notBefore != null || receiver != null || weekBits != null;
    }

    @Nullable
    LocalDate near() {
        return near == null ? null : date("--near", near);
    }

    /** Null if weeks are to be taken as full. */
    @Nullable
    WeekWindow window(Constellation constellation) {
        if (Stream.of(near, notBefore, receiver).filter(Objects::nonNull).count() > 1) {
            throw new IllegalArgumentException("give only one of --near, --not-before and --receiver");
        }
        int bits = Objects.requireNonNullElse(weekBits, constellation.broadcastWeekBits());
        if (near != null) {
            return WeekWindow.near(constellation, date("--near", near), bits);
        }
        if (notBefore != null) {
            return WeekWindow.notBefore(constellation, date("--not-before", notBefore), bits);
        }
        if (receiver != null) {
            return windowOf(Receiver.named(receiver), constellation, bits);
        }
        if (weekBits != null) {
            throw new IllegalArgumentException("--week-bits needs an era: give --near, --not-before or --receiver");
        }
        return null;
    }

    private static WeekWindow windowOf(Receiver receiver, Constellation constellation, int bits) {
        WeekWindow window = receiver.window()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the window of the " + receiver + " is not published; give --near or --not-before"));
        if (constellation.epochDay() != Constellation.GPS.epochDay() || bits != window.bits()) {
            throw new IllegalArgumentException(
                    "a receiver's window is of 10-bit GPS weeks; give --near or --not-before for others");
        }
        return window;
    }

    /** The time of day that may follow is of no weight in a window of years. */
    private static LocalDate date(String option, String text) {
        try {
            return LocalDate.parse(text.strip().replaceFirst("[T ]\\d\\d:.*", ""));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(option + " " + text + ": not a date such as 2019-04-07", e);
        }
    }
}
