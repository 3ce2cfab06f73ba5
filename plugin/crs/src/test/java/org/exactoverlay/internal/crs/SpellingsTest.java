package org.exactoverlay.internal.crs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Parameter;
import org.exactoverlay.internal.crs.projection.Projector;
import org.exactoverlay.internal.crs.text.ProjJsonReader;
import org.exactoverlay.internal.crs.text.ProjJsonWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Definitions as other programs and people write them. */
class SpellingsTest {
  private static String prj(String code) {
    return Spellings.prj(Spellings.read(code)).orElseThrow();
  }

  private static String wkt(String code) {
    return Spellings.wkt(Spellings.read(code)).orElseThrow();
  }

  private static double[] image(String text, double longitude, double latitude) {
    double[] point = {longitude, latitude};
    assertTrue(new Projector(Spellings.read(text)).forward(point));
    return point;
  }

  @ParameterizedTest
  @CsvSource({
    "epsg:27700, EPSG:27700",
    "27700, EPSG:27700",
    "urn:ogc:def:crs:EPSG:6.6:27700, EPSG:27700",
    "http://www.opengis.net/def/crs/EPSG/0/7405, EPSG:7405",
    "urn:ogc:def:crs:OGC:1.3:CRS84, EPSG:4326",
    "EPSG:102100, ESRI:102100",
    "54009, ESRI:54009",
    "EPSG:900913, EPSG:3857"
  })
  void codes(String text, String code) {
    assertEquals(code, Spellings.read(text).code());
  }

  @Test
  void aPrjIsRecognisedUnlessItWasEdited() {
    assertEquals("EPSG:27700", Spellings.read(prj("EPSG:27700")).code());
    for (String text : List.of(prj("EPSG:27700"), wkt("EPSG:27700"))) {
      Definition edited = Spellings.read(text.replace("400000", "400010"));
      assertNull(edited.code());
      assertEquals("EPSG:6277", edited.datum().code());
      assertEquals(400010, edited.projection().get(Parameter.EASTING));
      assertNull(Spellings.read(text.replace("6377563.396", "6378388")).datum().code());
    }
  }

  @Test
  void anotherDatumUnderTheOldNameIsKept() {
    Definition edited = Spellings.read(prj("EPSG:25832").replace("D_ETRS_1989", "D_GGRS_1987"));
    assertNull(edited.code());
    assertEquals("EPSG:6121", edited.datum().code());
  }

  @Test
  void arcGisPointsAxesWestAndSouthWithANegativeScale() {
    String arcGis =
        prj("EPSG:2048").replace("_South_Orientated", "").replace("factor\",1.0", "factor\",-1.0");
    assertArrayEquals(new double[] {46246.675, 3752681.842}, image(arcGis, 18.5, -33.9), 1e-3);
  }

  @Test
  void olderGdalWroteWebMercatorAsPlainMercator() {
    String old =
        "PROJCS[\"WGS_84_Pseudo_Mercator\","
            + prj("EPSG:4326")
            + ",PROJECTION[\"Mercator\"],PARAMETER[\"central_meridian\",0],"
            + "PARAMETER[\"standard_parallel_1\",0.0],UNIT[\"Meter\",1]]";
    assertArrayEquals(new double[] {1113194.908, 7361866.113}, image(old, 10, 55), 1e-3);
    assertEquals(7326837.715, image(old.replace("Pseudo", "World"), 10, 55)[1], 1e-3);
  }

  @Test
  void theParisMeridianMayBeInDegreesOrGrads() {
    String grads =
        prj("EPSG:27572").replace("2.33722917", "2.5969213").replace("NTF_Paris_Lambert", "Mine");
    assertArrayEquals(image("EPSG:27572", 2, 48), image(grads, 2, 48), 1e-4);
  }

  @Test
  void arcInfo() {
    String albers =
        """
        Projection    ALBERS
        Datum         NAD83
        Units         METERS
        Parameters
         29 30  0.000 /* 1st standard parallel
         45 30  0.000 /* 2nd standard parallel
        -96  0  0.000 /* central meridian
         23  0  0.000 /* latitude of projection's origin
        0.00000 /* false easting (meters)
        0.00000 /* false northing (meters)
        """;
    String statePlane = "Projection STATEPLANE\nFipszone 3104\nDatum NAD83\nUnits FEET\nParameters";
    String south =
        "Projection UTM\nZone 33\nDatum WGS84\nUnits METERS\nYshift 10000000\nParameters";
    assertTrue(Spellings.read(albers).sameAs(Spellings.read("EPSG:5070")));
    assertTrue(Spellings.read(statePlane).sameAs(Spellings.read("EPSG:2263")));
    assertTrue(Spellings.read(south).sameAs(Spellings.read("EPSG:32733")));
    assertEquals(
        "EPSG:4267", Spellings.read("Projection GEOGRAPHIC\nDatum NAD27\nUnits DD").code());
  }

  @Test
  void aDefinitionsOwnShiftSurvivesEachSpelling() {
    Definition own =
        Spellings.read(
            prj("EPSG:28407")
                .replace("298.3]]", "298.3],TOWGS84[24,-123,-94,0.02,-0.25,-0.13,1.1]]"));
    assertEquals(List.of(24.0, -123.0, -94.0, 0.02, -0.25, -0.13, 1.1), own.datum().toWgs84());
    for (String text : List.of(Spellings.prj(own).orElseThrow(), ProjJsonWriter.write(own))) {
      for (int i = 0; i < 7; i++) {
        assertEquals(
            own.datum().toWgs84().get(i), Spellings.read(text).datum().toWgs84().get(i), 1e-8);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:3857, 'Type\",0.0', 'Type\",2.0'",
    "EPSG:32633, Transverse_Mercator, Transverse_Marmalade",
    "EPSG:32633, Scale_Factor, Fudge_Factor",
    "EPSG:32633, 'Latitude_Of_Origin\",0.0', 'Azimuth\",30.0'",
    "EPSG:5514, -1.0, -2.0"
  })
  void aParameterIsNeverIgnored(String code, String old, String changed) {
    assertTrue(prj(code).contains(old));
    Definition edited = Spellings.read(prj(code).replace(old, changed));
    assertThrows(CrsException.class, () -> new Projector(edited));
  }

  @Test
  void damagedTextIsUnderstoodOrRefused() {
    Random random = new Random(15);
    Definition sample = Spellings.read("EPSG:2056");
    List<String> texts =
        List.of(
            prj("EPSG:7415"),
            wkt("EPSG:2263"),
            ProjJsonWriter.write(sample),
            ProjJsonReader.toWkt(ProjJsonWriter.write(sample)));
    int refused = 0;
    for (int i = 0; i < 2000; i++) {
      StringBuilder text = new StringBuilder(texts.get(i % texts.size()));
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + (i % 10 == 0 ? 9999 : random.nextInt(9)),
          "" + "[]{},\"-0e9 ".charAt(random.nextInt(11)));
      try {
        Definition read = Spellings.read(text.toString());
        Spellings.prj(read);
        new Projector(read).inverse(new double[] {5e5, 2e5});
      } catch (CrsException e) {
        refused++;
      }
    }
    assertTrue(refused > 500 && refused < 2000, "" + refused);
  }
}
