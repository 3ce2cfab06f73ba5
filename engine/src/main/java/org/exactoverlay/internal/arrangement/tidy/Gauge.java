package org.exactoverlay.internal.arrangement.tidy;

import org.exactoverlay.Ruler;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.Region;

/** Measures from points to places and edges by a ruler, alike in either direction of an edge. */
public record Gauge(double[] xy, Ruler ruler) {
  public double apart(int p, double x, double y) {
    double across = (x - xy[2 * p]) * ruler.xScale(xy[2 * p + 1]);
    double up = (y - xy[2 * p + 1]) * ruler.yScale(xy[2 * p + 1]);
    return Math.sqrt(across * across + up * up);
  }

  /** The distance to the foot of the perpendicular on an edge; infinite if that is not inside. */
  public double project(int p, int edge, double[] foot) {
    int a = lesserEnd(edge);
    int b = 2 * edge + 1 - a;
    double aspect = ruler.xScale(xy[2 * p + 1]) / ruler.yScale(xy[2 * p + 1]);
    double dx = xy[2 * b] - xy[2 * a];
    double dy = xy[2 * b + 1] - xy[2 * a + 1];
    double share =
        ((xy[2 * p] - xy[2 * a]) * dx * aspect * aspect + (xy[2 * p + 1] - xy[2 * a + 1]) * dy)
            / (dx * dx * aspect * aspect + dy * dy);
    foot[0] = xy[2 * a] + share * dx;
    foot[1] = xy[2 * a + 1] + share * dy;
    return share > 0 && share < 1 ? apart(p, foot[0], foot[1]) : Double.POSITIVE_INFINITY;
  }

  /** Of some edges, the one with the nearest foot. Their order does not decide a tie. */
  public int nearest(int p, int[] edges) {
    double[] foot = new double[2];
    int best = edges[0];
    for (int edge : edges) {
      int order = Double.compare(project(p, edge, foot), project(p, best, foot));
      best = order < 0 || (order == 0 && compareEdges(edge, best) < 0) ? edge : best;
    }
    return best;
  }

  /** Sets a region to a box that holds all within a distance of a point. */
  public Region around(int p, double distance, Region region) {
    double across = Math.nextUp(distance / ruler.xScale(xy[2 * p + 1]));
    double up = Math.nextUp(distance / ruler.yScale(xy[2 * p + 1]));
    return region
        .set(xy[2 * p] - across, xy[2 * p] + across, xy[2 * p + 1] - up, xy[2 * p + 1] + up)
        .widen();
  }

  private int lesserEnd(int edge) {
    return Points.compare(xy, edge, edge + 1) <= 0 ? edge : edge + 1;
  }

  private int compareEdges(int e, int f) {
    int order = Points.compare(xy, lesserEnd(e), lesserEnd(f));
    return order != 0
        ? order
        : Points.compare(xy, 2 * e + 1 - lesserEnd(e), 2 * f + 1 - lesserEnd(f));
  }
}
