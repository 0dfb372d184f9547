package io.towline.logs.result;

import io.towline.convert.ConversionTally;
import io.towline.problem.Problem;
import java.util.List;

/** What the conversion of a capture did. Only Towline implements this, and may add methods to it. */
public interface RestampSummary {

    /** How many whole packets the capture has. */
    long packets();

    /** The counts of the times that were taken for conversion, those of statistics blocks included. */
    ConversionTally tally();

    /** How many packets kept their time, since they are of another interface or direction. */
    long unselected();

    /** How many kept their time, since they have no hardware stamp. */
    long unstamped();

    /** How many POSIX times became second 60. */
    long recovered();

    /** How many lie in a repeated 23:59:59, with nothing to show which pass they are from. */
    long ambiguous();

    /** What could not be done, with the first ten rejected times, and what was left alone. */
    List<Problem> problems();

    /** Whether the whole job was done, so that every problem is only a warning. */
    default boolean isWhole() {
        return problems().stream().allMatch(Problem::isWarning);
    }
}
