package io.towline.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import io.towline.Batch;
import io.towline.Generators;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** What the text of every format promises. */
class TimeTextTest extends Generators {
    private static final byte[] LIKELY_BYTES = "0123456789+-.,:;/eETZ \t".getBytes(StandardCharsets.US_ASCII);

    @Property(seed = SEED)
    void everyResultIsReadBackAndAnErrorCodeHasNoText(@ForAll("tableBatches") Batch batch) {
        TimeText text = batch.to().text(batch.rules());
        for (long result : batch.expected()) {
            if (Batch.isCode(result)) {
                assertThat(text.format(result)).isEmpty();
            } else {
                assertThat(text.parse(text.format(result))).isEqualTo(result);
            }
        }
    }

    @Property(seed = SEED, tries = 500)
    void onlyTheCountedBytesAreWrittenAndTheyNeedNoSpareRoom(
            @ForAll("batches") Batch batch,
            @ForAll @IntRange(min = -1, max = 12) int digits,
            @ForAll @IntRange(max = 9) int offset) {
        TimeText text = batch.from().text(batch.rules());
        for (long value : batch.values()) {
            byte[] roomy = filled(offset + TimeText.MAX_LENGTH + Long.BYTES, '~');
            int length = text.format(value, digits, roomy, offset);
            byte[] exact = new byte[length];
            text.format(value, digits, exact, 0);
            byte[] expected = filled(roomy.length, '~');
            System.arraycopy(exact, 0, expected, offset, length);

            assertThat(length).isLessThanOrEqualTo(TimeText.MAX_LENGTH);
            assertThat(roomy).isEqualTo(expected);
        }
    }

    @Property(seed = SEED)
    void damagedTextNeverThrowsAndItsNeighboursAreNotRead(@ForAll("batches") Batch batch, @ForAll Random random) {
        TimeText text = batch.from().text(batch.rules());
        for (long value : batch.values()) {
            byte[] damaged = damage(text.format(value).getBytes(StandardCharsets.US_ASCII), random);
            byte[] amongDigits = filled(damaged.length + 20, '1');
            System.arraycopy(damaged, 0, amongDigits, 3, damaged.length);

            assertThat(text.parse(amongDigits, 3, damaged.length))
                    .as(() -> new String(damaged, StandardCharsets.ISO_8859_1))
                    .isEqualTo(text.parse(damaged, 0, damaged.length));
        }
    }

    @Example
    void misuseThrows() {
        TimeText text = TimeText.rfc3339();
        long time = 17_166L << 47;

        assertThatIndexOutOfBoundsException().isThrownBy(() -> text.parse(new byte[20], 1, 20));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> text.parse(new byte[20], 0, -1));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> text.format(time, 0, new byte[19], 0));
        assertThatIllegalArgumentException().isThrownBy(() -> Texts.format(text, time, 13));
        assertThatIllegalArgumentException().isThrownBy(() -> Texts.format(text, time, -2));
    }

    /** Cuts or lengthens the text, and changes a few bytes. */
    private static byte[] damage(byte[] text, Random random) {
        byte[] bytes = Arrays.copyOf(text, random.nextBoolean() ? text.length : random.nextInt(text.length + 7));
        int changed = random.nextInt(bytes.length + 1);
        for (int i = 0; i < bytes.length; i++) {
            if (i == changed || i >= text.length || random.nextInt(30) == 0) {
                bytes[i] = random.nextInt(4) == 0
                        ? (byte) random.nextInt()
                        : LIKELY_BYTES[random.nextInt(LIKELY_BYTES.length)];
            }
        }
        return bytes;
    }

    private static byte[] filled(int length, char filler) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) filler);
        return bytes;
    }
}
