package org.exactoverlay.internal.crs.projection;

import static org.exactoverlay.internal.crs.definition.Parameter.AZIMUTH;
import static org.exactoverlay.internal.crs.definition.Parameter.EASTING;
import static org.exactoverlay.internal.crs.definition.Parameter.HEIGHT;
import static org.exactoverlay.internal.crs.definition.Parameter.LATITUDE;
import static org.exactoverlay.internal.crs.definition.Parameter.NORTHING;
import static org.exactoverlay.internal.crs.definition.Parameter.PARALLEL_1;
import static org.exactoverlay.internal.crs.definition.Parameter.PARALLEL_2;
import static org.exactoverlay.internal.crs.definition.Parameter.SCALE;
import static org.exactoverlay.internal.crs.definition.Parameter.SKEW;

import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.definition.Method;
import org.exactoverlay.internal.crs.definition.Projection;

/** Chooses the formula for a projection, and steers round what Proj4J gets wrong. */
final class Formulas {
  private final Projection projection;
  private final Ellipsoid ellipsoid;
  private final Ellipsoid sphere;
  private final OwnFormulas own;
  private final double latitude;
  private final double first;
  private final double second;
  private final double scale;

  private Formulas(Projection projection, Ellipsoid ellipsoid) {
    this.projection = projection;
    this.ellipsoid = ellipsoid;
    sphere = new Ellipsoid("", ellipsoid.semiMajorAxis(), 0);
    own = new OwnFormulas(ellipsoid);
    latitude = projection.get(LATITUDE);
    first = projection.get(PARALLEL_1);
    second = projection.get(PARALLEL_2);
    scale = projection.get(SCALE);
  }

  static Formula of(Projection projection, Ellipsoid ellipsoid) {
    return new Formulas(projection, ellipsoid).formula();
  }

  private Formula formula() {
    require(
        scale > 0
            && Math.max(Math.abs(latitude), Math.max(Math.abs(first), Math.abs(second)))
                <= 90 + 1e-9);
    return switch (projection.requireMethod()) {
      case TRANSVERSE_MERCATOR -> transverse();
      case SOUTH_ORIENTED -> {
        require(projection.get(EASTING) == 0 && projection.get(NORTHING) == 0);
        yield transverse();
      }
      case LAMBERT_1SP -> cone("lcc", latitude, latitude);
      case LAMBERT_2SP, LAMBERT_MICHIGAN -> cone("lcc", first, second);
      case ALBERS -> cone("aea", first, second);
      case EQUIDISTANT_CONIC -> own.equidistantConic(latitude, first, second);
      case BONNE -> latitude == 0 ? own.sinusoidal() : own.bonne(latitude);
      case POLYCONIC -> own.polyconic(latitude);
      case CASSINI -> ellipsoid.flattening() == 0 ? library(sphere, "cass") : own.cassini(latitude);
      case COLOMBIA_URBAN -> own.colombiaUrban(latitude, projection.get(HEIGHT));
      case NEW_ZEALAND -> newZealand();
      case KROVAK -> krovak();
      case HOTINE_A, HOTINE_B -> hotine();
      case POLAR_A -> library(ellipsoid, "stere +lat_ts=90");
      case POLAR_B -> polar();
      case STEREOGRAPHIC -> library(ellipsoid, "stere");
      case DOUBLE_STEREOGRAPHIC -> library(ellipsoid, "sterea");
      case AZIMUTHAL_EQUAL_AREA -> library(ellipsoid, "laea");
      case AZIMUTHAL_EQUAL_AREA_SPHERICAL -> library(givenSphere(), "laea");
      case AZIMUTHAL_EQUIDISTANT -> library(ellipsoid, "aeqd");
      case ORTHOGRAPHIC -> own.orthographic(latitude);
      case ORTHOGRAPHIC_SPHERICAL -> new OwnFormulas(sphere).orthographic(latitude);
      case GNOMONIC -> library(sphere, "gnom");
      case MERCATOR_A -> mercator(ellipsoid, scale);
      case MERCATOR_B ->
          mercator(
              ellipsoid, own.parallelRadius(Math.toRadians(first)) / ellipsoid.semiMajorAxis());
      case WEB_MERCATOR -> mercator(sphere, 1);
      case CYLINDRICAL_EQUAL_AREA -> library(ellipsoid, "cea" + value("lat_ts", first));
      case CYLINDRICAL_EQUAL_AREA_SPHERICAL ->
          library(givenSphere(), "cea" + value("lat_ts", first));
      case EQUIRECTANGULAR -> own.equirectangular(first);
      case WINKEL_TRIPEL -> own.winkelTripel(first, library(sphere, "aitoff"));
      case EQUAL_EARTH -> own.equalEarth();
      case SINUSOIDAL -> own.sinusoidal();
      case MOLLWEIDE -> own.mollweide();
      case ROBINSON -> library(sphere, "robin");
      case MILLER -> library(own.authalicSphere(), "mill");
      case GALL -> library(sphere, "gall");
      case ECKERT_IV -> library(sphere, "eck4");
      case ECKERT_VI -> library(sphere, "eck6");
      case NATURAL_EARTH -> own.naturalEarth();
    };
  }

  private Formula library(Ellipsoid figure, String name) {
    return new LibraryFormula(figure, name + value("lat_0", latitude) + value("k", scale));
  }

  /** On an ellipsoid, programs differ by kilometres over what a spherical method means. */
  private Ellipsoid givenSphere() {
    require(ellipsoid.flattening() == 0);
    return ellipsoid;
  }

  /** Krüger's series, which unlike the usual one holds far from the central meridian. */
  private Formula transverse() {
    return ellipsoid.flattening() == 0
        ? own.sphericalTransverse(latitude, scale)
        : library(ellipsoid, "etmerc");
  }

  /** Proj4J takes a second parallel of 0 for none. */
  private Formula cone(String name, double one, double other) {
    require(one + other != 0);
    return library(
        ellipsoid,
        name + value("lat_1", other == 0 ? other : one) + value("lat_2", other == 0 ? one : other));
  }

  private Formula polar() {
    return new LibraryFormula(
        ellipsoid,
        "stere"
            + value("lat_0", Math.copySign(90, first))
            + value("lat_ts", first)
            + value("k", scale));
  }

  private Formula mercator(Ellipsoid figure, double k) {
    require(latitude == 0);
    return new LibraryFormula(figure, "merc" + value("k", k));
  }

  /** Proj4J has the grid's own origin built in. */
  private Formula newZealand() {
    require(latitude == -41 && ellipsoid.semiMajorAxis() == 6378388);
    Formula grid = library(ellipsoid, "nzmg");
    return point -> {
      point[0] += 173;
      grid.forward(point);
      point[0] -= 2510000;
      point[1] -= 6023150;
    };
  }

  /** Proj4J has the cone and the ellipsoid built in, and an inverse that need not end. */
  private Formula krovak() {
    require(
        Math.abs(first - 78.5) < 1e-7
            && Math.abs(projection.get(AZIMUTH) - 30.28813975) < 1e-6
            && projection.get(EASTING) == 0
            && projection.get(NORTHING) == 0
            && ellipsoid.within(0.01, new Ellipsoid("Bessel", 6377397.155, 299.1528128)));
    return library(ellipsoid, "krovak").withoutInverse();
  }

  /** Proj4J is right only for variant A with an unturned grid, so the rest is done here. */
  private Formula hotine() {
    double azimuth = Math.IEEEremainder(projection.get(AZIMUTH), 360);
    double turn = Math.toRadians(projection.get(SKEW) - azimuth);
    if (Math.abs(azimuth - 90) < 1e-4 && Math.abs(turn) < 1e-6) {
      return library(ellipsoid, "somerc");
    }
    require(Math.abs(azimuth) < 90);
    Formula plain =
        library(
            ellipsoid,
            "omerc +lonc=0 +no_uoff" + value("alpha", azimuth) + value("gamma", azimuth));
    double[] origin = {0, 0};
    if (projection.method() == Method.HOTINE_B) {
      origin[1] = latitude;
      plain.forward(origin);
    }
    return new Formula() {
      @Override
      public void forward(double[] point) {
        plain.forward(point);
        point[0] -= origin[0];
        point[1] -= origin[1];
        clockwise(point, turn);
      }

      @Override
      public void inverse(double[] point) {
        clockwise(point, -turn);
        point[0] += origin[0];
        point[1] += origin[1];
        plain.inverse(point);
      }
    };
  }

  private static void clockwise(double[] point, double angle) {
    double x = point[0];
    point[0] = x * Math.cos(angle) + point[1] * Math.sin(angle);
    point[1] = point[1] * Math.cos(angle) - x * Math.sin(angle);
  }

  private static String value(String name, double value) {
    return " +" + name + "=" + LibraryFormula.plain(value);
  }

  private void require(boolean condition) {
    if (!condition) {
      throw new CrsException(
          "the projection "
              + projection.name()
              + " is not known to be computed rightly with such parameters");
    }
  }
}
