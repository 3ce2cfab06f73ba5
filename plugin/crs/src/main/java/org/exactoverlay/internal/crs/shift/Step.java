package org.exactoverlay.internal.crs.shift;

import java.util.Arrays;
import java.util.Objects;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.registry.RegisteredShift;
import org.jspecify.annotations.Nullable;

/** One published shift, in either direction. Heights are taken as 0. */
final class Step {
  private final RegisteredShift shift;
  private final boolean reversed;
  private final Ellipsoid from;
  private final Ellipsoid to;
  private final @Nullable ShiftGrid grid;

  /**
   * The ellipsoids are those of this step's own start and end. A shift that needs a grid can be
   * named without it, but not applied.
   */
  Step(
      RegisteredShift shift,
      boolean reversed,
      Ellipsoid from,
      Ellipsoid to,
      @Nullable ShiftGrid grid) {
    this.grid = grid;
    this.shift = shift;
    this.reversed = reversed;
    this.from = from;
    this.to = to;
  }

  RegisteredShift shift() {
    return shift;
  }

  /** Such a step is skipped, or boundaries that agree exactly would part by a rounding error. */
  boolean isNil() {
    return !shift.needsGrid()
        && Arrays.stream(shift.values()).allMatch(value -> value == 0)
        && (shift.values().length == 2 || from.within(1e-3, to));
  }

  /** Whether it joins datums that agree within a few metres everywhere, as modern ones do. */
  boolean isSlight() {
    double[] v = shift.values();
    return isNil()
        || (v.length > 2
            && from.within(1e-3, to)
            && Math.hypot(v[0], Math.hypot(v[1], v[2])) <= DatumShift.FEW);
  }

  void apply(double[] place) {
    if (shift.needsGrid()) {
      Objects.requireNonNull(grid).apply(place, reversed);
      return;
    }
    double[] v = shift.values();
    double sign = reversed ? -1 : 1;
    if (v.length == 2) {
      place[0] += sign * v[0];
      place[1] += sign * v[1];
      return;
    }
    double[] p = geocentric(place);
    for (int i = 0; i < 3; i++) {
      p[i] -= v[7 + i] + (reversed ? v[i] : 0);
    }
    double radians = sign * Math.toRadians(1 / 3600.0);
    double scale = reversed ? 1 / (1 + v[6] * 1e-6) : 1 + v[6] * 1e-6;
    double[] q = new double[3];
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      q[i] =
          scale * (p[i] + radians * (v[3 + j] * p[k] - v[3 + k] * p[j]))
              + v[7 + i]
              + (reversed ? 0 : v[i]);
    }
    place[0] += Math.IEEEremainder(Math.toDegrees(Math.atan2(q[1], q[0])) - place[0], 360);
    place[1] = latitude(Math.hypot(q[0], q[1]), q[2]);
  }

  private double[] geocentric(double[] place) {
    double lambda = Math.toRadians(place[0]);
    double phi = Math.toRadians(place[1]);
    double es = from.eccentricitySquared();
    double normal = from.semiMajorAxis() / Math.sqrt(1 - es * Math.sin(phi) * Math.sin(phi));
    double radius = normal * Math.cos(phi);
    return new double[] {
      radius * Math.cos(lambda), radius * Math.sin(lambda), normal * (1 - es) * Math.sin(phi)
    };
  }

  /** Bowring's formula, which is good to a micrometre this near the surface. */
  private double latitude(double radius, double z) {
    double a = to.semiMajorAxis();
    double b = to.semiMinorAxis();
    double es = to.eccentricitySquared();
    double length = Math.hypot(z * a, radius * b);
    double sine = z * a / length;
    double cosine = radius * b / length;
    return Math.toDegrees(
        Math.atan2(
            z + es / (1 - es) * b * sine * sine * sine,
            radius - es * a * cosine * cosine * cosine));
  }
}
