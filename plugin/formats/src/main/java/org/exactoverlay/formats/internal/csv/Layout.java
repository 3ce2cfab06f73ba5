package org.exactoverlay.formats.internal.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.jspecify.annotations.Nullable;

/**
 * The delimiter and the header's place, judged from the first rows.
 *
 * @param header the index of the first row below any titles, among those that are not blank
 * @param named whether that row holds names, and not data
 * @param width the commonest number of cells
 */
record Layout(char delimiter, int header, boolean named, int width, boolean geometry) {
  private static final int SAMPLE = 30;
  private static final Pattern FRACTION = Pattern.compile("\\s*+[-+]?\\d++[.,]\\d++\\s*+");

  static Layout of(Path path, Charset charset, ReadOptions options) throws IOException {
    String delimiters = ",;\t|";
    try (BufferedReader in = TextFiles.open(path, charset)) {
      char[] hint = new char[5];
      if (in.read(hint) == hint.length && new String(hint).matches("sep=[^\"\\r\\n]")) {
        delimiters = String.valueOf(hint[4]);
      }
    }
    Layout best = null;
    for (char delimiter :
        options.delimiter().map(String::valueOf).orElse(delimiters).toCharArray()) {
      List<List<String>> rows = sample(path, charset, delimiter);
      Layout points = ofPoints(rows, delimiter, options);
      Layout layout = points != null ? points : of(rows, delimiter);
      best = best == null || layout.score() > best.score() ? layout : best;
    }
    return Objects.requireNonNull(best);
  }

  private long score() {
    return (geometry ? 1L << 32 : 0) + width;
  }

  private static List<List<String>> sample(Path path, Charset charset, char delimiter)
      throws IOException {
    List<List<String>> rows = new ArrayList<>();
    try (Records records = new Records(path, charset, delimiter)) {
      FeatureSize size = new FeatureSize();
      for (CSVRecord record = records.next();
          record != null;
          record = rows.size() < SAMPLE ? records.next() : null) {
        rows.add(record.toList());
        size.add(
            record.stream().mapToLong(cell -> FeatureSize.PART_BYTES + 2L * cell.length()).sum());
      }
    } catch (Records.Malformed | FeatureSize.Exceeded e) {
      // Quotes look stray under the wrong delimiter. Under the right one, reading tells.
      return rows;
    }
    return rows;
  }

  /**
   * Where no cell has WKT, the header is the first row that names coordinates. Null if none does.
   */
  private static @Nullable Layout ofPoints(
      List<List<String>> rows, char delimiter, ReadOptions options) {
    if (options.xColumn().isEmpty()
        && rows.stream().flatMap(List::stream).anyMatch(Wkt::startsLikeGeometry)) {
      return null;
    }
    for (int i = 0; i < rows.size(); i++) {
      List<String> below = rows.get(Math.min(i + 1, rows.size() - 1));
      for (CoordinateColumns pair : CoordinateColumns.named(rows.get(i), options)) {
        if (i == 0 || (pair.x() < below.size() && Points.isNumber(below.get(pair.x())))) {
          return new Layout(delimiter, i, true, rows.get(i).size(), true);
        }
      }
    }
    return rows.isEmpty() || options.xColumn().isEmpty()
        ? null
        : ofBarePoints(rows, delimiter, options);
  }

  /** Where the user names two columns by number, and the first row has no names in them. */
  private static @Nullable Layout ofBarePoints(
      List<List<String>> rows, char delimiter, ReadOptions options) {
    int header = of(rows, delimiter).header;
    List<String> first = rows.get(header);
    List<String> names = IntStream.range(0, first.size()).mapToObj(Layout::fieldName).toList();
    for (CoordinateColumns pair : CoordinateColumns.named(names, options)) {
      if (Stream.of(first.get(pair.x()), first.get(pair.y()))
          .allMatch(
              cell -> cell.isBlank() || ColumnTypes.isMissing(cell) || Points.isNumber(cell))) {
        return new Layout(delimiter, header, false, first.size(), true);
      }
    }
    return null;
  }

  /** In a file without a header. */
  static String fieldName(int column) {
    return "field_" + (column + 1);
  }

  /** Years may head columns, but numbers with fractions do not. */
  private static boolean holdsMeasurements(List<String> row) {
    return row.stream().filter(cell -> FRACTION.matcher(cell).matches()).count() >= 2;
  }

  /** A title has fewer cells filled than the header below it. */
  private static Layout of(List<List<String>> rows, char delimiter) {
    int data = 0;
    while (data < rows.size() && rows.get(data).stream().noneMatch(Wkt::startsLikeGeometry)) {
      data++;
    }
    boolean geometry = data < rows.size() && rows.get(data).stream().anyMatch(Wkt::looksWhole);
    int width = commonestWidth(rows);
    int header = 0;
    for (int i = 1; i < data; i++) {
      long above = filled(rows.get(header));
      long here = filled(rows.get(i));
      boolean title =
          data < rows.size()
              ? here > above + 1 || (above == 1 && (here > 1 || width == 1))
              : 2 * above <= width && above == 1 && here > above;
      header = title ? i : header;
    }
    boolean named = data > 0 && !(data == rows.size() && holdsMeasurements(rows.get(header)));
    // Commas inside WKT or numbers split the rows, and leave the header whole.
    return new Layout(
        delimiter,
        header,
        named,
        named ? Math.min(width, rows.get(header).size()) : width,
        geometry);
  }

  private static int commonestWidth(List<List<String>> rows) {
    List<Integer> widths = rows.stream().map(List::size).toList();
    return widths.stream()
        .max(
            Comparator.<Integer>comparingInt(w -> Collections.frequency(widths, w))
                .thenComparingInt(w -> w))
        .orElse(0);
  }

  private static long filled(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isBlank()).count();
  }
}
