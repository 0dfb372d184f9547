package io.towline.journal.internal.record;

import io.towline.journal.internal.rollfile.WireCursor;
import io.towline.journal.internal.rollfile.WireCursor.Token;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import net.openhft.chronicle.wire.BinaryWireCode;

/**
 * Finds the values that a layout's paths lead to in one record of binary wire. Each is a <em>hit</em>, numbered in
 * order of position.
 *
 * <p>Wire marks an object, a sequence and raw bytes alike, so a block is taken as wire only if all of it reads as such.
 */
final class WireWalk {
    static final int MAX_DEPTH = 64;

    /** Half of all raw bytes read as the one-byte integers of old releases, which real sequences have few of. */
    static final int MAX_BARE_BYTES = 2;

    private static final byte[] TIMINGS = "timings".getBytes(StandardCharsets.US_ASCII);
    private static final int HISTORY_SOURCE_BYTES = Integer.BYTES + Long.BYTES;

    /** A value that was found. The objects are used again for each record. */
    static final class Hit {
        PathState.Part[] parts = {};
        /** Which of those it is taken for. */
        int part;

        int start;
        int edit;
        /** Whether it is eight raw bytes, and no token. */
        boolean isRaw;
        /** Numbers the object or sequence that holds it, within its message. */
        int object;

        int objectEnd;
        /** The edit at that object's end, if the layout may add a field there. */
        int endEdit;

        int field() {
            return parts[part].field();
        }
    }

    /** Takes the blocks that are not wire. */
    interface Opaque {
        /** The flag says whether the block began as an object does. */
        void accept(int from, int end, boolean beganAsWire);
    }

    private final WireCursor wire = new WireCursor();
    private final WireEdits edits;
    private final Opaque opaque;
    private final boolean addsFields;
    private Hit[] hits = {};
    private int count;
    private int objects;
    private byte[] bytes = {};

    WireWalk(WireEdits edits, Opaque opaque, boolean addsFields) {
        this.edits = edits;
        this.opaque = opaque;
        this.addsFields = addsFields;
    }

    int count() {
        return count;
    }

    Hit hit(int number) {
        return hits[number];
    }

    /** Forgets the hits, for the next message. */
    void start(byte[] source) {
        if (bytes != source) {
            bytes = source;
        }
        objects = 0;
        count = 0;
    }

    /** Takes one value, which the cursor has just read. */
    void value(WireCursor read, Token token, int start, PathState state, int depth) {
        if (token != Token.BLOCK) {
            if (state.ends.length > 0) {
                add(state.ends, start, read.end(), false);
            }
            return;
        }
        int body = read.body();
        int end = read.end();
        edits.open(start, body);
        if (state.rawEnds.length > 0) {
            rawEnds(state.rawEnds, body, end);
        } else {
            block(body, end, state, depth + 1);
        }
        edits.close(end);
    }

    /** Takes the contents of a block, or a record that is one object. */
    void block(int from, int end, PathState state, int depth) {
        int editsBefore = edits.size();
        int hitsBefore = count;
        if (depth > MAX_DEPTH || !contents(from, end, state, depth)) {
            edits.truncate(editsBefore);
            count = hitsBefore;
            opaque.accept(
                    from,
                    end,
                    depth > MAX_DEPTH || (wire.readValue(bytes, from, end) == Token.NAME && wire.isPlainName()));
            return;
        }
        int object = ++objects;
        int endEdit = addsFields && count > hitsBefore ? edits.mark(end, end) : -1;
        for (int i = hitsBefore; i < count; i++) {
            if (hits[i].object == 0) {
                hits[i].object = object;
                hits[i].objectEnd = end;
                hits[i].endEdit = endEdit;
            }
        }
    }

    /**
     * Takes a message history in its raw form, as VanillaMessageHistory.writeMarshallable0 lays it out; false if it is
     * not that.
     */
    boolean history(int from, int end, PathState state) {
        int at = from < end && bytes[from] == (byte) BinaryWireCode.HISTORY_MESSAGE ? from + 1 : from;
        int timings = at < end ? at + 1 + (bytes[at] & 0xFF) * HISTORY_SOURCE_BYTES : end;
        if (timings >= end || timings + 1 + (bytes[timings] & 0xFF) * Long.BYTES != end) {
            return false;
        }
        PathState list = state.afterName(TIMINGS);
        for (int i = 0; list != null && i < (bytes[timings] & 0xFF); i++) {
            PathState timing = list.atPosition(i);
            if (timing != null && timing.ends.length > 0) {
                add(timing.ends, timings + 1 + i * Long.BYTES, timings + 1 + (i + 1) * Long.BYTES, true);
            }
        }
        return true;
    }

    private boolean contents(int from, int end, PathState parent, int depth) {
        PathState state = null;
        boolean isNamed = false;
        boolean isKey = false;
        boolean isObject = false;
        int position = 0;
        int bareBytes = 0;
        for (int at = from, next; at < end; at = next) {
            next = isNamed || isKey ? at : afterIgnoredFields(at, end, parent);
            if (next > at) {
                isObject = true;
                continue;
            }
            Token token = wire.read(bytes, at, end);
            if (token == Token.INVALID) {
                return false;
            }
            next = wire.end();
            if (token == Token.NAME) {
                state = parent.afterName(wire);
                isNamed = true;
                isObject = true;
            } else if (token == Token.FILLER) {
                isKey |= wire.isKeyMark();
            } else if (isKey) {
                state = parent.atEntry();
                isKey = false;
                isNamed = true;
            } else if (isNamed || !isObject || bytes[at] != 0) {
                // Zeros after an object's fields only pad it.
                if (!isNamed) {
                    state = parent.atPosition(position++);
                    if (wire.isBareByte() && ++bareBytes > MAX_BARE_BYTES) {
                        return false;
                    }
                }
                if (state != null) {
                    value(wire, token, at, state, depth);
                }
                isNamed = false;
            }
        }
        return true;
    }

    /**
     * Most fields have a short name that no path has, and a value of a fixed size. Passing over those needs no cursor.
     */
    private int afterIgnoredFields(int from, int end, PathState parent) {
        int at = from;
        while (at < end) {
            int length = WireCursor.shortNameLength(bytes[at]);
            int value = at + 1 + length;
            int size = length >= 0 && value < end && parent.ignoresNamesOf(length)
                    ? WireCursor.valueSize(bytes[value])
                    : 0;
            if (size == 0 || value + size > end) {
                break;
            }
            at = value + size;
        }
        return at;
    }

    private void rawEnds(PathState.Part[] parts, int body, int end) {
        int free = body;
        for (int i = 0; i < parts.length; i++) {
            int offset = parts[i].path().byteOffset();
            if (offset <= end - body - Long.BYTES && body + offset >= free) {
                free = body + offset + Long.BYTES;
                add(parts, body + offset, free, true).part = i;
            }
        }
    }

    private Hit add(PathState.Part[] parts, int start, int end, boolean isRaw) {
        if (count == hits.length) {
            hits = Arrays.copyOf(hits, 2 * count + 2);
            Arrays.setAll(hits, i -> i < count ? hits[i] : new Hit());
        }
        Hit hit = hits[count++];
        if (hit.parts != parts) {
            hit.parts = parts;
        }
        hit.start = start;
        hit.edit = edits.mark(start, end);
        hit.isRaw = isRaw;
        hit.object = 0;
        hit.objectEnd = end;
        hit.endEdit = -1;
        hit.part = 0;
        return hit;
    }
}
