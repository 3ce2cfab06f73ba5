package org.exactoverlay.cli.internal.report;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.geotools.FeatureResult;

/**
 * A finished run.
 *
 * @param warnings those of reading, overlaying and writing
 * @param written the output files
 */
public record Outcome(
    Request request,
    FeatureResult result,
    List<String> warnings,
    List<Path> written,
    Duration reading,
    Duration overlaying,
    Duration writing) {

  /** What the command line adds to the overlay's own summary. */
  String closingLines() {
    StringBuilder text = new StringBuilder("Time:      read ").append(seconds(reading));
    text.append(", overlay ").append(seconds(overlaying));
    text.append(", write ").append(seconds(writing));
    for (Path file : written) {
      text.append("\nWrote ").append(file);
    }
    return text.toString();
  }

  /** How the command line spells a constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String seconds(Duration time) {
    return BigDecimal.valueOf((time.toMillis() + 5) / 10, 2) + " s";
  }
}
