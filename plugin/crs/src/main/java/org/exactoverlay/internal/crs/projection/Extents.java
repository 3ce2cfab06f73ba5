package org.exactoverlay.internal.crs.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.exactoverlay.internal.crs.definition.Box;

/** Boxes that surely cover a rectangle in another system. */
public final class Extents {
  /** Degrees that no datum shift exceeds. */
  public static final double SHIFT = 0.05;

  private static final int SAMPLES = 12;

  private Extents() {}

  /**
   * Empty if part of the rectangle is off the map.
   *
   * @param corners least x and y, then greatest x and y
   */
  public static Optional<Box> unproject(Projector projector, double[] corners) {
    List<double[]> outline = outline(corners);
    for (int i = 0; i < outline.size(); i++) {
      double[] place = outline.get(i);
      if (!projector.inverse(place)) {
        return Optional.empty();
      } else if (i > 0 && !projector.isTorn()) {
        place[0] -= 360 * Math.rint((place[0] - outline.get(i - 1)[0]) / 360);
      }
    }
    double[] box = bounds(outline, !projector.isGeographic());
    for (int pole = -90; pole <= 90 && !projector.isTorn(); pole += 180) {
      double[] point = {0, pole};
      if (projector.domain().distance(projector.domain().middle(), pole) == 0
          && projector.forward(point)
          && corners[0] <= point[0]
          && point[0] <= corners[2]
          && corners[1] <= point[1]
          && point[1] <= corners[3]) {
        box = new double[] {-180, Math.min(box[1], pole), 180, Math.max(box[3], pole)};
      }
    }
    return Optional.of(new Box(box[0], Math.max(-90, box[1]), box[2], Math.min(90, box[3])));
  }

  /** The corners of a rectangle; empty if the box leaves the domain or crosses its edge. */
  public static Optional<double[]> project(Projector projector, Box box) {
    Box domain = projector.domain();
    double turns = domain.near(box.middle()) - box.middle();
    double[] corners = {box.west() + turns, box.south(), box.east() + turns, box.north()};
    if (!domain.covers(box) || corners[0] < domain.west() || corners[2] > domain.east()) {
      return Optional.empty();
    }
    List<double[]> outline = outline(corners);
    return outline.stream().allMatch(projector::forward)
        ? Optional.of(bounds(outline, !projector.isGeographic()))
        : Optional.empty();
  }

  private static List<double[]> outline(double[] corners) {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i <= 4 * SAMPLES; i++) {
      // Each ordinate rises along one side, stays, falls and stays.
      double[] point = new double[2];
      for (int axis = 0; axis < 2; axis++) {
        double phase = Math.floorMod(i - axis * SAMPLES, 4 * SAMPLES) / (double) SAMPLES;
        double share = Math.max(0, Math.min(1, Math.min(phase, 3 - phase)));
        point[axis] = corners[axis] * (1 - share) + corners[2 + axis] * share;
      }
      points.add(point);
    }
    return points;
  }

  /** Between two samples a curve strays beyond them by less than half the step to the next. */
  private static double[] bounds(List<double[]> outline, boolean curved) {
    double[] bounds = new double[4];
    for (int axis = 0; axis < 2; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      double step = 0;
      for (int i = 0; i < outline.size(); i++) {
        double value = outline.get(i)[axis];
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
        step = Math.max(step, curved && i > 0 ? Math.abs(value - outline.get(i - 1)[axis]) : 0);
      }
      bounds[axis] = least - step / 2;
      bounds[2 + axis] = greatest + step / 2;
    }
    return bounds;
  }
}
