package io.towline.logs.internal.audit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.towline.logs.internal.leaps.LeapFault.Mark;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A report as one JSON object. docs/audit.md describes its members. */
final class JsonReport {
    private JsonReport() {}

    static String of(Report report) throws IOException {
        StringWriter text = new StringWriter();
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                .build();
        try (JsonGenerator json = factory.createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeStringField("file", report.subject().name());
            json.writeBooleanField("healthy", report.isHealthy());
            json.writeNumberField("times", report.times());
            json.writeNumberField("rejected", report.rejected());
            json.writeNumberField("faults", report.count(true));
            json.writeNumberField("notes", report.count(false));
            json.writeStringField("place_unit", report.subject().type().unit());
            json.writeObjectFieldStart("counts");
            for (Map.Entry<FaultKind, Long> count : report.counts().entrySet()) {
                json.writeNumberField(count.getKey().id(), count.getValue());
            }
            json.writeEndObject();
            json.writeArrayFieldStart("findings");
            for (Finding finding : report.findings()) {
                write(json, finding, report.command(finding));
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return text + "\n";
    }

    private static void write(JsonGenerator json, Finding finding, @Nullable String command) throws IOException {
        json.writeStartObject();
        json.writeStringField("kind", finding.kind().id());
        json.writeStringField("severity", finding.kind().severity());
        write(json, "first", finding.first());
        write(json, "last", finding.last());
        json.writeNumberField("error_s", Words.seconds(finding.errorNanos()));
        json.writeStringField("cause", finding.cause());
        json.writeStringField("command", command);
        json.writeEndObject();
    }

    private static void write(JsonGenerator json, String name, Mark mark) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeNumberField("place", mark.place());
        json.writeStringField("time", Words.label(mark));
        json.writeEndObject();
    }
}
