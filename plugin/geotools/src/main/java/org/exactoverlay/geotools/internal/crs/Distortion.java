package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.exactoverlay.Ruler;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.projection.Projector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;

/** How far a projection's areas or lengths are from the ground's. */
public final class Distortion {
  private static final double LIMIT = 0.02;
  private static final int SAMPLES = 500;
  private static final double STEP = 1e-4;

  // Every stride-th geometry's places. The stride doubles when there are too many.
  private List<List<Coordinate>> samples = new ArrayList<>();
  private long stride = 1;
  private long seen;

  /** Takes note of a geometry that was measured. */
  public void add(Geometry geometry) {
    if (seen++ % stride != 0) {
      return;
    }
    Coordinate middle = geometry.getEnvelopeInternal().centre();
    samples.add(
        middle == null
            ? List.of()
            : List.of(middle, CoordinateArrays.minCoordinate(geometry.getCoordinates())));
    if (samples.size() == 2 * SAMPLES) {
      List<List<Coordinate>> all = samples;
      samples = new ArrayList<>();
      for (int i = 0; i < all.size(); i += 2) {
        samples.add(all.get(i));
      }
      stride *= 2;
    }
  }

  /** A warning if they are over 2% off at the middle or the west end of a sampled geometry. */
  public Optional<String> warning(InputLayer layer, int dimension) {
    Definition system = Objects.requireNonNull(layer.system()).definition(layer.name());
    Projector projector;
    try {
      projector = new Projector(system);
    } catch (CrsException notComputed) {
      return Optional.empty();
    }
    double worst = 0;
    for (List<Coordinate> places : samples) {
      for (Coordinate point : places) {
        double error = error(system, projector, new double[] {point.x, point.y}, dimension);
        worst = Math.abs(error) > Math.abs(worst) ? error : worst;
      }
    }
    if (Math.abs(worst) <= LIMIT) {
      return Optional.empty();
    }
    return Optional.of(
        "%s makes %s in %s up to %s%% too %s. --on-ellipsoid measures them on the ground."
            .formatted(
                Words.brief(system.name()),
                dimension == 2 ? "areas" : "lengths",
                layer.name(),
                Words.number(Math.round(100 * Math.abs(worst))),
                worst > 0 ? "large" : "small"));
  }

  /** The scale less 1; for lengths, in the worst direction. NaN off the map. */
  private static double error(
      Definition system, Projector projector, double[] place, int dimension) {
    if (!projector.inverse(place)) {
      return Double.NaN;
    }
    double latitude = Math.max(-89.9, Math.min(89.9, place[1]));
    double[] here = {place[0], latitude};
    double[] east = {place[0] + STEP, latitude};
    double[] north = {place[0], latitude + STEP};
    if (!(projector.forward(here) && projector.forward(east) && projector.forward(north))) {
      return Double.NaN;
    }
    Ellipsoid shape = system.datum().ellipsoid();
    Ruler ground = Ruler.ellipsoid(shape.semiMajorAxis(), shape.flattening());
    double across = system.unit() / (STEP * ground.xScale(latitude));
    double up = system.unit() / (STEP * ground.yScale(latitude));
    double a = (east[0] - here[0]) * across;
    double b = (east[1] - here[1]) * across;
    double c = (north[0] - here[0]) * up;
    double d = (north[1] - here[1]) * up;
    if (dimension == 2) {
      return Math.abs(a * d - b * c) - 1;
    }
    // The semi-axes of Tissot's ellipse.
    double sum = Math.hypot(a + d, b - c);
    double difference = Math.hypot(a - d, b + c);
    double most = (sum + difference) / 2 - 1;
    double least = Math.abs(sum - difference) / 2 - 1;
    return Math.abs(most) > Math.abs(least) ? most : least;
  }
}
