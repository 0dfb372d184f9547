package io.towline.journal.internal.record;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.internal.input.WeekParts;
import io.towline.internal.problem.Problems;
import io.towline.internal.problem.Wording;
import io.towline.journal.internal.rollfile.Excerpt;
import io.towline.journal.internal.rollfile.RollFile;
import io.towline.journal.internal.rollfile.WireCursor;
import io.towline.journal.internal.rollfile.WireCursor.Token;
import io.towline.problem.Problem;
import io.towline.time.TimeError;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Named fields of self-describing binary wire. A record is one object, or else a row of <em>messages</em>: the calls of
 * a method writer, or fields that all hold objects, as {@code writeMessage} makes them.
 */
final class WireCodec extends RecordCodec {
    private static final int NONE = -1;
    private static final int RAW = -2;

    private final WireField[] fields;
    private final List<String> passed;
    private final PathState.Start start;
    private final boolean[] seen;
    private final WireCursor wire = new WireCursor();
    private final WireCursor argument = new WireCursor();
    private final WireEdits edits = new WireEdits();
    private final Skeletons skeletons;
    private final WireWalk walk;
    private final OpaqueCheck opaque;
    private final Accounts.Type raw;

    /** For each value, the edit that takes its result, then that of a second part, {@link #NONE} or {@link #RAW}. */
    private int[] valueEdits = new int[2];

    // The record being read.
    private Accounts.Type type;
    private int messageBody;
    private int timeOffset;
    private boolean isTimeInBody;
    private boolean isBroken;
    private boolean hasOpaque;
    private @Nullable RollFile file;

    WireCodec(Layout layout, @Nullable TimeFormat to, TimeRules rules) {
        super(layout.fields().size());
        fields = layout.fields().stream()
                .map(field -> new WireField(field, to, rules))
                .toArray(WireField[]::new);
        passed = layout.passed().stream().map(FieldPath::nameOf).toList();
        start = PathState.of(layout.fields());
        seen = new boolean[2 * fields.length];
        walk = new WireWalk(edits, this::inspect, Arrays.stream(fields).anyMatch(field -> field.shape == Shape.WEEK));
        skeletons = new Skeletons(fields);
        opaque = new OpaqueCheck(layout.fields());
        raw = accounts.named(MessageNames.RAW);
        raw.isPassed = passed.contains(MessageNames.RAW);
        type = raw;
    }

    @Override
    public int read(Excerpt excerpt, RollFile source, RecordFaults faults) {
        count = 0;
        edits.start(excerpt.bytes);
        Skeletons.Skeleton known = skeletons.find(excerpt);
        if (known == null) {
            search(excerpt, source, faults);
            return count;
        }
        for (int i = 0; i < known.times; i++) {
            int at = excerpt.offset + known.offsets[i];
            long value = excerpt.longAt(known.offsets[i]);
            if (fields[known.fields[i]].field.keeps(value)) {
                known.type.kept[known.fields[i]]++;
            } else {
                addValue(value, known.fields[i], known.type, edits.mark(at, at + Long.BYTES), RAW);
            }
        }
        known.type.passedThrough += known.times == 0 ? 1 : 0;
        return count;
    }

    private void search(Excerpt excerpt, RollFile source, RecordFaults faults) {
        isBroken = false;
        hasOpaque = false;
        if (file == null || file.cycle() != source.cycle()) {
            file = source;
        }
        int end = excerpt.offset + excerpt.length;
        Token first = wire.readValue(excerpt.bytes, excerpt.offset, end) == Token.NAME && wire.isEventName()
                ? argument.readValue(excerpt.bytes, wire.end(), end)
                : Token.INVALID;
        if (first == Token.BLOCK && argument.end() == end) {
            // The usual record, which is one call.
            readMessage(excerpt.bytes, first, end);
            remark(excerpt, source, faults);
            remember(excerpt);
        } else if (isMessages(excerpt.bytes, excerpt.offset, end)) {
            int messages = 0;
            for (int at = excerpt.offset; wire.readValue(excerpt.bytes, at, end) == Token.NAME; messages++) {
                at = readMessage(excerpt.bytes, argument.readValue(excerpt.bytes, wire.end(), end), end);
                remark(excerpt, source, faults);
            }
            if (messages == 1) {
                remember(excerpt);
            }
        } else {
            readObject(excerpt, end);
            remark(excerpt, source, faults);
            remember(excerpt);
        }
        if (isBroken) {
            faults.recordFault(
                    Problem.Kind.DAMAGED_INPUT,
                    source,
                    excerpt.index,
                    "part of it is not readable as wire; any time there is unchanged");
        }
    }

    /** For a record of one message. What is found in raw bytes depends on more than the skeleton. */
    private void remember(Excerpt excerpt) {
        if (!hasOpaque && !type.isHistory) {
            skeletons.offer(excerpt, type, walk);
        }
    }

    @Override
    public void write(Excerpt excerpt, long[] results, RollFile source, RecordFaults faults) {
        for (int i = 0; i < count; i++) {
            if (valueEdits[2 * i + 1] == RAW) {
                edits.putRawLong(valueEdits[2 * i], results[i]);
            } else {
                fields[fieldOf(i)].write(edits, valueEdits[2 * i], valueEdits[2 * i + 1], results[i]);
            }
        }
        edits.apply(excerpt);
    }

    @Override
    public boolean hasSeenAll() {
        return firstUnseen() == NONE;
    }

    @Override
    public @Nullable String unseenField() {
        int unseen = firstUnseen();
        return unseen == NONE
                ? null
                : "no message has " + (fields[unseen / 2].shape == Shape.TEXT ? "text" : "a number") + " in a field '"
                        + ((TimeField.Named) fields[unseen / 2].field.site())
                                .paths()
                                .get(unseen % 2) + "'";
    }

    private int firstUnseen() {
        for (int i = 0; i < seen.length; i++) {
            if (!seen[i] && i % 2 < fields[i / 2].shape.parts) {
                return i;
            }
        }
        return NONE;
    }

    /** Whether a record is all names with one value each, of which each is a method's or holds a block. */
    private boolean isMessages(byte[] bytes, int from, int end) {
        int at = from;
        while (wire.readValue(bytes, at, end) == Token.NAME) {
            boolean isCall = wire.isEventName();
            if (!isCall && !wire.isPlainName()) {
                return false;
            }
            Token value = wire.readValue(bytes, wire.end(), end);
            if (value == Token.INVALID || value == Token.NAME || (!isCall && value != Token.BLOCK)) {
                return false;
            }
            at = wire.end();
            if (at == end) {
                return true;
            }
        }
        return at > from && wire.isOnlyPadding(bytes, at, end);
    }

    /** The cursors are on the message's name and its value. Returns the position after that. */
    private int readMessage(byte[] bytes, Token token, int end) {
        enter(false);
        PathState state = start.ofMessages().afterName(wire);
        int next = argument.end();
        messageBody = argument.body();
        walk.start(bytes);
        if (state != null
                && !type.isPassed
                && !(token == Token.BLOCK && type.isHistory && walk.history(messageBody, next, state))) {
            walk.value(argument, token, argument.start(), state, 0);
        }
        takeHits(bytes, end);
        return next;
    }

    private void readObject(Excerpt excerpt, int end) {
        boolean isNamed = wire.readValue(excerpt.bytes, excerpt.offset, end) == Token.NAME && wire.isPlainName();
        boolean isCall = isNamed && wire.isEventName();
        timeOffset = NONE;
        messageBody = NONE;
        if (isNamed) {
            enter(!isCall);
        } else {
            type = raw;
        }
        walk.start(excerpt.bytes);
        if (!type.isPassed) {
            walk.block(excerpt.offset, end, isCall ? start.ofMessages() : start.ofFields(), 0);
        }
        takeHits(excerpt.bytes, end);
    }

    private void enter(boolean isObject) {
        long key = wire.nameHash() * 2 + (isObject ? 1 : 0);
        Accounts.Type known = accounts.find(key);
        if (known == null) {
            known = accounts.open(key, isObject ? MessageNames.ofObject(wire.name()) : wire.name());
            known.isPassed = passed.contains(known.name);
            known.isHistory = known.name.equals(WireCursor.HISTORY);
        }
        if (type != known) {
            type = known;
        }
        timeOffset = NONE;
    }

    private void takeHits(byte[] bytes, int end) {
        boolean hasField = false;
        for (int i = 0; i < walk.count(); i++) {
            WireWalk.Hit hit = walk.hit(i);
            int field = hit.field();
            hasField |=
                    fields[field].shape.parts == 1 ? takeOne(hit, field, bytes, end) : takeParts(i, field, bytes, end);
        }
        type.passedThrough += hasField ? 0 : 1;
    }

    private boolean takeOne(WireWalk.Hit hit, int index, byte[] bytes, int end) {
        WireField field = fields[index];
        Token token = hit.isRaw ? Token.INTEGER : wire.read(bytes, hit.start, end);
        if (!hit.isRaw && wire.isNull()) {
            return false;
        }
        boolean isUsable = hit.isRaw ? field.shape == Shape.WHOLE : field.accepts(token);
        for (int i = 0; isUsable && i < hit.parts.length; i++) {
            seen[2 * hit.parts[i].field()] |= !hit.isRaw
                    || hit.parts[i].path().byteOffset()
                            == hit.parts[hit.part].path().byteOffset();
        }
        long value = !isUsable
                ? TimeError.NO_FIELD
                : hit.isRaw ? (long) Excerpt.LONGS.get(bytes, hit.start) : field.read(wire, token, bytes, 0);
        if (hit.isRaw ? field.field.keeps(value) : field.isKept(wire, token, bytes)) {
            type.kept[index]++;
        } else {
            addValue(value, index, type, isUsable ? hit.edit : NONE, isUsable && hit.isRaw ? RAW : NONE);
        }
        return true;
    }

    /** Takes a time whose parts are fields of one object, at the first hit among them. */
    private boolean takeParts(int first, int index, byte[] bytes, int end) {
        WireField field = fields[index];
        int object = walk.hit(first).object;
        long major = TimeError.NO_FIELD;
        long minor = TimeError.NO_FIELD;
        int edit = field.shape == Shape.WEEK ? walk.hit(first).endEdit : NONE;
        int minorEdit = NONE;
        int found = 0;
        int kept = 0;
        for (int i = first; object >= 0 && i < walk.count() && walk.hit(i).start < walk.hit(first).objectEnd; i++) {
            WireWalk.Hit hit = walk.hit(i);
            if (hit.object != object || hit.parts[0].field() != index) {
                continue;
            }
            hit.object = NONE;
            Token token = wire.read(bytes, hit.start, end);
            for (PathState.Part part : hit.parts) {
                if (part.field() == index && part.part() == 2) {
                    edit = hit.edit;
                } else if (part.field() == index && !wire.isNull()) {
                    found++;
                    seen[2 * index + part.part()] |= field.accepts(token);
                    long number = field.read(wire, token, bytes, part.part());
                    kept += field.isKept(wire, token, bytes) || (part.part() == 1 && number == 0) ? 1 : 0;
                    int own = field.shape != Shape.WEEK && field.accepts(token) ? hit.edit : NONE;
                    major = part.part() == 0 ? number : major;
                    minor = part.part() == 1 ? number : minor;
                    edit = part.part() == 0 && own != NONE ? own : edit;
                    minorEdit = part.part() == 1 ? own : minorEdit;
                }
            }
        }
        if (kept == 2) {
            type.kept[index]++;
        } else if (found > 0) {
            addValue(
                    field.shape == Shape.WEEK ? WeekParts.weekTime(major, minor) : Shape.nanosOf(major, minor),
                    index,
                    type,
                    edit,
                    minorEdit);
        }
        return found > 0;
    }

    private void addValue(long value, int field, Accounts.Type of, int edit, int secondEdit) {
        if (2 * count == valueEdits.length) {
            valueEdits = Arrays.copyOf(valueEdits, 4 * count);
        }
        valueEdits[2 * count] = edit;
        valueEdits[2 * count + 1] = secondEdit;
        opaque.saw(field, value);
        add(value, field, of);
    }

    /** Raw bytes are not ours to read, but wire that breaks off may hide a time, and so may they. */
    private void inspect(int from, int end, boolean beganAsWire) {
        hasOpaque = true;
        if (beganAsWire && opaque.hasName(edits.source(), from, end)) {
            isBroken = true;
        } else if (timeOffset == NONE) {
            timeOffset = opaque.offsetOfTime(edits.source(), from, end, type, Objects.requireNonNull(file));
            isTimeInBody = from == messageBody;
        }
    }

    private void remark(Excerpt excerpt, RollFile source, RecordFaults faults) {
        if (type.isRemarked) {
            return;
        }
        if (timeOffset != NONE) {
            type.isRemarked = true;
            String path = (isTimeInBody ? type.name : "PATH") + "@" + timeOffset;
            faults.once(
                    type.name,
                    Problems.fault(
                            Problem.Kind.UNREAD_INPUT,
                            source.place(excerpt.index),
                            Wording.of(
                                    "'%s' holds raw bytes, with what looks like a time at byte %s. This "
                                            + "and any others like it are unchanged: %s, or accept that "
                                            + "with {pass} '%s'",
                                    type.name,
                                    timeOffset,
                                    type == raw
                                            ? Wording.of("replay the output with {offset} and {where}")
                                            : Wording.of("add {field} %s", path),
                                    type.name)));
        } else if (walk.count() > 1 && messageBody != NONE && isEveryArgument()) {
            type.isRemarked = true;
            faults.once(
                    type.name,
                    Problems.warning(
                            Problem.Kind.ASSUMPTION,
                            source.place(excerpt.index),
                            Wording.of(
                                    "every argument of '%s' is taken as a time. Pick one with {field} "
                                            + "'%s[1]', counting from 0, or all with '%s[*]'",
                                    type.name, type.name, type.name)));
        }
    }

    private boolean isEveryArgument() {
        WireWalk.Hit first = walk.hit(0);
        return !first.isRaw
                && first.parts == walk.hit(1).parts
                && first.parts[0].path().steps().size() == 1
                && first.parts[0].path().leaf().equals(type.name);
    }
}
