package org.exactoverlay.formats.internal.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Makes a point for each row of a table that has coordinates in two of its columns. */
final class Points {
  private static final int SAMPLE = 100;
  private static final Pattern PADDING = Pattern.compile("^([-+]?)0+(?=\\d)");
  private static final Envelope GLOBE = new Envelope(-180, 360, -90, 90);

  private final List<String> names;
  private final Rows rows;
  private final Warnings warnings;
  private int unplaced;

  /** The id of the first row whose point cannot be in degrees. */
  private @Nullable String offTheGlobe;

  /** The rows' values are text. */
  Points(List<String> names, Rows rows, Warnings warnings) {
    this.names = names;
    this.rows = rows;
    this.warnings = warnings;
  }

  /** Null if there are no such columns, or no telling which. */
  @Nullable CoordinateColumns choose(ReadOptions options, List<String> declared, @Nullable Crs crs)
      throws IOException {
    List<CoordinateColumns> pairs = new ArrayList<>(CoordinateColumns.named(names, options));
    if (options.xColumn().isPresent()) {
      if (pairs.isEmpty()) {
        String x = options.xColumn().get();
        throw Problems.noColumn(
            CoordinateColumns.indexOf(names, x) < 0 ? x : options.yColumn().orElseThrow(), names);
      }
      return pairs.get(0);
    }
    int x = Math.max(declared.indexOf("coordx"), declared.indexOf("point(x)"));
    int y = Math.max(declared.indexOf("coordy"), declared.indexOf("point(y)"));
    if (x >= 0 && y >= 0) {
      return CoordinateColumns.at(names, x, y);
    }
    pairs.removeIf(pair -> !isMostlyNumbers(pair.x()) || !isMostlyNumbers(pair.y()));
    if (pairs.size() < 2) {
      return pairs.isEmpty() ? null : pairs.get(0);
    }
    // A projected .prj speaks of x and y, and not of the degrees beside them.
    boolean degrees = crs == null || crs.isGeographic();
    Comparator<CoordinateColumns> likeliest =
        Comparator.comparingInt(
            pair -> (pair.degrees() == degrees ? 0 : 2) + (pair.plain() ? 0 : 1));
    pairs.sort(likeliest);
    boolean tie = likeliest.compare(pairs.get(0), pairs.get(1)) == 0;
    warnings.add(
        (tie ? "its points could be in " : "its points are taken from ")
            + both(pairs.get(0))
            + (tie ? " or in " : ", and not from ")
            + both(pairs.get(1))
            + ". --x-column and --y-column choose.");
    return tie ? null : pairs.get(0);
  }

  private boolean isMostlyNumbers(int column) {
    List<String> sample = ColumnTypes.present(rows, column).limit(SAMPLE).toList();
    long numbers = sample.stream().filter(Points::isNumber).count();
    return rows.isEmpty() || (numbers > 0 && 2 * numbers >= sample.size());
  }

  static boolean isNumber(String cell) {
    return parse(Notation.DECIMAL_POINT, cell) != null
        || parse(Notation.DECIMAL_COMMA, cell) != null;
  }

  /** A coordinate is no code, so it may have leading zeros, as in -077.03. */
  private static @Nullable Number parse(Notation notation, String cell) {
    Object number = notation.parse(cell);
    return (Number)
        (number != null
            ? number
            : notation.parse(PADDING.matcher(cell.strip()).replaceFirst("$1")));
  }

  /**
   * What gives a row its point, and makes its two cells numbers.
   *
   * @param usual a column's notation for cells such as 1,234, if the file shows one
   */
  Rows.Mapping placer(CoordinateColumns pair, Function<Integer, @Nullable Notation> usual)
      throws IOException {
    Notation xs = notation(pair, pair.x(), pair.y(), usual.apply(pair.x()));
    Notation ys = notation(pair, pair.y(), pair.x(), usual.apply(pair.y()));
    return row -> {
      double x = coordinate(row, pair.x(), xs);
      double y = coordinate(row, pair.y(), ys);
      if (!Double.isFinite(x) || !Double.isFinite(y)) {
        unplaced++;
        return row;
      }
      offTheGlobe = offTheGlobe == null && !GLOBE.covers(x, y) ? row.id() : offTheGlobe;
      return new Row(row.id(), Geometries.point(new double[] {x, y}, Axes.XY), row.values());
    };
  }

  /** After the last row. */
  void reportUnplaced(CoordinateColumns pair) {
    if (unplaced > 0) {
      warnings.add(unplaced + " of its rows have no point, for want of a value in " + both(pair));
    }
  }

  private double coordinate(Row row, int column, Notation notation) throws IOException {
    if (!(row.values()[column] instanceof String cell) || ColumnTypes.isMissing(cell)) {
      row.values()[column] = null;
      return Double.NaN;
    }
    Number number = parse(notation, cell);
    if (number == null) {
      throw new IOException(
          Problems.quote(cell)
              + " in "
              + Problems.quote(names.get(column))
              + " is not a number like the others");
    }
    row.values()[column] = number;
    return number.doubleValue();
  }

  private Notation notation(CoordinateColumns pair, int column, int other, @Nullable Notation usual)
      throws IOException {
    Notation shown = shown(column);
    if (shown != null) {
      return shown;
    }
    String doubtful =
        ColumnTypes.present(rows, column)
            .filter(cell -> cell.contains(",") || cell.contains("."))
            .findFirst()
            .orElse(null);
    if (doubtful == null || pair.degrees()) {
      return doubtful != null && doubtful.contains(",")
          ? Notation.DECIMAL_COMMA
          : Notation.DECIMAL_POINT;
    }
    Notation partner = shown(other);
    if (partner != null) {
      return partner;
    } else if (usual != null) {
      return usual;
    }
    throw new IOException(
        Problems.quote(doubtful)
            + " in "
            + Problems.quote(names.get(column))
            + " may have decimals or thousands. A .csvt file that declares it Real makes them decimals.");
  }

  /** That of the first cell which is a number in one notation alone. */
  private @Nullable Notation shown(int column) {
    return ColumnTypes.present(rows, column)
        .filter(
            cell ->
                (parse(Notation.DECIMAL_POINT, cell) == null)
                    != (parse(Notation.DECIMAL_COMMA, cell) == null))
        .findFirst()
        .map(
            cell ->
                parse(Notation.DECIMAL_POINT, cell) == null
                    ? Notation.DECIMAL_COMMA
                    : Notation.DECIMAL_POINT)
        .orElse(null);
  }

  /** The CRS of the placed points, given that of a .prj. */
  @Nullable Crs crs(CoordinateColumns pair, @Nullable Crs prj) {
    if (!pair.degrees()) {
      return prj;
    } else if (prj != null && (offTheGlobe != null || !isProjected(prj))) {
      return prj;
    } else if (prj != null) {
      warnings.add(
          both(pair)
              + " hold degrees and its .prj is projected, so they are read as WGS 84. --crs names another CRS.");
    }
    if (offTheGlobe != null) {
      warnings.add(
          both(pair)
              + " cannot be a longitude and a latitude in feature "
              + offTheGlobe
              + ", so it has no CRS. Name one with --crs, or swap them with --x-column and --y-column.");
      return null;
    }
    return Crs.WGS84;
  }

  private static boolean isProjected(Crs crs) {
    try {
      return crs.definition().projection() != null;
    } catch (IOException notUnderstood) {
      return false;
    }
  }

  private String both(CoordinateColumns pair) {
    return Problems.quote(names.get(pair.x())) + " and " + Problems.quote(names.get(pair.y()));
  }
}
