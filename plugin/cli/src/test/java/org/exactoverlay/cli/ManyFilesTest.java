package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.formats.CrsDefinition;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.testkit.Prerequisites;
import org.geotools.api.feature.simple.SimpleFeature;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A folder, a pattern or {@code --layer '*'} as one layer of a command. */
class ManyFilesTest {
  private static final Path SAMPLES =
      Prerequisites.root().resolve("plugin/cli/src/test/resources/many-files");

  @TempDir Path folder;

  @BeforeEach
  void copySamples() throws IOException {
    try (Stream<Path> files = Files.walk(SAMPLES)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(SAMPLES.relativize(file).toString()));
      }
    }
  }

  private Ended run(String line) {
    String all = line.contains(" -o ") ? line : line + " --overwrite -o @out.gpkg";
    return cli(Stream.of(all.split(" ")).map(word -> word.replace("@", folder + "/")).toArray());
  }

  private List<SimpleFeature> rows(String name) throws IOException {
    return List.of(
        LayerFiles.read(folder.resolve(name), ReadOptions.defaults())
            .featuresWithoutCrs()
            .toArray(new SimpleFeature[0]));
  }

  private List<Geometry> shapes(String name) throws IOException {
    return rows(name).stream().map(row -> (Geometry) row.getDefaultGeometry()).toList();
  }

  private List<Double> areas(String name) throws IOException {
    return shapes(name).stream().map(Geometry::getArea).toList();
  }

  /** A file of one box. Without a CRS, the code is empty. */
  private void box(String name, String crs, Envelope box) throws IOException {
    Path csv = folder.resolve("scratch.csv");
    Files.writeString(csv, "WKT,n\n\"" + new GeometryFactory().toGeometry(box) + "\",900\n");
    Files.createDirectories(folder.resolve(name).getParent());
    WriteOptions options = WriteOptions.defaults();
    LayerFiles.write(
        LayerFiles.read(csv, ReadOptions.defaults()).featuresWithoutCrs(),
        folder.resolve(name),
        crs.isEmpty() ? options : options.withCrs(CrsDefinition.parse(crs)));
  }

  private static void assertSays(String text, String... words) {
    for (String word : words) {
      assertTrue(text.contains(word), () -> "'" + word + "' is not in: " + text);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"@parts", "@parts/*.parquet"})
  void theFilesAreOneLayerAndIdsNameThem(String parts) throws IOException {
    assertEquals("", run("clip " + parts + " @area.geojson --keep-ids").ok().err());
    assertEquals(List.of(4.0, 2.0, 4.0, 2.0), areas("out.gpkg"));
    assertEquals(
        List.of("a.parquet:0", "a.parquet:1", "b.parquet:0", "b.parquet:1"),
        rows("out.gpkg").stream().map(row -> row.getAttribute("a_id")).toList());
    run("intersection @area.geojson " + parts).ok();
    assertEquals(List.of(4.0, 2.0, 4.0, 2.0), areas("out.gpkg"));
  }

  @Test
  void aPatternThatTheShellExpandedGetsAdvice() throws IOException {
    String expanded = "@parts/a.parquet @parts/b.parquet";
    assertSays(run("clip " + expanded + " @area.geojson").ok().err(), "in quotes", "'*.parquet'");
    assertSays(run("clip @area.geojson " + expanded).ok().err(), "in quotes");
    assertSays(run("dissolve " + expanded).err(), "takes one layer", "in quotes");
    assertFalse(run("union " + expanded).ok().err().contains("quotes"));
    Files.copy(folder.resolve("parts/a.parquet"), folder.resolve("parts/c.parquet"));
    assertFalse(run("clip " + expanded + " @area.geojson").ok().err().contains("quotes"));
  }

  @Test
  void everyFolderOfAKml() throws IOException {
    Prerequisites.program("ogr2ogr");
    run("dissolve @folders.kml --layer *").ok();
    Geometry all = shapes("out.gpkg").get(0);
    assertEquals(List.of(2.0), areas("out.gpkg"));
    assertEquals(1, all.getNumGeometries());
    assertEquals(new Envelope(14, 16, 47, 48), all.getEnvelopeInternal());
  }

  /** The recipe of docs/spark.md wrote this folder. */
  @Test
  void whatSparkWritesIsRead() throws IOException {
    run("dissolve @pieces.parquet --by zone").ok();
    assertEquals(List.of(3.0, 3.0), areas("out.gpkg"));
  }

  @Test
  void anOutputInsideTheFolderIsNeverRead() throws IOException {
    String line = "clip @parts @area.geojson --overwrite --report @parts/r.json -o @parts/out.gpkg";
    assertSays(run(line).ok().err(), "lies in the input folder");
    assertSays(run(line).ok().err(), "'out.gpkg' is an output of this run");
    assertEquals(List.of(4.0, 2.0, 4.0, 2.0), areas("parts/out.gpkg"));
    box("tables/a.csv", "EPSG:32633", new Envelope(0, 1, 0, 1));
    assertSays(run("dissolve @tables --overwrite -o @tables/a.shp").err(), "would replace part");
    assertSays(
        run("dissolve @parts/out.gpkg --layer * --output-layer b -o @parts/out.gpkg").err(),
        "would replace part");
  }

  @Test
  void aFileOutOfReachIsNotReadAndAFaultIsPinnedOnItsFile() throws IOException {
    box("parts/far.parquet", "EPSG:32633", new Envelope(900, 901, 0, 1));
    Files.writeString(
        folder.resolve("parts/knot.csv"), "WKT,id\n\"POLYGON ((0 0,2 2,2 0,0 2,0 0))\",\n");
    assertSays(
        run("clip @parts @area.geojson").ok().out(),
        "6 features, of which 5",
        "feature knot.csv:1");
    Files.writeString(folder.resolve("parts/z.fgb"), "junk");
    Ended failed = run("clip @parts @area.geojson");
    assertEquals(1, failed.code());
    assertSays(failed.err(), "Cannot read " + folder.resolve("parts/z.fgb"));
  }

  /** Each file gives the pieces that it gives as a layer of its own. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "intersection @site.fgb LAYER --apportion 2:n",
        "clip LAYER @site.fgb --target-crs EPSG:25832 --where n>0"
      })
  void filesInDifferentCrssAreAlignedAsLayersAre(String line) throws IOException {
    mixed();
    List<String> expected = new ArrayList<>();
    for (String file : List.of("a.fgb", "b.fgb", "c.geojson")) {
      run(line.replace("LAYER", "@mixed/" + file)).ok();
      rows("out.gpkg").forEach(row -> expected.add(row.getAttributes().toString()));
    }
    Ended ended = run(line.replace("LAYER", "@mixed")).ok();
    assertEquals(2, expected.size());
    assertEquals(
        expected, rows("out.gpkg").stream().map(row -> row.getAttributes().toString()).toList());
    assertSays(ended.out(), "Reprojected b.fgb of " + folder.resolve("mixed"));
  }

  /** The last has numbers that lie in the site, and is on the other side of the Earth. */
  private void mixed() throws IOException {
    box("site.fgb", "EPSG:25832", new Envelope(500_000, 501_000, 5_700_000, 5_701_000));
    box("mixed/a.fgb", "EPSG:4326", new Envelope(9.01, 9.02, 51.45, 51.455));
    box("mixed/b.fgb", "EPSG:23032", new Envelope(500_000, 500_300, 5_700_000, 5_700_300));
    box("mixed/c.geojson", "EPSG:32755", new Envelope(500_500, 500_600, 5_700_500, 5_700_600));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--crs 2:EPSG:25832", "--assume-same-crs"})
  void anOptionOverrulesEveryFilesCrs(String option) throws IOException {
    mixed();
    run("intersection @site.fgb @mixed " + option).ok();
    assertEquals(List.of(90_000.0, 10_000.0), areas("out.gpkg"));
  }

  /** A layer without a CRS is in the first that any layer has, also where it guides a read. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "intersection @none.fgb @site.fgb @degrees",
        "intersection @degrees/a.fgb @site.fgb @none",
        "intersection @none.fgb @mixed"
      })
  void aLayerWithoutACrsDoesNotMisplaceTheWindow(String line) throws IOException {
    Envelope metres = new Envelope(500_000, 501_000, 5_700_000, 5_701_000);
    Envelope degrees = new Envelope(9.01, 9.02, 51.45, 51.455);
    box("site.fgb", "EPSG:25832", metres);
    box("none.fgb", "", metres);
    box("mixed/a.geojson", "EPSG:25832", metres);
    for (String name : List.of("degrees/a.fgb", "degrees/b.fgb", "mixed/b.fgb")) {
      box(name, "EPSG:4326", degrees);
    }
    box("none/a.fgb", "", degrees);
    box("none/b.fgb", "", degrees);
    run(line).ok();
    assertEquals(2, rows("out.gpkg").size());
  }
}
