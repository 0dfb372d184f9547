package io.towline.logs.samples;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** Writes packet captures and stamped frames from their formats' descriptions. */
public final class Captures {

    public static final long SECOND = 1_000_000_000L;

    /** In 2024, when TAI was 37 s ahead of UTC. */
    public static final long POSIX_NANOS = 1_709_640_000L * SECOND;

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private ByteOrder order;
    private long nanosPerTick;

    private Captures(ByteOrder order) {
        this.order = order;
    }

    public static Captures pcap(ByteOrder order, boolean inNanos, int linkType) {
        Captures capture = new Captures(order);
        capture.nanosPerTick = inNanos ? 1 : 1_000;
        return capture.put(capture.fields(24)
                .putInt(inNanos ? 0xA1B23C4D : 0xA1B2C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65_535)
                .putInt(linkType));
    }

    public static Captures pcap(boolean inNanos) {
        return pcap(ByteOrder.LITTLE_ENDIAN, inNanos, 1);
    }

    public static Captures pcapng(ByteOrder order) {
        return new Captures(order).section(order);
    }

    public Captures record(long nanos, byte[] frame) {
        return record(nanos, frame, frame.length);
    }

    public Captures record(long nanos, byte[] frame, int originalLength) {
        return put(fields(16 + frame.length)
                .putInt((int) (nanos / SECOND))
                .putInt((int) (nanos % SECOND / nanosPerTick))
                .putInt(frame.length)
                .putInt(originalLength)
                .put(frame));
    }

    public Captures section(ByteOrder newOrder) {
        order = newOrder;
        return block(
                0x0A0D0D0A,
                fields(16)
                        .putInt(0x1A2B3C4D)
                        .putShort((short) 1)
                        .putShort((short) 0)
                        .putLong(-1));
    }

    /** An Ethernet interface. With the default resolution, 6, it has no such option. */
    public Captures device(String name, int resolution, long offsetSeconds) {
        ByteBuffer body = fields(80).putShort((short) 1).putShort((short) 0).putInt(0);
        if (resolution != 6) {
            option(body, 9, new byte[] {(byte) resolution});
        }
        if (!name.isEmpty()) {
            option(body, 2, name.getBytes(StandardCharsets.UTF_8));
        }
        if (offsetSeconds != 0) {
            option(body, 14, fields(8).putLong(offsetSeconds).array());
        }
        return block(1, body.position() > 8 ? body.putInt(0) : body);
    }

    /** The direction is 1 for inbound, 2 for outbound, or 0 for no flags. */
    public Captures packet(int device, long ticks, byte[] frame, int direction) {
        ByteBuffer body = time(fields(frame.length + 60).putInt(device), ticks)
                .putInt(frame.length)
                .putInt(frame.length)
                .put(frame);
        body.position((body.position() + 3) & ~3);
        if (direction != 0) {
            option(
                            option(body, 1, new byte[] {'h', 'i'}),
                            2,
                            fields(4).putInt(direction).array())
                    .putInt(0);
        }
        return block(6, body);
    }

    /** With a start time, and an end time that is not set. */
    public Captures statistics(int device, long ticks, long startTicks) {
        ByteBuffer body = time(fields(60).putInt(device), ticks);
        return block(
                5,
                option(option(body, 2, time(fields(8), startTicks).array()), 3, new byte[8])
                        .putInt(0));
    }

    public Captures simplePacket(byte[] frame) {
        return block(3, fields(4 + frame.length).putInt(frame.length).put(frame));
    }

    public byte[] bytes() {
        return file.toByteArray();
    }

    /** A UDP datagram over IPv4 and Ethernet, with no FCS, from a host whose address ends in a given byte. */
    public static byte[] frame(int sender, byte[] payload) {
        ByteBuffer frame = ByteBuffer.allocate(42 + payload.length);
        frame.put(new byte[] {2, 0, 0, 0, 0, 99, 2, 0, 0, 0, 0, (byte) sender}).putShort((short) 0x0800);
        frame.putShort((short) 0x4500)
                .putShort((short) (28 + payload.length))
                .putInt(0)
                .putInt(0x4011_0000)
                .putInt(0x0A00_0001)
                .putInt(0x0A00_0002);
        return frame.putInt(0x7530_7531)
                .putShort((short) (8 + payload.length))
                .putShort((short) 0)
                .put(payload)
                .array();
    }

    public static byte[] frame(int sender) {
        return frame(sender, new byte[30]);
    }

    public static byte[] arista(byte[] frame, long nanos, boolean isUtc, boolean isShort) {
        ByteBuffer out = ByteBuffer.allocate(frame.length + (isShort ? 12 : 14))
                .put(frame, 0, 12)
                .putInt(0xD28B_0001);
        out.put((byte) (isUtc ? 1 : 0)).put((byte) (isShort ? 0x20 : 0x10));
        return (isShort ? out.putShort((short) (nanos / SECOND)) : out.putInt((int) (nanos / SECOND)))
                .putInt((int) (nanos % SECOND))
                .put(frame, 12, frame.length - 12)
                .array();
    }

    /** The extension is a sequence number. */
    public static byte[] metamako(byte[] frame, long nanos, boolean isExtended, boolean hasNewFcs) {
        ByteBuffer out =
                ByteBuffer.allocate(frame.length + (isExtended ? 20 : 16)).put(withFcs(frame));
        if (isExtended) {
            out.putInt(0x0007_0020);
        }
        out.putInt((int) (nanos / SECOND))
                .putInt((int) (nanos % SECOND))
                .put((byte) (isExtended ? 3 : 1))
                .putShort((short) 7)
                .put((byte) 3);
        return hasNewFcs ? withFcs(out.array()) : out.array();
    }

    public static byte[] hpt(byte[] frame, long nanos, boolean hasNewFcs) {
        long fraction = BigInteger.valueOf(nanos % SECOND)
                        .shiftLeft(40)
                        .divide(BigInteger.valueOf(SECOND))
                        .longValueExact()
                + 1;
        ByteBuffer out = ByteBuffer.allocate(frame.length + 16)
                .put(withFcs(frame))
                .put((byte) 0)
                .put((byte) 47)
                .putInt((int) (nanos / SECOND));
        out.put((byte) (fraction >> 32)).putInt((int) fraction);
        return hasNewFcs ? withFcs(out.array()) : out.array();
    }

    private static byte[] withFcs(byte[] frame) {
        CRC32 crc = new CRC32();
        crc.update(frame);
        return ByteBuffer.allocate(frame.length + 4)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(frame)
                .putInt((int) crc.getValue())
                .array();
    }

    private static ByteBuffer time(ByteBuffer body, long ticks) {
        return body.putInt((int) (ticks >>> 32)).putInt((int) ticks);
    }

    private static ByteBuffer option(ByteBuffer body, int code, byte[] value) {
        body.putShort((short) code).putShort((short) value.length).put(value);
        return body.position((body.position() + 3) & ~3);
    }

    private Captures block(int type, ByteBuffer body) {
        int length = 12 + ((body.position() + 3) & ~3);
        return put(fields(length).putInt(type).putInt(length).put(body.flip()).putInt(length - 4, length));
    }

    private ByteBuffer fields(int bytes) {
        return ByteBuffer.allocate(bytes).order(order);
    }

    private Captures put(ByteBuffer fields) {
        file.writeBytes(fields.array());
        return this;
    }
}
