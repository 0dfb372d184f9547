package io.towline.gps;

import io.towline.leap.BroadcastLeaps;

/** Receives what an {@link LnavDecoder} finds, on the thread that feeds it. Only faults must be handled. */
public interface LnavListener {
    /** Something that a satellite sent is damaged or out of range, and is not used. */
    void onFault(int prn, String cause);

    /** Each subframe with sound parity and hand-over word, before anything is made from it. */
    default void onSubframe(Subframe subframe) {}

    /** A satellite's new data set. */
    default void onEphemeris(Ephemeris ephemeris) {}

    /** An almanac that differs from the last one for its PRN. */
    default void onAlmanac(Almanac almanac) {}

    /** The ionosphere parameters of each page 18. */
    default void onIonosphere(Klobuchar ionosphere) {}

    /**
     * The UTC parameters of each page 18. Once the week is known WNt is a full week, and so is WNLSF unless LS equals
     * LSF, when it is stale.
     */
    default void onLeaps(BroadcastLeaps leaps) {}
}
