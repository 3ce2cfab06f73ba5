package org.exactoverlay.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

/** WKB has no CRS, so only the extents can tell that two layers are in different ones. */
class WarningsTest {
  private static final Geometry DEGREES = Maps.box(9, 50, 10, 51);

  private static List<String> warnings(Geometry... b) {
    try (SparkResult result =
        Frames.pair(Frames.wkb(List.of(DEGREES)), Frames.wkb(Arrays.asList(b))).intersection()) {
      return result.warnings();
    }
  }

  @Test
  void layersThatDoNotMeetGetTheLikelyCause() {
    List<String> warnings = warnings(null, Maps.box(5e5, 55e5, 6e5, 56e5));
    assertEquals(1, warnings.size());
    assertTrue(warnings.get(0).startsWith("Layer a (x 9.0 to 10.0, y 50.0"), warnings.get(0));
    assertTrue(warnings.get(0).contains("degrees and the other like metres"), warnings.get(0));
  }

  @Test
  void aZoneWhoseVerticesAreAllFarAwayStillMeets() {
    assertEquals(List.of(), warnings(Maps.box(-170, -80, 170, 80)));
  }
}
