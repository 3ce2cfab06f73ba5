package org.exactoverlay.cli.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Stage;
import org.exactoverlay.cli.internal.arguments.Syntax;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.geotools.OmittedFeature;

/** The objects of {@code --report} and {@code --progress json}. */
public final class Json {
  /** Writes an object's members. */
  interface Members {
    void write(JsonGenerator json) throws IOException;
  }

  // ASCII is right in whatever encoding the reader assumes.
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Json() {}

  static String object(Members members) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      members.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public static String report(Outcome outcome) {
    return object(
        json -> {
          summary(json, outcome);
          strings(json, "warnings", outcome.warnings());
          json.writeArrayFieldStart("issues");
          for (Issue issue : outcome.result().issues()) {
            json.writeStartObject();
            issue(json, issue);
            json.writeEndObject();
          }
          json.writeEndArray();
          json.writeArrayFieldStart("omissions");
          for (OmittedFeature omitted : outcome.result().omissions()) {
            json.writeStartObject();
            json.writeStringField("layer", omitted.layer());
            json.writeStringField("id", omitted.id());
            json.writeStringField("cause", Outcome.word(omitted.cause()));
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  static void issue(JsonGenerator json, Issue issue) throws IOException {
    json.writeStringField("kind", Outcome.word(issue.kind()));
    json.writeStringField("layer", issue.layer());
    strings(json, "ids", issue.ids());
    json.writeStringField("detail", issue.detail());
    json.writeNumberField("x", issue.location().x);
    json.writeNumberField("y", issue.location().y);
  }

  public static void summary(JsonGenerator json, Outcome outcome) throws IOException {
    json.writeStringField("message", outcome.result().summary());
    json.writeStringField("version", Syntax.version());
    json.writeStringField("operation", outcome.request().tool.word());
    strings(json, "inputs", outcome.request().inputs);
    strings(json, "outputs", outcome.written());
    json.writeNumberField("rows", outcome.result().features().size());
    strings(json, "notes", outcome.result().notes());
    OverlayReport report = outcome.result().report().orElse(null);
    json.writeObjectFieldStart("seconds");
    seconds(json, "read", outcome.reading());
    seconds(json, "overlay", outcome.overlaying());
    seconds(json, "write", outcome.writing());
    json.writeEndObject();
    if (report != null) {
      json.writeObjectFieldStart("engine");
      engine(json, report);
      json.writeEndObject();
    }
  }

  private static void engine(JsonGenerator json, OverlayReport report) throws IOException {
    json.writeStringField("device", report.device());
    json.writeNumberField("repaired", report.repaired().size());
    json.writeNumberField("skipped", report.skipped().size());
    json.writeNumberField("slivers", report.slivers().size());
    json.writeNumberField("mergedSlivers", report.mergedSlivers());
    json.writeNumberField("snappedVertices", report.snappedVertices());
    json.writeNumberField("inputEdges", report.inputEdges());
    json.writeNumberField("distinctEdges", report.distinctEdges());
    json.writeNumberField("candidatePairs", report.candidatePairs());
    json.writeNumberField("undecidedPairs", report.undecidedPairs());
    json.writeNumberField("crossings", report.crossings());
    json.writeNumberField("filterDecisions", report.filterDecisions());
    json.writeNumberField("intervalDecisions", report.intervalDecisions());
    json.writeNumberField("exactDecisions", report.exactDecisions());
    json.writeNumberField("collapsedEdges", report.collapsedEdges());
    json.writeNumberField("reroutedEdges", report.reroutedEdges());
    json.writeBooleanField("usedLastResort", report.usedLastResort());
    json.writeObjectFieldStart("seconds");
    for (Stage stage : Stage.values()) {
      seconds(json, Outcome.word(stage), report.time(stage));
    }
    json.writeEndObject();
  }

  private static void seconds(JsonGenerator json, String name, Duration time) throws IOException {
    json.writeNumberField(name, time.toMillis() / 1000.0);
  }

  private static void strings(JsonGenerator json, String name, List<?> values) throws IOException {
    json.writeArrayFieldStart(name);
    for (Object value : values) {
      json.writeString(value.toString());
    }
    json.writeEndArray();
  }
}
