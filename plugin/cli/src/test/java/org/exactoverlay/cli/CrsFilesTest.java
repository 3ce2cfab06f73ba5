package org.exactoverlay.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exactoverlay.formats.LayerFile;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.OverlayLayer;
import org.exactoverlay.testkit.Prerequisites;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Files that GDAL wrote in many systems, as first and as second layer against WGS 84. PROJ says
 * where they belong, and GDAL where our copies of them are.
 */
class CrsFilesTest {
  private static final double METRES = 3;
  private static final List<String> FORMATS = List.of("shp", "gpkg", "fgb");
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final Pattern ACCURACY = Pattern.compile("(?:accurate to|its stated) ([\\d.]+) m");

  /** From best to worst. */
  private enum Verdict {
    RIGHT,
    /** By a published shift that PROJ does not use, so that it cannot judge. */
    SHIFTED_WHERE_PROJ_IS_NOT,
    REFUSED,
    WRONG
  }

  /**
   * @param known what PROJ has: "shift", "no shift" or "nothing"
   */
  private record Case(String name, Coordinate place, Coordinate point, double unit, String known) {}

  @TempDir Path folder;
  private final Map<Verdict, List<String>> verdicts = new EnumMap<>(Verdict.class);
  private boolean allowForAccuracy;

  @Test
  void systemsInWideUse() throws Exception {
    python("make", folder, Prerequisites.shared("cases/crs.tsv"));
    judge(true);
    assertEquals(List.of(), verdicts.get(Verdict.WRONG));
    assertEquals(List.of(), verdicts.get(Verdict.REFUSED));
    assertEquals(75, verdicts.get(Verdict.RIGHT).size());
  }

  /** The files are made once, in the folder that the property names. */
  @Test
  @EnabledIfSystemProperty(named = "crs.all", matches = ".+")
  void everyProjectedSystemOfEpsg() throws Exception {
    folder = Files.createDirectories(Path.of(System.getProperty("crs.all")));
    if (!Files.exists(folder.resolve("cases.tsv"))) {
      python("make", folder);
    }
    allowForAccuracy = true;
    judge(false);
    List<String> lines = new ArrayList<>();
    verdicts.forEach((verdict, cases) -> cases.forEach(each -> lines.add(verdict + "\t" + each)));
    Files.write(folder.resolve("verdicts.tsv"), lines);
    verdicts.forEach((verdict, cases) -> System.out.println(verdict + ": " + cases.size()));
    assertEquals(List.of(), verdicts.get(Verdict.WRONG));
    // Where no shift is published, PROJ guesses and we must stop, so those cannot be right.
    List<String> placed = lines.stream().filter(line -> line.contains("\tshift\t")).toList();
    long right = placed.stream().filter(line -> line.startsWith("RIGHT")).count();
    System.out.println("RIGHT where PROJ has a shift: " + right + " of " + placed.size());
    assertTrue(right >= 0.95 * placed.size());
  }

  private List<String> python(Object... arguments) throws Exception {
    Prerequisites.require(
        Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/pyproj")), "pyproj");
    Prerequisites.program("ogr2ogr");
    Path script = Path.of(CrsFilesTest.class.getResource("/crs_files.py").toURI());
    Path out = folder.resolve("python.txt");
    Object[] command =
        Stream.concat(Stream.of("/usr/bin/python3", script), Stream.of(arguments)).toArray();
    int exit =
        Programs.command(command)
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start()
            .waitFor();
    assertEquals(0, exit, Files.readString(out));
    return Files.readAllLines(out);
  }

  private void judge(boolean asGeoToolsObjectsToo) throws Exception {
    Files.createDirectories(folder.resolve("out"));
    Stream.of(Verdict.values()).forEach(verdict -> verdicts.put(verdict, new ArrayList<>()));
    List<String> judged = new ArrayList<>();
    for (String line : Files.readAllLines(folder.resolve("cases.tsv"))) {
      String[] cells = line.split("\t");
      double[] numbers = Arrays.stream(cells, 1, 6).mapToDouble(Double::parseDouble).toArray();
      Case each =
          new Case(
              cells[0],
              new Coordinate(numbers[0], numbers[1]),
              new Coordinate(numbers[2], numbers[3]),
              numbers[4],
              cells[6]);
      TreeMap<Verdict, String> found = new TreeMap<>();
      for (int i = 0; i < FORMATS.size(); i++) {
        LayerFile file =
            LayerFiles.read(
                folder.resolve(each.name() + "." + FORMATS.get(i)), ReadOptions.defaults());
        if (file.crs().isEmpty()) {
          // GDAL writes no .prj for a projection that Esri's WKT lacks.
          assertEquals("shp", FORMATS.get(i));
          continue;
        }
        tryBothWays(
            each,
            OverlayLayer.of(file.featuresWithoutCrs()).inCrs(file.crs().get().spelling()),
            found);
        if (asGeoToolsObjectsToo) {
          tryBothWays(each, OverlayLayer.of(file.features()), found);
        }
        Path copy =
            folder.resolve("out/" + each.name() + "." + FORMATS.get((i + 1) % FORMATS.size()));
        List<String> warnings =
            LayerFiles.write(
                file.featuresWithoutCrs(),
                copy,
                WriteOptions.defaults().withOverwrite(true).withCrs(file.crs().get()));
        if (!each.known().equals("nothing")
            && warnings.stream().noneMatch(text -> text.contains("WKT 2"))) {
          judged.add(copy.getFileName().toString());
        }
      }
      verdicts
          .get(found.lastKey())
          .add(each.name() + "\t" + each.known() + "\t" + found.lastEntry().getValue());
    }
    Map<String, Double> misses = new HashMap<>();
    for (String line : python("place", folder)) {
      misses.put(line.split("\t")[0], Double.valueOf(line.split("\t")[1].replace("nan", "NaN")));
    }
    System.out.println("GDAL read " + judged.size() + " of our files");
    for (String copy : judged) {
      if (!(misses.get(copy) <= METRES)) {
        verdicts
            .get(Verdict.WRONG)
            .add("GDAL puts our " + copy + " " + misses.get(copy) + " m off");
      }
    }
  }

  private void tryBothWays(Case each, OverlayLayer square, Map<Verdict, String> found)
      throws Exception {
    Geometry surroundings =
        FACTORY.toGeometry(
            new Envelope(
                -180, 180, Math.max(-90, each.place().y - 1), Math.min(90, each.place().y + 1)));
    try {
      FeatureResult first = square.intersection(inWgs84(FACTORY.createPoint(each.place()))).run();
      note(each, first, middle(first, each, false).distance(each.point()) * each.unit(), found);
      FeatureResult second = inWgs84(surroundings).intersection(square).run();
      Coordinate place = middle(second, each, true);
      double east = (place.x - each.place().x) * Math.cos(Math.toRadians(place.y));
      note(each, second, 111_300 * Math.hypot(east, place.y - each.place().y), found);
    } catch (InvalidLayerException e) {
      found.put(Verdict.REFUSED, e.getMessage());
    }
  }

  private void note(Case each, FeatureResult result, double miss, Map<Verdict, String> found) {
    Matcher stated = ACCURACY.matcher(result.summary());
    boolean shifted = stated.find() || result.summary().contains("unstated accuracy");
    double allowed =
        METRES + (allowForAccuracy && stated.find(0) ? Double.parseDouble(stated.group(1)) : 0);
    Verdict verdict =
        miss <= allowed
            ? Verdict.RIGHT
            : shifted && each.known().equals("no shift")
                ? Verdict.SHIFTED_WHERE_PROJ_IS_NOT
                : Verdict.WRONG;
    found.put(verdict, (float) miss + " m\t" + result.notes() + result.warnings());
  }

  /** Of the result's extent, whose two halves may be on either side of the antimeridian. */
  private static Coordinate middle(FeatureResult result, Case each, boolean inDegrees) {
    Envelope extent = new Envelope();
    for (var feature : DataUtilities.list(result.features())) {
      for (Coordinate point : ((Geometry) feature.getDefaultGeometry()).getCoordinates()) {
        extent.expandToInclude(
            inDegrees
                ? each.place().x + Math.IEEEremainder(point.x - each.place().x, 360)
                : point.x,
            point.y);
      }
    }
    return extent.isNull() ? new Coordinate(Double.NaN, Double.NaN) : extent.centre();
  }

  private static SimpleFeatureType type;

  private static OverlayLayer inWgs84(Geometry geometry) throws Exception {
    type = type == null ? DataUtilities.createType("wgs84", "geom:Geometry") : type;
    return OverlayLayer.of(
            DataUtilities.collection(
                SimpleFeatureBuilder.build(type, new Object[] {geometry}, "1")))
        .inCrs("EPSG:4326");
  }
}
