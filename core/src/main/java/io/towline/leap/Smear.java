package io.towline.leap;

import static io.towline.internal.Units.SECONDS_PER_DAY;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a clock that never shows second 60 spreads a leap: evenly, over its labels from some time before midnight to some
 * time after. Immutable.
 */
public final class Smear {
    /** Noon to noon, {@code 12h/12h}. */
    public static final Smear STANDARD = new Smear(SECONDS_PER_DAY / 2, SECONDS_PER_DAY / 2, false);

    /** The last 1,000 elapsed seconds of the day: 999 s of labels for a leap second, and 1,001 s for a negative one. */
    public static final Smear UTC_SLS = new Smear(1_000, 0, true);

    /** Real leaps are at least 181 days apart, so their windows never overlap. */
    private static final int MAX_SIDE_DAYS = 90;

    /** A negative leap must leave some time to elapse. */
    private static final int MIN_WINDOW_SECONDS = 2;

    private static final Pattern WINDOW = Pattern.compile("(\\d{1,9})([smhd])/(\\d{1,9})([smhd])");

    private final int beforeSeconds;
    private final int afterSeconds;
    private final boolean countsElapsed;

    private Smear(int beforeSeconds, int afterSeconds, boolean countsElapsed) {
        this.beforeSeconds = beforeSeconds;
        this.afterSeconds = afterSeconds;
        this.countsElapsed = countsElapsed;
    }

    /**
     * Reads {@code standard}, {@code utc-sls}, or {@code BEFORE/AFTER} in whole {@code s}, {@code m}, {@code h} or
     * {@code d}, such as {@code 10h/10h} or {@code 0s/2000s}.
     *
     * @throws IllegalArgumentException if it is none of these, a side is over 90 days, or the window is under 2 s
     */
    public static Smear parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        if (name.equals("standard")) {
            return STANDARD;
        }
        if (name.equals("utc-sls")) {
            return UTC_SLS;
        }
        Matcher window = WINDOW.matcher(name);
        if (!window.matches()) {
            throw new IllegalArgumentException("unknown smear '" + text + "'; give standard, utc-sls, or BEFORE/AFTER "
                    + "in whole s, m, h or d, such as 10h/10h or 0s/2000s");
        }
        long before = seconds(window.group(1), window.group(2));
        long after = seconds(window.group(3), window.group(4));
        if (Math.max(before, after) > MAX_SIDE_DAYS * SECONDS_PER_DAY || before + after < MIN_WINDOW_SECONDS) {
            throw new IllegalArgumentException("the smear '" + text + "' must last at least " + MIN_WINDOW_SECONDS
                    + " s, and at most " + MAX_SIDE_DAYS + " days on each side of midnight");
        }
        return new Smear((int) before, (int) after, false);
    }

    /**
     * The seconds of labels from the window's start to midnight.
     *
     * @param stepSeconds 1 for a leap second, and -1 for a negative one
     */
    public int beforeSeconds(int stepSeconds) {
        return countsElapsed ? beforeSeconds - stepSeconds : beforeSeconds;
    }

    /** The seconds of labels from midnight to the window's end. */
    public int afterSeconds() {
        return afterSeconds;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Smear smear
                && beforeSeconds == smear.beforeSeconds
                && afterSeconds == smear.afterSeconds
                && countsElapsed == smear.countsElapsed;
    }

    @Override
    public int hashCode() {
        return 31 * beforeSeconds + afterSeconds;
    }

    /** Text that {@link #parse} reads back. Equal smears have the same text, in every release. */
    @Override
    public String toString() {
        if (countsElapsed) {
            return "utc-sls";
        }
        return equals(STANDARD) ? "standard" : side(beforeSeconds) + "/" + side(afterSeconds);
    }

    private static long seconds(String count, String unit) {
        int unitSeconds = switch (unit) {
            case "d" -> SECONDS_PER_DAY;
            case "h" -> 3_600;
            case "m" -> 60;
            default -> 1;
        };
        return Long.parseLong(count) * unitSeconds;
    }

    private static String side(int seconds) {
        return seconds > 0 && seconds % 3_600 == 0 ? seconds / 3_600 + "h" : seconds + "s";
    }
}
