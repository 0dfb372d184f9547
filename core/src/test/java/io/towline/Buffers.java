package io.towline;

import java.nio.ByteBuffer;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Agrona buffers for tests. Every kind needs a JVM flag, which only the run of the tag "kernels" has. */
public final class Buffers {
    /** Skips jqwik properties, in which a failed assumption would count as an error. */
    public static final class SkipWithoutFlag implements SkipExecutionHook {
        @Override
        public SkipResult shouldBeSkipped(LifecycleContext context) {
            return available() ? SkipResult.doNotSkip() : SkipResult.skip("Agrona's buffers need a JVM flag");
        }
    }

    private Buffers() {}

    /** Whether this JVM has the flag. */
    public static boolean available() {
        return Object.class.getModule().isExported("jdk.internal.misc", Buffers.class.getModule());
    }

    /** A buffer with a copy of some bytes; kinds 0 to 2 are on the heap, off it, and expandable. */
    public static MutableDirectBuffer copyOf(byte[] bytes, int kind) {
        MutableDirectBuffer buffer = switch (kind) {
            case 0 -> new UnsafeBuffer(new byte[bytes.length]);
            case 1 -> new UnsafeBuffer(ByteBuffer.allocateDirect(bytes.length));
            default -> new ExpandableArrayBuffer(bytes.length);
        };
        buffer.putBytes(0, bytes);
        return buffer;
    }

    /** All of a buffer's bytes. */
    public static byte[] bytesOf(MutableDirectBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.getBytes(0, bytes);
        return bytes;
    }
}
