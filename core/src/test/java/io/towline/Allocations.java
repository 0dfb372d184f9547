package io.towline;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** Measures what a hot path allocates once it is warm. */
public final class Allocations {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** Vector code allocates until C2 has compiled it, and a busy machine may be slow to do that. */
    private static final int MAX_ROUNDS = 200_000;

    /** Keeps the work from being optimised away. */
    private static volatile long sink;

    private Allocations() {}

    /** The fewest bytes that the calling thread allocates in a round, repeating until a round allocates none. */
    public static long bytesOnceWarm(LongSupplier round) {
        if (!THREADS.isThreadAllocatedMemoryEnabled()) {
            throw new IllegalStateException("this JVM does not count allocated bytes");
        }
        long fewest = Long.MAX_VALUE;
        for (int i = 0; i < MAX_ROUNDS && fewest > 0; i++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            sink = round.getAsLong();
            fewest = Math.min(fewest, THREADS.getCurrentThreadAllocatedBytes() - before);
        }
        return fewest;
    }
}
