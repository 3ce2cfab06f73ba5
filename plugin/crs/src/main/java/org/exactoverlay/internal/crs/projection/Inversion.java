package org.exactoverlay.internal.crs.projection;

/**
 * Finds the place that a formula takes to a point. Every answer is checked against the way forward,
 * so a point off the map, or a wrong inverse, cannot pass for a place.
 */
final class Inversion {
  /** In metres. */
  private static final double CLOSE = 1e-7;

  /** Where rounding keeps a search from coming that close. */
  private static final double SETTLED = 1e-4;

  /**
   * What is forgiven where the map ends, or where a formula is pieced together as Robinson's is.
   */
  private static final double NEAR = 2;

  private static final int MAX_STEPS = 100;
  private static final int GRID = 24;
  private static final double NUDGE = 1e-6;

  private final Formula formula;
  private final Domain domain;
  private final double centreLatitude;
  private final double[] image = new double[2];

  Inversion(Formula formula, Domain domain, double centreLatitude) {
    this.formula = formula;
    this.domain = domain;
    this.centreLatitude = centreLatitude;
  }

  /** In place; false if there is no such place. */
  boolean solve(double[] point) {
    double x = point[0];
    double y = point[1];
    formula.inverse(point);
    double miss = Math.abs(point[1]) <= 90 ? miss(point[0], point[1], x, y) : Double.NaN;
    if (miss <= CLOSE && Math.abs(point[0]) <= 180) {
      return true;
    } else if (domain.hasLevelParallels()) {
      return byParallel(point, x, y);
    } else if (!(miss < 1000 && Math.abs(point[0]) <= 180)) {
      point[0] = 0;
      point[1] = Math.max(-80, Math.min(80, centreLatitude));
    }
    miss = byNewton(point, x, y);
    if (miss <= SETTLED) {
      return true;
    }
    double[] other = new double[2];
    startNearest(other, x, y);
    double otherMiss = byNewton(other, x, y);
    if (miss <= otherMiss) {
      return miss <= NEAR;
    }
    System.arraycopy(other, 0, point, 0, 2);
    return otherMiss <= NEAR;
  }

  /** Of a coarse grid over the domain. */
  private void startNearest(double[] point, double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < GRID; i++) {
      for (int j = 0; j < GRID; j++) {
        double longitude = domain.reach() * (2 * (i + 0.5) / GRID - 1);
        double latitude = domain.south() + (domain.north() - domain.south()) * (j + 0.5) / GRID;
        double miss = miss(longitude, latitude, x, y);
        if (miss < least) {
          least = miss;
          point[0] = longitude;
          point[1] = latitude;
        }
      }
    }
  }

  private double miss(double longitude, double latitude, double x, double y) {
    project(longitude, latitude);
    return Math.sqrt((image[0] - x) * (image[0] - x) + (image[1] - y) * (image[1] - y));
  }

  private void project(double longitude, double latitude) {
    image[0] = longitude;
    image[1] = latitude;
    formula.forward(image);
  }

  /** The height alone gives the parallel, which false position finds with Illinois's halving. */
  private boolean byParallel(double[] point, double x, double y) {
    double kept = domain.north() < 90 ? -89.999999999 : -90;
    double latitude = -kept;
    double keptGap = rise(kept, y);
    double gap = rise(latitude, y);
    if (keptGap >= 0) {
      latitude = kept;
    }
    boolean between = keptGap < 0 && gap > 0;
    for (int i = 0; between && i < MAX_STEPS && Math.abs(gap) > CLOSE && latitude != kept; i++) {
      double next = latitude - gap * (latitude - kept) / (gap - keptGap);
      double nextGap = rise(next, y);
      if (nextGap * gap < 0) {
        kept = latitude;
        keptGap = gap;
      } else {
        keptGap /= 2;
      }
      latitude = next;
      gap = nextGap;
    }
    boolean found = Math.abs(rise(latitude, y)) <= NEAR;
    double perDegree = image[0];
    // On the outline, rounding must not carry a point to the other side of the globe.
    boolean onOutline = Math.abs(x) >= 180 * perDegree && Math.abs(x) <= 180 * perDegree + NEAR;
    point[0] = x == 0 ? 0 : onOutline ? Math.copySign(180, x) : x / perDegree;
    point[1] = latitude;
    return found && Math.abs(point[0]) <= (domain.shape() == Domain.Shape.CYLINDRICAL ? 540 : 180);
  }

  private double rise(double latitude, double y) {
    project(1, latitude);
    return image[1] - y;
  }

  /** Halves any step that does not come closer. Gives the distance that is left. */
  private double byNewton(double[] point, double x, double y) {
    double miss = miss(point[0], point[1], x, y);
    for (int i = 0; i < MAX_STEPS && miss > CLOSE; i++) {
      double x0 = image[0];
      double y0 = image[1];
      double up = point[1] > 0 ? -NUDGE : NUDGE;
      project(point[0] + NUDGE, point[1]);
      double xEast = (image[0] - x0) / NUDGE;
      double yEast = (image[1] - y0) / NUDGE;
      project(point[0], point[1] + up);
      double xNorth = (image[0] - x0) / up;
      double yNorth = (image[1] - y0) / up;
      double determinant = xEast * yNorth - xNorth * yEast;
      double east = ((x - x0) * yNorth - (y - y0) * xNorth) / determinant;
      double north = ((y - y0) * xEast - (x - x0) * yEast) / determinant;
      double before = miss;
      double step = Math.min(1, 20 / Math.hypot(east, north));
      for (int halvings = 0; miss == before && halvings < 12; halvings++, step /= 2) {
        double longitude = Math.max(-180, Math.min(180, point[0] + step * east));
        double latitude = Math.max(-90, Math.min(90, point[1] + step * north));
        double after = miss(longitude, latitude, x, y);
        if (after < before) {
          point[0] = longitude;
          point[1] = latitude;
          miss = after;
        }
      }
      if (miss == before) {
        break;
      }
    }
    return miss;
  }
}
