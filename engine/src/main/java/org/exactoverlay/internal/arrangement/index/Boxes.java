package org.exactoverlay.internal.arrangement.index;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.base.flat.Workers;

/** Closed boxes in one array. An empty box meets nothing. */
public final class Boxes {

  private final double[] bounds;

  /** So many boxes, each to be set before it is read. */
  public Boxes(int count) {
    bounds = new double[4 * count];
  }

  /** The box of each path. */
  public static Boxes ofPaths(Linework linework, Workers workers) {
    int[] starts = linework.starts();
    Boxes boxes = new Boxes(linework.paths().count());
    workers.forRanges(
        boxes.count(),
        Workers.grain(boxes.count(), linework.points() / 4),
        (from, to, worker) -> {
          for (int path = from; path < to; path++) {
            boxes.setToPoints(path, linework.xy(), starts[path], starts[path + 1] - 1);
          }
        });
    return boxes;
  }

  public int count() {
    return bounds.length / 4;
  }

  public double minX(int box) {
    return bounds[4 * box];
  }

  public double maxX(int box) {
    return bounds[4 * box + 1];
  }

  public double minY(int box) {
    return bounds[4 * box + 2];
  }

  public double maxY(int box) {
    return bounds[4 * box + 3];
  }

  public void set(int box, double minX, double maxX, double minY, double maxY) {
    bounds[4 * box] = minX;
    bounds[4 * box + 1] = maxX;
    bounds[4 * box + 2] = minY;
    bounds[4 * box + 3] = maxY;
  }

  public void clear(int box) {
    double far = Double.POSITIVE_INFINITY;
    set(box, far, -far, far, -far);
  }

  /** To the box of the points from {@code first} to {@code last}, both included. */
  public void setToPoints(int box, double[] xy, int first, int last) {
    double minX = xy[2 * first];
    double maxX = minX;
    double minY = xy[2 * first + 1];
    double maxY = minY;
    // Java's quick compiler makes a call of Math.min, and none of these.
    for (int p = first + 1; p <= last; p++) {
      double x = xy[2 * p];
      double y = xy[2 * p + 1];
      minX = x < minX ? x : minX;
      maxX = x > maxX ? x : maxX;
      minY = y < minY ? y : minY;
      maxY = y > maxY ? y : maxY;
    }
    set(box, minX, maxX, minY, maxY);
  }

  /** Copies of some boxes. In one tight loop the cache misses overlap. */
  public Boxes select(int[] chosen) {
    Boxes some = new Boxes(chosen.length);
    for (int i = 0; i < chosen.length; i++) {
      some.set(i, minX(chosen[i]), maxX(chosen[i]), minY(chosen[i]), maxY(chosen[i]));
    }
    return some;
  }

  /** To the box around some boxes, which is empty if they are none. */
  public void setToBoxes(int box, Boxes source, int from, int to) {
    clear(box);
    for (int other = from; other < to; other++) {
      include(box, source, other);
    }
  }

  public void include(int box, Boxes source, int other) {
    set(
        box,
        Math.min(minX(box), source.minX(other)),
        Math.max(maxX(box), source.maxX(other)),
        Math.min(minY(box), source.minY(other)),
        Math.max(maxY(box), source.maxY(other)));
  }

  /** The longer side. */
  public double extent(int box) {
    return Math.max(maxX(box) - minX(box), maxY(box) - minY(box));
  }

  /** The largest coordinate, without sign. */
  public double magnitude(int box) {
    return Math.max(Math.max(-minX(box), maxX(box)), Math.max(-minY(box), maxY(box)));
  }

  public boolean isEmpty(int box) {
    return minX(box) > maxX(box);
  }

  public boolean covers(int box, int other) {
    return holds(box, minX(other), minY(other)) && holds(box, maxX(other), maxY(other));
  }

  public boolean holds(int box, double x, double y) {
    return minX(box) <= x && x <= maxX(box) && minY(box) <= y && y <= maxY(box);
  }

  /** Orders boxes by their bounds. */
  int compare(int one, int other) {
    return Arrays.compare(bounds, 4 * one, 4 * one + 4, bounds, 4 * other, 4 * other + 4);
  }
}
