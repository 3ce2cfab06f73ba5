package org.exactoverlay.internal.arrangement.rounding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.GeometryResult;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.testkit.Wkt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

class PixelGridTest {
  private final Tally tally = new Tally();

  @Test
  void aDecimalGridRoundsTheTrueValueOfADouble() {
    PixelGrid tenths = PixelGrid.ofSize(0.1);
    // The double 0.15 is just under 0.15, and the double 0.45 just over 0.45.
    assertEquals(1, tenths.index(0.15, tally));
    assertEquals(5, tenths.index(0.45, tally));
    assertEquals(3, tenths.index(0.25, tally));
    assertEquals(-2, tenths.index(-0.25, tally));
    assertEquals(0.3, tenths.centre(3));
  }

  @Test
  void aScaleFactorMeansItsShorterDecimal() {
    assertEquals(3e9, PixelGrid.ofScale(1.0 / 3).centre(1e9));
    assertEquals(1e9, PixelGrid.ofScale(3).centre(3e9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 10})
  void aPixelHoldsOnlyItsLowerLeftCorner(double size) {
    PixelGrid grid = PixelGrid.ofSize(size);
    assertTrue(grid.lineMeets(new Segment(-size, 0, 0, -size), 0, 0, tally));
    assertTrue(grid.lineMeets(new Segment(0, -size, -size, 0), 0, 0, tally));
    assertFalse(grid.lineMeets(new Segment(size, 0, 0, size), 0, 0, tally));
    assertFalse(grid.lineMeets(new Segment(-size, 0, 0, size), 0, 0, tally));
    assertFalse(grid.lineMeets(new Segment(size, 0, 0, -size), 0, 0, tally));
  }

  @Test
  void aGridFinerThanTheDoublesIsRefusedWithAWarning() {
    Geometry a = Wkt.read("POLYGON ((1000 0, 1003 1, 1000 3, 1000 0))");
    GeometryResult result =
        ExactOverlay.union(List.of(a), OverlayOptions.defaults().withGridSize(1e-15));
    assertEquals(a.norm(), result.geometry().norm());
    assertTrue(result.report().warnings().get(0).contains("1.0E-15"));
  }
}
