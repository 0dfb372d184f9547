package io.towline.leap;

import static io.towline.internal.Units.NANOS_PER_MINUTE;

import io.towline.internal.Gregorian;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;
import java.nio.ByteOrder;
import java.util.Objects;
import org.agrona.DirectBuffer;

/**
 * Makes a {@link LeapState} from what a PTP grandmaster announces, as in IEEE 1588-2019, clauses 13.3 and 13.5. No call
 * allocates, and a message that cannot be trusted gives a {@link TimeError} code, which the conversions of a state pass
 * on.
 *
 * <pre>
 * 0 type, in the low nibble | 1 version, in the low nibble | 7 flags | 34 origin timestamp | 44 currentUtcOffset | 46
 * </pre>
 */
public final class PtpAnnounce {

    private static final int VERSION = 1;
    private static final int FLAGS = 7;
    private static final int CURRENT_UTC_OFFSET = 44;
    private static final int ANNOUNCE = 0xB;

    private static final int LEAP_61 = 0x01;
    private static final int LEAP_59 = 0x02;
    private static final int OFFSET_VALID = 0x04;
    private static final int PTP_TIMESCALE = 0x08;

    /** A grandmaster clears its flag within two announce intervals of midnight. This is far longer than any. */
    private static final long LINGERING_NANOS = 60 * NANOS_PER_MINUTE;

    private PtpAnnounce() {}

    /**
     * The state that a message gives. Its own timestamp may be zero, so the caller gives the time.
     *
     * @param offset where the message's header starts
     * @return as {@link #leapState(int, int, long)}; or {@link TimeError#MALFORMED} unless it is a whole Announce of
     *     version 2
     * @throws IndexOutOfBoundsException if the range is not within the buffer
     */
    public static long leapState(DirectBuffer message, int offset, int length, long taiNanos) {
        Objects.checkFromIndexSize(offset, length, message.capacity());
        if (length < CURRENT_UTC_OFFSET + Short.BYTES
                || (message.getByte(offset) & 0xF) != ANNOUNCE
                || (message.getByte(offset + VERSION) & 0xF) != 2) {
            return TimeError.MALFORMED;
        }
        return leapState(
                message.getShort(offset + CURRENT_UTC_OFFSET, ByteOrder.BIG_ENDIAN),
                message.getByte(offset + FLAGS),
                taiNanos);
    }

    /**
     * The state that an offset and its flags mean at a time. A flagged leap ends that time's UTC day. In the first hour
     * of a month it is the leap just past, whose flag and old offset have not been replaced yet.
     *
     * @param flags the second byte of the header's flag field
     * @param taiNanos about when the message came, on PTP's own scale
     * @return {@link TimeError#NO_FIELD} unless the offset is flagged valid and the scale is flagged as PTP's, which is
     *     TAI; {@link TimeError#MALFORMED} if both kinds of leap are flagged; {@link TimeError#OUT_OF_RANGE} for an
     *     impossible offset or time
     */
    public static long leapState(int currentUtcOffsetSeconds, int flags, long taiNanos) {
        if ((flags & OFFSET_VALID) == 0 || (flags & PTP_TIMESCALE) == 0) {
            return TimeError.NO_FIELD;
        }
        if ((flags & LEAP_61) != 0 && (flags & LEAP_59) != 0) {
            return TimeError.MALFORMED;
        }
        if (currentUtcOffsetSeconds <= -LeapState.MAX_OFFSET_SECONDS
                || currentUtcOffsetSeconds >= LeapState.MAX_OFFSET_SECONDS) {
            return TimeError.OUT_OF_RANGE;
        }
        long steady = LeapState.pack(currentUtcOffsetSeconds, currentUtcOffsetSeconds, 0);
        int leapSeconds = (flags & LEAP_61) != 0 ? 1 : (flags & LEAP_59) != 0 ? -1 : 0;
        if (leapSeconds == 0) {
            return steady;
        }
        long now = LeapState.toUtc(steady, taiNanos);
        if (TimeError.isError(now)) {
            return now;
        }
        int day = UtcTime.epochDay(now);
        boolean lingers = UtcTime.nanosOfDay(now) < LINGERING_NANOS && Gregorian.day(Gregorian.date(day)) == 1;
        return LeapState.pack(currentUtcOffsetSeconds, currentUtcOffsetSeconds + leapSeconds, lingers ? day - 1 : day);
    }
}
