package org.exactoverlay.internal.tools.overlay;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Finds the polygons that the report calls slivers. */
public final class Slivers {
  private static final double SHARE_OF_EXTENT = 1e-7;

  private Slivers() {}

  static List<Polygon> in(List<Geometry> results) {
    Envelope extent = new Envelope();
    results.forEach(result -> extent.expandToInclude(result.getEnvelopeInternal()));
    return in(results, extent);
  }

  /** Among some of the pieces of a result with this extent. */
  public static List<Polygon> in(List<Geometry> results, Envelope extent) {
    double limit = SHARE_OF_EXTENT * Math.hypot(extent.getWidth(), extent.getHeight());
    List<Polygon> slivers = new ArrayList<>();
    for (Geometry result : results) {
      for (int i = 0; i < result.getNumGeometries(); i++) {
        if (result.getGeometryN(i) instanceof Polygon part && isThinnerThan(part, limit)) {
          slivers.add(part);
        }
      }
    }
    return List.copyOf(slivers);
  }

  private static boolean isThinnerThan(Polygon polygon, double limit) {
    // The length is slow to find, and no edge is longer than this.
    double span =
        polygon.getEnvelopeInternal().getWidth() + polygon.getEnvelopeInternal().getHeight();
    double twiceArea = 2 * polygon.getArea();
    return twiceArea < limit * span * polygon.getNumPoints()
        && twiceArea < limit * polygon.getLength();
  }
}
