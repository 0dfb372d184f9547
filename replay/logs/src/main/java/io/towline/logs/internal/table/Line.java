package io.towline.logs.internal.table;

/**
 * A line of a file.
 *
 * @param text one character for each code unit, so that a place in it is a place in the bytes; no line end
 * @param bytes as they were read, with the line end
 */
@SuppressWarnings("ArrayRecordComponent") // Lines are never compared, and a copy of each would cost time.
record Line(long number, String text, byte[] bytes) {}
