package org.exactoverlay.internal.tools.join;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.exactoverlay.Ruler;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Areas and lengths by a ruler, for edges that are straight in the coordinates. The ruler is read
 * once into a table, since on an ellipsoid each reading costs sines.
 */
final class GroundScale {
  // Parabolas through a table of this size are within 1e-10 of the cosine, from pole to pole.
  private static final int ROWS = 4096;
  // Simpson's rule is as good over this many rows.
  private static final int STEP = 16;

  private final double south;
  private final double rowHeight;
  private final double[] xScales = new double[ROWS + 1];
  private final double[] yScales = new double[ROWS + 1];
  private final boolean uniform;

  /** For places between these two values of y. */
  GroundScale(Ruler ruler, double south, double north) {
    this.south = south;
    rowHeight = north / ROWS - south / ROWS;
    Arrays.setAll(xScales, row -> ruler.xScale(south + row * rowHeight));
    Arrays.setAll(yScales, row -> ruler.yScale(south + row * rowHeight));
    uniform =
        IntStream.rangeClosed(0, ROWS)
            .allMatch(row -> xScales[row] == xScales[0] && yScales[row] == yScales[0]);
  }

  private double at(double[] table, double y) {
    double place = (y - south) / rowHeight;
    int row = Math.max(1, Math.min(ROWS - 1, (int) (place + 0.5)));
    double t = place - row;
    double below = table[row - 1] - table[row];
    double above = table[row + 1] - table[row];
    return table[row] + t * (above - below + t * (above + below)) / 2;
  }

  private int steps(double up) {
    return 1 + (int) Math.min(ROWS, Math.abs(up) / rowHeight / STEP);
  }

  /** The signed area between an edge and the line x = 0. Round a ring these add up to its area. */
  double sweep(double ax, double ay, double bx, double by) {
    if (uniform) {
      return (ax + bx) / 2 * (by - ay) * xScales[0] * yScales[0];
    }
    int halves = 2 * steps(by - ay);
    double sum = 0;
    for (int k = 0; k <= halves; k++) {
      double t = (double) k / halves;
      double y = ay + t * (by - ay);
      sum += weight(k, halves) * (ax + t * (bx - ax)) * at(xScales, y) * at(yScales, y);
    }
    return sum * (by - ay) / (3 * halves);
  }

  private double length(double ax, double ay, double bx, double by) {
    if (uniform) {
      return Math.hypot((bx - ax) * xScales[0], (by - ay) * yScales[0]);
    }
    int halves = 2 * steps(by - ay);
    double sum = 0;
    for (int k = 0; k <= halves; k++) {
      double y = ay + (by - ay) * k / halves;
      double east = (bx - ax) * at(xScales, y);
      double north = (by - ay) * at(yScales, y);
      sum += weight(k, halves) * Math.sqrt(east * east + north * north);
    }
    return sum / (3 * halves);
  }

  private static int weight(int k, int halves) {
    return k == 0 || k == halves ? 1 : 2 + 2 * (k & 1);
  }

  /** The area, the length or the number of points, of a geometry of one dimension. */
  double size(Geometry geometry) {
    double size = 0;
    if (geometry instanceof Polygon polygon) {
      size = area(polygon.getExteriorRing().getCoordinateSequence());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        size -= area(polygon.getInteriorRingN(i).getCoordinateSequence());
      }
    } else if (geometry instanceof LineString line) {
      CoordinateSequence points = line.getCoordinateSequence();
      for (int i = 1; i < points.size(); i++) {
        size += length(points.getX(i - 1), points.getY(i - 1), points.getX(i), points.getY(i));
      }
    } else if (geometry instanceof Point) {
      size = geometry.getNumPoints();
    } else {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        size += size(geometry.getGeometryN(i));
      }
    }
    return Math.max(0, size);
  }

  private double area(CoordinateSequence ring) {
    double sum = 0;
    for (int i = 1; i < ring.size(); i++) {
      sum +=
          sweep(
              ring.getX(i - 1) - ring.getX(0),
              ring.getY(i - 1),
              ring.getX(i) - ring.getX(0),
              ring.getY(i));
    }
    return Math.abs(sum);
  }
}
