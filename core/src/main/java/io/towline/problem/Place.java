package io.towline.problem;

/** A place in an input. Only Towline implements this, and may add methods to it. */
public interface Place {
    /** What a position counts. Later releases may add to these. */
    enum Unit {
        /** The place is the whole input, and its position is 0. */
        WHOLE,
        /** Lines of text, from 1. */
        LINE,
        /** Bytes of the unpacked input, from 0. */
        BYTE,
        /** The position is a journal record's Chronicle index. */
        RECORD,
        /** Values that were given as a list, from 1. */
        VALUE,
        /** Packets of a capture, from 1, as Wireshark numbers its frames. */
        PACKET
    }

    /** The path of the file or the journal, or the name that a stream was given. */
    String input();

    /** What the position counts. */
    Unit unit();

    /** How far into the input it is. */
    long position();
}
