package org.exactoverlay.internal.pipeline.tile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Linework.Heights;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.jspecify.annotations.Nullable;

/** Gathers lists of points as the paths of new linework. */
final class PathBuffer {
  private final Paths paths = new Paths();
  private final List<PointList> lists = new ArrayList<>();

  int count() {
    return lists.size();
  }

  /** All of a feature's, under this number. */
  void addRings(FlatFeature polygons, int feature) {
    int shell = 0;
    int element = 0;
    int lastElement = -1;
    for (FlatPath ring : polygons.paths()) {
      shell = ring.shell() == ring.number() ? count() : shell;
      element = ring.element() == lastElement ? element : count();
      lastElement = ring.element();
      paths.addRing(feature, shell, element);
      lists.add(ring.points());
    }
  }

  void addLine(PointList points, int feature) {
    paths.addLine(feature);
    lists.add(points);
  }

  void addPoint(PointList point, int feature) {
    paths.addPoint(feature);
    lists.add(point.select(2, i -> 0));
  }

  /** With {@code linesAsTheyAre}, lines keep their repeated points. Called once. */
  Linework build(boolean linesAsTheyAre) {
    Linework linework = pack();
    linework.dropRepeats(!linesAsTheyAre);
    return linework;
  }

  /** All the points in one list. Called once. */
  PointList concatenate() {
    Linework linework = pack();
    return PointList.of(linework, 0, linework.points());
  }

  private Linework pack() {
    int[] starts = new int[count() + 1];
    int ordinates = 0;
    for (int path = 0; path < count(); path++) {
      starts[path + 1] = Math.addExact(starts[path], lists.get(path).size());
      ordinates |= lists.get(path).ordinates();
    }
    double[] xy = Linework.allocate(starts[count()]);
    Heights heights = ordinates == 0 ? null : Heights.allocate(starts[count()]);
    for (int path = 0; path < count(); path++) {
      PointList points = lists.get(path);
      System.arraycopy(points.xy(), 0, xy, 2 * starts[path], points.xy().length);
      if (heights != null) {
        copy(points.z(), heights.z(), starts[path], starts[path + 1]);
        copy(points.m(), heights.m(), starts[path], starts[path + 1]);
      }
    }
    lists.clear();
    return new Linework(paths, xy, starts, heights);
  }

  private static void copy(double @Nullable [] values, double[] target, int from, int to) {
    if (values == null) {
      Arrays.fill(target, from, to, Double.NaN);
    } else {
      System.arraycopy(values, 0, target, from, to - from);
    }
  }
}
