package org.exactoverlay.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;

/** H2GIS's overlay functions under the agent. */
class H2gisIT {
  private static final String BOW_TIE = "'POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))'";

  @TempDir Path folder;

  @Test
  void heightsAreFilledInAndGridsReachTheEngine() throws Exception {
    List<String> queries =
        List.of(
            "ST_Union('LINESTRING Z(0 0 1,4 4 5)','LINESTRING(0 4,4 0)')",
            "ST_Union('LINESTRING Z(0 0 1,1 1 2,9 9 30)','LINESTRING(0 1,9 0)')",
            "ST_Area(ST_Intersection(%s, 'POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0))', 0.1))"
                .formatted(BOW_TIE),
            "ST_Area(ST_PrecisionReducer(%s, 1))".formatted(BOW_TIE));
    List<String> plain = values(queries);
    List<String> exact = values(queries, Jvm.AGENT);
    for (int i = 0; i < 2; i++) {
      assertEquals(withHeights(plain.get(i)), withHeights(exact.get(i)));
    }
    for (int i = 2; i < 4; i++) {
      assertNotEquals("2.0", plain.get(i));
      assertEquals("2.0", exact.get(i));
    }
  }

  @Test
  void everyQueryThatWorkedGivesTheSameTypeAndPoints() throws Exception {
    RandomShapes shapes = new RandomShapes(4, true);
    List<String> queries = new ArrayList<>();
    for (int i = 0; i < Integer.getInteger("differential.pairs", 200); i++) {
      String a = "'" + shapes.next("", "", "Z", "Z", "M", "ZM") + "'";
      String both = a + ", '" + shapes.next("", "", "Z", "Z", "M", "ZM") + "'";
      for (String function : List.of("ST_Intersection", "ST_Difference", "ST_SymDifference")) {
        queries.add(function + "(" + both + ")");
        queries.add(function + "(" + both + ", 0.25)");
      }
      queries.add("ST_Union(" + both + ")");
      queries.add("ST_Union(" + a + ")");
      queries.add("ST_PrecisionReducer(" + a + ", 1)");
    }
    List<String> plain = values(queries);
    List<String> exact = values(queries, Jvm.AGENT);
    List<String> differences = new ArrayList<>();
    int worked = 0;
    int gainedHeights = 0;
    for (int i = 0; i < queries.size(); i++) {
      if (!plain.get(i).startsWith(H2gisProgram.FAILED)) {
        worked++;
        if (!plain.get(i).contains(" Z ")
            && exact.get(i).contains(" Z ")
            && !queries.get(i).contains("M(")) {
          // Where a vertex with Z meets one without, JTS keeps whichever its noder came to first.
          gainedHeights++;
          plain.set(i, plain.get(i).replaceFirst(" ", " Z "));
        }
        if (exact.get(i).startsWith(H2gisProgram.FAILED)
            || !agree(queries.get(i), plain.get(i), exact.get(i))) {
          differences.add(
              "\n%s\n  JTS:   %s\n  agent: %s"
                  .formatted(queries.get(i), plain.get(i), exact.get(i)));
        }
      }
    }
    assertTrue(worked > queries.size() / 2, worked + " of " + queries.size());
    assertTrue(gainedHeights < worked / 100, gainedHeights + " of " + worked);
    assertEquals(List.of(), differences);
  }

  /**
   * The words before the coordinates give the type, and whether there is Z. With M, JTS's ordinates
   * are no guide: it drops M from some results, and writes Z over it in others.
   */
  private static boolean agree(String query, String plain, String exact) throws ParseException {
    String rest = query.contains("M(") ? " .*" : "\\(.*";
    return plain.replaceAll(rest, "").equals(exact.replaceAll(rest, ""))
        && new Answer("", read(exact), "").hasPointsOf(read(plain.replaceFirst(" Z ", " ")));
  }

  private static Geometry read(String wkt) throws ParseException {
    return new WKTReader().read(wkt);
  }

  private static String withHeights(String wkt) throws ParseException {
    return new WKTWriter(3).write(read(wkt).norm());
  }

  private List<String> values(List<String> queries, String... options) throws Exception {
    Path values = folder.resolve("values");
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-cp", Jvm.libraries(), H2gisProgram.class.getName()));
    arguments.add(Files.write(folder.resolve("queries"), queries).toString());
    arguments.add(values.toString());
    Jvm jvm = Jvm.run(folder, arguments);
    assertEquals(0, jvm.exitCode(), jvm.output());
    return Files.readAllLines(values);
  }
}
