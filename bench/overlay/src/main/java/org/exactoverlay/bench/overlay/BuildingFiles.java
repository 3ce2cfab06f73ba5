package org.exactoverlay.bench.overlay;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.exactoverlay.testkit.Prerequisites;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/** Generated polygons with four fields, as GeoPackages that GDAL writes and indexes, once. */
final class BuildingFiles {
  private static final List<String> USES = List.of("house", "flats", "shop", "barn", "garage");

  private BuildingFiles() {}

  /** A building's ref, use, year and height. */
  static List<Object> values(int building) {
    return List.of(
        "B" + (10_000_000 + building),
        USES.get(building % USES.size()),
        year(building),
        3 + building % 97 / 4.0);
  }

  static int year(int building) {
    return 1850 + building % 173;
  }

  static Path of(String name, List<Geometry> polygons) throws IOException {
    Path file = Programs.workFolder().resolve(name + ".gpkg");
    if (Files.exists(file)) {
      return file;
    }
    Prerequisites.require(Programs.isInstalled("ogr2ogr"), "ogr2ogr (apt-get install gdal-bin)");
    Path table = file.resolveSibling(name + ".csv");
    Path types =
        Files.writeString(file.resolveSibling(name + ".csvt"), "String,String,String,Integer,Real");
    try (BufferedWriter out = Files.newBufferedWriter(table)) {
      out.write("wkb,ref,use,year,height\n");
      for (int i = 0; i < polygons.size(); i++) {
        String wkb = WKBWriter.toHex(new WKBWriter().write(polygons.get(i)));
        out.write(wkb);
        for (Object value : values(i)) {
          out.write("," + value);
        }
        out.write("\n");
      }
    }
    // The file is renamed into place, so a stopped run leaves no half of a layer.
    Path scratch = file.resolveSibling("writing.gpkg");
    Files.deleteIfExists(scratch);
    String options =
        "-oo GEOM_POSSIBLE_NAMES=wkb -oo KEEP_GEOM_COLUMNS=NO -a_srs EPSG:4326 -nlt POLYGON";
    List<Object> command = new ArrayList<>(List.of("ogr2ogr", scratch, table));
    command.addAll(List.of(options.split(" ", -1)));
    Programs.run(Map.of(), command).orThrow();
    Files.delete(table);
    Files.delete(types);
    return Files.move(scratch, file);
  }
}
