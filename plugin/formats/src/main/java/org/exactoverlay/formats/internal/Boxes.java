package org.exactoverlay.formats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.internal.pipeline.table.HilbertCurve;
import org.locationtech.jts.geom.Envelope;

/** Bounding boxes in a flat array, from which packed R-trees are built a level at a time. */
public final class Boxes {

  /** The least x and y and the greatest x and y of each. An empty box is inside out. */
  private final double[] sides;

  /** So many empty boxes. */
  Boxes(int count) {
    sides = new double[4 * count];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = (i & 2) == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
  }

  void set(int box, Envelope envelope) {
    System.arraycopy(sides(envelope), 0, sides, 4 * box, 4);
  }

  /** One box in this form. A side that is NaN is taken to be infinitely far out. */
  public static double[] sides(Envelope box) {
    double far = Double.POSITIVE_INFINITY;
    return box.isNull()
        ? new double[] {far, far, -far, -far}
        : new double[] {
          orElse(box.getMinX(), -far),
          orElse(box.getMinY(), -far),
          orElse(box.getMaxX(), far),
          orElse(box.getMaxY(), far)
        };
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

  /** The boxes' numbers along a Hilbert curve through their centres, with empty ones last. */
  int[] hilbertOrder() {
    Envelope centres = new Envelope();
    for (int box = 0; box < size(); box++) {
      HilbertCurve.addCentre(envelope(box), centres);
    }
    HilbertCurve curve = new HilbertCurve(centres);
    long[] keys = new long[size()];
    for (int box = 0; box < keys.length; box++) {
      long place = curve.place(envelope(box));
      keys[box] = (place << 32) | box;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) keys[i]);
    return order;
  }

  Boxes inOrder(int[] order) {
    Boxes sorted = new Boxes(order.length);
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(sides, 4 * order[i], sorted.sides, 4 * i, 4);
    }
    return sorted;
  }

  /** A box around each run of so many. */
  Boxes grouped(int run) {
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
  List<Boxes> levels(int run) {
    List<Boxes> levels = new ArrayList<>(List.of(this));
    do {
      levels.add(levels.get(levels.size() - 1).grouped(run));
    } while (levels.get(levels.size() - 1).size() > 1);
    return levels;
  }
}
