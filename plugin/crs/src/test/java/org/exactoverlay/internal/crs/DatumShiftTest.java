package org.exactoverlay.internal.crs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.crs.shift.DatumShift;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which shift is taken, and when none may be. */
class DatumShiftTest {
  private static final String UNNAMED =
      "GEOGCS[\"unknown\",DATUM[\"unknown\",SPHEROID[\"unknown\",%s]%s],UNIT[\"degree\",0.0174532925199433]]";

  private static DatumShift toWgs84(String crs, double... places) {
    List<double[]> list = new ArrayList<>();
    for (int i = 0; i < places.length; i += 2) {
      list.add(new double[] {places[i], places[i + 1]});
    }
    return DatumShift.between(
        Spellings.read(crs).datum(), Spellings.read("EPSG:4326").datum(), list);
  }

  private static double[] apply(DatumShift shift, double... place) {
    shift.apply(place);
    return place;
  }

  @Test
  void aLayerThatSpansSeveralAreasTakesEachOnesShift() {
    DatumShift both = toWgs84("EPSG:4267", -98, 38, -150, 62);
    assertArrayEquals(apply(toWgs84("EPSG:4267", -98, 38), -98, 38), apply(both, -98, 38));
    assertArrayEquals(apply(toWgs84("EPSG:4267", -150, 62), -150, 62), apply(both, -150, 62));
    assertEquals(2, both.describe().split("; ").length, both.describe());
  }

  @Test
  void shiftsThatNearlyAgreeAreOne() {
    assertEquals(
        "OSGB36 to WGS 84 (6) [EPSG:1314], accurate to 2 m",
        toWgs84("EPSG:4277", -2, 50.7, -4, 57, -10, 58).describe());
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:4277, 100, 0, true", // Far outside Britain.
    "EPSG:4277, 3, 55, true", // Just outside it.
    "EPSG:4610, 110, 30, true", // Xian 1980 has no published shift.
    "EPSG:4258, -61, 15, false", // ETRS89 outside Europe: its shift is nil.
    "EPSG:4490, 110, 30, false", // CGCS2000 has none, and is geocentric.
    "EPSG:4047, 110, 30, false" // A sphere.
  })
  void onlyAShiftThatMayBeLargeIsUnknown(
      String code, double longitude, double latitude, boolean unknown) {
    DatumShift shift = toWgs84(code, longitude, latitude);
    assertEquals(unknown, shift.unknownAt().isPresent());
    assertTrue(unknown || !shift.describe().isEmpty());
  }

  @Test
  void anUnnamedDatumIsHarmlessOnlyOnGrs80AndAwayFromItsDisplacedTwins() {
    String grs80 = UNNAMED.formatted("6378137,298.257222101", "");
    assertTrue(toWgs84(grs80, -98, 38).unknownAt().isEmpty());
    assertTrue(toWgs84(grs80, 23.7, 38).unknownAt().isPresent());
    assertTrue(toWgs84(UNNAMED.formatted("6378388,297", ""), -98, 38).unknownAt().isPresent());
  }

  /** The expected place is from PROJ's cs2cs, with the same seven parameters. */
  @Test
  void aDefinitionsOwnShiftIsUsed() {
    String own = UNNAMED.formatted("6378245,298.3", ",TOWGS84[24,-123,-94,0.02,-0.25,-0.13,1.1]");
    assertArrayEquals(
        new double[] {19.9982592343, 49.9996820066}, apply(toWgs84(own, 20, 50), 20, 50), 1e-9);
  }
}
