package org.exactoverlay.qgis.internal.input;

import org.exactoverlay.GroundMeasure;
import org.exactoverlay.Ruler;

/**
 * What coordinates mean on the ground. QGIS always has x to the east.
 *
 * @param unit in metres, or in radians if geographic; 1 where there is no CRS
 * @param semiMajorAxis in metres; 0 where there is no ellipsoid
 */
public record Frame(boolean geographic, double unit, double semiMajorAxis, double flattening) {
  /** The four components, in order. */
  public static Frame of(double[] numbers) {
    return new Frame(numbers[0] != 0, numbers[1], numbers[2], numbers[3]);
  }

  /** Longitude and latitude on the same ellipsoid. */
  public Frame inDegrees() {
    return new Frame(true, Math.toRadians(1), semiMajorAxis, flattening);
  }

  public boolean isOnEarth() {
    return semiMajorAxis > 0;
  }

  /** One unit in metres; along the equator if geographic. */
  public double metres() {
    return geographic ? unit * semiMajorAxis : unit;
  }

  /** The units of longitude that go round the globe: 360 for degrees, however they were rounded. */
  public double turn() {
    return (float) (2 * Math.PI / unit);
  }

  public GroundMeasure measure() {
    return geographic
        ? GroundMeasure.onEllipsoid(semiMajorAxis, flattening, unit, false)
        : GroundMeasure.planar(unit);
  }

  public Ruler ruler() {
    if (!geographic) {
      return unit == 1 ? Ruler.PLANAR : Ruler.uniform(unit);
    }
    Ruler inDegrees = Ruler.ellipsoid(semiMajorAxis, flattening);
    double degrees = 360 / turn();
    return new Ruler() {
      @Override
      public double xScale(double y) {
        return degrees * inDegrees.xScale(degrees * y);
      }

      @Override
      public double yScale(double y) {
        return degrees * inDegrees.yScale(degrees * y);
      }
    };
  }
}
