package io.towline.reference;

/** One way to hold a time in a long. Each method throws a {@link Rejection} for what the encoding cannot hold. */
sealed interface Encoding {

    Time decode(long value);

    /** An encoding of a scale that never leaps. */
    non-sealed interface OfTai extends Encoding {
        long encode(TaiTime tai);
    }

    /** An encoding of what a UTC clock shows. */
    non-sealed interface OfUtc extends Encoding {
        long encode(UtcLabel label);
    }
}
