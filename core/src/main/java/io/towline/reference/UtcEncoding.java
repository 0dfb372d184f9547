package io.towline.reference;

/** {@code daysSince1970 << 47 | nanosOfDay}. */
record UtcEncoding() implements Encoding.OfUtc {
    private static final long DAY_PLACE = 1L << 47;

    @Override
    public UtcLabel decode(long value) {
        return UtcLabel.of(Math.floorDiv(value, DAY_PLACE), Math.floorMod(value, DAY_PLACE));
    }

    @Override
    public long encode(UtcLabel label) {
        return label.day().toEpochDay() * DAY_PLACE + label.nanosOfDay();
    }
}
