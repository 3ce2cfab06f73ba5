package org.exactoverlay.spark;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.random.Places;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** Small seeded layers in one square degree. */
final class Maps {
  static final String BOW_TIE = "POLYGON ((0.2 0.2, 0.7 0.6, 0.7 0.2, 0.2 0.6, 0.2 0.2))";

  private Maps() {}

  static Geometry box(double x0, double y0, double x1, double y1) {
    return Wkt.read(
        "POLYGON ((%1$s %2$s, %3$s %2$s, %3$s %4$s, %1$s %4$s, %1$s %2$s))"
            .formatted(x0, y0, x1, y1));
  }

  /** A coverage. */
  static List<Geometry> hexagons() {
    return new Places(List.of(box(0, 0, 1, 1)), 1).hexagons(0.09);
  }

  static Places places() {
    return new Places(hexagons(), 2);
  }

  /** A turned coverage, with discs over it, a repeated feature, and one of each kind of issue. */
  static List<Geometry> untidy() {
    AffineTransformation turn = AffineTransformation.rotationInstance(0.3, 0.1, 0.2);
    List<Geometry> layer = new ArrayList<>(hexagons().stream().map(turn::transform).toList());
    layer.addAll(places().discs(12, 0.1));
    layer.add(layer.get(30));
    layer.add(null);
    layer.addAll(
        Wkt.layer(
            BOW_TIE,
            "POLYGON ((0.4 0.4, 0.4 0.4, 0.4 0.4, 0.4 0.4))",
            "POLYGON EMPTY",
            "LINESTRING (0 0, 1 1)",
            "GEOMETRYCOLLECTION (POINT (0 0), POLYGON ((0 0, 0.5 0, 0 0.5, 0 0)))"));
    return layer;
  }
}
