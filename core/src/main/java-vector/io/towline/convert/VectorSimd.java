package io.towline.convert;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The innermost loops on the widest vectors that the processor has. {@link Simd} loads it by name. */
final class VectorSimd extends Simd {
    private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    private static final int LANES = LONGS.length();

    @Override
    int lanes() {
        return LANES;
    }

    @Override
    int addWhileWithin(
            long[] source, int sourceOffset, long[] target, int targetOffset, int count, long min, long max, long add) {
        // Moving min to the lowest long makes the two bounds one signed comparison.
        long bias = Long.MIN_VALUE - min;
        long biasedMax = max + bias;
        int done = 0;
        for (int bound = count - LANES; done <= bound; done += LANES) {
            LongVector values = LongVector.fromArray(LONGS, source, sourceOffset + done);
            if (values.add(bias).compare(VectorOperators.GT, biasedMax).anyTrue()) {
                break;
            }
            values.add(add).intoArray(target, targetOffset + done);
        }
        return done
                + super.addWhileWithin(
                        source, sourceOffset + done, target, targetOffset + done, count - done, min, max, add);
    }
}
