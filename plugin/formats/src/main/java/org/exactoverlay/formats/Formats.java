package org.exactoverlay.formats;

import java.io.IOException;
import java.nio.file.Path;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.csv.Csv;
import org.exactoverlay.formats.internal.fgb.FlatGeobuf;
import org.exactoverlay.formats.internal.gdal.Converted;
import org.exactoverlay.formats.internal.geojson.GeoJson;
import org.exactoverlay.formats.internal.gpkg.GeoPackage;
import org.exactoverlay.formats.internal.parquet.GeoParquet;
import org.exactoverlay.formats.internal.shapefile.Shapefile;
import org.exactoverlay.formats.internal.shapefile.ZippedShapefile;
import org.jspecify.annotations.Nullable;

/** Picks a format by extension, and loads no other format's classes. */
final class Formats {
  private Formats() {}

  static @Nullable Format find(Path path) {
    return switch (FileNames.extension(path)) {
      case "shp" -> new Shapefile();
      case "zip", "shz" -> new ZippedShapefile();
      case "gpkg" -> new GeoPackage();
      case "geojson", "json" -> new GeoJson(false);
      case "geojsonl", "geojsons", "geojsonseq", "ndjson", "jsonl" -> new GeoJson(true);
      case "fgb" -> new FlatGeobuf();
      case "parquet", "geoparquet" -> new GeoParquet();
      case "csv", "tsv" -> new Csv();
      case "gdb" -> Converted.FILE_GEODATABASE;
      case "kml", "kmz" -> Converted.KML;
      case "gml", "xml" -> Converted.GML;
      case "tab", "mif" -> Converted.MAP_INFO;
      case "dxf" -> Converted.DXF;
      case "topojson" -> Converted.TOPO_JSON;
      default -> null;
    };
  }

  static Format of(Path path) throws IOException {
    Format format = find(path);
    if (format == null) {
      throw new IOException(
          "the extension picks the format, and must be .shp, .zip, .gpkg, .geojson, .geojsonl, .fgb, .parquet or .csv,"
              + " or for input .gdb, .kml, .kmz, .gml, .tab, .mif, .dxf or .topojson");
    }
    return format;
  }
}
