package io.towline.gps;

/** The Hamming code of the navigation message, which chains each word to the last two bits of the one before. */
final class LnavParity {
    static final int WORDS = 10;
    static final int DATA_BITS = 24;

    private static final int PARITY_BITS = 6;
    private static final int PARITY_MASK = (1 << PARITY_BITS) - 1;
    private static final int DATA_MASK = (1 << DATA_BITS) - 1;
    private static final int PREAMBLE = 0x8B;

    /** For each of D25 to D30, the bits that it sums out of D29*, D30* and d1 to d24. */
    private static final int[] SUMS = {0x2EC7CD2, 0x1763E69, 0x2BB1F34, 0x15D8F9A, 0x1AEC7CD, 0x22DEA27};

    private LnavParity() {}

    /**
     * The 24 data bits of each word.
     *
     * @param upright whether the receiver has already inverted all 30 bits of each word that follows a D30* of 1
     * @throws IllegalArgumentException if the preamble or a word's parity is wrong
     */
    static int[] strip(int[] words, boolean upright) {
        int preamble = (words[0] >>> 22) & 0xFF;
        boolean inverted = !upright && preamble == (PREAMBLE ^ 0xFF);
        if (preamble != PREAMBLE && !inverted) {
            throw new IllegalArgumentException(String.format("the preamble is 0x%02X, not 0x%02X", preamble, PREAMBLE));
        }
        // Every subframe ends in two zeros, which a receiver locked half a cycle out sees as ones.
        int lastTwo = inverted ? 3 : 0;
        int[] data = new int[WORDS];
        for (int i = 0; i < WORDS; i++) {
            int flip = -(lastTwo & 1);
            int sent = upright ? words[i] ^ flip : words[i];
            data[i] = ((sent ^ flip) >>> PARITY_BITS) & DATA_MASK;
            if (parity((lastTwo << DATA_BITS) | data[i]) != (sent & PARITY_MASK)) {
                throw new IllegalArgumentException("word " + (i + 1) + " fails its parity check");
            }
            lastTwo = sent & 3;
        }
        return data;
    }

    private static int parity(int bits) {
        int parity = 0;
        for (int sum : SUMS) {
            parity = (parity << 1) | (Integer.bitCount(bits & sum) & 1);
        }
        return parity;
    }
}
