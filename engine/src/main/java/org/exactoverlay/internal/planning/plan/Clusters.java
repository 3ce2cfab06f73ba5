package org.exactoverlay.internal.planning.plan;

import java.util.function.IntUnaryOperator;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/** One layer's rings, in the sets that {@link Neighbours} joins. */
final class Clusters {
  private final int firstPath;
  private final int[] clusterOf;
  private final Ragged members;
  private final Boxes boxes;
  private final int[] points;

  /** {@code setOf} gives each path a group that stands for its set. */
  Clusters(PathIndex index, int layer, Grouping grouping, IntUnaryOperator setOf, Job job) {
    firstPath = index.firstPath(layer);
    clusterOf = new int[index.firstPath(layer + 1) - firstPath];
    int[] numbers = new int[grouping.groups()];
    int count = 0;
    for (int i = 0; i < clusterOf.length; i++) {
      int set = setOf.applyAsInt(firstPath + i);
      numbers[set] = numbers[set] == 0 ? ++count : numbers[set];
      clusterOf[i] = numbers[set] - 1;
    }
    members = Ragged.groupBy(clusterOf, count);
    boxes = new Boxes(count);
    points = new int[count];
    job.workers().forRanges(count, Workers.GRAIN, (from, to, worker) -> measure(from, to, index));
  }

  private void measure(int from, int to, PathIndex index) {
    for (int cluster = from; cluster < to; cluster++) {
      boxes.clear(cluster);
      for (int i = 0; i < size(cluster); i++) {
        int path = path(cluster, i);
        boxes.include(cluster, index.boxes(), path);
        points[cluster] += index.linework().last(path) - index.linework().first(path) + 1;
      }
    }
  }

  int count() {
    return points.length;
  }

  int of(int path) {
    return clusterOf[path - firstPath];
  }

  /** How many rings it has. */
  int size(int cluster) {
    return members.size(cluster);
  }

  /** Its rings ascend. */
  int path(int cluster, int i) {
    return firstPath + members.item(members.start(cluster) + i);
  }

  int points(int cluster) {
    return points[cluster];
  }

  /** By cluster. */
  Boxes boxes() {
    return boxes;
  }
}
