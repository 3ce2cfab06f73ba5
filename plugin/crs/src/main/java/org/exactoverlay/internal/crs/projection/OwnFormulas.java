package org.exactoverlay.internal.crs.projection;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.toRadians;

import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.locationtech.proj4j.util.ProjectionMath;

/** The projections that Proj4J lacks or gets wrong. Only the way forward is needed. */
final class OwnFormulas {
  /** From radians to metres. */
  private interface Equations {
    void solve(double lambda, double phi, double[] xy);
  }

  private final double a;
  private final double es;
  private final double[] arcSeries;

  OwnFormulas(Ellipsoid ellipsoid) {
    a = ellipsoid.semiMajorAxis();
    es = ellipsoid.eccentricitySquared();
    arcSeries = ProjectionMath.enfn(es);
  }

  private static Formula of(Equations equations) {
    return point -> equations.solve(toRadians(point[0]), toRadians(point[1]), point);
  }

  /** The radius of curvature across the meridian. */
  private double normal(double phi) {
    return a / sqrt(1 - es * sin(phi) * sin(phi));
  }

  /** The radius of curvature along the meridian. */
  private double meridional(double phi) {
    return Math.pow(normal(phi), 3) * (1 - es) / (a * a);
  }

  double parallelRadius(double phi) {
    return normal(phi) * cos(phi);
  }

  /** The length of the meridian from the equator. */
  private double arc(double phi) {
    return a * ProjectionMath.mlfn(phi, sin(phi), cos(phi), arcSeries);
  }

  /** In proportion to the area from the equator. */
  private double zone(double phi) {
    return ProjectionMath.qsfn(sin(phi), sqrt(es), 1 - es);
  }

  /** The sphere with the ellipsoid's area. */
  Ellipsoid authalicSphere() {
    return new Ellipsoid("", a * sqrt(zone(PI / 2) / 2), 0);
  }

  Formula sphericalTransverse(double latitude, double scale) {
    return of(
        (lambda, phi, xy) -> {
          double b = cos(phi) * sin(lambda);
          xy[0] = a * scale * Math.log((1 + b) / (1 - b)) / 2;
          xy[1] = a * scale * (Math.atan2(sin(phi), cos(phi) * cos(lambda)) - toRadians(latitude));
        });
  }

  Formula equidistantConic(double latitude, double first, double second) {
    double one = toRadians(first);
    double other = toRadians(second);
    double n =
        first == second
            ? sin(one)
            : (parallelRadius(one) - parallelRadius(other)) / (arc(other) - arc(one));
    double apex = parallelRadius(one) / n + arc(one);
    double origin = apex - arc(toRadians(latitude));
    return of((lambda, phi, xy) -> polar(apex - arc(phi), n * lambda, origin, xy));
  }

  Formula bonne(double latitude) {
    double one = toRadians(latitude);
    double origin = parallelRadius(one) / sin(one);
    return of(
        (lambda, phi, xy) -> {
          double radius = origin + arc(one) - arc(phi);
          polar(radius, radius == 0 ? 0 : parallelRadius(phi) * lambda / radius, origin, xy);
        });
  }

  private static void polar(double radius, double angle, double apex, double[] xy) {
    xy[0] = radius * sin(angle);
    xy[1] = apex - radius * cos(angle);
  }

  Formula polyconic(double latitude) {
    double origin = arc(toRadians(latitude));
    return of(
        (lambda, phi, xy) -> {
          double angle = lambda * sin(phi);
          double chord =
              parallelRadius(phi) * lambda * (angle == 0 ? 1 : 2 * sin(angle / 2) / angle);
          xy[0] = chord * cos(angle / 2);
          xy[1] = arc(phi) - origin + chord * sin(angle / 2);
        });
  }

  Formula cassini(double latitude) {
    double origin = arc(toRadians(latitude));
    return of(
        (lambda, phi, xy) -> {
          double along = lambda * cos(phi);
          double a2 = along * along;
          double t = Math.pow(Math.tan(phi), 2);
          double c = es * cos(phi) * cos(phi) / (1 - es);
          xy[0] = normal(phi) * along * (1 - t * a2 / 6 - (8 - t + 8 * c) * t * a2 * a2 / 120);
          xy[1] =
              arc(phi)
                  - origin
                  + normal(phi) * Math.tan(phi) * a2 * (0.5 + (5 - t + 6 * c) * a2 / 24);
        });
  }

  Formula colombiaUrban(double latitude, double height) {
    double origin = toRadians(latitude);
    double bend = Math.tan(origin) / (2 * meridional(origin) * normal(origin));
    return of(
        (lambda, phi, xy) -> {
          double east = parallelRadius(phi) * lambda;
          xy[0] = (1 + height / normal(origin)) * east;
          xy[1] =
              (1 + height / meridional((phi + origin) / 2))
                  * meridional(origin)
                  * (phi - origin + bend * east * east);
        });
  }

  Formula orthographic(double latitude) {
    double origin = toRadians(latitude);
    return of(
        (lambda, phi, xy) -> {
          double n = normal(phi);
          xy[0] = n * cos(phi) * sin(lambda);
          xy[1] =
              n * (sin(phi) * cos(origin) - cos(phi) * sin(origin) * cos(lambda))
                  + es * (normal(origin) * sin(origin) - n * sin(phi)) * cos(origin);
        });
  }

  /** On the sphere, as in PROJ and ArcGIS. */
  Formula equirectangular(double parallel) {
    return of(
        (lambda, phi, xy) -> {
          xy[0] = a * lambda * cos(toRadians(parallel));
          xy[1] = a * phi;
        });
  }

  Formula winkelTripel(double parallel, Formula aitoff) {
    Formula plain = equirectangular(parallel);
    return point -> {
      double[] other = {point[0], point[1]};
      aitoff.forward(other);
      plain.forward(point);
      point[0] = (point[0] + other[0]) / 2;
      point[1] = (point[1] + other[1]) / 2;
    };
  }

  Formula sinusoidal() {
    return of(
        (lambda, phi, xy) -> {
          xy[0] = parallelRadius(phi) * lambda;
          xy[1] = arc(phi);
        });
  }

  Formula equalEarth() {
    double radius = authalicSphere().semiMajorAxis();
    double whole = zone(PI / 2);
    return of(
        (lambda, phi, xy) -> {
          double theta = Math.asin(sqrt(3) / 2 * zone(phi) / whole);
          double t2 = theta * theta;
          double t6 = t2 * t2 * t2;
          double slope = 1.340264 - 3 * 0.081106 * t2 + t6 * (7 * 0.000893 + 9 * 0.003796 * t2);
          xy[0] = radius * 2 * lambda * cos(theta) / (sqrt(3) * slope);
          xy[1] = radius * theta * (1.340264 - 0.081106 * t2 + t6 * (0.000893 + 0.003796 * t2));
        });
  }

  Formula naturalEarth() {
    return of(
        (lambda, phi, xy) -> {
          double p2 = phi * phi;
          double p4 = p2 * p2;
          xy[0] =
              a
                  * lambda
                  * (0.8707
                      - 0.131979 * p2
                      + p4 * (-0.013791 + p4 * p2 * (0.003971 - 0.001529 * p2)));
          xy[1] =
              a
                  * phi
                  * (1.007226 + p2 * (0.015085 + p4 * (-0.044475 + 0.028874 * p2 - 0.005916 * p4)));
        });
  }

  /**
   * The angle counts from the pole, where the usual iteration stalls: it solves u - sin u = c,
   * which starts as a cubic.
   */
  Formula mollweide() {
    return of(
        (lambda, phi, xy) -> {
          double c = 2 * PI * Math.pow(sin(PI / 4 - Math.abs(phi) / 2), 2);
          double u = Math.cbrt(6 * c);
          for (int i = 0; i < 6 && u > 1e-3; i++) {
            u -= (u - sin(u) - c) / (1 - cos(u));
          }
          xy[0] = a * sqrt(8) / PI * lambda * sin(u / 2);
          xy[1] = Math.copySign(a * sqrt(2) * cos(u / 2), phi);
        });
  }
}
