package io.towline.logs.internal.capture;

import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.SECONDS_PER_DAY;

import io.towline.internal.format.Linear;
import io.towline.time.TimeError;
import java.util.zip.CRC32;

/**
 * The twelve bytes that a switch appends after a frame's original FCS. A new FCS may follow them.
 *
 * <pre>
 * Metamako  FCS | extensions, if flagged | 0 seconds | 4 nanoseconds | 8 flags | 9 device | 11 port
 * HPT       FCS | 0 device | 1 port | 2 seconds | 6 forty bits of 2^-40 s | 11 spare
 * </pre>
 *
 * <p>Nothing marks a trailer, and the end of any frame reads as one. So a trailer must be vouched for: by keeping the
 * last one's place and its distance from the capture time, or else by an original FCS that is right. Only in a capture
 * where none has been right is it enough to lie within a day of the capture time.
 */
final class Trailer extends StampReader {

    enum Layout {
        METAMAKO,
        HPT
    }

    private static final int BYTES = 12;
    private static final int FCS_BYTES = 4;
    private static final int METAMAKO_NANOS = 4;
    private static final int METAMAKO_FLAGS = 8;
    private static final int HAS_EXTENSIONS = 0x02;
    private static final int MAX_EXTENSION_BYTES = 256;
    private static final int HPT_SECONDS = 2;
    private static final int HPT_FRACTION = 6;

    /** The CRC-32 of any frame with its own FCS after it: IEEE 802.3, clause 3.2.9. */
    private static final long RESIDUE = 0x2144DF1C;

    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final int PTP = 0x88F7;
    private static final int IPV6_HEADER_BYTES = 40;

    private final Layout layout;
    private final CRC32 crc = new CRC32();
    private boolean hasVerified;
    private int lastGap = -1;
    private long lastLeadSeconds;

    Trailer(Layout layout) {
        this.layout = layout;
    }

    @Override
    long read(CaptureReader packet, CaptureBuffer buffer) {
        if (packet.capturedBytes < packet.originalBytes) {
            return TimeError.NO_FIELD;
        }
        long usual = lastGap < 0 ? TimeError.NO_FIELD : nanosAt(packet, buffer, lastGap);
        if (usual >= 0 && Math.abs(leadSeconds(packet, usual) - lastLeadSeconds) <= 1) {
            return usual;
        }
        int best = -1;
        long leastLead = hasVerified ? -1 : SECONDS_PER_DAY;
        for (int gap = FCS_BYTES; gap >= 0; gap -= FCS_BYTES) {
            long nanos = nanosAt(packet, buffer, gap);
            if (nanos >= 0 && hasRightFcs(packet, buffer, start(packet, gap))) {
                hasVerified = true;
                return accept(packet, buffer, gap);
            }
            if (nanos >= Linear.MIN_LABEL_NANOS && Math.abs(leadSeconds(packet, nanos)) <= leastLead) {
                leastLead = Math.abs(leadSeconds(packet, nanos));
                best = gap;
            }
        }
        return best < 0 ? TimeError.NO_FIELD : accept(packet, buffer, best);
    }

    @Override
    boolean isCertain() {
        return hasVerified;
    }

    @Override
    boolean isMarked(CaptureReader packet) {
        return hasVerified || endOfPayload(packet, packet.buffer) > afterVlanTags(packet, packet.buffer) + Short.BYTES;
    }

    private long accept(CaptureReader packet, CaptureBuffer buffer, int gap) {
        long nanos = nanosAt(packet, buffer, gap);
        lastGap = gap;
        lastLeadSeconds = leadSeconds(packet, nanos);
        return nanos;
    }

    /** The time of a trailer with so many bytes after it; negative if none could be there. */
    private long nanosAt(CaptureReader packet, CaptureBuffer buffer, int gap) {
        int at = start(packet, gap);
        if (at - FCS_BYTES < endOfPayload(packet, buffer)) {
            return TimeError.NO_FIELD;
        }
        if (layout == Layout.METAMAKO) {
            long nanos = buffer.networkU32(at + METAMAKO_NANOS);
            return nanos < NANOS_PER_SECOND ? buffer.networkU32(at) * NANOS_PER_SECOND + nanos : TimeError.NO_FIELD;
        }
        // 10^9 is 5^9 times 2^9, which keeps the product within a long.
        long fraction =
                buffer.networkU32(at + HPT_FRACTION) << Byte.SIZE | buffer.u8(at + HPT_FRACTION + Integer.BYTES);
        return buffer.networkU32(at + HPT_SECONDS) * NANOS_PER_SECOND
                + ((fraction * (NANOS_PER_SECOND >> 9)) >>> (40 - 9));
    }

    /** As far as the frame is known to hold its sender's own bytes, which may well end in a time. */
    private static int endOfPayload(CaptureReader packet, CaptureBuffer buffer) {
        int payload = afterVlanTags(packet, buffer) + Short.BYTES;
        int end = packet.dataAt + packet.capturedBytes;
        int type = payload + 6 <= end ? buffer.networkU16(payload - Short.BYTES) : 0;
        int length = type == IPV4 || type == PTP
                ? buffer.networkU16(payload + 2)
                : type == IPV6 ? IPV6_HEADER_BYTES + buffer.networkU16(payload + 4) : 0;
        return payload + length <= end ? payload + length : payload;
    }

    private boolean hasRightFcs(CaptureReader packet, CaptureBuffer buffer, int trailer) {
        boolean isExtended = layout == Layout.METAMAKO && (buffer.u8(trailer + METAMAKO_FLAGS) & HAS_EXTENSIONS) != 0;
        // Extensions are whole words, so the FCS can be found without knowing their kinds.
        int end =
                trailer - (isExtended ? Math.min(MAX_EXTENSION_BYTES, (trailer - packet.dataAt - ETHER_TYPE) & ~3) : 0);
        crc.reset();
        crc.update(buffer.bytes, packet.dataAt, end - packet.dataAt);
        for (; crc.getValue() != RESIDUE && end < trailer - Integer.BYTES; end += Integer.BYTES) {
            crc.update(buffer.bytes, end, Integer.BYTES);
        }
        return crc.getValue() == RESIDUE;
    }

    private static int start(CaptureReader packet, int gap) {
        return packet.dataAt + packet.capturedBytes - gap - BYTES;
    }

    private static long leadSeconds(CaptureReader packet, long nanos) {
        return nanos / NANOS_PER_SECOND - packet.seconds;
    }
}
