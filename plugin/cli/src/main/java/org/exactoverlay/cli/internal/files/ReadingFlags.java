package org.exactoverlay.cli.internal.files;

import java.nio.charset.Charset;
import java.util.Optional;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.formats.ReadOptions;

/** Turns the options that speak of one layer's file into the reader's. */
final class ReadingFlags {
  private ReadingFlags() {}

  static ReadOptions options(Request request, int layer) {
    ReadOptions options =
        ReadOptions.defaults()
            .withPool(request.pool())
            .withMixedCrs(true)
            .withOutputs(new Outputs(request).paths());
    options = request.value("--layer", layer).map(options::withLayer).orElse(options);
    options =
        request
            .value("--encoding", layer)
            .map(ReadingFlags::charset)
            .map(options::withEncoding)
            .orElse(options);
    options =
        request
            .value("--delimiter", layer)
            .map(ReadingFlags::delimiter)
            .map(options::withDelimiter)
            .orElse(options);
    options =
        request.value("--geometry-column", layer).map(options::withGeometryColumn).orElse(options);
    options =
        request
            .value("--arc-tolerance", layer)
            .map(ReadingFlags::tolerance)
            .map(options::withArcTolerance)
            .orElse(options);
    Optional<String> x = request.value("--x-column", layer);
    Optional<String> y = request.value("--y-column", layer);
    if (x.isPresent() != y.isPresent()) {
      throw new IllegalArgumentException(
          "--x-column and --y-column go together, for the same layer");
    } else if (x.isPresent() && options.geometryColumn().isPresent()) {
      throw new IllegalArgumentException(
          "A layer takes --geometry-column, or --x-column and --y-column, but not both");
    }
    return x.isPresent() ? options.withCoordinateColumns(x.get(), y.get()) : options;
  }

  private static double tolerance(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "--arc-tolerance takes a plain number in the layer's units, not " + text, e);
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--encoding " + name + " is unknown. Usual ones are UTF-8 and windows-1252.", e);
    }
  }

  private static char delimiter(String text) {
    if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
      return '\t';
    } else if (text.length() != 1) {
      throw new IllegalArgumentException("--delimiter takes one character or 'tab', not " + text);
    }
    return text.charAt(0);
  }
}
