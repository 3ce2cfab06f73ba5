package org.exactoverlay.qgis.internal.placing;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.qgis.internal.input.Frame;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** What a transformation does to a lattice of points. QGIS cannot say where one is valid. */
final class SampleGrid {
  private static final int SIDE = 33;

  /** In metres. Datum shifts chosen for a point and for its image can differ by hundreds. */
  private static final double ROUND_TRIP = 2000;

  private final double[] images;
  private final boolean[] valid;

  SampleGrid(Envelope box, Frame frame, PointMap there, PointMap back) {
    double[] xy = new double[2 * SIDE * SIDE];
    for (int i = 0; i < SIDE * SIDE; i++) {
      int row = i / SIDE;
      xy[2 * i] = Math.min(box.getMaxX(), box.getMinX() + box.getWidth() * (i % SIDE) / (SIDE - 1));
      xy[2 * i + 1] = Math.min(box.getMaxY(), box.getMinY() + box.getHeight() * row / (SIDE - 1));
    }
    images = there.apply(xy);
    valid = comeBack(xy, back.apply(images), frame);
  }

  /** Which points are where they started. Off its map, a projection may answer with nonsense. */
  static boolean[] comeBack(double[] xy, double[] returned, Frame frame) {
    boolean[] back = new boolean[xy.length / 2];
    for (int i = 0; i < back.length; i++) {
      double east = returned[2 * i] - xy[2 * i];
      if (frame.geographic()) {
        east = Math.IEEEremainder(east, frame.turn()) * Math.cos(xy[2 * i + 1] * frame.unit());
      }
      back[i] = frame.metres() * Math.hypot(east, returned[2 * i + 1] - xy[2 * i + 1]) < ROUND_TRIP;
    }
    return back;
  }

  private Coordinate image(int i) {
    return new Coordinate(images[2 * i], images[2 * i + 1]);
  }

  List<Coordinate> validImages() {
    List<Coordinate> points = new ArrayList<>();
    for (int i = 0; i < valid.length; i++) {
      if (valid[i]) {
        points.add(image(i));
      }
    }
    return points;
  }

  boolean isAllValid() {
    return validImages().size() == valid.length;
  }

  /** Whether each step along a row or a column is much like the one before: nothing is torn. */
  boolean isSmooth(Frame target) {
    for (int i = 0; i < SIDE * SIDE; i++) {
      boolean inRow = i % SIDE > 0 && i % SIDE < SIDE - 1;
      boolean inColumn = i >= SIDE && i < SIDE * (SIDE - 1);
      if ((inRow && jumps(i, 1, target)) || (inColumn && jumps(i, SIDE, target))) {
        return false;
      }
    }
    return true;
  }

  private boolean jumps(int i, int step, Frame target) {
    double before = image(i).distance(image(i - step));
    double after = image(i).distance(image(i + step));
    return Math.max(before, after) > 2 * Math.min(before, after) + ROUND_TRIP / target.metres();
  }

  /** The largest step between valid neighbours: in longitude, the short way, and in latitude. */
  Coordinate largestStep() {
    Coordinate largest = new Coordinate();
    for (int i = 0; i < valid.length; i++) {
      for (int next : new int[] {i % SIDE < SIDE - 1 ? i + 1 : i, i + SIDE}) {
        if (next < valid.length && valid[i] && valid[next]) {
          double east = Math.IEEEremainder(image(next).x - image(i).x, 360);
          largest.x = Math.max(largest.x, Math.abs(east));
          largest.y = Math.max(largest.y, Math.abs(image(next).y - image(i).y));
        }
      }
    }
    return largest;
  }
}
