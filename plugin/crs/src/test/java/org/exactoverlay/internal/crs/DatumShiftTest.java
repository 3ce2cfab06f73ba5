package org.exactoverlay.internal.crs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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

  @ParameterizedTest
  @CsvSource({
    "EPSG:4267, -134.42, 58.3, NAD27 to WGS 84 (7)", // Juneau, in the box of Canada's north.
    "EPSG:4267, -68.8, 44.8, NAD27 to WGS 84 (4)", // Bangor, in that of its east.
    "EPSG:4267, -81.78, 24.555, NAD27 to WGS 84 (80)", // Key West, in Cuba's.
    "EPSG:4267, -82.4, 23.1, NAD27 to WGS 84 (88)", // Havana.
    "EPSG:4267, -79.4, 43.2, NAD27 to WGS 84 (11)", // Ontario, in that of the United States.
    "EPSG:4267, -106.1, 28.6, NAD27 to WGS 84 (18)", // Chihuahua, in the same.
    "EPSG:4618, -66.9, 4.5, SAD69 to WGS 84 (13)", // Venezuela, in Brazil's.
    "EPSG:4284, 24.1, 56.9, Pulkovo 1942 to WGS 84 (6)" // Riga, in Russia's.
  })
  void aPlaceTakesItsOwnCountrysShift(String code, double longitude, double latitude, String name) {
    String taken = toWgs84(code, longitude, latitude).describe();
    assertTrue(taken.startsWith(name + " ["), taken);
  }

  @Test
  void eachSideOfABorderTakesItsOwnButALayerThatEndsThereIsNotTorn() {
    DatumShift maine = toWgs84("EPSG:4267", -68.8, 44.8);
    DatumShift both = toWgs84("EPSG:4267", -68.8, 44.8, -66.6, 46);
    assertArrayEquals(apply(maine, -69, 45.5), apply(both, -69, 45.5));
    assertArrayEquals(apply(toWgs84("EPSG:4267", -66.6, 46), -66, 46), apply(both, -66, 46));
    // Calais faces New Brunswick across a river.
    assertEquals(maine.describe(), toWgs84("EPSG:4267", -68.8, 44.8, -67.28, 45.18).describe());
  }

  @Test
  void noAccuracyIsClaimedOutsideAShiftsArea() {
    // Brussels is in the box of the French shift, and Belgium has none for NTF.
    assertTrue(toWgs84("EPSG:4275", 4.4, 50.8).describe().endsWith("of unstated accuracy here"));
    assertTrue(toWgs84("EPSG:4275", 4.4, 50.8, 2.3, 48.8).overreaches());
    assertFalse(toWgs84("EPSG:4275", 2.3, 48.8).overreaches());
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:4267, -71.06, 42.36, conus.las matters",
    "EPSG:4272, 175, -40, nzgd2kgrid0005.gsb matters",
    "EPSG:4301, 139.7, 35.7, tky2jgd.gsb matters",
    "EPSG:4277, -2, 53, OSTN15_NTv2_OSGBtoETRS.gsb",
    "EPSG:4267, -82.4, 23.1, ''", // Cuba has none.
    "EPSG:4267, -106.1, 28.6, ''", // Nor has Mexico, though it is in the box of one.
    "EPSG:4269, -71.06, 42.36, ''" // The datums are within 2 m.
  })
  void aBetterGridIsOneForThePlace(String code, double longitude, double latitude, String grid) {
    assertEquals(
        grid,
        toWgs84(code, longitude, latitude)
            .betterGrid(Spellings.read(code).datum(), Spellings.read("EPSG:4326").datum())
            .map(better -> better.shift().grid() + (better.matters() ? " matters" : ""))
            .orElse(""));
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
