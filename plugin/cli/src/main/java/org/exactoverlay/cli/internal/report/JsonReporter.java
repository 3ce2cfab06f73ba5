package org.exactoverlay.cli.internal.report;

import java.io.PrintWriter;
import org.exactoverlay.geotools.Issue;

/** For programs: one JSON object to a line, flushed. The last is a summary or an error. */
final class JsonReporter implements Reporter {
  private final PrintWriter out;
  private String lastStage = "";
  private int lastPercent = -1;

  JsonReporter(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void progress(String stage, double fraction) {
    int percent = (int) (100 * fraction);
    if (percent == lastPercent && stage.equals(lastStage)) {
      return;
    }
    lastStage = stage;
    lastPercent = percent;
    emit(
        "progress",
        json -> {
          json.writeStringField("stage", stage);
          json.writeNumberField("fraction", percent / 100.0);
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
