package io.towline.logs.capture;

/** Which way a packet went, as the capturing host saw it. */
public enum Direction {
    /** It was received. */
    IN,
    /** It was sent. */
    OUT
}
