package org.exactoverlay.internal.crs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Heights;
import org.exactoverlay.internal.crs.projection.Projector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compound and French identifiers, the axis order of a name, and what a system says of Z. */
class IdentifiersTest {
  private static final String OGC = "http://www.opengis.net/def/crs";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "urn:ogc:def:crs,crs:EPSG::2263,crs:EPSG::6360 | EPSG:8767 | false",
        "urn:ogc:def:crs,crs:EPSG:6.12:4269,crs:EPSG:6.12:5703 | EPSG:5498 | true",
        OGC + "-compound?2=" + OGC + "/EPSG/0/5701&1=" + OGC + "/EPSG/0/27700 | EPSG:7405 | false",
        OGC + "/OGC/0/CRS83+" + OGC + "/EPSG/0/5703 | EPSG:5498 | false",
        "EPSG:2263+6360 | EPSG:8767 | false",
        "EPSG:2263+99999 | EPSG:2263 | false",
        "urn:ogc:def:crs:IGNF::LAMB93 | EPSG:2154 | false",
        "ignf:lambe | EPSG:27572 | false",
        "IGNF:LAMB93+5720 | EPSG:5698 | false",
        "http://registre.ign.fr/ign/IGNF/crs/IGNF/RGR92UTM40S | EPSG:2975 | false",
        "IGNF:RGF93G | EPSG:4171 | false",
        "EPSG:4171 | EPSG:4171 | true",
        OGC + "/OGC/0/CRS83 | EPSG:4269 | false",
        "OGC:CRS27 | EPSG:4267 | false",
        OGC + "/EPSG/0/4269 | EPSG:4269 | true"
      })
  void aNameHasACodeAndItsOwnOrderOfAxes(String name, String code, boolean northFirst) {
    assertEquals(code, Spellings.code(name));
    assertEquals(northFirst, Spellings.northFirst(name));
    assertEquals("en", Spellings.read(name).directions());
  }

  @ParameterizedTest
  @ValueSource(strings = {"IGNF:NOSUCH", "IGNF:NOSUCH+5720"})
  void anUnknownNameIsRefused(String name) {
    assertThrows(CrsException.class, () -> Spellings.read(name));
    assertThrows(CrsException.class, () -> Spellings.northFirst(name));
  }

  @Test
  void aPairWithNoCodeOfItsOwnBecomesWkt() {
    String name = "urn:ogc:def:crs,crs:EPSG::32618,crs:EPSG::6360";
    assertNull(Spellings.code(name));
    for (String text : List.of(name, Spellings.expand(name))) {
      assertTrue(Spellings.read(text).sameAs(Spellings.read("EPSG:32618")));
      assertEquals(Spellings.read("EPSG:8767").heights(), Spellings.read(text).heights());
    }
  }

  @Test
  void frenchSystemsAreWhereProjPutsThem(@TempDir Path folder) throws Exception {
    List<Proj.Question> questions =
        List.of(
            new Proj.Question("IGNF:LAMB1", new double[] {2, 49}),
            new Proj.Question("IGNF:LAMB2", new double[] {2, 47}),
            new Proj.Question("IGNF:LAMB3", new double[] {2, 44}),
            new Proj.Question("IGNF:LAMB4", new double[] {9, 42}),
            new Proj.Question("IGNF:LAMBE", new double[] {2, 47}),
            new Proj.Question("IGNF:NTFP", new double[] {2, 47}),
            new Proj.Question("IGNF:RGF93CC46", new double[] {2, 46}),
            new Proj.Question("IGNF:ETRS89LAEA", new double[] {2, 47}),
            new Proj.Question("IGNF:RGF93LAMB93.IGN69", new double[] {2, 47}),
            new Proj.Question("IGNF:RGAF09UTM20", new double[] {-61, 15}));
    List<double[]> answers = Proj.project(folder, questions);
    for (int i = 0; i < questions.size(); i++) {
      Definition system = Spellings.read(questions.get(i).crs());
      double[] point = questions.get(i).places().clone();
      assertTrue(new Projector(system).forward(point));
      assertArrayEquals(answers.get(i), point, system.isGeographic() ? 1e-8 : 2e-3, system.name());
      assertTrue(system.datum().code().startsWith("EPSG"), system.name());
    }
  }

  @Test
  void heightsMeanTheSameInEachOfProjsSpellings(@TempDir Path folder) throws Exception {
    String[] command = {"spellings", "EPSG:8767", "EPSG:7405", "EPSG:4326+5715", "EPSG:4979"};
    List<Heights> meant =
        List.of(
            new Heights("North American Vertical Datum 1988", false, 1200 / 3937.0),
            new Heights("Ordnance Datum Newlyn", false, 1),
            new Heights("Mean Sea Level", false, -1),
            new Heights("World Geodetic System 1984", true, 1));
    List<String[]> spellings = Proj.run(folder, command);
    for (int i = 0; i < meant.size(); i++) {
      assertTrue(spellings.get(i).length >= 2);
      for (String text :
          Stream.concat(Stream.of(command[i + 1]), Stream.of(spellings.get(i))).toList()) {
        Heights read = Spellings.read(text).heights();
        assertTrue(
            read != null && read.sameDatum(meant.get(i)) && read.hasUnit(meant.get(i).unit()),
            text);
      }
    }
  }

  @Test
  void aCodeDoesNotOverruleAnEditedUnitOfHeights() {
    String wkt = Spellings.wkt(Spellings.read("EPSG:7415")).orElseThrow();
    int vertical = wkt.indexOf("VERT_CS");
    Definition edited =
        Spellings.read(
            wkt.substring(0, vertical) + wkt.substring(vertical).replace("\",1,", "\",0.01,"));
    assertEquals(0.01, edited.heights().unit());
    assertNull(edited.code());
  }
}
