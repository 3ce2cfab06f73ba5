package org.exactoverlay.internal.arrangement.label;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.SplittableRandom;
import org.exactoverlay.testkit.oracle.Validity;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

class SimpleRingTest {
  /** Stars on a coarse lattice about zero, in half of which one vertex is put anywhere. */
  @Test
  void itVouchesOnlyForRingsThatTheOracleFindsValid() {
    SplittableRandom random = new SplittableRandom(1);
    int vouched = 0;
    for (int trial = 0; trial < 1500; trial++) {
      int edges = random.nextInt(4, 40);
      double[] xy = new double[2 * edges + 2];
      for (int i = 0; i < edges; i++) {
        double radius = edges * random.nextDouble(0.5, 1);
        xy[2 * i] = Math.rint(radius * Math.cos(2 * Math.PI * i / edges));
        xy[2 * i + 1] = Math.rint(radius * Math.sin(2 * Math.PI * i / edges));
      }
      if (trial % 2 == 0) {
        int moved = random.nextInt(edges);
        int other = (moved + random.nextInt(2, edges - 1)) % edges;
        xy[2 * moved] = xy[2 * other] + random.nextInt(-1, 2);
        xy[2 * moved + 1] = xy[2 * other + 1];
      }
      System.arraycopy(xy, 0, xy, 2 * edges, 2);
      if (new SimpleRing(xy).isSurelySimple(0, edges)) {
        vouched++;
        assertEquals(
            Optional.empty(),
            Validity.fault(
                new GeometryFactory().createPolygon(new PackedCoordinateSequence.Double(xy, 2, 0))),
            "trial " + trial);
      }
    }
    assertTrue(vouched > 600 && vouched < 1300, vouched + " rings");
  }
}
