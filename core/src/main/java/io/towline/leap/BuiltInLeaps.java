package io.towline.leap;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The leap seconds that the IERS has announced, up to its Bulletin C 72 of July 2026. */
final class BuiltInLeaps {
    static final LocalDate EXPIRY = LocalDate.of(2027, 6, 28);

    /** TAI - UTC on 1972-01-01. */
    static final int FIRST_OFFSET_SECONDS = 10;

    /** As yyyymm, each month that began just after a leap. A minus sign would mark a negative leap. */
    private static final int[] MONTHS_AFTER_LEAPS = {
        197207, 197301, 197401, 197501, 197601, 197701, 197801, 197901, 198001, 198107, 198207, 198307, 198507, 198801,
        199001, 199101, 199207, 199307, 199407, 199601, 199707, 199901, 200601, 200901, 201207, 201507, 201701
    };

    private BuiltInLeaps() {}

    static List<LeapTable.Entry> entries() {
        List<LeapTable.Entry> entries = new ArrayList<>();
        int offsetSeconds = FIRST_OFFSET_SECONDS;
        entries.add(new LeapTable.Entry(LocalDate.of(1972, 1, 1), offsetSeconds));
        for (int signedMonth : MONTHS_AFTER_LEAPS) {
            int month = Math.abs(signedMonth);
            offsetSeconds += Integer.signum(signedMonth);
            entries.add(new LeapTable.Entry(LocalDate.of(month / 100, month % 100, 1), offsetSeconds));
        }
        return entries;
    }
}
