package org.exactoverlay.formats.internal.csv;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Names;
import org.exactoverlay.formats.internal.PrjFile;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Source;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Values;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.locationtech.jts.geom.Geometry;

/** Delimited text, with GDAL's companions: a .csvt for the column types and a .prj for the CRS. */
public final class Csv implements Format {
  /** A cell that a spreadsheet would compute, or one that has already been guarded against that. */
  private static final Pattern FORMULA = Pattern.compile("'*+(?:[\\t\\r]|\\s*+[-=+@])");

  @Override
  public Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    return new CsvReader(path, options, space, warnings).read();
  }

  @Override
  public void write(
      Source source, Staging staging, WriteOptions options, Workspace space, Warnings warnings)
      throws IOException {
    Layer layer = source.gather();
    boolean tabs = FileNames.extension(staging.target()).equals("tsv");
    CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(tabs ? '\t' : ',').get();
    try (CSVPrinter out = new CSVPrinter(TextFiles.create(staging.file()), format)) {
      rows(layer, out, space, warnings);
    }
    if (layer.spatial()) {
      Files.writeString(staging.file("csvt"), ColumnTypes.declaration(layer.fields()));
    }
    Crs crs = layer.crs();
    boolean ownsPrj = PrjFile.belongsTo(staging.target());
    if (crs != null && ownsPrj) {
      Files.writeString(staging.file("prj"), crs.prj(warnings));
    } else if (layer.spatial() && !ownsPrj) {
      warnings.add("no .prj is written, because the Shapefile of the same name owns it");
    }
  }

  private static void rows(Layer layer, CSVPrinter out, Workspace space, Warnings warnings)
      throws IOException {
    if (layer.spatial()) {
      out.print(Names.beside(layer.fields(), "WKT"));
    }
    for (Field field : layer.fields()) {
      out.print(guarded(field.name(), warnings));
    }
    boolean bare = layer.spatial() && layer.fields().isEmpty();
    if (bare) {
      out.print(""); // GDAL recognises a CSV file by a delimiter in its first line.
    }
    out.println();
    for (Row row : layer.rows()) {
      Problems.checkInterrupt();
      space.step();
      if (layer.spatial()) {
        Geometry geometry = row.geometry();
        out.print(
            geometry != null
                ? Wkt.write(geometry, warnings)
                : bare ? "GEOMETRYCOLLECTION EMPTY" : "");
      }
      for (Object value : row.values()) {
        out.print(
            value == null
                ? ""
                : value instanceof String text ? guarded(text, warnings) : Values.text(value));
      }
      out.println();
    }
  }

  private static String guarded(String text, Warnings warnings) {
    if (!FORMULA.matcher(text).lookingAt()) {
      return text;
    }
    warnings.add(
        "text that a spreadsheet would take for a formula has an apostrophe put before it");
    return "'" + text;
  }

  static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  @Override
  public List<Path> files(Path path) {
    Path types = FileNames.companion(path, "csvt");
    return PrjFile.belongsTo(path) ? List.of(path, types, PrjFile.of(path)) : List.of(path, types);
  }
}
