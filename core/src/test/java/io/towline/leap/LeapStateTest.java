package io.towline.leap;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.convert.GnssConverter;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.reference.ReferenceConverter;
import io.towline.time.Constellation;
import io.towline.time.TimeError;
import io.towline.time.UtcTime;
import io.towline.time.WeekTime;
import org.junit.jupiter.api.Test;

class LeapStateTest {
    private static final long UTC_TIME = UtcTime.of(2019, 6, 9, 0, 0, 0, 0);
    private static final long TAI_NANOS = Constellation.BEIDOU.toTaiNanos(WeekTime.of(701, 0));

    /** BeiDou announced the leap of week 573 so. In week 701 it could as well be 128 weeks ahead. */
    @Test
    void convertingByTheStateOfBroadcastParametersAgreesWithTheModel() {
        BroadcastLeaps sent = BroadcastLeaps.of(Constellation.BEIDOU, 3, 61, 6, 4);
        ReferenceConverter model = ReferenceConverter.of(
                TimeFormat.BEIDOU, TimeFormat.UTC, TimeRules.defaults().withLeaps(sent));
        GnssConverter beidou = GnssConverter.of(Constellation.BEIDOU);

        assertThat(model.convert(WeekTime.of(701, 0))).isEqualTo(TimeError.AMBIGUOUS_WEEK);
        for (int week = 699; week <= 703; week++) {
            long weekTime = WeekTime.of(week, 0);
            long leapState = sent.leapStateAt(Constellation.BEIDOU.toTaiNanos(weekTime));
            assertThat(beidou.toUtc(weekTime, leapState)).as("week %d", week).isEqualTo(model.convert(weekTime));
        }
    }

    @Test
    void aCodeInPlaceOfTheStateComesBack() {
        for (long code = Long.MIN_VALUE; TimeError.isError(code); code++) {
            assertThat(LeapState.toUtc(code, TAI_NANOS)).isEqualTo(code);
            assertThat(LeapState.toTaiNanos(code, UTC_TIME)).isEqualTo(code);
        }
    }

    @Test
    void theCodeOfTheTimeComesFirst() {
        assertThat(LeapState.toUtc(TimeError.AMBIGUOUS_WEEK, TimeError.DAMAGED)).isEqualTo(TimeError.DAMAGED);
        assertThat(LeapState.toTaiNanos(TimeError.AMBIGUOUS_WEEK, TimeError.DAMAGED))
                .isEqualTo(TimeError.DAMAGED);
    }
}
