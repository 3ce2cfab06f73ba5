package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.json;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.run;
import static org.exactoverlay.formats.Fixtures.types;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * In every format, and wherever its CRS comes from, a partial read gives the rows and types of a
 * whole one. The window is given in another CRS, so a reader that asks for it in any but the one
 * that it reports gets the wrong place.
 */
class PartialReadTest {
  private static final long SEED = Long.getLong("partial.seed", 26);
  private static final String ED50 = "EPSG:23032";

  @TempDir Path folder;

  private final List<double[]> points = new ArrayList<>();

  /** The file's name says where its CRS is. Each read through GDAL starts it three times. */
  static Stream<String> files() {
    Stream<String> own =
        Stream.of("shp", "zip", "gpkg", "geojson", "geojsonl", "fgb", "csv", "parquet")
            .flatMap(type -> Stream.of("own." + type, "none." + type));
    Stream<String> usual = Stream.of("indexed.fgb", "srid.csv", "prj.dxf", "prj.topojson");
    Stream<String> slow =
        Stream.of(
            "none.dxf",
            "prj.json",
            "gfs.gml",
            "own.gml",
            "own.kml",
            "own.kmz",
            "own.tab",
            "own.mif",
            "own.gdb");
    return Stream.of(own, usual, Boolean.getBoolean("partial.all") ? slow : Stream.<String>empty())
        .flatMap(names -> names);
  }

  private String each(String between, BiFunction<Double, Double, String> text) {
    return points.stream().map(p -> text.apply(p[0], p[1])).collect(Collectors.joining(between));
  }

  /** The last row alone makes {@code mixed} text and {@code seen} a time. */
  private Path made(String name) throws Exception {
    Random random = new Random(SEED + name.hashCode());
    StringBuilder table = new StringBuilder("WKT,n,mixed,seen\n");
    for (int i = 0; i < 200; i++) {
      double[] point = {500_000 + random.nextInt(8000) / 4.0, 5_700_000 + 100 * i};
      points.add(point);
      table.append(name.startsWith("srid") ? "SRID=23032;" : "");
      table.append("POINT (" + point[0] + " " + point[1] + ")," + i);
      table.append(i < 199 ? ",7,2024-01-02\n" : ",x,2024-01-02T03:04:05Z\n");
    }
    Path path = folder.resolve(name);
    Path source = Files.writeString(folder.resolve("source.csv"), table);
    WriteOptions plain = WriteOptions.defaults().withSpatialIndex(name.startsWith("indexed"));
    WriteOptions placed = plain.withCrs(CrsDefinition.parse(ED50));
    LayerFiles.write(read(source).featuresWithoutCrs(), folder.resolve("placed.csv"), placed);
    Files.copy(folder.resolve("placed.prj"), folder.resolve("prj.prj"));
    switch (name.substring(name.indexOf('.') + 1)) {
      case "dxf" -> {
        Gdal.require();
        String entities = each("", (x, y) -> "0\nPOINT\n8\n0\n10\n" + x + "\n20\n" + y + "\n");
        Files.writeString(path, "0\nSECTION\n2\nENTITIES\n" + entities + "0\nENDSEC\n0\nEOF\n");
      }
      case "topojson", "json" -> {
        Gdal.require();
        String all = each(",", (x, y) -> "{'type':'Point','coordinates':[" + x + "," + y + "]}");
        String objects = "{'g':{'type':'GeometryCollection','geometries':[" + all + "]}}";
        json(path, "{'type':'Topology','arcs':[],'objects':" + objects + "}");
      }
      case "gml", "kml", "kmz", "tab", "mif", "gdb" -> converted(path);
      default -> {
        if (name.startsWith("srid")) {
          return Files.copy(source, path);
        }
        LayerFiles.write(
            read(source).featuresWithoutCrs(), path, name.startsWith("none") ? plain : placed);
      }
    }
    return path;
  }

  private void converted(Path path) throws Exception {
    Gdal.require();
    if (!path.endsWith("gfs.gml")) {
      run(
          "ogr2ogr",
          "-a_srs",
          ED50,
          "-nlt",
          "POINT",
          "-select",
          "n,mixed",
          path,
          folder.resolve("source.csv"));
      return;
    }
    run("ogr2ogr", "-dsco", "XSISCHEMA=OFF", path, folder.resolve("source.csv"));
    run("ogrinfo", path);
    Path gfs = folder.resolve("gfs.gfs");
    String named = "<SRSName>" + ED50 + "</SRSName></GMLFeatureClass>";
    Files.writeString(gfs, Files.readString(gfs).replace("</GMLFeatureClass>", named));
  }

  @ParameterizedTest
  @MethodSource("files")
  void aPartHasTheRowsAndTypesOfTheWhole(String name) throws Exception {
    Path path = made(name);
    LayerFile whole = read(path);
    boolean placed = !name.startsWith("none");
    assertEquals(placed, whole.crs().isPresent());
    WindowSource site =
        new Surroundings(
            List.of(
                wkt(
                    placed
                        ? "LINESTRING (9.002 51.455, 9.02 51.458)"
                        : "LINESTRING (500100 5700100, 501500 5700400)")),
            placed ? Optional.of(CrsDefinition.parse("EPSG:4326")) : Optional.empty());
    List<Optional<String>> asked = new ArrayList<>();
    LayerFile part =
        LayerFiles.read(
            path,
            ReadOptions.defaults()
                .withWindow(
                    crs -> {
                      asked.add(crs);
                      return site.boxesIn(crs);
                    }));
    Optional<String> spelling = whole.crs().map(CrsDefinition::spelling);
    assertTrue(asked.stream().allMatch(spelling::equals), asked.toString());
    assertEquals(whole.crs(), part.crs());
    assertEquals(types(whole), types(part));
    assertEquals(200, features(part).size() + part.unread());
    assertEquals(asked.isEmpty(), part.unread() == 0);
    List<Envelope> boxes = site.boxesIn(spelling).orElseThrow();
    assertFalse(near(whole, boxes).isEmpty());
    assertEquals(near(whole, boxes), near(part, boxes));
  }

  private static List<String> near(LayerFile file, List<Envelope> boxes) {
    List<String> rows = new ArrayList<>();
    for (SimpleFeature feature : features(file)) {
      Envelope own = ((Geometry) feature.getDefaultGeometry()).getEnvelopeInternal();
      if (boxes.stream().anyMatch(own::intersects)) {
        rows.add(feature.getID() + feature.getAttributes());
      }
    }
    return rows;
  }
}
