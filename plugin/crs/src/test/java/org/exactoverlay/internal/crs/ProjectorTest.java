package org.exactoverlay.internal.crs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.projection.Projector;
import org.exactoverlay.internal.crs.text.OgcWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each projection over the whole of its domain, against PROJ. */
class ProjectorTest {
  private static final int STEPS = 14;

  private static final List<String> CODES =
      List.of(
          ("EPSG:27700 EPSG:2048 EPSG:27572 EPSG:2154 EPSG:3112 EPSG:6201 EPSG:5070 EPSG:3577"
                  + " ESRI:102010 ESRI:54024 EPSG:5880 EPSG:5472 EPSG:28191 EPSG:6247 EPSG:27200"
                  + " EPSG:5514 EPSG:2065 EPSG:3078 EPSG:3375 EPSG:29873 EPSG:2056 EPSG:5041 EPSG:5042"
                  + " EPSG:3031 EPSG:3413 ESRI:54026 EPSG:28992 EPSG:3844 EPSG:3035 EPSG:6931"
                  + " EPSG:3408 EPSG:3410 ESRI:54032 ESRI:102016 ESRI:102035 ESRI:102034 EPSG:3000 EPSG:3388"
                  + " EPSG:3857 EPSG:3832 EPSG:6933 EPSG:4087 ESRI:54002 ESRI:54042 EPSG:8857 EPSG:8859"
                  + " ESRI:54008 ESRI:54009 ESRI:54030 ESRI:54003 ESRI:54016 ESRI:54012 ESRI:54010"
                  + " ESRI:54077")
              .split(" "));

  /** What no registered system has: a code, and what to change in its WKT. */
  private static final String[][] EDITED = {
    {"EPSG:3035", "Lambert_Azimuthal_Equal_Area", "Orthographic", "_center", "_origin"},
    {"EPSG:3035", "Lambert_Azimuthal_Equal_Area", "Azimuthal_Equidistant"},
    {"EPSG:3035", ",52]", ",-20]"},
    {"EPSG:28992", "Oblique_Stereographic", "Stereographic"},
    {"EPSG:2154", ",44]", ",0]"},
    {"EPSG:32633", "298.257223563", "0", "WGS", "Ball", "500000", "0"},
  };

  private static List<String> texts() {
    List<String> texts = new ArrayList<>(CODES);
    for (String[] edit : EDITED) {
      String text =
          OgcWriter.write(Spellings.read(edit[0]))
              .orElseThrow()
              .replaceAll(",AUTHORITY\\[.*?\\]", "");
      for (int i = 1; i < edit.length; i += 2) {
        assertTrue(text.contains(edit[i]), text);
        text =
            text.replace(edit[i], edit[i + 1]).replace("longitude_of_origin", "central_meridian");
      }
      texts.add(text);
    }
    return texts;
  }

  /** Just inside the edges, where PROJ could take either side of the tear. */
  private static double[] grid(Box box) {
    double[] places = new double[2 * (STEPS + 1) * (STEPS + 1)];
    for (int i = 0; i < places.length / 2; i++) {
      places[2 * i] =
          box.west() + 1e-6 + (box.east() - box.west() - 2e-6) * (i % (STEPS + 1)) / STEPS;
      places[2 * i + 1] =
          box.south() + 0.2 + (box.north() - box.south() - 0.5) * (i / (STEPS + 1)) / STEPS;
    }
    return places;
  }

  @Test
  void everyMethodIsTried() {
    Set<Method> tried = EnumSet.noneOf(Method.class);
    texts().forEach(text -> tried.add(Spellings.read(text).projection().requireMethod()));
    assertEquals(EnumSet.allOf(Method.class), tried);
  }

  @Test
  void bothWaysAgreeWithPROJ(@TempDir Path folder) throws Exception {
    List<Proj.Question> questions =
        texts().stream()
            .map(
                text -> new Proj.Question(text, grid(new Projector(Spellings.read(text)).domain())))
            .toList();
    List<double[]> answers = Proj.project(folder, questions);
    List<String> wrong = new ArrayList<>();
    for (int q = 0; q < questions.size(); q++) {
      Definition system = Spellings.read(questions.get(q).crs());
      Projector projector = new Projector(system);
      double[] places = questions.get(q).places();
      double[] points = answers.get(q);
      for (int i = 0; i < places.length; i += 2) {
        double[] there = {places[i], places[i + 1]};
        boolean hasImage = projector.forward(there);
        double out = Math.hypot(there[0] - points[i], there[1] - points[i + 1]) * system.unit();
        boolean hasPlace = projector.inverse(there);
        double east =
            Math.IEEEremainder(there[0] - places[i], 360) * Math.cos(Math.toRadians(places[i + 1]));
        double back = 111e3 * Math.hypot(east, there[1] - places[i + 1]);
        if (!(hasImage && hasPlace && out < 0.05 && back < 0.01)) {
          wrong.add(
              questions.get(q).crs()
                  + " at "
                  + places[i]
                  + " "
                  + places[i + 1]
                  + ": "
                  + out
                  + " m out, "
                  + back
                  + " m back");
          break;
        }
      }
    }
    assertEquals("", String.join("\n", wrong));
  }

  @Test
  void theCornersOfEachDomainComeBack() {
    List<String> wrong = new ArrayList<>();
    for (String text : texts()) {
      Projector projector = new Projector(Spellings.read(text));
      Box box = projector.domain();
      for (double longitude : new double[] {box.west(), box.middle(), box.east()}) {
        for (double latitude : new double[] {box.south(), box.north()}) {
          double[] point = {longitude, latitude};
          if (!projector.forward(point)
              || !projector.inverse(point)
              || Math.abs(point[1] - latitude) > 1e-3) {
            wrong.add(text + " at " + longitude + " " + latitude + ": " + point[1]);
          }
        }
      }
    }
    assertEquals("", String.join("\n", wrong));
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:4326, 500000, 4000000",
    "EPSG:4326, 45, 120",
    "EPSG:3035, 4e7, 0",
    "EPSG:32633, 5e7, 0",
    "EPSG:5070, 0, 9e6",
    "ESRI:54009, 0, 1e7",
    "EPSG:28191, 5e6, 0",
    "EPSG:5514, 1e300, 0"
  })
  void aPointOffTheMapHasNoPlace(String code, double x, double y) {
    assertFalse(new Projector(Spellings.read(code)).inverse(new double[] {x, y}));
  }
}
