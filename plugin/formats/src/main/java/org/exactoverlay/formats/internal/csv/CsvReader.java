package org.exactoverlay.formats.internal.csv;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.jspecify.annotations.Nullable;

/** Reads the cells as text, finds the geometry among them, and then types the other columns. */
final class CsvReader {
  private static final List<String> GEOMETRY_NAMES =
      List.of("wkt", "geometry", "geom", "the_geom", "wkt_geom", "shape");
  private static final List<String> NO_GEOMETRY = List.of("", "NULL", "NA", "\\N", "None");

  private final Path path;
  private final ReadOptions options;
  private final Warnings warnings;
  private final List<String> names = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private int geometryAt = -1;
  private int srid;

  CsvReader(Path path, ReadOptions options, Warnings warnings) {
    this.path = path;
    this.options = options;
    this.warnings = warnings;
  }

  Layer read() throws IOException {
    Charset charset = TextFiles.charset(path, options.encoding(), warnings);
    Layout layout = Layout.of(path, charset, options);
    List<String[]> cells = new ArrayList<>();
    List<Long> lines = new ArrayList<>();
    cells(layout, charset, cells, lines);
    List<String> declared =
        ColumnTypes.declared(
            TextFiles.companion(FileNames.companion(path, "csvt")), names.size(), warnings);
    geometryAt = options.xColumn().isPresent() ? -1 : geometryColumn(cells, declared);
    Arcs arcs = new Arcs(options, () -> null, Files.size(path), warnings);
    for (int i = 0; i < cells.size(); i++) {
      Problems.checkInterrupt();
      try {
        rows.add(row(cells.set(i, new String[0]), arcs));
      } catch (IOException e) {
        throw new IOException("line " + lines.get(i) + ": " + e.getMessage(), e);
      }
    }
    if (geometryAt >= 0) {
      names.remove(geometryAt);
      declared.remove(geometryAt);
    }
    ColumnTypes types = new ColumnTypes(rows, names, layout.delimiter(), warnings);
    if (geometryAt < 0) {
      return withoutWkt(types, declared, lines);
    }
    Crs crs = srid > 0 ? Crs.of("EPSG", srid, null) : prj();
    return new Layer(FileNames.stem(path), types.fields(declared, null), rows, Kind.ANY, crs);
  }

  private Layer withoutWkt(ColumnTypes types, List<String> declared, List<Long> lines)
      throws IOException {
    Points points = new Points(names, rows, warnings);
    Crs crs = prj();
    CoordinateColumns pair = points.choose(options, declared, crs);
    if (pair == null) {
      warnings.add(
          "no column holds WKT, and no two hold coordinates, so it is read as a plain table."
              + " --geometry-column, --x-column, --y-column and --delimiter settle where to look.");
      return new Layer(FileNames.stem(path), types.fields(declared, null), rows, null, null);
    }
    points.place(pair, column -> types.usual(column, !declared.get(column).isEmpty()), lines);
    List<Field> fields = types.fields(declared, pair);
    return new Layer(
        FileNames.stem(path), fields, rows, Kind.POINT, crs != null ? crs : points.implied(pair));
  }

  private @Nullable Crs prj() throws IOException {
    return Crs.parse(TextFiles.companion(FileNames.companion(path, "prj")));
  }

  private void cells(Layout layout, Charset charset, List<String[]> cells, List<Long> lines)
      throws IOException {
    long size = Files.size(path);
    try (CSVParser parser = Layout.parser(path, charset, layout.delimiter())) {
      int index = 0;
      for (CSVRecord record : parser) {
        Problems.checkInterrupt();
        if (!Layout.counts(record)) {
          continue;
        }
        if (index < layout.header()) {
          warnings.add("the text above its header is skipped: " + Problems.quote(record.get(0)));
        } else if (names.isEmpty()) {
          header(record, index == layout.header());
        }
        if (index++ > layout.header()) {
          TextFiles.checkCells(cells.size(), names.size(), size);
          cells.add(fitted(record, parser.getCurrentLineNumber(), layout));
          lines.add(parser.getCurrentLineNumber());
        }
      }
    }
    if (names.isEmpty()) {
      throw new IOException("it has no rows");
    }
    // Spreadsheets pad rows with cells that have neither a name nor a value.
    while (names.size() > 1
        && names.get(names.size() - 1).isEmpty()
        && cells.stream().allMatch(row -> row[names.size() - 1] == null)) {
      names.remove(names.size() - 1);
    }
  }

  private void header(CSVRecord record, boolean named) throws IOException {
    Layer.checkFieldCount(record.size() - 1);
    for (String cell : record) {
      names.add(named ? Csv.unguarded(cell.strip()) : "field_" + (names.size() + 1));
    }
  }

  /** One cell for each name, null where empty. */
  private String[] fitted(CSVRecord record, long line, Layout layout) throws IOException {
    String[] cells = new String[names.size()];
    for (int i = 0; i < record.size(); i++) {
      if (i >= cells.length && !record.get(i).isEmpty()) {
        throw new IOException(
            "line "
                + line
                + " has "
                + record.size()
                + " cells and the header "
                + cells.length
                + ". Put quotes around cells that hold '"
                + layout.delimiter()
                + "', or name another delimiter with --delimiter.");
      } else if (!record.get(i).isEmpty()) {
        cells[i] = record.get(i);
      }
    }
    if (record.size() < cells.length && !names.get(record.size()).isEmpty()) {
      warnings.add("some rows have fewer cells than the header, and the rest are read as null");
    }
    return cells;
  }

  private int geometryColumn(List<String[]> cells, List<String> declared) throws IOException {
    String wanted = options.geometryColumn().orElse(null);
    List<Integer> named = new ArrayList<>();
    List<Integer> holding = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      int column = i;
      if (names.get(i).equalsIgnoreCase(wanted)
          || (wanted == null && declared.get(i).equals("wkt"))) {
        return i;
      }
      List<String> sample =
          cells.stream()
              .map(row -> row[column])
              .filter(cell -> cell != null && !NO_GEOMETRY.contains(cell))
              .limit(100)
              .toList();
      if (sample.stream().anyMatch(Wkt::startsLikeGeometry)) {
        holding.add(i);
      }
      if (GEOMETRY_NAMES.contains(names.get(i).toLowerCase(Locale.ROOT))
          && (sample.isEmpty() || holding.contains(i))) {
        named.add(i);
      }
    }
    if (wanted != null) {
      throw Problems.noColumn(wanted, names);
    } else if (holding.size() > 1) {
      throw new IOException(
          "several columns hold WKT. Choose one with --geometry-column: "
              + Problems.listed(holding.stream().map(names::get).toList()));
    }
    boolean blank = !named.isEmpty() && CoordinateColumns.named(names, options).isEmpty();
    return !holding.isEmpty() ? holding.get(0) : blank ? named.get(0) : -1;
  }

  private Row row(String[] cells, Arcs arcs) throws IOException {
    Object[] values = new Object[names.size() - (geometryAt < 0 ? 0 : 1)];
    for (int i = 0; i < values.length; i++) {
      String cell = cells[geometryAt >= 0 && i >= geometryAt ? i + 1 : i];
      values[i] = cell == null ? null : Csv.unguarded(cell);
    }
    String id = Integer.toString(rows.size() + 1);
    String text = geometryAt < 0 || cells[geometryAt] == null ? "" : cells[geometryAt].strip();
    if (NO_GEOMETRY.contains(text)) {
      return new Row(id, null, values);
    }
    int own = Wkt.srid(text);
    if (own > 0 && srid > 0 && own != srid) {
      throw new IOException("its SRID is " + own + " and an earlier row's " + srid);
    }
    srid = Math.max(srid, own);
    return new Row(id, Wkt.read(text, arcs), values);
  }
}
