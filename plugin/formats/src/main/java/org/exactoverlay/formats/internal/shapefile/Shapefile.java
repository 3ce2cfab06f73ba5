package org.exactoverlay.formats.internal.shapefile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.Source;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Window;
import org.exactoverlay.formats.internal.Windows;
import org.exactoverlay.formats.internal.storage.Workspace;

/** A .shp file and its companions. */
public final class Shapefile implements Format {
  /** What is read and written. */
  static final List<String> COMPANIONS = List.of("shx", "dbf", "prj", "cpg");

  /** Other programs' indexes and notes, which would mislead them about a new file. */
  private static final List<String> STALE = List.of("qix", "sbn", "sbx", "qpj");

  /** Many programs take offsets in a Shapefile as signed 32-bit numbers. */
  private static final long MAX_BYTES = Integer.MAX_VALUE;

  @Override
  public Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    return read(path, FileNames.stem(path), options, space, warnings);
  }

  static Layer read(Path path, String name, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    try (BinaryInput in = new BinaryInput(path, "the .shp")) {
      ShpReader shapes = new ShpReader(in, FileNames.companion(path, "shx"), space, warnings);
      Crs crs = Crs.parse(TextFiles.companion(FileNames.companion(path, "prj")));
      Window window = Windows.ofPart(options, crs);
      boolean far = window != null && shapes.isOutOfReach(window);
      Path dbf = FileNames.companion(path, "dbf");
      Rows rows = new Rows(space);
      if (!Files.isRegularFile(dbf)) {
        warnings.add("there is no .dbf beside it, so it has no fields");
        if (!far) {
          shapes.read(record -> new Object[0], rows);
        }
        return new Layer(name, List.of(), rows, shapes.kind(), crs, far ? shapes.count() : 0);
      }
      String page = TextFiles.companion(FileNames.companion(path, "cpg"));
      try (BinaryInput table = new BinaryInput(dbf, "the .dbf")) {
        DbfReader records =
            new DbfReader(
                table, shapes.count(), new DbfText(options.encoding(), page, warnings), warnings);
        long unread = far ? records.passOver(shapes.count()) : 0;
        if (!far) {
          shapes.read(records::values, rows);
        }
        return new Layer(name, records.settle(rows), rows, shapes.kind(), crs, unread);
      }
    }
  }

  @Override
  public void write(
      Source source, Staging staging, WriteOptions options, Workspace space, Warnings warnings)
      throws IOException {
    write(source.gather(), staging, space, warnings);
  }

  static void write(Layer layer, Staging staging, Workspace space, Warnings warnings)
      throws IOException {
    if (!layer.spatial()) {
      throw new IOException(
          "a Shapefile needs geometry, and this is a plain table. Write a .csv or a .gpkg.");
    }
    ShpWriter shapes = new ShpWriter(layer, warnings);
    DbfWriter table = new DbfWriter(layer, warnings);
    long size = Math.max(shapes.size(), table.size());
    if (size > MAX_BYTES) {
      throw new IOException(
          "it would take "
              + (size >> 20)
              + " MB, and a Shapefile holds at most 2 GB. Write a .gpkg or a .fgb.");
    }
    shapes.write(staging.file("shp"), staging.file("shx"), space);
    table.write(staging.file("dbf"));
    Files.writeString(staging.file("cpg"), "UTF-8");
    Crs crs = layer.crs();
    if (crs != null) {
      Files.writeString(staging.file("prj"), crs.prj(warnings));
    }
  }

  @Override
  public List<Path> files(Path path) {
    List<Path> files = new ArrayList<>(List.of(path));
    for (List<String> extensions : List.of(COMPANIONS, STALE)) {
      for (String extension : extensions) {
        files.add(FileNames.companion(path, extension));
      }
    }
    return files;
  }
}
