package io.towline.civil;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The system call. No other class names JNA, so that all the others load without it. */
final class Adjtimex {
    private Adjtimex() {}

    /**
     * The call, or null where {@link Timex} is not the system's layout.
     *
     * @throws LinkageError if JNA or its native library is missing
     */
    static Timex.@Nullable Call link() {
        // SPARC alone keeps the fraction in 32 bits.
        if (!Platform.isLinux() || Platform.isSPARC() || Native.LONG_SIZE != Long.BYTES) {
            return null;
        }
        Native.register(Adjtimex.class, Platform.C_LIBRARY_NAME);
        return Adjtimex::read;
    }

    private static int read(Timex timex) {
        if (timex.address == 0) {
            timex.address = Pointer.nativeValue(Native.getDirectBufferPointer(timex.memory));
        }
        return adjtimex(timex.address);
    }

    /** Mapped directly and given a plain address, as JNA's proxies and structures allocate on each call. */
    private static native int adjtimex(long address);
}
