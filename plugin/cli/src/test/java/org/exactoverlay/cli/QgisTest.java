package org.exactoverlay.cli;

import static org.exactoverlay.cli.Programs.cli;
import static org.exactoverlay.cli.Programs.command;
import static org.exactoverlay.cli.Programs.run;
import static org.exactoverlay.cli.Programs.sql;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import groovy.json.JsonOutput;
import groovy.json.JsonSlurper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each operation that QGIS has gives QGIS's fields, rows and sizes, on valid real layers. */
class QgisTest {
  private static final Map<String, String> ALGORITHMS =
      Map.of(
          "intersection", "native:intersection",
          "union", "native:union",
          "difference", "native:difference",
          "sym-difference", "native:symmetricaldifference",
          "clip", "native:clip");

  @TempDir private Path folder;
  private final List<Map<String, Object>> cases = new ArrayList<>();

  @TestFactory
  Stream<DynamicTest> sameRowsAsQgis() throws IOException {
    Prerequisites.program("qgis_process.bin");
    // Georgia, the Carolinas and Tennessee. Both layers have a "name", so that fields clash.
    String counties =
        " AS geometry, fips, name, substr(fips, 1, 2) AS state FROM counties"
            + " WHERE ST_IsValid(geometry) AND substr(fips, 1, 2) IN ('13', '37', '45', '47')";
    String aquifers =
        " AS geometry, AQ_NAME AS name, AQ_CODE FROM nat_aq WHERE ST_IsValid(geometry)"
            + " AND MbrIntersects(geometry, BuildMbr(-90, 30, -75, 37))";
    Path polygons = extract("polygons", Layer.COUNTIES, "geometry" + counties);
    Path lines = extract("lines", Layer.COUNTIES, "ST_Boundary(geometry)" + counties);
    Path points =
        extract("points", Layer.COUNTIES, "ST_UnaryUnion(ST_DissolvePoints(geometry))" + counties);
    Path zones = extract("zones", Layer.AQUIFERS, "geometry" + aquifers);

    ALGORITHMS.keySet().forEach(operation -> overlay(operation, polygons, zones));
    for (String operation : List.of("intersection", "difference", "clip")) {
      overlay(operation, lines, zones);
      overlay(operation, points, zones);
    }
    dissolve(polygons, List.of());
    for (Path layer : List.of(polygons, lines, points)) {
      dissolve(layer, List.of("state"));
    }

    // QGIS 3.22 may never finish splitting where two blades coincide, so it gets one aquifer.
    String carolina = counties + " AND fips LIKE '45%'";
    Path fewPolygons = extract("few_polygons", Layer.COUNTIES, "geometry" + carolina);
    Path fewLines = extract("few_lines", Layer.COUNTIES, "ST_Boundary(geometry)" + carolina);
    Path borders = extract("borders", Layer.AQUIFERS, "ST_Boundary(geometry)" + aquifers);
    Path blade =
        extract(
            "blade",
            Layer.AQUIFERS,
            "ST_Boundary(geometry)" + aquifers + " AND AQ_NAME LIKE 'Southeastern Coastal%'");
    cut("split", "native:splitwithlines", "LINES", fewPolygons, blade);
    cut("split", "native:splitwithlines", "LINES", fewLines, blade);
    cut("crossings", "native:lineintersections", "INTERSECT", fewLines, borders);
    Path discs =
        extract("discs", Layer.COUNTIES, "ST_Buffer(ST_Centroid(geometry), 0.2, 4)" + carolina);
    Path ours = folder.resolve("self.gpkg");
    cli("union", discs, "-o", ours).ok();
    add("union of one layer", "native:union", Map.of("INPUT", discs.toString()), ours);

    // Taken for a map, since QGIS's areas here are in square degrees.
    Path joined = folder.resolve("joined.gpkg");
    cli(
            "join",
            polygons,
            zones,
            "--crs",
            "3857",
            "--assume-same-crs",
            "--sum",
            "AQ_CODE",
            "--mean",
            "AQ_CODE",
            "--largest",
            "name",
            "--count",
            "-o",
            joined)
        .ok();

    Path plan = Files.writeString(folder.resolve("cases.json"), JsonOutput.toJson(cases));
    Path script = Prerequisites.root().resolve("plugin/cli/src/test/resources/qgis_rows.py");
    ProcessBuilder python = command("/usr/bin/python3", script, plan);
    python.environment().put("QT_QPA_PLATFORM", "offscreen");
    python.environment().put("QGIS_CUSTOM_CONFIG_PATH", folder.toString());
    Map<?, ?> results = (Map<?, ?>) new JsonSlurper().parseText(run(python).ok().out());
    Map<?, ?> pieces =
        (Map<?, ?>) ((Map<?, ?>) results.get("intersection of polygons.shp")).get("qgis");
    return Stream.concat(
        cases.stream()
            .map(each -> (String) each.get("name"))
            .map(name -> dynamicTest(name, () -> compare(name, (Map<?, ?>) results.get(name)))),
        Stream.of(dynamicTest("join", () -> compareJoin(pieces, zones, joined))));
  }

  /** QGIS's pieces have fips, name, state, and the aquifer's name and code. */
  private static void compareJoin(Map<?, ?> intersection, Path zones, Path joined) {
    Map<String, Double> zoneAreas = new HashMap<>();
    for (String row : sql(zones, "SELECT AQ_CODE, ST_Area(geometry) FROM zones")) {
      String[] values = row.split(",", -1);
      assertNull(zoneAreas.put(values[0], Double.valueOf(values[1])));
    }
    int met = 0;
    for (String row :
        sql(joined, "SELECT fips, count, AQ_CODE_sum, AQ_CODE_mean, name_2 FROM joined")) {
      String[] ours = row.split(",", 5);
      double area = 0;
      double sum = 0;
      double weighted = 0;
      Map<Double, Object> names = new TreeMap<>(Comparator.reverseOrder());
      for (Object each : (List<?>) intersection.get("rows")) {
        List<?> values = (List<?>) ((Map<?, ?>) each).get("values");
        if (values.get(0).equals(ours[0])) {
          double size = ((Number) ((Map<?, ?>) each).get("size")).doubleValue();
          int code = ((Number) values.get(4)).intValue();
          area += size;
          sum += code * size / zoneAreas.get(Integer.toString(code));
          weighted += code * size;
          names.put(size, values.get(3));
        }
      }
      assertEquals(names.size(), Integer.parseInt(ours[1]), row);
      assertEquals(sum, Double.parseDouble(ours[2]), 1e-8, row);
      if (!names.isEmpty()) {
        assertEquals(weighted / area, Double.parseDouble(ours[3]), 1e-8, row);
        assertEquals(names.values().iterator().next(), ours[4], row);
        met++;
      }
    }
    assertTrue(met > 300, "only " + met + " counties lie on an aquifer");
  }

  private Path extract(String name, Layer from, String query) {
    Path file = folder.resolve(name + ".shp");
    Path gdal = Prerequisites.program("ogr2ogr");
    run(command(gdal, file, from.file(), "-dialect", "SQLite", "-sql", "SELECT " + query)).ok();
    return file;
  }

  private void overlay(String operation, Path a, Path b) {
    Path ours = folder.resolve(cases.size() + ".gpkg");
    cli(operation, a, b, "--invalid", "fail", "-o", ours).ok();
    Map<String, Object> parameters = Map.of("INPUT", a.toString(), "OVERLAY", b.toString());
    add(operation + " of " + a.getFileName(), ALGORITHMS.get(operation), parameters, ours);
  }

  private void cut(String operation, String algorithm, String parameter, Path a, Path b) {
    Path ours = folder.resolve(cases.size() + ".gpkg");
    cli(operation, a, b, "--invalid", "fail", "-o", ours).ok();
    add(
        operation + " of " + a.getFileName(),
        algorithm,
        Map.of("INPUT", a.toString(), parameter, b.toString()),
        ours);
  }

  private void dissolve(Path layer, List<String> by) {
    Path ours = folder.resolve(cases.size() + ".gpkg");
    List<Object> args = new ArrayList<>(List.of("dissolve", layer, "-o", ours));
    by.forEach(field -> args.addAll(List.of("--by", field)));
    cli(args.toArray()).ok();
    Map<String, Object> parameters = Map.of("INPUT", layer.toString(), "FIELD", by);
    add("dissolve of " + layer.getFileName() + " by " + by, "native:dissolve", parameters, ours);
  }

  private void add(String name, String algorithm, Map<String, Object> parameters, Path ours) {
    cases.add(
        Map.of(
            "name",
            name,
            "algorithm",
            algorithm,
            "parameters",
            parameters,
            "ours",
            ours.toString()));
  }

  private static void compare(String name, Map<?, ?> result) {
    Map<?, ?> qgis = (Map<?, ?>) result.get("qgis");
    Map<?, ?> ours = (Map<?, ?>) result.get("ours");
    assertEquals(qgis.get("fields"), ours.get("fields"), name);
    assertEquals(qgis.get("dimension"), ours.get("dimension"), name);
    // QGIS's split cuts its rounded pieces again, which leaves rows of next to no size.
    List<Row> expected =
        rows(qgis).stream().filter(row -> !name.startsWith("split") || row.size > 1e-12).toList();
    List<Row> actual = rows(ours);
    assertFalse(expected.isEmpty(), name);
    assertEquals(List.of(), absent(expected, actual), name + ": only QGIS has");
    assertEquals(List.of(), absent(actual, expected), name + ": only we have");
    assertEquals(expected.size(), actual.size(), name);
    for (int i = 0; i < expected.size(); i++) {
      assertEquals(expected.get(i).size, actual.get(i).size, 1e-10, name + ", " + expected.get(i));
    }
  }

  private record Row(String values, double size) {}

  private static List<Row> absent(List<Row> rows, List<Row> from) {
    List<String> known = from.stream().map(Row::values).toList();
    return rows.stream().filter(row -> !known.contains(row.values)).toList();
  }

  private static List<Row> rows(Map<?, ?> layer) {
    return ((List<?>) layer.get("rows"))
        .stream()
            .map(row -> (Map<?, ?>) row)
            .map(
                row ->
                    new Row(row.get("values").toString(), ((Number) row.get("size")).doubleValue()))
            .sorted(Comparator.comparing(Row::values).thenComparing(Row::size))
            .toList();
  }
}
