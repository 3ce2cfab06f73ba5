package org.exactoverlay.geotools;

import static org.exactoverlay.geotools.Layers.box;
import static org.exactoverlay.geotools.Layers.crs;
import static org.exactoverlay.geotools.Layers.layer;
import static org.exactoverlay.geotools.Layers.list;
import static org.exactoverlay.geotools.Layers.rows;
import static org.exactoverlay.geotools.Layers.wkt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;

/** Layers in different CRSs, in one CRS spelt two ways, and in none. */
class CrsTest {
  private static FeatureResult overlay(
      CoordinateReferenceSystem first, Geometry a, CoordinateReferenceSystem second, Geometry b) {
    return OverlayLayer.of(layer(first, "a", "", a))
        .intersection(OverlayLayer.of(layer(second, "b", "", b)))
        .run();
  }

  private static Geometry only(FeatureResult result) {
    assertEquals(1, result.features().size(), result.warnings().toString());
    return ((Geometry) list(result).get(0).getDefaultGeometry()).getGeometryN(0);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/esri-spellings.tsv", delimiter = '\t', quoteCharacter = '\'')
  void aPrjFileAgainstItsCodeMovesNothing(String code, double x, double y, String prj)
      throws Exception {
    Geometry small = box(x + 0.1, y + 0.1, x + 0.3, y + 0.3);
    Geometry large = box(x - 1, y - 1, x + 1, y + 1);
    CoordinateReferenceSystem esri = CRS.parseWKT(prj);
    for (CoordinateReferenceSystem epsg : List.of(crs(code), CRS.decode(code))) {
      for (FeatureResult result :
          List.of(overlay(esri, large, epsg, small), overlay(epsg, large, esri, small))) {
        assertEquals(List.of(), result.notes());
        assertEquals(List.of(), result.warnings());
        assertEquals(small.norm(), only(result).norm());
      }
    }
  }

  @Test
  void theSecondLayerIsReprojectedAndItsSourceIsUntouched() {
    // In Web Mercator x is the equatorial radius times the longitude.
    Geometry degrees = wkt("POLYGON Z ((0 0 5, 1 0 5, 0 1 5, 0 0 5))");
    FeatureResult result =
        overlay(crs("EPSG:3857"), box(-1e6, -1e6, 1e6, 1e6), crs("EPSG:4326"), degrees);
    assertEquals(Math.toRadians(6378137), only(result).getEnvelopeInternal().getMaxX(), 1e-6);
    assertEquals(5, only(result).getCoordinate().z);
    assertEquals(1, degrees.getEnvelopeInternal().getMaxX());
    assertEquals(List.of("Reprojected b from WGS 84 to WGS 84 / Pseudo-Mercator."), result.notes());
    assertEquals(crs("EPSG:3857"), result.features().getSchema().getCoordinateReferenceSystem());
  }

  @Test
  void anEditedDefinitionUnderTheOldNameIsAnotherCrs() throws Exception {
    CoordinateReferenceSystem utm = crs("EPSG:32617");
    CoordinateReferenceSystem edited = CRS.parseWKT(utm.toWKT().replace("500000.0", "500010.0"));
    FeatureResult result =
        overlay(utm, box(499000, 0, 501000, 99), edited, box(500000, 1, 500001, 2));
    assertEquals(499990, only(result).getEnvelopeInternal().getMinX(), 1e-6);
  }

  @Test
  void anotherDatumIsShifted() {
    // OSGB36 puts the Airy transit circle at longitude 0; WGS 84 has it about 0.0015 degrees west.
    FeatureResult result =
        overlay(crs("EPSG:4326"), box(-1, 51, 1, 52), crs("EPSG:4277"), box(0, 51.47, 0.1, 51.48));
    assertEquals(-0.0016, only(result).getEnvelopeInternal().getMinX(), 1e-4);
  }

  /** The expected points are PROJ's, from gdaltransform with no grids installed. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:4267, EPSG:4326, -98, 38, -98.0003421383133, 38.0000314982901, 2e-7",
    "EPSG:4267, EPSG:4269, -98, 38, -98.0003421383133, 38.0000314982901, 2e-7",
    "EPSG:4230, EPSG:4326, -4, 40, -4.00130946750518, 39.9988066946406, 2e-7",
    "EPSG:4326, EPSG:27700, -1, 52, 468748.555746644, 233978.338771577, 0.02",
    "EPSG:4326, EPSG:26917, -80, 38, 587798.417835424, 4206286.75794107, 1e-5",
    "NAD83 UTM, EPSG:4326, 587798.417835424, 4206286.75794107, -80, 38, 1e-9",
    "NAD27, EPSG:4326, -98, 38, -98.0003421383133, 38.0000314982901, 2e-7"
  })
  void theDatumShiftIsTheOneForThePlace(
      String from, String to, double x, double y, double toX, double toY, double tolerance)
      throws Exception {
    String nad =
        "GEOGCS[\"GCS_North_American_%1$s\",DATUM[\"D_North_American_%1$s\",SPHEROID[%2$s]],"
            + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";
    CoordinateReferenceSystem source =
        switch (from) {
          case "NAD27" ->
              CRS.parseWKT(nad.formatted(1927, "\"Clarke_1866\",6378206.4,294.978698213898"));
          case "NAD83 UTM" ->
              CRS.parseWKT(
                  "PROJCS[\"NAD_1983_UTM_Zone_17N\","
                      + nad.formatted(1983, "\"GRS_1980\",6378137.0,298.257222101")
                      + ",PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",500000.0],"
                      + "PARAMETER[\"Central_Meridian\",-81.0],PARAMETER[\"Scale_Factor\",0.9996],"
                      + "UNIT[\"Meter\",1.0]]");
          default -> crs(from);
        };
    Geometry point = wkt("POINT (" + x + " " + y + ")");
    FeatureResult result = overlay(crs(to), box(toX - 9, toY - 9, toX + 9, toY + 9), source, point);
    assertEquals(toX, only(result).getCoordinate().x, tolerance);
    assertEquals(toY, only(result).getCoordinate().y, tolerance);
    boolean needsGrid = List.of("NAD27", "EPSG:4267").contains(from) || to.equals("EPSG:4267");
    assertEquals(
        needsGrid ? List.of(true) : List.of(),
        result.warnings().stream().map(warning -> warning.contains("conus.las")).toList());
  }

  @Test
  void aNilDatumShiftLeavesSharedBoundariesShared() {
    Geometry county = box(-78.3, 38.1, -78.1, 38.3);
    FeatureResult result = overlay(crs("EPSG:4269"), county, crs("EPSG:4326"), county);
    assertEquals(county.norm(), only(result).norm());
    assertEquals(
        List.of(
            "Reprojected b from WGS 84 to NAD83, which moves no coordinate.",
            "Datum shift for b: NAD83 to WGS 84 (1) [EPSG:1188], accurate to 4 m."),
        result.notes());
  }

  @Test
  void axesAreSwappedOnlyWhereTheLayersMeetNoOtherWay() throws Exception {
    CoordinateReferenceSystem latLon = CRS.decode("urn:ogc:def:crs:EPSG::4326");
    FeatureResult result =
        overlay(crs("EPSG:4326"), box(9, 49, 12, 52), latLon, box(50.1, 10.3, 51, 11));
    assertEquals(box(10.3, 50.1, 11, 51).norm(), only(result).norm());
    assertTrue(result.notes().get(0).startsWith("Swapped the axes of b"));

    FeatureResult either =
        overlay(crs("EPSG:4326"), box(0, 0, 60, 60), latLon, box(50, 10, 51, 11));
    assertEquals(box(50, 10, 51, 11).norm(), only(either).norm());
    assertTrue(either.warnings().get(0).contains("opposite axis orders"));
  }

  @Test
  void aMissingCrsIsAWarningThatNamesTheLayer() {
    FeatureResult result = overlay(crs("EPSG:4326"), box(0, 0, 2, 2), null, box(1, 1, 3, 3));
    assertEquals(1, only(result).getArea());
    assertTrue(result.warnings().get(0).startsWith("b has no CRS"), result.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "35, -84, x and y swapped",
    "500000, 3900000, like metres or feet",
    "276, 35, 0 to 360",
    "10, 50, different places"
  })
  void layersThatDoNotMeetGetALikelyCause(double x, double y, String cause) {
    CoordinateReferenceSystem crs = crs("EPSG:4326");
    FeatureResult result = overlay(crs, box(-85, 34, -83, 36), crs, box(x, y, x + 1, y + 1));
    assertTrue(result.warnings().get(0).contains(cause), result.warnings().toString());
  }

  @Test
  void aPointThatCannotBeProjectedNamesItsFeature() {
    String message =
        assertThrows(
                InvalidLayerException.class,
                () ->
                    overlay(crs("EPSG:3857"), box(0, 0, 1, 1), crs("EPSG:4326"), box(0, 0, 1, 95)))
            .getMessage();
    assertTrue(message.startsWith("b, feature 1: cannot reproject"), message);
  }

  @Test
  void declaredCrssCanBeOverruled() {
    OverlayLayer a = OverlayLayer.of(layer(crs("EPSG:3857"), "a", "", box(0, 0, 2, 2)));
    OverlayLayer b = OverlayLayer.of(layer(crs("EPSG:4326"), "b", "", box(1, 1, 3, 3)));
    assertEquals(List.of("1.0"), rows(a.intersection(b).assumeSameCrs()));
  }
}
