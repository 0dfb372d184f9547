package io.towline.gps;

import java.util.stream.IntStream;

/** Writes subframes by the word and bit numbers and the parity equations of IS-GPS-200, which count from 1. */
final class LnavEncoder {
    private static final int[][] SUMS = {
        {1, 2, 3, 5, 6, 10, 11, 12, 13, 14, 17, 18, 20, 23},
        {2, 3, 4, 6, 7, 11, 12, 13, 14, 15, 18, 19, 21, 24},
        {1, 3, 4, 5, 7, 8, 12, 13, 14, 15, 16, 19, 20, 22},
        {2, 4, 5, 6, 8, 9, 13, 14, 15, 16, 17, 20, 21, 23},
        {1, 3, 5, 6, 7, 9, 10, 14, 15, 16, 17, 18, 21, 22, 24},
        {3, 5, 6, 8, 9, 10, 11, 13, 15, 19, 22, 23, 24}
    };
    private static final boolean[] TAKES_D29 = {true, false, true, false, false, true};

    private final int[] data = new int[10];

    LnavEncoder(int startSecond) {
        put(1, 1, 8, 0x8B).put(2, 1, 17, (startSecond / 6 + 1) % 100_800).put(2, 20, 3, startSecond / 6 % 5 + 1);
    }

    /** A field may run on into the next word. */
    LnavEncoder put(int word, int bit, int count, long value) {
        for (int i = 0; i < count; i++) {
            int at = 24 * (word - 1) + bit - 1 + i;
            int mask = 1 << (23 - at % 24);
            data[at / 24] = ((value >> (count - 1 - i)) & 1) == 1 ? data[at / 24] | mask : data[at / 24] & ~mask;
        }
        return this;
    }

    int[] words() {
        int[] words = new int[10];
        for (int i = 0; i < 10; i++) {
            int previous = i == 0 ? 0 : words[i - 1];
            words[i] = word(data[i], previous);
            // Words 2 and 10 choose their last two data bits so as to end in zeros.
            for (int spare = 1; (i == 1 || i == 9) && (words[i] & 3) != 0; spare++) {
                words[i] = word(data[i] | spare, previous);
            }
        }
        return words;
    }

    int[] uprightWords() {
        int[] sent = words();
        return IntStream.range(0, 10)
                .map(i -> i > 0 && (sent[i - 1] & 1) == 1 ? sent[i] ^ 0x3FFFFFFF : sent[i])
                .toArray();
    }

    private static int word(int bits, int previous) {
        int word = (previous & 1) == 1 ? bits ^ 0xFFFFFF : bits;
        for (int i = 0; i < SUMS.length; i++) {
            int sum = TAKES_D29[i] ? previous >> 1 : previous;
            for (int bit : SUMS[i]) {
                sum ^= bits >> (24 - bit);
            }
            word = (word << 1) | (sum & 1);
        }
        return word;
    }
}
