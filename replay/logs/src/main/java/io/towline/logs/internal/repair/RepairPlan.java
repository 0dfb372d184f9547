package io.towline.logs.internal.repair;

import io.towline.leap.LeapTable;
import io.towline.rollover.WeekWindow;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of a repair.
 *
 * @param window of GPS weeks; without one, the era comes from the log's own evidence
 * @param near a date within a day of which an untrusted one may be placed
 * @param mendsLeaps whether to relabel the spans that a leap made wrong
 * @param throughGps whether rolled-over labels were made with the leap count of the era that they show
 */
public record RepairPlan(
        LeapTable leaps,
        @Nullable WeekWindow window,
        @Nullable LocalDate near,
        boolean mendsLeaps,
        boolean throughGps) {}
