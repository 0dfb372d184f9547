package io.towline.gps;

import static io.towline.internal.Units.SECONDS_PER_WEEK;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** One subframe of the legacy navigation message that has passed its parity check. Immutable. */
public final class Subframe {
    static final int MAX_ALMANAC_PRN = 32;

    private static final int SECONDS = 6;
    private static final int PER_FRAME = 5;
    private static final int LAST_PRN_OF_SUBFRAME_5 = 24;

    // The SV IDs of subframe 5's page 25, and of subframe 4's pages 13, 17, 18 and 25.
    private static final int ALMANAC_WEEK_ID = 51;
    private static final int NMCT_ID = 52;
    private static final int MESSAGE_ID = 55;
    private static final int UTC_ID = 56;
    private static final int CONFIGURATION_ID = 63;

    private static final int PAGE_BODY_BIT = 56;
    private static final int MESSAGE_CHARACTERS = 22;
    private static final int ERD_SLOTS = 30;
    private static final int NO_ERD = -32;
    private static final double ERD_METRES = 0.3;

    private final int prn;
    private final int[] data;

    /** Refuses a hand-over word that no satellite sends. */
    Subframe(int prn, int[] data) {
        this.prn = prn;
        this.data = data;
        Checks.within("the subframe ID", id(), 1, PER_FRAME);
        Checks.within("the hand-over time", value(LnavField.TOW_COUNT), 0, SECONDS_PER_WEEK - SECONDS);
        if (startSecondOfWeek() / SECONDS % PER_FRAME + 1 != id()) {
            throw new IllegalArgumentException("subframe " + id() + " cannot start at second " + startSecondOfWeek());
        }
    }

    /** The satellite that sent it. */
    public int prn() {
        return prn;
    }

    /** 1 to 5. */
    public int id() {
        return (int) raw(LnavField.SUBFRAME_ID);
    }

    /** When its first bit was sent, by the satellite's clock: 6 s before the hand-over time. */
    public int startSecondOfWeek() {
        return Math.floorMod(whole(LnavField.TOW_COUNT) - SECONDS, SECONDS_PER_WEEK);
    }

    /** Whether this subframe or page has a field. A dummy page has no almanac. */
    public boolean has(LnavField field) {
        return switch (field.part) {
            case ALL -> true;
            case CLOCK -> id() == 1;
            case ORBIT_2 -> id() == 2;
            case ORBIT_3 -> id() == 3;
            case PAGE -> id() >= 4;
            case ALMANAC -> pageId() >= 1 && pageId() <= MAX_ALMANAC_PRN;
            case ALMANAC_WEEK -> isPage(5, ALMANAC_WEEK_ID);
            case NMCT -> isPage(4, NMCT_ID);
            case UTC -> isPage(4, UTC_ID);
        };
    }

    /**
     * A field as the integer that was sent, with its sign.
     *
     * @throws IllegalArgumentException unless this {@link #has} the field
     */
    public long raw(LnavField field) {
        if (!has(field)) {
            throw new IllegalArgumentException("this subframe has no " + field);
        }
        int trailingBits = field.bits - field.leadingBits;
        long raw = (bits(field.firstBit, field.leadingBits) << trailingBits) | bits(field.secondBit, trailingBits);
        return field.signed ? signed(raw, field.bits) : raw;
    }

    /**
     * A field times its scale. Its range is not checked.
     *
     * @throws IllegalArgumentException unless this {@link #has} the field
     */
    public double value(LnavField field) {
        return raw(field) * field.scale;
    }

    /** A satellite's six health bits, from page 25: subframe 5 has PRNs 1 to 24, and subframe 4 has 25 to 32. */
    public OptionalInt health(int ofPrn) {
        if (isPage(5, ALMANAC_WEEK_ID) && ofPrn >= 1 && ofPrn <= LAST_PRN_OF_SUBFRAME_5) {
            return OptionalInt.of((int) bits(72 + 6 * (ofPrn - 1), 6));
        }
        return isPage(4, CONFIGURATION_ID) && ofPrn > LAST_PRN_OF_SUBFRAME_5 && ofPrn <= MAX_ALMANAC_PRN
                ? OptionalInt.of((int) bits(186 + 6 * (ofPrn - LAST_PRN_OF_SUBFRAME_5 - 1), 6))
                : OptionalInt.empty();
    }

    /** A satellite's anti-spoofing bit and three configuration bits, from page 25 of subframe 4. */
    public OptionalInt configuration(int ofPrn) {
        return isPage(4, CONFIGURATION_ID) && ofPrn >= 1 && ofPrn <= MAX_ALMANAC_PRN
                ? OptionalInt.of((int) bits(PAGE_BODY_BIT + 4 * (ofPrn - 1), 4))
                : OptionalInt.empty();
    }

    /** A satellite's slot in the correction table as sent, even if encrypted. The sender and PRN 32 have none. */
    public OptionalInt rawRangeDeviation(int ofPrn) {
        int slot = ofPrn < prn ? ofPrn - 1 : ofPrn - 2;
        return isPage(4, NMCT_ID) && ofPrn >= 1 && ofPrn != prn && slot < ERD_SLOTS
                ? OptionalInt.of((int) signed(bits(58 + 6 * slot, 6), 6))
                : OptionalInt.empty();
    }

    /** A satellite's estimated range deviation (ERD), if this is an open correction table that gives one. */
    public OptionalDouble rangeDeviationMetres(int ofPrn) {
        int raw = rawRangeDeviation(ofPrn).orElse(NO_ERD);
        return raw == NO_ERD || raw(LnavField.NMCT_AVAILABILITY) != 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(raw * ERD_METRES);
    }

    /** The 22 characters of page 17 of subframe 4, one for each byte. */
    public Optional<String> specialMessage() {
        if (!isPage(4, MESSAGE_ID)) {
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < MESSAGE_CHARACTERS; i++) {
            text.append((char) bits(PAGE_BODY_BIT + 8 * i, 8));
        }
        return Optional.of(text.toString());
    }

    int whole(LnavField field) {
        return (int) value(field);
    }

    double radians(LnavField semicircles) {
        return value(semicircles) * GpsConstants.PI;
    }

    /** From another subframe's start to this one's, the short way round the week. */
    int secondsSince(Subframe other) {
        return wrap(startSecondOfWeek() - other.startSecondOfWeek());
    }

    static int wrap(int seconds) {
        return Math.floorMod(seconds + SECONDS_PER_WEEK / 2, SECONDS_PER_WEEK) - SECONDS_PER_WEEK / 2;
    }

    private boolean isPage(int subframeId, int svId) {
        return id() == subframeId && pageId() == svId;
    }

    private int pageId() {
        return id() >= 4 && raw(LnavField.DATA_ID) == 1 ? whole(LnavField.SV_ID) : -1;
    }

    private long bits(int first, int count) {
        long value = 0;
        for (int bit = first; bit < first + count; bit++) {
            int shift = LnavParity.DATA_BITS - 1 - bit % LnavParity.DATA_BITS;
            value = (value << 1) | ((data[bit / LnavParity.DATA_BITS] >>> shift) & 1);
        }
        return value;
    }

    private static long signed(long value, int bits) {
        return (value << (Long.SIZE - bits)) >> (Long.SIZE - bits);
    }
}
