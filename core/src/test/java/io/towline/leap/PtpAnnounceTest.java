package io.towline.leap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.towline.Buffers;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.reference.ReferenceConverter;
import io.towline.time.TimeError;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("kernels")
class PtpAnnounceTest {
    private static final long MIDNIGHT_LABEL_SECONDS = 1_483_228_800L;

    /**
     * The message starts at offset 3, with a transport in its first byte's high nibble and a minor version in the
     * second's.
     */
    private static UnsafeBuffer announce(int offsetSeconds, int flags) {
        assumeTrue(Buffers.available(), "Agrona's buffers need a JVM flag");
        return new UnsafeBuffer(ByteBuffer.allocate(67)
                .put(3, (byte) 0x1B)
                .put(4, (byte) 0x12)
                .put(10, (byte) flags)
                .putShort(47, (short) offsetSeconds)
                .array());
    }

    /**
     * Messages of 2016's last day and just after it, by their TAI seconds from its end. Each must convert as the table
     * does.
     */
    @ParameterizedTest
    @CsvSource({"-86300, 36, 0x0D", "-43200, 36, 0x3D", "35, 36, 0x0D", "36, 36, 0x0D", "40, 36, 0x0D"})
    void aFlaggedLeapEndsTheDayEvenIfTheFlagLingers(long seconds, int offset, int flags) {
        long state = PtpAnnounce.leapState(
                announce(offset, flags), 3, 64, (MIDNIGHT_LABEL_SECONDS + seconds) * 1_000_000_000);
        ReferenceConverter model = ReferenceConverter.of(TimeFormat.TAI_NANOS, TimeFormat.UTC, TimeRules.defaults());

        for (long second : new long[] {-80_000, 35, 36, 37, 86_436, 86_437, 86_438}) {
            long taiNanos = (MIDNIGHT_LABEL_SECONDS + second) * 1_000_000_000 + 5;
            assertThat(LeapState.toUtc(state, taiNanos)).isEqualTo(model.convert(taiNanos));
        }
    }

    @Test
    void givesANegativeLeapAndASteadyOffset() {
        long noon = (MIDNIGHT_LABEL_SECONDS - 43_200) * 1_000_000_000;

        assertThat(PtpAnnounce.leapState(36, 0x0E, noon))
                .isEqualTo(LeapState.of(36, 35, (int) LocalDate.of(2016, 12, 31).toEpochDay()));
        assertThat(PtpAnnounce.leapState(37, 0x0C, 0)).isEqualTo(LeapState.of(37, 37, 0));
    }

    @Test
    void refusesWhatIsNotVouchedFor() {
        assertThat(PtpAnnounce.leapState(37, 0x08, 0)).isEqualTo(TimeError.NO_FIELD);
        assertThat(PtpAnnounce.leapState(37, 0x04, 0)).isEqualTo(TimeError.NO_FIELD);
        assertThat(PtpAnnounce.leapState(37, 0x0F, 0)).isEqualTo(TimeError.MALFORMED);
        assertThat(PtpAnnounce.leapState(37, 0x0D, 0)).isEqualTo(TimeError.OUT_OF_RANGE);
        assertThat(PtpAnnounce.leapState(announce(-32_768, 0x0C), 3, 64, 0)).isEqualTo(TimeError.OUT_OF_RANGE);
        assertThat(PtpAnnounce.leapState(announce(37, 0x0C), 3, 45, 0)).isEqualTo(TimeError.MALFORMED);
        assertThat(PtpAnnounce.leapState(announce(37, 0x0C), 2, 64, 0)).isEqualTo(TimeError.MALFORMED);
        assertThat(LeapState.toUtc(PtpAnnounce.leapState(37, 0, 0), MIDNIGHT_LABEL_SECONDS * 1_000_000_000))
                .isEqualTo(TimeError.NO_FIELD);
    }
}
