package org.exactoverlay.formats.internal.csv;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVRecord;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.PrjFile;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;

/** Reads the cells as text, finds the geometry among them, and then types the other columns. */
final class CsvReader {
  private static final List<String> GEOMETRY_NAMES =
      List.of("wkt", "geometry", "geom", "the_geom", "wkt_geom", "shape");
  private static final List<String> NO_GEOMETRY = List.of("", "NULL", "NA", "\\N", "None");

  private final Path path;
  private final ReadOptions options;
  private final Workspace space;
  private final Warnings warnings;
  private final List<String> names = new ArrayList<>();
  private int numbered;
  private int geometryAt = -1;
  private int srid;

  CsvReader(Path path, ReadOptions options, Workspace space, Warnings warnings) {
    this.space = space;
    this.path = path;
    this.options = options;
    this.warnings = warnings;
  }

  Layer read() throws IOException {
    Charset charset = TextFiles.charset(path, options.encoding(), warnings);
    Layout layout = Layout.of(path, charset, options);
    Rows cells = cells(layout, charset);
    List<String> declared =
        ColumnTypes.declared(
            TextFiles.companion(FileNames.companion(path, "csvt")), names.size(), warnings);
    geometryAt = options.xColumn().isPresent() ? -1 : geometryColumn(cells, declared);
    if (geometryAt < 0) {
      return withoutWkt(cells, declared, layout);
    }
    Arcs arcs = new Arcs(options, () -> null, Files.size(path), space, warnings);
    Rows rows = finished(cells, row -> withGeometry(row, arcs));
    names.remove(geometryAt);
    declared.remove(geometryAt);
    ColumnTypes types = new ColumnTypes(rows, names, layout.delimiter(), space, warnings);
    Crs crs = explained(srid > 0 ? Crs.of("EPSG", srid, null) : PrjFile.read(path));
    return new Layer(FileNames.stem(path), types.fields(rows, declared, null), rows, Kind.ANY, crs);
  }

  /** Numbers the rows from 1 in place of their lines, and drops the cells that only pad them. */
  private Rows finished(Rows cells, Rows.Mapping mapping) throws IOException {
    return cells.mapped(
        line -> {
          String id = Integer.toString(++numbered);
          try {
            return mapping.apply(new Row(id, null, Arrays.copyOf(line.values(), names.size())));
          } catch (IOException e) {
            throw new IOException("line " + line.id() + ": " + e.getMessage(), e);
          }
        });
  }

  private Layer withoutWkt(Rows cells, List<String> declared, Layout layout) throws IOException {
    ColumnTypes types = new ColumnTypes(cells, names, layout.delimiter(), space, warnings);
    Points points = new Points(names, cells, warnings);
    Crs crs = PrjFile.read(path);
    CoordinateColumns pair = points.choose(options, declared, crs);
    if (pair == null) {
      warnings.add(
          "no column holds WKT, and no two hold coordinates, so it is read as a plain table."
              + " --geometry-column, --x-column, --y-column and --delimiter settle where to look.");
      Rows rows = finished(cells, row -> row);
      return new Layer(FileNames.stem(path), types.fields(rows, declared, null), rows, null, null);
    }
    Rows rows =
        finished(
            cells,
            points.placer(
                pair, column -> types.usual(cells, column, !declared.get(column).isEmpty())));
    points.reportUnplaced(pair);
    List<Field> fields = types.fields(rows, declared, pair);
    return new Layer(
        FileNames.stem(path), fields, rows, Kind.POINT, explained(points.crs(pair, crs)));
  }

  private @Nullable Crs explained(@Nullable Crs crs) {
    if (crs == null) {
      PrjFile.warnIfForeign(path, warnings);
    }
    return crs;
  }

  /** Rows of text, each with its line for an id. */
  private Rows cells(Layout layout, Charset charset) throws IOException {
    long size = Files.size(path);
    Rows cells = new Rows(space);
    try (Records records = new Records(path, charset, layout.delimiter())) {
      long index = 0;
      for (CSVRecord record = records.next(); record != null; record = records.next()) {
        if (index < layout.header()) {
          warnings.add(
              "the text above its "
                  + (layout.named() ? "header" : "first row")
                  + " is skipped: "
                  + Problems.quote(record.get(0)));
        } else if (names.isEmpty()) {
          header(record, layout.named());
        }
        if (index++ >= layout.header() + (layout.named() ? 1 : 0)) {
          TextFiles.checkCells(cells.size(), names.size(), size);
          cells.add(
              new Row(Long.toString(records.line()), null, fitted(record, records.line(), layout)));
          space.step();
        }
      }
    }
    if (names.isEmpty()) {
      throw new IOException("it has no rows");
    }
    // Spreadsheets pad rows with cells that have neither a name nor a value.
    while (names.size() > 1
        && names.get(names.size() - 1).isEmpty()
        && cells.values(names.size() - 1).findAny().isEmpty()) {
      names.remove(names.size() - 1);
    }
    return cells;
  }

  private void header(CSVRecord record, boolean named) throws IOException {
    Layer.checkFieldCount(record.size() - 1);
    for (String cell : record) {
      names.add(named ? Csv.unguarded(cell.strip()) : Layout.fieldName(names.size()));
    }
  }

  /** One cell for each name, null where empty. */
  private @Nullable Object[] fitted(CSVRecord record, long line, Layout layout) throws IOException {
    @Nullable Object[] cells = new Object[names.size()];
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
        cells[i] = Csv.unguarded(record.get(i));
      }
    }
    if (record.size() < cells.length && !names.get(record.size()).isEmpty()) {
      warnings.add("some rows have fewer cells than the header, and the rest are read as null");
    }
    return cells;
  }

  private int geometryColumn(Rows cells, List<String> declared) throws IOException {
    String wanted = options.geometryColumn().orElse(null);
    List<Integer> named = new ArrayList<>();
    List<Integer> holding = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {

      if (names.get(i).equalsIgnoreCase(wanted)
          || (wanted == null && declared.get(i).equals("wkt"))) {
        return i;
      }
      List<Boolean> sample =
          cells
              .values(i)
              .map(String.class::cast)
              .filter(cell -> !NO_GEOMETRY.contains(cell))
              .limit(100)
              .map(Wkt::startsLikeGeometry)
              .toList();
      if (sample.contains(true)) {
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

  private Row withGeometry(Row cells, Arcs arcs) throws IOException {
    @Nullable Object[] values = new Object[names.size() - 1];
    Arrays.setAll(values, i -> cells.values()[i >= geometryAt ? i + 1 : i]);
    String id = cells.id();
    String text = cells.values()[geometryAt] instanceof String cell ? cell.strip() : "";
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
