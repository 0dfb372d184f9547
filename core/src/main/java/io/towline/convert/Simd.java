package io.towline.convert;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The innermost loops, in scalar form. A subclass overrides them with the Vector API where that is real SIMD. */
class Simd {
    /** Chosen on the first batch, so that converting single values never loads the vector module. */
    static final Simd CHOSEN = choose();

    /** AVX2. Narrower x86 vectors lack a 64-bit comparison or are no faster than scalar code. */
    private static final int MIN_LANES = 4;

    /** How many longs one step takes. */
    int lanes() {
        return 1;
    }

    /**
     * Adds a difference to the leading values that lie from {@code min} to {@code max}, neither of them negative.
     *
     * @return how many there are
     */
    int addWhileWithin(
            long[] source, int sourceOffset, long[] target, int targetOffset, int count, long min, long max, long add) {
        for (int i = 0; i < count; i++) {
            long value = source[sourceOffset + i];
            if (value < min || value > max) {
                return i;
            }
            target[targetOffset + i] = value + add;
        }
        return count;
    }

    /**
     * Converts leading week times to UTC, stopping at or a little before any that needs care. In scalar code this is
     * no quicker than a table by week, so it then converts none.
     *
     * @return how many it converted
     */
    int weeksToUtc(long[] source, int sourceOffset, long[] target, int targetOffset, int count, LeapSteps steps) {
        return 0;
    }

    /** Whether {@link #weeksToUtc} is worth calling. */
    boolean countsLeaps() {
        return false;
    }

    private static Simd choose() {
        try {
            Class.forName("jdk.incubator.vector.LongVector", false, Simd.class.getClassLoader());
            if (isX86() && compilesWithC2()) {
                Simd vectors = Class.forName("io.towline.convert.VectorSimd")
                        .asSubclass(Simd.class)
                        .getDeclaredConstructor()
                        .newInstance();
                if (vectors.lanes() >= MIN_LANES) {
                    return vectors;
                }
            }
            return new Simd();
        } catch (ReflectiveOperationException | LinkageError | RuntimeException noVectors) {
            // The module is absent or has changed, or this is not HotSpot.
            return new Simd();
        }
    }

    /** The only processors on which each operation used is known to be a machine instruction. */
    private static boolean isX86() {
        String architecture = System.getProperty("os.arch");
        return "amd64".equals(architecture) || "x86_64".equals(architecture);
    }

    /** Without C2, the Vector API runs as plain Java that allocates an array for each operation. */
    private static boolean compilesWithC2() {
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return is(vm, "UseCompiler", "true")
                && !System.getProperty("java.vm.info", "").contains("emulated-client")
                && !System.getProperty("java.vm.version", "").contains("jvmci")
                && !is(vm, "CompilationMode", "quick-only")
                && (is(vm, "TieredCompilation", "false") || is(vm, "TieredStopAtLevel", "4"));
    }

    private static boolean is(HotSpotDiagnosticMXBean vm, String option, String value) {
        return vm.getVMOption(option).getValue().equals(value);
    }
}
