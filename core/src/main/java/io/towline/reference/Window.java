package io.towline.reference;

/** The weeks from {@code start} in which a truncated week lies. */
record Window(long start, long size) {
    /** Every week is then itself. */
    static final Window FULL = new Window(0, 8_192);

    long resolve(long week) {
        return start + Math.floorMod(week - start, size);
    }
}
