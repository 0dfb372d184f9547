package io.towline.logs.internal.capture;

import static io.towline.internal.Units.NANOS_PER_SECOND;

import io.towline.internal.format.Description.Scale;
import io.towline.time.TimeError;

/**
 * Arista's timestamp header, which stands where the EtherType would.
 *
 * <pre>
 * 0 D28B | 2 subtype 0001 | 4 scale | 5 format, in the high nibble | 6 seconds, of 32 or 16 bits | nanoseconds
 * </pre>
 */
final class AristaHeader extends StampReader {

    private static final long TYPE_AND_SUBTYPE = 0xD28B_0001L;
    private static final int SCALE = 4;
    private static final int FORMAT = 5;
    private static final int SECONDS = 6;
    private static final int FORMAT_64_BITS = 1;
    private static final int FORMAT_48_BITS = 2;

    private int scaleCode;

    @Override
    public Scale scale() {
        return scaleCode == 0 ? Scale.TAI : scaleCode == 1 ? Scale.UTC : Scale.UNSTATED;
    }

    @Override
    long read(CaptureReader packet, CaptureBuffer buffer) {
        int at = afterVlanTags(packet, buffer);
        int end = packet.dataAt + packet.capturedBytes;
        int format = at + SECONDS <= end && buffer.networkU32(at) == TYPE_AND_SUBTYPE ? buffer.u8(at + FORMAT) >> 4 : 0;
        int nanosAt = at + SECONDS + (format == FORMAT_64_BITS ? Integer.BYTES : Short.BYTES);
        if ((format != FORMAT_64_BITS && format != FORMAT_48_BITS) || nanosAt + Integer.BYTES > end) {
            return TimeError.NO_FIELD;
        }
        scaleCode = buffer.u8(at + SCALE);
        // Sixteen bits wrap every 18.2 hours, so the capture time must be within 9.1 of the stamp.
        long seconds = format == FORMAT_64_BITS
                ? buffer.networkU32(at + SECONDS)
                : packet.seconds + (short) (buffer.networkU16(at + SECONDS) - packet.seconds);
        long nanos = buffer.networkU32(nanosAt);
        return nanos < NANOS_PER_SECOND && seconds >= 0 && seconds >>> 33 == 0
                ? seconds * NANOS_PER_SECOND + nanos
                : TimeError.NO_FIELD;
    }
}
