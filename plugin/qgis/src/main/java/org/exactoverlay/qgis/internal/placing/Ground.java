package org.exactoverlay.qgis.internal.placing;

import java.util.Arrays;
import java.util.List;
import org.exactoverlay.GroundMeasure;
import org.exactoverlay.Ruler;
import org.exactoverlay.qgis.internal.input.Frame;
import org.exactoverlay.qgis.internal.wire.Plugin;
import org.exactoverlay.qgis.internal.wire.Refusal;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The true sizes of geometries on a projected map. */
public final class Ground {
  private static final int SAMPLES = 500;

  /** In metres. */
  private static final double STEP = 10;

  private final Frame frame;
  private final PointMap toDegrees;

  public Ground(Plugin plugin, Frame frame) {
    this.frame = frame;
    toDegrees = PointMap.inQgis(plugin, "ground", false);
  }

  /** Their areas or lengths on the ellipsoid. */
  public double[] sizes(List<Geometry> geometries, int dimension) {
    GroundMeasure measure = frame.inDegrees().measure();
    return Paths.mapped(geometries, Densifier.toGlobe(toDegrees, frame)).stream()
        .mapToDouble(
            parts -> {
              if (Paths.isLost(parts)) {
                throw new Refusal(
                    -1, -1, "Cannot measure on the ellipsoid: a feature is off the map.");
              }
              return parts.stream()
                  .mapToDouble(part -> new GlobePart(dimension, part).size(measure))
                  .sum();
            })
        .toArray();
  }

  /** Whether each spans more than so many degrees of longitude or latitude. */
  public boolean[] spanMoreThan(double degrees, List<Geometry> geometries) {
    List<List<List<Coordinate[]>>> places =
        Paths.mapped(geometries, Densifier.toGlobe(toDegrees, frame));
    boolean[] wide = new boolean[places.size()];
    for (int i = 0; i < wide.length; i++) {
      if (!Paths.isLost(places.get(i))) {
        Envelope box = new Envelope();
        places.get(i).stream()
            .flatMap(List::stream)
            .flatMap(Arrays::stream)
            .forEach(box::expandToInclude);
        wide[i] = Math.max(box.getWidth(), box.getHeight()) > degrees;
      }
    }
    return wide;
  }

  /** The map's scale less 1, at the worst of a sample of these geometries. */
  public double distortion(List<Geometry> geometries, int dimension) {
    int stride = 1 + geometries.size() / SAMPLES;
    double step = STEP / frame.unit();
    double[] xy = new double[6 * ((geometries.size() + stride - 1) / stride)];
    for (int i = 0; i < xy.length; i += 6) {
      Coordinate at = geometries.get(i / 6 * stride).getCoordinate();
      System.arraycopy(
          new double[] {at.x, at.y, at.x + step, at.y, at.x, at.y + step}, 0, xy, i, 6);
    }
    double[] places = xy.length == 0 ? xy : toDegrees.apply(xy);
    Ruler ruler = frame.inDegrees().ruler();
    double worst = 0;
    for (int i = 0; i < places.length; i += 6) {
      double latitude = places[i + 1];
      double across = ruler.xScale(latitude) / STEP;
      double up = ruler.yScale(latitude) / STEP;
      double error =
          error(
              across * Math.IEEEremainder(places[i + 2] - places[i], 360),
              up * (places[i + 3] - latitude),
              across * Math.IEEEremainder(places[i + 4] - places[i], 360),
              up * (places[i + 5] - latitude),
              dimension);
      // Beside a pole, longitudes change too fast for a difference to mean anything.
      worst = Math.abs(error) > Math.abs(worst) && Math.abs(latitude) < 89.9 ? error : worst;
    }
    return worst;
  }

  /** From the ground's steps (a, b) and (c, d) under one metre of the map's x and y. */
  private static double error(double a, double b, double c, double d, int dimension) {
    if (dimension == 2) {
      return 1 / Math.abs(a * d - b * c) - 1;
    }
    // The matrix's singular values are half the sum and half the difference of these.
    double turning = Math.hypot(a + d, b - c);
    double mirroring = Math.hypot(a - d, b + c);
    double least = 2 / (turning + mirroring) - 1;
    double most = 2 / Math.abs(turning - mirroring) - 1;
    return Math.abs(most) > Math.abs(least) ? most : least;
  }
}
