package org.exactoverlay.formats.internal.gdal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.PrjFile;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Source;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Windows;
import org.exactoverlay.formats.internal.gpkg.GeoPackage;
import org.exactoverlay.formats.internal.storage.TempFolder;
import org.exactoverlay.formats.internal.storage.Workspace;

/** The formats that are read through GDAL, and never written. */
public enum Converted implements Format {
  FILE_GEODATABASE("a File Geodatabase", "OpenFileGDB"),
  KML("KML", "LIBKML,KML"),
  GML("GML", "GML"),
  MAP_INFO("a MapInfo file", "MapInfo File"),
  DXF("DXF", "DXF"),
  TOPO_JSON("TopoJSON", "TopoJSON");

  private final String title;
  private final String drivers;

  Converted(String title, String drivers) {
    this.title = title;
    this.drivers = drivers;
  }

  /** What follows "it is". */
  String title() {
    return title;
  }

  /** GDAL's names for the drivers that may open it. */
  List<String> drivers() {
    return List.of(drivers.split(",", -1));
  }

  @Override
  public Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    try (TempFolder scratch = space.newFolder()) {
      return read(path, open(path, scratch, options, warnings), options, space, warnings);
    }
  }

  /** The file is copied and surveyed once for all its layers. */
  @Override
  public void readEach(
      Path path, ReadOptions options, Workspace space, Warnings warnings, LayerVisitor visitor)
      throws IOException {
    if (!Format.wantsEveryLayer(options)) {
      Format.super.readEach(path, options, space, warnings, visitor);
      return;
    }
    try (TempFolder scratch = space.newFolder()) {
      Conversion conversion = open(path, scratch, options, warnings);
      for (String name : conversion.layers()) {
        if (Collections.frequency(conversion.layers(), name) > 1) {
          // Asked by name, GDAL would give the first each time.
          throw new IOException("it has several layers named " + Problems.quote(name));
        }
        visitor.visit(
            name.equals(Isolation.STEM) ? FileNames.stem(path) : name,
            own -> read(path, conversion, options.withLayer(name), own, warnings));
      }
    }
  }

  private Conversion open(Path path, TempFolder scratch, ReadOptions options, Warnings warnings)
      throws IOException {
    Installation gdal = Installation.find(this);
    Path copy = Isolation.copy(this, path, scratch.folder("in"), options, warnings);
    return new Conversion(gdal, this, copy, scratch.folder("out"), warnings);
  }

  private Layer read(
      Path path, Conversion conversion, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    String name = conversion.chooseLayer(options.layer());
    Crs prj = takesPrj() ? PrjFile.read(path) : null;
    ReadOptions table = Windows.assuming(options, prj).withLayer(Conversion.TABLE);
    Layer layer = new GeoPackage().read(conversion.run(name), table, space, warnings);
    conversion.checkWhole(name, layer.rows().size() + layer.unread());
    if (layer.crs() == null && takesPrj()) {
      PrjFile.warnIfForeign(path, warnings);
    }
    // GDAL names some layers after their file.
    return new Layer(
        name.equals(Isolation.STEM) ? FileNames.stem(path) : name,
        layer.fields(),
        layer.rows(),
        layer.declared(),
        layer.crs() == null ? prj : layer.crs(),
        layer.unread());
  }

  private boolean takesPrj() {
    return this == DXF || this == TOPO_JSON;
  }

  @Override
  public List<Path> files(Path path) {
    return takesPrj() && PrjFile.belongsTo(path) && Files.exists(PrjFile.of(path))
        ? List.of(path, PrjFile.of(path))
        : List.of(path);
  }

  @Override
  public void write(
      Source source, Staging staging, WriteOptions options, Workspace space, Warnings warnings)
      throws IOException {
    checkReplaceable(staging.target(), options);
  }

  @Override
  public void checkReplaceable(Path path, WriteOptions options) throws IOException {
    throw new IOException(title + " can be read, but not written. Write a .gpkg.");
  }
}
