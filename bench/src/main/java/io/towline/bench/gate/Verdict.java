package io.towline.bench.gate;

/** The outcome for one benchmark. */
enum Verdict {
    PASS,
    UNDECIDED,
    NEW,
    SLOWER,
    ALLOCATES,
    MISSING;

    boolean fails() {
        return this == SLOWER || this == ALLOCATES || this == MISSING;
    }
}
