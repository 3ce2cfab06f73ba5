package org.exactoverlay.internal.crs.projection;

import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.definition.Parameter;
import org.exactoverlay.internal.crs.definition.Projection;
import org.jspecify.annotations.Nullable;

/**
 * Converts between a system's coordinates and degrees from Greenwich on its datum, in place.
 * Threads must not share one.
 */
public final class Projector {
  private final @Nullable Formula formula;
  private final @Nullable Inversion inversion;
  private final Domain domain;
  private final double meridian;
  private final double centreLatitude;
  private final double falseEasting;
  private final double falseNorthing;
  private final double unit;
  private final int eastAxis;
  private final int eastSign;
  private final int northSign;

  /**
   * Prepares the formulas.
   *
   * @throws CrsException if the system is not one that can be computed
   */
  public Projector(Definition system) {
    Datum datum = system.datum();
    Projection projection = system.projection();
    String axes = system.directions();
    unit = system.unit();
    eastAxis = axes.matches("[ew].") ? 0 : 1;
    eastSign = axes.contains("w") ? -1 : 1;
    northSign = axes.contains("s") ? -1 : 1;
    if (projection == null) {
      formula = null;
      inversion = null;
      domain = new Domain(180, -90, 90, Domain.Shape.CYLINDRICAL);
      meridian = datum.meridian();
      centreLatitude = 0;
      falseEasting = 0;
      falseNorthing = 0;
      return;
    }
    formula = Formulas.of(projection, datum.ellipsoid());
    domain = Domain.of(projection);
    meridian = Math.IEEEremainder(datum.meridian() + projection.get(Parameter.LONGITUDE), 360);
    centreLatitude =
        projection.method() == Method.POLAR_B
            ? Math.copySign(90, projection.get(Parameter.PARALLEL_1))
            : projection.get(Parameter.LATITUDE);
    falseEasting = projection.get(Parameter.EASTING);
    falseNorthing = projection.get(Parameter.NORTHING);
    inversion = new Inversion(formula, domain, centreLatitude);
  }

  /** Where the system is valid, about its central meridian. */
  public Box domain() {
    return new Box(
        meridian - domain.reach(), domain.south(), meridian + domain.reach(), domain.north());
  }

  public boolean isGeographic() {
    return formula == null;
  }

  /**
   * Whether the map is torn opposite its central meridian. Longitudes from {@link #inverse} then
   * never jump between neighbouring points.
   */
  public boolean isTorn() {
    return domain.hasLevelParallels() || domain.shape() == Domain.Shape.TORN;
  }

  /** Whether the map goes on past its tear, as longitudes from 0 to 360 do. */
  public boolean repeats() {
    return domain.shape() == Domain.Shape.CYLINDRICAL;
  }

  /** 90 or -90 for a polar projection, and otherwise 0. */
  public double pole() {
    return Math.abs(centreLatitude) == 90 ? centreLatitude : 0;
  }

  /** The longitude is taken as it is, not less whole turns. False if the place has no image. */
  public boolean forward(double[] point) {
    point[0] -= meridian;
    if (formula != null) {
      // Both sides of a seam that is none, and all of a pole that is a point, give the same bits.
      if (!isTorn() && Math.abs(point[1]) == 90) {
        point[0] = 0;
      } else if (!isTorn() && Math.abs(Math.abs(point[0]) - 180) < 1e-12) {
        point[0] = 180;
      }
      formula.forward(point);
    }
    double east = eastSign * (point[0] + falseEasting) / unit;
    double north = northSign * (point[1] + falseNorthing) / unit;
    point[eastAxis] = east;
    point[1 - eastAxis] = north;
    return Double.isFinite(east) && Double.isFinite(north);
  }

  /** False if the point is not on the map. */
  public boolean inverse(double[] point) {
    double east = eastSign * point[eastAxis] * unit - falseEasting;
    double north = northSign * point[1 - eastAxis] * unit - falseNorthing;
    point[0] = east;
    point[1] = north;
    boolean found;
    if (inversion == null) {
      found = Math.abs(east) <= 540 && Math.abs(north) <= 90.001;
      point[1] = Math.max(-90, Math.min(90, north));
    } else {
      found = Math.abs(east) + Math.abs(north) < 1e10 && inversion.solve(point);
    }
    point[0] += meridian;
    return found
        && (domain.shape() != Domain.Shape.LOCAL || domain().distance(point[0], point[1]) < 1e-6);
  }
}
