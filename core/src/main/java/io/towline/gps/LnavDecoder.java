package io.towline.gps;

import static io.towline.internal.Units.SECONDS_PER_WEEK;

import io.towline.leap.BroadcastLeaps;
import io.towline.rollover.WeekWindow;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the legacy navigation message (LNAV) of any number of GPS satellites, a subframe at a time, in the order of
 * reception. It allocates, and is for one thread.
 */
public final class LnavDecoder {
    /** Issues of data and values of toa come round again, so subframes further apart than this are not combined. */
    private static final int MAX_APART_SECONDS = 1_800;

    private final @Nullable WeekWindow era;
    private final LnavListener listener;
    private final Map<Integer, Sender> senders = new HashMap<>();
    private final Map<Integer, Almanac> almanacs = new HashMap<>();
    /** Almanac pages by the PRN that they describe, until a subframe 1 gives their week. */
    private final Map<Integer, Subframe> undated = new TreeMap<>();

    private static final class Sender {
        @Nullable
        Subframe one;

        @Nullable
        Subframe two;

        @Nullable
        Subframe three;

        @Nullable
        Subframe page25;

        @Nullable
        Ephemeris ephemeris;
    }

    private LnavDecoder(@Nullable WeekWindow era, LnavListener listener) {
        this.era = era;
        this.listener = listener;
    }

    /**
     * A decoder that takes the broadcast week to lie in a window.
     *
     * @throws IllegalArgumentException unless the window is of 10 bits
     */
    public static LnavDecoder of(WeekWindow era, LnavListener listener) {
        if (era.bits() != LnavField.WN.bits) {
            throw new IllegalArgumentException("the broadcast week has 10 bits, not " + era.bits());
        }
        return new LnavDecoder(era, listener);
    }

    /** A decoder that gives all but ephemerides and almanacs, since those need a full week. */
    public static LnavDecoder withoutEra(LnavListener listener) {
        return new LnavDecoder(null, listener);
    }

    /**
     * Takes a subframe as it was on the air, in either polarity. Each word is in the low 30 bits of an int. A damaged
     * subframe goes to {@link LnavListener#onFault}.
     *
     * @throws IllegalArgumentException unless there are ten words and the PRN is from 1 to 63
     */
    public void accept(int prn, int[] words) {
        decode(prn, words, false);
    }

    /**
     * As {@link #accept}, for words as u-blox delivers them: each that was sent inverted has all its 30 bits inverted
     * again, so that its data reads upright.
     */
    public void acceptUpright(int prn, int[] words) {
        decode(prn, words, true);
    }

    private void decode(int prn, int[] words, boolean upright) {
        Checks.prn(prn);
        if (words.length != LnavParity.WORDS) {
            throw new IllegalArgumentException("a subframe has 10 words, not " + words.length);
        }
        Subframe subframe = checked(prn, () -> new Subframe(prn, LnavParity.strip(words, upright)));
        if (subframe == null) {
            return;
        }
        listener.onSubframe(subframe);
        Sender sender = senders.computeIfAbsent(prn, key -> new Sender());
        switch (subframe.id()) {
            case 1 -> sender.one = subframe;
            case 2 -> sender.two = subframe;
            case 3 -> sender.three = subframe;
            default -> acceptPage(sender, subframe);
        }
        if (subframe.id() <= 3) {
            assemble(sender, subframe);
        }
        if (subframe.id() == 1 || subframe.has(LnavField.ALMANAC_TOA)) {
            undated.values().removeIf(this::date);
        }
    }

    private void assemble(Sender sender, Subframe latest) {
        Subframe one = ifNear(sender.one, latest);
        Subframe two = ifNear(sender.two, latest);
        Subframe three = ifNear(sender.three, latest);
        if (era == null || one == null || two == null || three == null) {
            return;
        }
        long issue = one.raw(LnavField.IODC) & 0xFF;
        if (two.raw(LnavField.IODE_2) != issue || three.raw(LnavField.IODE_3) != issue) {
            return;
        }
        int week = era.resolveWeek(one.whole(LnavField.WN));
        Ephemeris ephemeris = checked(one.prn(), () -> LnavModels.ephemeris(week, one, two, three));
        if (ephemeris != null && !ephemeris.equals(sender.ephemeris)) {
            sender.ephemeris = ephemeris;
            listener.onEphemeris(ephemeris);
        }
    }

    private void acceptPage(Sender sender, Subframe page) {
        if (page.has(LnavField.ALMANAC_TOA)) {
            undated.put(page.whole(LnavField.SV_ID), page);
        } else if (page.has(LnavField.WNA)) {
            sender.page25 = page;
        } else if (page.has(LnavField.LS)) {
            BroadcastLeaps leaps = checked(page.prn(), () -> LnavModels.leaps(weekOf(page), page));
            if (leaps != null) {
                listener.onLeaps(leaps);
                listener.onIonosphere(LnavModels.ionosphere(page));
            }
        }
    }

    /** Returns false if the page has to wait for its week. */
    private boolean date(Subframe page) {
        OptionalInt week = weekOf(page);
        if (week.isEmpty()) {
            return false;
        }
        Subframe page25 = ifNear(Objects.requireNonNull(senders.get(page.prn())).page25, page);
        Almanac almanac = checked(page.prn(), () -> LnavModels.almanac(week.getAsInt(), page, page25));
        if (almanac != null && !almanac.equals(almanacs.put(almanac.prn(), almanac))) {
            listener.onAlmanac(almanac);
        }
        return true;
    }

    /** The week in which a page was sent, by its sender's subframe 1. */
    private OptionalInt weekOf(Subframe page) {
        Subframe one = ifNear(Objects.requireNonNull(senders.get(page.prn())).one, page);
        if (era == null || one == null) {
            return OptionalInt.empty();
        }
        int seconds = one.startSecondOfWeek() + page.secondsSince(one);
        return OptionalInt.of(era.resolveWeek(one.whole(LnavField.WN)) + Math.floorDiv(seconds, SECONDS_PER_WEEK));
    }

    private static @Nullable Subframe ifNear(@Nullable Subframe subframe, Subframe other) {
        return subframe != null && Math.abs(subframe.secondsSince(other)) <= MAX_APART_SECONDS ? subframe : null;
    }

    private <T> @Nullable T checked(int prn, Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException e) {
            listener.onFault(prn, String.valueOf(e.getMessage()));
            return null;
        }
    }
}
