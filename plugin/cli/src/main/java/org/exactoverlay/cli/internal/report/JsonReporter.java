package org.exactoverlay.cli.internal.report;

import java.io.PrintWriter;
import org.exactoverlay.geotools.Issue;

/** For programs: one JSON object to a line, flushed. The last is a summary or an error. */
final class JsonReporter implements Reporter {
  private final PrintWriter out;

  JsonReporter(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void progress(Status status) {
    emit(
        "progress",
        json -> {
          json.writeStringField("stage", status.stage());
          json.writeNumberField("fraction", (int) (100 * status.fraction()) / 100.0);
          json.writeNumberField("rows", status.rows());
          if (status.left().isPresent()) {
            json.writeNumberField("secondsLeft", status.left().get().toSeconds());
          }
        });
  }

  @Override
  public void warning(String message) {
    emit("warning", json -> json.writeStringField("message", message));
  }

  @Override
  public void finished(Outcome outcome) {
    for (Issue issue : outcome.result().defects()) {
      emit("issue", json -> Json.issue(json, issue));
    }
    emit("summary", json -> Json.summary(json, outcome));
  }

  @Override
  public void error(String message, Exit exit) {
    emit(
        "error",
        json -> {
          json.writeStringField("message", message);
          json.writeNumberField("code", exit.code);
        });
  }

  private void emit(String event, Json.Members members) {
    String line =
        Json.object(
            json -> {
              json.writeStringField("event", event);
              members.write(json);
            });
    out.print(line + "\n");
    out.flush();
  }
}
