package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.bits;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.contents;
import static org.exactoverlay.formats.Fixtures.crs;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.geometries;
import static org.exactoverlay.formats.Fixtures.named;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.run;
import static org.exactoverlay.formats.Fixtures.sample;
import static org.exactoverlay.formats.Fixtures.shapes;
import static org.exactoverlay.formats.Fixtures.texts;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.exactoverlay.formats.Fixtures.write;
import static org.exactoverlay.formats.Gdal.PYTHON;
import static org.exactoverlay.formats.Gdal.assertSame;
import static org.exactoverlay.formats.Gdal.geometry;
import static org.exactoverlay.formats.Gdal.view;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.exactoverlay.formats.Gdal.Seen;
import org.exactoverlay.formats.Gdal.View;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** GDAL is the oracle for both directions. */
class GdalTest {
  private static final String CUSTOM =
      "+proj=aea +lat_1=31 +lat_2=41 +lat_0=20 +lon_0=-80 +datum=NAD83";
  private static final String SOURCE =
      """
      {"type": "FeatureCollection", "features": [
       {"type": "Feature", "properties": {"name": "Doña Ana, \\"北\\"", "code": "01001", "n": -7,
         "big": 9007199254740993, "real": 0.1, "day": "2024-02-29"},
        "geometry": {"type": "MultiPolygon", "coordinates": [
         [[[0.1,0.30000000000000004],[0,9],[9,9],[9,1e-7],[0.1,0.30000000000000004]], [[1,1],[8,1],[8,8],[1,8],[1,1]]],
         [[[2,2],[2,7],[7,7],[7,2],[2,2]], [[3,3],[4,3],[4,4],[3,3]]]]}},
       {"type": "Feature", "properties": {"name": null, "code": null, "n": null, "big": null, "real": null, "day": null},
        "geometry": {"type": "MultiPolygon", "coordinates": [[[[-77.12345678901234,38],[-77,39],[-76,38],[-77.12345678901234,38]]]]}}]}
      """;

  @TempDir Path folder;

  @BeforeAll
  static void needsGdal() throws Exception {
    Gdal.require();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"shp", "shp.zip", "gpkg", "geojson", "geojsonl", "geojsons", "fgb", "csv"})
  void weReadWhatGdalWritesAndGdalReadsOurs(String extension) throws Exception {
    Path source = Files.writeString(folder.resolve("source.geojson"), SOURCE);
    String crs = extension.matches("geojson.") ? "EPSG:4326" : "EPSG:4269";
    Path theirs = translate(source, extension, "-a_srs", crs);
    assertEquals(crs, read(theirs).crs().orElseThrow().toString());
    assertEquals(List.of(), read(theirs).warnings());
    assertSame(read(theirs), view(theirs, crs), true);

    Path ours = folder.resolve("ours." + extension);
    LayerFiles.write(
        read(source).featuresWithoutCrs(),
        ours,
        WriteOptions.defaults().withCrs(read(theirs).crs().orElseThrow()));
    // Shapefiles and GeoJSON each have their own direction for rings.
    assertSame(read(ours), view(ours, crs), false);
    assertEquals(contents(read(source)), contents(read(ours)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      shp     | POINT ZM (1 2 3 4)
      shp     | MULTIPOINT M ((1 2 3),(4 5 6))
      shp     | MULTILINESTRING Z ((1 2 3,4 5 6),(7 8 9,1 1 1))
      shp     | POLYGON ZM ((0 0 1 5,0 9 2 6,9 9 3 7,0 0 1 5))
      gpkg    | GEOMETRYCOLLECTION ZM (POINT ZM (1 2 3 4),LINESTRING ZM (1 2 3 4,5 6 7 8))
      gpkg    | POLYGON M ((0 0 1,0 9 2,9 9 3,0 0 1))
      fgb     | GEOMETRYCOLLECTION ZM (POINT ZM (1 2 3 4),MULTILINESTRING ZM ((1 2 3 4,5 6 7 8),(0 0 0 0,1 1 1 1)))
      fgb     | MULTIPOINT M ((1 2 3),(4 5 6))
      geojson | GEOMETRYCOLLECTION Z (MULTIPOINT Z ((1 2 3)),LINESTRING Z (1 2 3,5 6 7))
      csv     | GEOMETRYCOLLECTION M (MULTIPOINT M ((1 2 3)),LINESTRING M (1 2 3,5 6 7))
      """)
  void zAndMGoBothWays(String extension, String text) throws Exception {
    Path source = Files.writeString(folder.resolve("source.csv"), "WKT,name\n\"" + text + "\",a\n");
    String type = text.substring(0, text.indexOf('(')).replace(" ", "");
    LayerFile theirs =
        read(translate(source, extension, "-oo", "KEEP_GEOM_COLUMNS=NO", "-nlt", type));
    assertEquals(bits(wkt(text)), bits(geometries(theirs).get(0)));
    Path ours = write(shapes(text), folder.resolve("ours." + extension));
    assertEquals(bits(wkt(text)), bits(geometry(view(ours, "EPSG:4326").rows().get(0))));
  }

  /** Each hop changes how the CRS is spelt: a code, ESRI's WKT, OGC's, or WKT 2. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:5070, geojson, shp",
    "EPSG:5070, shp, gpkg",
    "EPSG:27700, gpkg, shp",
    "EPSG:2263, fgb, shp",
    "EPSG:32618, shp, geojson",
    "EPSG:3857, geojson, gpkg",
    "EPSG:4258, shp, gpkg",
    "EPSG:4283, geojson, shp",
    "EPSG:4326, shp, fgb",
    "EPSG:25832, geojson, csv",
    CUSTOM + ", shp, fgb",
    CUSTOM + ", gpkg, geojson",
    CUSTOM + ", gpkg, shp"
  })
  void aCrsSurvivesAChangeOfFormat(String crs, String from, String to) throws Exception {
    LayerFile theirs = read(translate(sample("states.geojson"), from, "-a_srs", crs));
    Path ours = folder.resolve("ours." + to);
    LayerFiles.write(
        theirs.featuresWithoutCrs(),
        ours,
        WriteOptions.defaults().withCrs(theirs.crs().orElseThrow()));
    assertTrue(view(ours, crs).sameCrs(), "as the file spells it");
    assertEquals(
        CRS.AxisOrder.EAST_NORTH,
        CRS.getAxisOrder(theirs.features().getSchema().getCoordinateReferenceSystem()));
    assertTrue(view(write(theirs.features(), ours), crs).sameCrs(), "as GeoTools decodes it");
    assertFalse(view(ours, "EPSG:3035").sameCrs());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "geojson", "fgb", "csv"})
  void timesKeepTheirOffsetOrTheLackOfOne(String extension) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("source.csv"),
            "WKT,at,ok\nPOINT (1 2),2024-03-10T02:30:00,true\nPOINT (1 2),2024-03-10T02:30:01.250+05:30,false\nPOINT (1 2),1969-12-31T23:59:59Z,true\n");
    View view =
        view(write(read(source).features(), folder.resolve("ours." + extension)), "EPSG:4326");
    assertEquals(List.of("DateTime", "Integer"), view.types());
    assertEquals(
        List.of(
            List.of("2024/03/10 02:30:00", "1"),
            List.of("2024/03/10 02:30:01.250+0530", "0"),
            List.of("1969/12/31 23:59:59+00", "1")),
        view.rows().stream().map(Seen::values).toList());
  }

  @Test
  void aCrsKnownOnlyInWkt2IsCarried() throws Exception {
    LayerFile theirs = read(translate(sample("states.geojson"), "fgb", "-a_srs", CUSTOM));
    WriteOptions options = WriteOptions.defaults().withCrs(theirs.crs().orElseThrow());
    for (Path ours : List.of(folder.resolve("ours.gpkg"), folder.resolve("ours.shp"))) {
      assertEquals(List.of(), LayerFiles.write(theirs.featuresWithoutCrs(), ours, options));
      assertTrue(view(ours, CUSTOM).sameCrs());
    }
    Files.delete(folder.resolve("theirs.fgb"));
    LayerFile rare = read(translate(sample("states.geojson"), "fgb", "-a_srs", "+proj=eck1"));
    WriteOptions carried = WriteOptions.defaults().withCrs(rare.crs().orElseThrow());
    assertSays(
        LayerFiles.write(rare.featuresWithoutCrs(), folder.resolve("rare.shp"), carried), "WKT 2");
  }

  @Test
  void realShapefilesHaveGdalsRings() throws Exception {
    assertSame(read(sample("counties.shp")), view(sample("counties.shp"), "EPSG:4269"), true);
  }

  @Test
  void ourGeoPackagePassesValidationAndItsIndexFollowsEdits() throws Exception {
    Path ours = write(read(sample("counties.shp")).features(), folder.resolve("ours.gpkg"));
    run(PYTHON, "-m", "osgeo_utils.samples.validate_gpkg", ours);
    String richmond =
        "SELECT fips FROM ours JOIN rtree_ours_geom r ON fid = r.id WHERE minx < -77.46 AND maxx > -77.46 AND miny < 37.54 AND maxy > 37.54";
    assertSays(run("ogrinfo", "-q", ours, "-sql", richmond), "51760");
    run(
        "ogrinfo",
        "-q",
        ours,
        "-sql",
        "UPDATE ours SET geom = (SELECT geom FROM ours WHERE fips = '51760') WHERE fips = '10001'");
    assertSays(run("ogrinfo", "-q", ours, "-sql", richmond), "51760", "10001");
  }

  @Test
  void aTableOfGdalsIsReplacedAndItsNeighbourStays() throws Exception {
    Path both = translate(sample("states.geojson"), "gpkg");
    run("ogr2ogr", "-update", both, sample("counties.shp"), "-nlt", "MULTIPOLYGON");
    LayerFiles.write(
        named("new"), both, WriteOptions.defaults().withLayer("STATES").withOverwrite(true));
    run(PYTHON, "-m", "osgeo_utils.samples.validate_gpkg", both);
    assertSays(run("ogrinfo", "-so", "-al", both), "Feature Count: 216\n", "Feature Count: 1\n");
  }

  /** Each geometry has one part, which is where GDAL 3.6 is the least forgiving. */
  @ParameterizedTest
  @ValueSource(
      strings = {"shp", "shp.zip", "gpkg", "geojson", "geojsonl", "fgb", "indexed.fgb", "csv"})
  void gdalReadsEveryKindWithAndWithoutZAndM(String extension) throws Exception {
    List<Path> files = new ArrayList<>();
    List<Geometry> expected = new ArrayList<>();
    for (String shape :
        List.of(
            "POINT#(1 2@)",
            "MULTIPOINT#((1 2@))",
            "LINESTRING#(1 2@,3 4@)",
            "MULTILINESTRING#((1 2@,3 4@))",
            "POLYGON#((0 0@,9 0@,9 9@,0 0@),(5 1@,8 4@,8 1@,5 1@))",
            "MULTIPOLYGON#(((0 0@,9 0@,9 9@,0 0@)))")) {
      for (String axes : List.of("", "Z", "M", "ZM")) {
        Path file = folder.resolve(files.size() + "." + extension);
        WriteOptions options =
            WriteOptions.defaults().withSpatialIndex(extension.startsWith("indexed"));
        LayerFiles.write(shapes(withAxes(shape, axes)), file, options);
        files.add(file);
        Geometry kept =
            withAxes(shape, extension.startsWith("geojson") ? axes.replace("M", "") : axes);
        expected.add(
            extension.startsWith("shp") && kept.getDimension() == 2 ? kept.reverse() : kept);
      }
    }
    List<View> views = Gdal.views("EPSG:4326", files);
    for (int i = 0; i < files.size(); i++) {
      assertEquals(1, views.get(i).rows().size(), expected.get(i).toText());
      assertEquals(bits(expected.get(i)), bits(geometry(views.get(i).rows().get(0))));
    }
  }

  private static Geometry withAxes(String shape, String axes) {
    return wkt(
        shape
            .replace("#", " " + axes + " ")
            .replace("@", axes.replace("Z", " 7").replace("M", " 8")));
  }

  @ParameterizedTest
  @CsvSource({"shp, 0, 0", "csv, NaN, 0", "fgb, 0, 0", "geojson, NaN, 0", "gpkg, NaN, NaN"})
  void missingHeightsLeaveEveryRowReadable(String extension, double flat, double gap)
      throws Exception {
    List<Geometry> mixed = new ArrayList<>(geometries(read(awkward("mixedz.geojson"))));
    mixed.add(wkt("POLYGON Z ((0 0 1, 1 0 NaN, 1 1 1, 0 0 1))"));
    Path ours = folder.resolve("ours." + extension);
    List<String> warnings =
        LayerFiles.write(shapes(mixed.toArray()), ours, WriteOptions.defaults());
    List<Double> heights = new ArrayList<>();
    for (Seen row : view(ours, "EPSG:4326").rows()) {
      heights.add(
          Stream.of(geometry(row).getCoordinates()).mapToDouble(c -> c.getZ()).min().orElseThrow());
    }
    assertEquals(List.of(flat, 9.0, gap), heights);
    assertEquals(extension.matches("shp|csv|fgb"), warnings.toString().contains("given 0"));
    assertTrue(Double.isNaN(mixed.get(2).getCoordinates()[1].getZ()));
    if (extension.equals("gpkg")) {
      run(PYTHON, "-m", "osgeo_utils.samples.validate_gpkg", ours);
    }
  }

  @Test
  void timesPassTheStrictValidatorOrAreNamed() throws Exception {
    Path ours = folder.resolve("ours.gpkg");
    assertSays(
        LayerFiles.write(read(awkward("times.geojson")).features(), ours, WriteOptions.defaults()),
        "'a' keeps its times",
        "'b' keeps its times",
        "'c' keeps its times");
    Path utc =
        Files.writeString(folder.resolve("utc.csv"), "WKT,at\nPOINT (1 2),2024-03-04T10:00:00Z\n");
    assertEquals(
        List.of(),
        LayerFiles.write(read(utc).features(), ours, WriteOptions.defaults().withOverwrite(true)));
    run(PYTHON, "-m", "osgeo_utils.samples.validate_gpkg", "--extra", ours);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "padded.shp",
        "zerowidth.shp",
        "wal_mode.gpkg",
        "id_property.geojson",
        "esri.json"
      })
  void awkwardFilesAreReadAsGdalReadsThem(String name) throws Exception {
    LayerFile ours = read(awkward(name));
    assertEquals(List.of(), ours.warnings());
    assertEquals(1, features(ours).size());
    assertSame(ours, view(awkward(name), crs(ours)), true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "fgb"})
  void gdalSearchesOurIndexAndWeSearchItsIndex(String extension) throws Exception {
    Path ours = folder.resolve("ours." + extension);
    LayerFiles.write(
        read(sample("counties.shp")).features(),
        ours,
        WriteOptions.defaults().withSpatialIndex(true));
    Envelope box = new Envelope(-78.1, -77.2, 37.1, 38.3);
    Set<Object> expected = new TreeSet<>();
    for (SimpleFeature county : features(read(sample("counties.shp")))) {
      if (county.getDefaultGeometry() instanceof Geometry shape
          && shape.intersects(new GeometryFactory().toGeometry(box))) {
        expected.add(county.getAttribute("fips"));
      }
    }
    assertTrue(expected.size() > 10);
    Path found = translate(ours, "geojson", "-spat", "-78.1", "37.1", "-77.2", "38.3");
    assertEquals(expected, new TreeSet<>(column(read(found), "fips")));
    Path theirs = translate(sample("counties.shp"), extension, "-nlt", "MULTIPOLYGON");
    LayerFile near = LayerFiles.read(theirs, ReadOptions.defaults().withWindow(List.of(box)));
    assertTrue(column(near, "fips").containsAll(expected));
    assertTrue(features(near).size() < 2 * expected.size());
  }

  @Test
  void coordinateColumnsAreReadAsGdalReadsThemWhenItIsTold() throws Exception {
    Path source =
        Files.writeString(folder.resolve("a.csv"), "Lat;name;LON\n48,25;a;2,5\n-0,125;b;-77\n");
    Path theirs =
        translate(source, "gpkg", "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat");
    assertEquals(List.of("POINT (2.5 48.25)", "POINT (-77 -0.125)"), texts(read(theirs)));
    assertEquals(texts(read(theirs)), texts(read(source)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpkg", "fgb"})
  void curvesFollowGdalsFinestSegments(String extension) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("source.csv"),
            """
            WKT,n
            "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0,0 9),(0 9,9 9,0 0))))",1
            "CIRCULARSTRING (0 0,1 1,2 0,9 -3,4 7)",2
            "CURVEPOLYGON (CIRCULARSTRING (0 0,40 0,0 0),(10 0,11 1,12 0,10 0))",3
            "MULTICURVE ((5 5,6 6),COMPOUNDCURVE (CIRCULARSTRING (9 0,1 3,0 0),(0 0,-4 0)))",4
            """);
    assertRefused(source, "line 2", "curves", ".gpkg");
    LayerFile ours = read(translate(source, extension, "-lco", "SPATIAL_INDEX=NO"));
    assertEquals("MULTIPOLYGON (((0 0, 0 9, 9 9, 0 0)))", texts(ours).get(0));
    Path fine =
        translate(
            source, "geojson", "-nlt", "CONVERT_TO_LINEAR", "--config", "OGR_ARC_STEPSIZE", "0.2");
    for (int i = 1; i < 4; i++) {
      Geometry theirs = geometries(read(fine)).get(i);
      assertEquals(theirs.getGeometryType(), geometries(ours).get(i).getGeometryType());
      assertEquals(0, DiscreteHausdorffDistance.distance(theirs, geometries(ours).get(i)), 0.001);
    }
  }

  private Path translate(Path source, String extension, String... options) throws Exception {
    Path target = folder.resolve("theirs." + extension);
    List<Object> command = new ArrayList<>(List.of("ogr2ogr", target, source));
    command.addAll(List.of(options));
    if (extension.equals("csv")) {
      command.addAll(List.of("-lco", "GEOMETRY=AS_WKT", "-lco", "CREATE_CSVT=YES"));
    } else if (extension.startsWith("shp")) {
      command.addAll(List.of("-lco", "ENCODING=UTF-8"));
    }
    run(command.toArray());
    return target;
  }
}
