package org.exactoverlay.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.exactoverlay.Stage;
import org.exactoverlay.cli.internal.report.ProgressMeter;
import org.exactoverlay.cli.internal.report.Reporter;
import org.junit.jupiter.api.Test;

/** What the bar and the events say, by a clock that the test turns. */
class ProgressMeterTest {
  private final StringWriter text = new StringWriter();
  private long seconds;

  private void runThrough(Reporter.Style style) {
    PrintWriter out = new PrintWriter(text);
    ProgressMeter meter =
        new ProgressMeter(Reporter.of(style, false, out, out), 2, () -> seconds * 1_000_000_000);
    meter.read(0, 1000);
    meter.read(1, 500);
    seconds = 200;
    meter.read(0, 1500);
    meter.progress(Stage.ROUND, 0.5);
    meter.progress(Stage.LABEL, 0.5);
    meter.progress(Stage.ROUND, 0.5);
    seconds = 300;
    meter.rows(2000, 1234);
    meter.close();
    meter.written(1, 2);
  }

  @Test
  void eventsComeWhenThereIsNews() {
    runThrough(Reporter.Style.JSON);
    assertEquals(
        """
        {event:progress,stage:read,fraction:0.0,rows:1000}
        {event:progress,stage:read,fraction:0.0,rows:2000}
        {event:progress,stage:round,fraction:0.5,rows:0,secondsLeft:200}
        {event:progress,stage:label,fraction:0.5,rows:0,secondsLeft:200}
        {event:progress,stage:round,fraction:0.5,rows:1234,secondsLeft:300}
        """,
        text.toString().replace("\"", ""));
  }

  @Test
  void theBarHasRowsAndTimeLeft() {
    runThrough(Reporter.Style.BAR);
    assertTrue(text.toString().endsWith("] 50% round, 1,234 rows, 5 min left"), text.toString());
  }
}
