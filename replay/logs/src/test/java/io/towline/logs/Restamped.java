package io.towline.logs;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.convert.TimeFormat;
import io.towline.logs.result.RestampSummary;
import io.towline.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.UnaryOperator;

/** A conversion of a capture in memory. */
record Restamped(byte[] bytes, RestampSummary summary) {

    /** From TAI to POSIX time, unless the choices say otherwise. */
    static Restamped of(InputStream capture, UnaryOperator<Restamp> choices) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RestampSummary summary = choices.apply(
                        Restamp.of("capture", capture).times(TimeFormat.TAI_NANOS, TimeFormat.UNIX_NANOS))
                .writeTo(out);
        return new Restamped(out.toByteArray(), summary);
    }

    static Restamped of(byte[] capture, UnaryOperator<Restamp> choices) throws IOException {
        return of(new ByteArrayInputStream(capture), choices);
    }

    List<String> faults() {
        return summary.problems().stream()
                .filter(problem -> !problem.isWarning())
                .map(Problem::message)
                .toList();
    }

    /** The bytes, of a job that was done whole. */
    byte[] whole() {
        assertThat(faults()).isEmpty();
        return bytes;
    }
}
