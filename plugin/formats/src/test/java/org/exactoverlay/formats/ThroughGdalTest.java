package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.awkward;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.contents;
import static org.exactoverlay.formats.Fixtures.crs;
import static org.exactoverlay.formats.Fixtures.features;
import static org.exactoverlay.formats.Fixtures.ids;
import static org.exactoverlay.formats.Fixtures.json;
import static org.exactoverlay.formats.Fixtures.named;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.run;
import static org.exactoverlay.formats.Fixtures.sample;
import static org.exactoverlay.formats.Fixtures.texts;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats that an installed GDAL converts. */
class ThroughGdalTest {
  private static final String SOURCE =
      """
      {'type': 'FeatureCollection', 'name': 'parcels', 'features': [
       {'type': 'Feature', 'properties': {'owner': 'Doña', 'code': '01001', 'n': -7, 'share': 0.25},
        'geometry': {'type': 'Polygon', 'coordinates': [[[8,50],[8,51],[9,51],[9,50],[8,50]], [[8.25,50.25],[8.75,50.25],[8.5,50.5],[8.25,50.25]]]}},
       {'type': 'Feature', 'properties': {'owner': 'b', 'code': 'x', 'n': 2, 'share': 1.5},
        'geometry': {'type': 'Polygon', 'coordinates': [[[1,2],[1,3],[2,2],[1,2]]]}}]}
      """;
  private static final String TOPOLOGY =
      """
      {'arcs': [[[0,0],[0,2],[2,0],[-2,-2]]], 'transform': {'scale': [0.5, 0.5], 'translate': [8, 50]},
       'objects': {'zones': {'type': 'GeometryCollection', 'geometries': [
         {'type': 'Polygon', 'arcs': [[0]], 'properties': {'name': 'Doña'}}]}}, 'type': 'Topology'}
      """;
  private static final String PLACEMARK =
      "<Placemark><name>%s</name><Point><coordinates>1,2</coordinates></Point></Placemark>";

  @TempDir Path folder;

  @BeforeAll
  static void needsGdal() throws Exception {
    Gdal.require();
  }

  private Path made(String extension) throws Exception {
    Path target = Files.createDirectories(folder.resolve("-é $x")).resolve("parcels." + extension);
    if (extension.equals("topojson")) {
      return json(target, TOPOLOGY);
    }
    List<Object> command =
        new ArrayList<>(List.of("ogr2ogr", target, json(folder.resolve("source.geojson"), SOURCE)));
    command.addAll(
        switch (extension) {
          case "gdb" -> List.of("-f", "OpenFileGDB", "-t_srs", "EPSG:25832");
          case "kml", "kmz" -> List.of("-f", "LIBKML");
          case "tab", "mif" -> List.of("-lco", "ENCODING=CP1252", "-t_srs", "EPSG:32632");
          case "dxf" -> List.of("-sql", "SELECT owner AS Layer FROM parcels");
          default -> List.of("-a_srs", "EPSG:4258");
        });
    run(command.toArray());
    return target;
  }

  private static List<Path> listing(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gdb, 25832",
    "kml, 4326",
    "kmz, 4326",
    "gml, 4258",
    "tab, 32632",
    "mif, 32632",
    "dxf, 0",
    "topojson, 0"
  })
  void fieldsIdsGeometriesAndCrsAreGdals(String extension, int code) throws Exception {
    Path path = made(extension);
    List<Path> before = listing(folder);
    LayerFile ours = read(path);
    assertEquals(before, listing(folder));
    assertEquals(List.of(), ours.warnings());
    assertEquals(
        extension.equals("topojson") ? "zones" : extension.equals("dxf") ? "entities" : "parcels",
        ours.name());
    Gdal.View theirs = Gdal.view(path, "EPSG:" + (code == 0 ? 4326 : code));
    Gdal.assertSame(ours, new Gdal.View(theirs.names(), theirs.types(), true, theirs.rows()), true);
    assertEquals(code == 0, ours.crs().isEmpty());
    if (code > 0) {
      assertEquals(List.of("Doña", "b"), column(ours, "owner"));
      Path copy = folder.resolve("copy.gpkg");
      LayerFiles.write(
          ours.featuresWithoutCrs(),
          copy,
          WriteOptions.defaults().withCrs(ours.crs().orElseThrow()));
      assertTrue(Gdal.view(copy, "EPSG:" + code).sameCrs());
    }
    assertSays(
        assertThrows(IOException.class, () -> write(named("a"), folder.resolve("b." + extension))),
        "not written");
  }

  @Test
  void aGeodatabaseMayBeZippedAndTopoJsonMayGoByJson() throws Exception {
    Path gdb = made("gdb");
    Path zip = folder.resolve("download.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (Path file : listing(gdb).stream().filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new ZipEntry("data/x.gdb/" + file.getFileName()));
        Files.copy(file, out);
      }
    }
    assertEquals(contents(read(gdb)), contents(read(zip)));
    assertEquals(
        List.of("POLYGON ((8 50, 8 51, 9 51, 8 50))"),
        texts(read(json(folder.resolve("a.json"), TOPOLOGY))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kml", "gml", "topojson"})
  void aFileSavedInAnotherEncodingGivesTheSame(String extension) throws Exception {
    Path path = made(extension);
    List<List<Object>> clean = contents(read(path));
    String text = Files.readString(path);
    Files.writeString(path, text, StandardCharsets.UTF_16);
    assertEquals(clean, contents(read(path)));
    Files.writeString(
        path, text.replaceFirst("(?i)utf-8", "windows-1252"), Charset.forName("windows-1252"));
    assertEquals(clean, contents(read(path)));
  }

  @Test
  void layersAreChosenByAnyName() throws IOException {
    List<String> names = List.of("--version", "Doña \"b\" -- c\\d");
    String folders =
        names.stream()
            .map(
                name ->
                    "<Folder><name>" + name + "</name>" + PLACEMARK.formatted(name) + "</Folder>")
            .collect(Collectors.joining());
    Path path =
        Files.writeString(
            folder.resolve("a.kml"), "<kml><Document>" + folders + "</Document></kml>");
    assertRefused(path, "2 layers", "--layer", "'--version'");
    for (String name : names) {
      LayerFile file = LayerFiles.read(path, ReadOptions.defaults().withLayer(name));
      assertEquals(List.of(name), column(file, "Name"));
      assertEquals(List.of("1"), ids(file));
      assertEquals("EPSG:4326", crs(file));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "kml, kml",
    "kmz, kmz",
    "gml, gml",
    "dxf, dxf",
    "topojson, topojson",
    "tab, map",
    "tab, dat",
    "mif, mid",
    "mif, mif",
    "gdb, gdb/a00000009.gdbtable"
  })
  void aDamagedFileIsNamedAndNotReadInPart(String extension, String part) throws Exception {
    Path path = made(extension);
    Path victim = path.resolveSibling("parcels." + part);
    byte[] whole = Files.readAllBytes(victim);
    int kept =
        switch (part) {
          case "dxf" ->
              new String(whole, StandardCharsets.ISO_8859_1).lastIndexOf("AcDbHatch") + 200;
          case "map" -> whole.length / 2;
          case "gml", "mif" -> whole.length - 90;
          default -> whole.length - 30;
        };
    Files.write(victim, Arrays.copyOf(whole, kept));
    assertRefused(path);
    Files.write(victim, whole);
    // Each run starts GDAL three times.
    FuzzTest.fuzz(
        path, victim, Integer.getInteger("fuzz.runs", 600) / 600, new Random(part.hashCode()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kml", "gml", "tab", "dxf", "topojson"})
  void noOtherDriverOpensTheFile(String extension) throws IOException {
    String other =
        "<OGRVRTDataSource><OGRVRTLayer name='states'><SrcDataSource>%s</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
    Path path =
        Files.writeString(
            folder.resolve("a." + extension),
            other.formatted(sample("states.geojson")) + "<!--EOF-->");
    assertRefused(path, "GDAL cannot read it as");
  }

  @Test
  void aFileCannotSendGdalToOtherFilesOrToAServer() throws Exception {
    AtomicInteger requests = new AtomicInteger();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(404, -1);
          exchange.close();
        });
    server.start();
    try {
      String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
      Path gml = made("gml");
      Path xsd = gml.resolveSibling("parcels.xsd");
      String include = "<xs:include schemaLocation=\"/vsicurl/" + url + "more.xsd\"/><xs:import";
      Files.writeString(xsd, Files.readString(xsd).replaceFirst("<xs:import", include));
      assertSays(read(gml).warnings(), "includes other files");
      Files.delete(xsd);
      String schema =
          url
              + "wfs?SERVICE=WFS&amp;VERSION=1.1.0&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=parcels";
      Files.writeString(
          gml,
          Files.readString(gml)
              .replace(" parcels.xsd", " " + schema)
              .replace("ogr:FeatureCollection", "wfs:FeatureCollection"));
      assertEquals(2, features(read(gml)).size());
      String link = "<NetworkLink><Link><href>" + url + "more.kml</href></Link></NetworkLink>";
      Path kml =
          Files.writeString(
              folder.resolve("a.kml"), "<kml><Document>" + link + PLACEMARK + "</Document></kml>");
      assertEquals(1, features(read(kml)).size());
      assertEquals(0, requests.get());

      ProcessBuilder plain = new ProcessBuilder("ogrinfo", "-ro", "-so", gml.toString());
      plain.environment().put("no_proxy", "*");
      plain.start().waitFor();
      assertTrue(requests.get() > 0, "GDAL by itself asks for the schema");
    } finally {
      server.stop(0);
    }
    Path view =
        Files.writeString(
            folder.resolve("view.tab"),
            "!table\n!version 100\nOpen Table \"other\" Hide\nCreate View v As\n");
    assertRefused(view, "made of other files");
  }

  @Test
  void aGfsCountsOnlyIfItIsNoOlderThanItsGml() throws IOException {
    Path gml = Files.copy(awkward("plots.gml"), folder.resolve("plots.gml"));
    Path gfs = Files.copy(awkward("plots.gfs"), folder.resolve("plots.gfs"));
    Files.setLastModifiedTime(gml, FileTime.fromMillis(2_000_000));
    Files.setLastModifiedTime(gfs, FileTime.fromMillis(1_000_000));
    LayerFile stale = read(gml);
    assertEquals("EPSG:25832", crs(stale));
    assertEquals(List.of("Meyer"), column(stale, "owner"));
    assertSays(stale.warnings(), ".gfs is older");
    Files.setLastModifiedTime(gfs, FileTime.fromMillis(2_000_000));
    LayerFile overruled = read(gml);
    assertEquals("EPSG:23032", crs(overruled));
    assertSays(overruled.warnings(), "names the CRS EPSG:25832", "'EPSG:23032'", "Delete the .gfs");
  }

  @Test
  void aPageOfAWfsAnswerSaysThatItIsOne() throws IOException {
    assertSays(read(awkward("wfs-page.gml")).warnings(), "1 of 5000", "only part of the layer");
  }

  @Test
  void aMifsCollectionsAreReadAndItsEndIsStillMissed() throws IOException {
    String first = Files.readString(awkward("collection.mif"));
    String more = "COLLECTION 2\nPline 2\n2 2\n3 3\nMultiPoint 2\n4 4\n5 5\nPoint 7 7\n";
    Path mif = Files.writeString(folder.resolve("a.mif"), first + more);
    Files.writeString(folder.resolve("a.mid"), "a\nb\nc\n");
    assertEquals(
        List.of(
            "GEOMETRYCOLLECTION (POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0)), LINESTRING (2 2, 3 3))",
            "GEOMETRYCOLLECTION (LINESTRING (2 2, 3 3), MULTIPOINT ((4 4), (5 5)))",
            "POINT (7 7)"),
        texts(read(mif)));
    Files.writeString(folder.resolve("a.mid"), "a\nb\n");
    assertRefused(mif);
  }

  @Test
  void aDrawingsMeshIsLeftOutAndNamed() throws IOException {
    LayerFile file = read(awkward("dxf-3d-mesh.dxf"));
    assertEquals(Arrays.asList("LINESTRING (0 0, 1 1)", null), texts(file));
    assertSays(file.warnings(), "3D meshes", "feature 1 is left out");
  }

  @Test
  void aDrawingLeavesAShapefilesPrjAlone() throws IOException {
    Path dxf = Files.copy(awkward("dxf-3d-mesh.dxf"), folder.resolve("padded.dxf"));
    Path prj = Files.copy(awkward("padded.prj"), folder.resolve("padded.prj"));
    assertEquals(List.of(dxf, prj), LayerFiles.files(dxf));
    Files.copy(awkward("padded.shp"), folder.resolve("padded.shp"));
    LayerFile file = read(dxf);
    assertEquals("none", crs(file));
    assertSays(file.warnings(), "belongs to the Shapefile");
  }

  @Test
  void withoutGdalTheMessageSaysWhatToInstall() throws IOException {
    System.setProperty("exactoverlay.gdal", folder.toString());
    try {
      assertRefused(
          Files.writeString(folder.resolve("a.kml"), "<kml/>"),
          "it is KML",
          "Install QGIS",
          "gdal-bin");
    } finally {
      System.clearProperty("exactoverlay.gdal");
    }
  }
}
