package org.exactoverlay.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.shape.fractal.HilbertCode;

/** Bounding boxes in a flat array, from which packed R-trees are built a level at a time. */
public final class Boxes {
  private static final int CURVE_LEVEL = 15;

  /** The least x and y and the greatest x and y of each. An empty box is inside out. */
  private final double[] sides;

  /** So many empty boxes. */
  public Boxes(int count) {
    sides = new double[4 * count];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = (i & 2) == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
  }

  /** One for each row. */
  public static Boxes of(List<Row> rows) {
    Boxes boxes = new Boxes(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      Geometry geometry = rows.get(i).geometry();
      if (geometry != null) {
        boxes.set(i, Geometries.box(geometry));
      }
    }
    return boxes;
  }

  /** A side that is NaN is taken to be infinitely far out. */
  public void set(int box, Envelope envelope) {
    if (!envelope.isNull()) {
      sides[4 * box] = orElse(envelope.getMinX(), Double.NEGATIVE_INFINITY);
      sides[4 * box + 1] = orElse(envelope.getMinY(), Double.NEGATIVE_INFINITY);
      sides[4 * box + 2] = orElse(envelope.getMaxX(), Double.POSITIVE_INFINITY);
      sides[4 * box + 3] = orElse(envelope.getMaxY(), Double.POSITIVE_INFINITY);
    }
  }

  private static double orElse(double side, double other) {
    return Double.isNaN(side) ? other : side;
  }

  public int size() {
    return sides.length / 4;
  }

  public double minX(int box) {
    return sides[4 * box];
  }

  public double minY(int box) {
    return sides[4 * box + 1];
  }

  public double maxX(int box) {
    return sides[4 * box + 2];
  }

  public double maxY(int box) {
    return sides[4 * box + 3];
  }

  public boolean isEmpty(int box) {
    return minX(box) > maxX(box);
  }

  public Envelope envelope(int box) {
    return isEmpty(box) ? new Envelope() : new Envelope(minX(box), maxX(box), minY(box), maxY(box));
  }

  public Envelope extent() {
    return size() == 0 ? new Envelope() : grouped(size()).envelope(0);
  }

  /** The boxes' numbers along a Hilbert curve through their centres, with empty ones last. */
  public int[] hilbertOrder() {
    Envelope centres = new Envelope();
    for (int box = 0; box < size(); box++) {
      if (Double.isFinite(centre(box, 0) + centre(box, 1))) {
        centres.expandToInclude(centre(box, 0), centre(box, 1));
      }
    }
    long[] keys = new long[size()];
    for (int box = 0; box < keys.length; box++) {
      int x = cell(centre(box, 0), centres.getMinX(), centres.getWidth());
      int y = cell(centre(box, 1), centres.getMinY(), centres.getHeight());
      long place = isEmpty(box) ? Integer.MAX_VALUE : HilbertCode.encode(CURVE_LEVEL, x, y);
      keys[box] = (place << 32) | box;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    return order;
  }

  private double centre(int box, int axis) {
    return sides[4 * box + axis] / 2 + sides[4 * box + axis + 2] / 2;
  }

  private static int cell(double centre, double least, double width) {
    int last = (1 << CURVE_LEVEL) - 1;
    return Math.max(0, Math.min(last, (int) ((centre - least) / width * last)));
  }

  /** The first so many boxes of this order. */
  public Boxes inOrder(int[] order, int count) {
    Boxes sorted = new Boxes(count);
    for (int i = 0; i < count; i++) {
      System.arraycopy(sides, 4 * order[i], sorted.sides, 4 * i, 4);
    }
    return sorted;
  }

  /** A box around each run of so many. */
  public Boxes grouped(int run) {
    Boxes groups = new Boxes((size() + run - 1) / run);
    for (int i = 0; i < sides.length; i++) {
      int at = 4 * (i / 4 / run) + (i & 3);
      if ((i & 2) == 0 ? sides[i] < groups.sides[at] : sides[i] > groups.sides[at]) {
        groups.sides[at] = sides[i];
      }
    }
    return groups;
  }

  /**
   * These boxes, then their groups, and so on up to a single one. There are at least two levels.
   */
  public List<Boxes> levels(int run) {
    List<Boxes> levels = new ArrayList<>(List.of(this));
    do {
      levels.add(levels.get(levels.size() - 1).grouped(run));
    } while (levels.get(levels.size() - 1).size() > 1);
    return levels;
  }
}
