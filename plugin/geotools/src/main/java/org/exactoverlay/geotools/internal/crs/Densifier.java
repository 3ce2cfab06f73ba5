package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;

/**
 * Maps paths, and halves each edge until its image is straight to a tolerance. The points that it
 * adds depend on the edge alone, and not on its direction, so neighbours get the same ones.
 */
abstract class Densifier {
  static final double METRES_PER_DEGREE = 111_700;

  private static final int MAX_DEPTH = 48;

  /** In degrees. A shorter edge cannot bend into an S that its middle does not show. */
  private static final double LONG = 0.1;

  private final double tolerance;
  private final double curvature;

  /**
   * @param tolerance in metres
   * @param curvature a bound on how far an edge bows, as a multiple of its length times the angle
   *     that it spans
   */
  Densifier(double tolerance, double curvature) {
    this.tolerance = tolerance;
    this.curvature = curvature;
  }

  /** Changes x and y in place. */
  abstract void move(Coordinate point);

  /** Of a point and its image, the one in longitude and latitude. */
  abstract Coordinate place(Coordinate point, Coordinate image);

  /** How many metres an image is from the chord between two others. */
  abstract double stray(Coordinate image, Coordinate from, Coordinate to);

  /** The difference of two longitudes. */
  double east(double from, double to) {
    return to - from;
  }

  /** Whether an edge of this length may stray elsewhere than at its middle. */
  boolean mayWind(double degrees) {
    return degrees > LONG;
  }

  final Coordinate image(Coordinate point) {
    Coordinate image = point.copy();
    move(image);
    return image;
  }

  final List<Coordinate> map(List<Coordinate> path) {
    List<Coordinate> images = new ArrayList<>(path.size());
    for (int i = 0; i < path.size(); i++) {
      Coordinate point = path.get(i);
      Coordinate image = image(point);
      int size = images.size();
      if (i > 0 && path.get(i - 1).compareTo(point) < 0) {
        fill(path.get(i - 1), images.get(size - 1), point, image, 0, images);
      } else if (i > 0) {
        fill(point, image, path.get(i - 1), images.get(size - 1), 0, images);
        Collections.reverse(images.subList(size, images.size()));
      }
      images.add(image);
    }
    return images;
  }

  private void fill(
      Coordinate a, Coordinate from, Coordinate b, Coordinate to, int depth, List<Coordinate> out) {
    Coordinate start = place(a, from);
    Coordinate end = place(b, to);
    double across = Math.abs(east(start.x, end.x));
    double up = Math.abs(end.y - start.y);
    double width =
        Math.cos(
            Math.toRadians(start.y * end.y < 0 ? 0 : Math.min(Math.abs(start.y), Math.abs(end.y))));
    double length = METRES_PER_DEGREE * (across * width + up);
    if (depth == MAX_DEPTH || curvature * length * Math.toRadians(across + up) <= tolerance) {
      return;
    }
    Coordinate middle = Paths.between(a, b, 0.5);
    Coordinate image = image(middle);
    if (stray(image, from, to) > tolerance
        || (mayWind(across + up)
            && (stray(image(Paths.between(a, b, 0.2)), from, to) > tolerance
                || stray(image(Paths.between(a, b, 0.8)), from, to) > tolerance))) {
      fill(a, from, middle, image, depth + 1, out);
      out.add(image);
      fill(middle, image, b, to, depth + 1, out);
    }
  }

  /** {@link #stray} for images in longitude and latitude. */
  final double strayOnGround(Coordinate image, Coordinate from, Coordinate to) {
    double width = Math.cos(Math.toRadians(image.y));
    double start = east(image.x, from.x);
    double end = start + east(from.x, to.x);
    return METRES_PER_DEGREE
        * Distance.pointToSegment(
            new Coordinate(0, image.y),
            new Coordinate(start * width, from.y),
            new Coordinate(end * width, to.y));
  }
}
