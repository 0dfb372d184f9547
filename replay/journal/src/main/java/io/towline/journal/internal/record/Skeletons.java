package io.towline.journal.internal.record;

import io.towline.journal.internal.rollfile.Excerpt;
import io.towline.journal.internal.rollfile.WireCursor;
import io.towline.journal.internal.rollfile.WireCursor.Token;
import java.util.Arrays;
import net.openhft.chronicle.wire.BinaryWireCode;
import org.jspecify.annotations.Nullable;

/**
 * Remembers where the times lie in the commonest records of binary wire, so that those need no {@link WireWalk}.
 *
 * <p>A record's <em>skeleton</em> is its codes, lengths and names: all but the contents of its values. A walk looks at
 * nothing else, so it would find the same places in two records with the same skeleton.
 */
final class Skeletons {
    private static final int MAX_TIMES = 8;
    private static final int MAX_BYTES = 512;

    /** Records are sorted into sets by their length, and a full set forgets its oldest skeleton. */
    private static final int SETS = 64;

    private static final int PER_SET = 4;

    /** Learning costs more than a walk, so records that are all unlike pay for it only once in this many. */
    private static final int MISSES_PER_LESSON = 61;

    private static final byte STOP_BIT = (byte) 0x80;

    /** One skeleton, and its times, each of which is a long of eight bytes. */
    static final class Skeleton {
        final int[] offsets = new int[MAX_TIMES];
        final int[] fields = new int[MAX_TIMES];
        int times;
        Accounts.Type type;

        /** For each word of the record, a mask of the skeleton's bits, and then those bits. */
        private final long[] words = new long[2 * MAX_BYTES / Long.BYTES];

        private int length;

        private Skeleton(Accounts.Type type) {
            this.type = type;
        }

        private boolean fits(Excerpt excerpt) {
            boolean fits = excerpt.length == length;
            for (int at = 0, i = 0; fits && at < length; at += Long.BYTES, i += 2) {
                fits = (excerpt.longAt(Math.min(at, length - Long.BYTES)) & words[i]) == words[i + 1];
            }
            return fits;
        }
    }

    private final WireField[] fields;
    private final @Nullable Skeleton[] known = new Skeleton[SETS * PER_SET];
    private final WireCursor wire = new WireCursor();
    private final byte[] mask = new byte[MAX_BYTES];
    private int misses;

    Skeletons(WireField[] fields) {
        this.fields = fields;
    }

    @Nullable
    Skeleton find(Excerpt excerpt) {
        for (int slot = firstSlotOf(excerpt), end = slot + PER_SET; slot < end; slot++) {
            Skeleton skeleton = known[slot];
            if (skeleton == null || skeleton.fits(excerpt)) {
                return skeleton;
            }
        }
        return null;
    }

    /** Takes a record of one message that was not found, and has just been walked. */
    void offer(Excerpt excerpt, Accounts.Type type, WireWalk walk) {
        if (misses++ % MISSES_PER_LESSON != 0
                || excerpt.length < Long.BYTES
                || excerpt.length > MAX_BYTES
                || !hasPlainTimes(excerpt, walk)) {
            return;
        }
        Arrays.fill(mask, (byte) -1);
        if (maskValues(excerpt, excerpt.offset, excerpt.offset + excerpt.length)) {
            learn(excerpt, type, walk);
        }
    }

    private boolean hasPlainTimes(Excerpt excerpt, WireWalk walk) {
        boolean arePlain = walk.count() <= MAX_TIMES;
        for (int i = 0; arePlain && i < walk.count(); i++) {
            WireWalk.Hit hit = walk.hit(i);
            arePlain = !hit.isRaw
                    && fields[hit.field()].shape == Shape.WHOLE
                    && excerpt.bytes[hit.start] == (byte) BinaryWireCode.INT64;
        }
        return arePlain;
    }

    private void learn(Excerpt excerpt, Accounts.Type type, WireWalk walk) {
        int first = firstSlotOf(excerpt);
        Skeleton oldest = known[first + PER_SET - 1];
        Skeleton skeleton = oldest != null ? oldest : new Skeleton(type);
        System.arraycopy(known, first, known, first + 1, PER_SET - 1);
        known[first] = skeleton;
        skeleton.type = type;
        skeleton.length = excerpt.length;
        for (int at = 0, i = 0; at < excerpt.length; at += Long.BYTES, i += 2) {
            // The last word overlaps the one before it, so as to stay within the record.
            int start = Math.min(at, excerpt.length - Long.BYTES);
            skeleton.words[i] = (long) Excerpt.LONGS.get(mask, start);
            skeleton.words[i + 1] = excerpt.longAt(start) & skeleton.words[i];
        }
        skeleton.times = walk.count();
        for (int i = 0; i < walk.count(); i++) {
            skeleton.offsets[i] = walk.hit(i).start + 1 - excerpt.offset;
            skeleton.fields[i] = walk.hit(i).field();
        }
    }

    /** Clears the mask over the contents of each value in a range; false if that is not wire. */
    private boolean maskValues(Excerpt excerpt, int from, int end) {
        for (int at = from, next; at < end; at = next) {
            Token token = wire.read(excerpt.bytes, at, end);
            if (token == Token.INVALID) {
                return false;
            }
            int body = wire.body();
            next = wire.end();
            boolean isValue = token != Token.NAME && token != Token.FILLER;
            if (token == Token.BLOCK ? !maskValues(excerpt, body, next) : isValue) {
                boolean hasStopBits = token == Token.FLOAT && WireCursor.valueSize(excerpt.bytes[at]) == 0;
                Arrays.fill(mask, body - excerpt.offset, next - excerpt.offset, hasStopBits ? STOP_BIT : 0);
            }
        }
        return true;
    }

    private static int firstSlotOf(Excerpt excerpt) {
        return (excerpt.length & (SETS - 1)) * PER_SET;
    }
}
