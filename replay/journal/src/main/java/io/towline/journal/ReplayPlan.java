package io.towline.journal;

import io.towline.convert.TimeConverter;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.leap.LeapTable;
import org.jspecify.annotations.Nullable;

/**
 * What is to be done with each record.
 *
 * @param to null to leave timestamps as they are
 * @param useLeapUpdates whether a leap state in the journal takes the place of the rules' own leaps
 */
record ReplayPlan(RecordLayout layout, @Nullable TimeFormat to, TimeRules rules, boolean useLeapUpdates) {
    TimeConverter converter(TimeFormat from, long leapState) {
        boolean updated = useLeapUpdates && leapState != RecordCodec.NO_LEAP_STATE;
        return TimeConverter.of(
                from, to != null ? to : from, updated ? rules.withLeaps(LeapTable.ofState(leapState)) : rules);
    }
}
