package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.cli.Programs.Ended;
import org.exactoverlay.formats.CrsDefinition;
import org.exactoverlay.formats.LayerFile;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading only the part of a large file that matters gives what reading all of it gives. */
class PartialReadTest {
  private static final int SIDE = 90;

  @TempDir static Path folder;

  /** Plots of 1 km in UTM, of which number 182, near the site, and the last are bow ties. */
  @BeforeAll
  static void files() throws IOException {
    StringBuilder rows = new StringBuilder("WKT,n,note\n");
    for (int i = 0; i < SIDE * SIDE; i++) {
      int x = 500_000 + 1000 * (i % SIDE);
      int y = 5_500_000 + 1000 * (i / SIDE);
      String ring =
          i == 181 || i == SIDE * SIDE - 1 ? "A C,B D,B C,A D,A C" : "A C,B C,B D,A D,A C";
      ring =
          ring.replace("A", "" + x)
              .replace("B", "" + (x + 1000))
              .replace("C", "" + y)
              .replace("D", "" + (y + 1000));
      rows.append("\"POLYGON ((" + ring + "))\"," + i + "," + ("plot " + i).repeat(8) + "\n");
    }
    Files.writeString(folder.resolve("plots.csv"), rows);
    for (String extension : List.of("gpkg", "fgb", "shp")) {
      convert("plots", extension, "EPSG:32632");
    }
    // The second only touches the plots' western edge.
    Files.writeString(
        folder.resolve("site.csv"),
        "WKT,name\n\"POLYGON ((500500 5500500,503000 5500500,503000 5504000,500500 5500500))\",near\n"
            + "\"POLYGON ((499000 5520000,500000 5520500,499000 5521000,499000 5520000))\",edge\n");
    convert("site", "geojson", "EPSG:32632");
    Files.writeString(
        folder.resolve("degrees.csv"),
        "WKT,name\n\"POLYGON ((9.01 49.66,9.04 49.66,9.04 49.69,9.01 49.66))\",a\n");
    convert("degrees", "geojson", "EPSG:4326");
    Files.writeString(folder.resolve("far.csv"), "WKT,name\n\"POLYGON ((0 0,9 0,9 9,0 0))\",a\n");
    convert("far", "geojson", "EPSG:32632");
  }

  private static void convert(String name, String extension, String crs) throws IOException {
    LayerFile source = LayerFiles.read(folder.resolve(name + ".csv"), ReadOptions.defaults());
    WriteOptions options =
        WriteOptions.defaults()
            .withCrs(CrsDefinition.parse(crs))
            .withSpatialIndex(true)
            .withOverwrite(true);
    LayerFiles.write(source.featuresWithoutCrs(), folder.resolve(name + "." + extension), options);
  }

  private static Ended run(String line) {
    return cli(
        Stream.of((line + " --overwrite -o @out.csv").split(" +"))
            .map(word -> word.replace("@", folder + "/"))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "clip @plots.gpkg @site.geojson --apportion n",
        "clip @plots.fgb @site.csv",
        "intersection @plots.gpkg @degrees.geojson",
        "intersection @degrees.geojson @plots.fgb",
        "intersection @plots.gpkg @site.geojson @degrees.geojson --target-crs EPSG:3035",
        "clip @plots.gpkg @degrees.csv --crs 2:EPSG:4326",
        "clip @plots.gpkg @degrees.geojson --crs EPSG:25832",
        "clip @plots.gpkg @site.geojson --crs 2:EPSG:3857 --assume-same-crs",
        "clip @plots.gpkg @site.geojson --where 2:name='near'",
        "identity @site.geojson @plots.gpkg",
        "difference @site.geojson @plots.gpkg",
        "tabulate @plots.gpkg @site.geojson"
      })
  void theResultIsThatOfTheWholeLayer(String line) throws IOException {
    assertTrue(run(line).ok().out().contains("(8,100 features, of which "));
    List<String> partial = Files.readAllLines(folder.resolve("out.csv"));
    assertTrue(partial.size() > 1);
    String layer = line.split(" ")[1].contains("plots") ? "1" : "2";
    assertTrue(
        run(line + " --where " + layer + ":INCLUDE").ok().out().contains("(8,100 features)"));
    assertEquals(Files.readAllLines(folder.resolve("out.csv")), partial);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "difference @plots.gpkg @site.geojson",
        "union @site.geojson @plots.gpkg",
        "clip @plots.gpkg @site.geojson --snap 1mm",
        "clip @plots.shp @site.geojson"
      })
  void whereFarFeaturesMatterOrThereIsNoIndexAllAreRead(String line) {
    assertTrue(run(line).ok().out().contains("(8,100 features)"));
  }

  @Test
  void featuresKeepTheirNumbersAndFailStillJudgesAll() {
    String summary = run("clip @plots.gpkg @site.geojson").ok().out();
    assertTrue(summary.contains("feature 182 "), summary);
    Ended failed = run("clip @plots.gpkg @far.geojson --invalid fail");
    assertNotEquals(0, failed.code());
    assertTrue(failed.err().contains("feature 182 "), failed.err());
  }

  @Test
  void aSiteFarFromEveryFeatureIsToldFromAnEmptyFile() {
    Ended ended = run("clip @plots.gpkg @far.geojson").ok();
    assertTrue(ended.err().contains("None of the 8,100 features of plots.gpkg"), ended.err());
    assertFalse(ended.err().contains("has no features"), ended.err());
  }

  @Test
  void aFaultOfTheSmallLayerIsReportedAsItsOwn() {
    Ended ended = run("clip @plots.gpkg @missing.geojson");
    assertTrue(ended.err().contains("missing.geojson: there is no such file"), ended.err());
    assertFalse(ended.err().contains("plots.gpkg"), ended.err());
  }
}
