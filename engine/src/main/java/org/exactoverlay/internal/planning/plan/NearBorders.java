package org.exactoverlay.internal.planning.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.locate.Cover;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.locate.PointLocator;
import org.exactoverlay.internal.arrangement.tidy.Gauge;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Snaps points to polygons without moving either, so that no border is carried over a point. A
 * point that a layer does not cover counts as being at the layer's nearest place within the snap
 * distance. Equally near places divide it. One for each thread.
 */
final class NearBorders {
  private final IndexedLayers indexed;
  private final PathIndex index;
  private final double[] xy;
  private final Gauge gauge;
  private final Job job;
  // By layer; null for points and lines.
  private final @Nullable PointLocator[] locators;
  private final Region region = new Region();
  private final double[] foot = new double[2];
  // The nearest places so far, each with the groups that have it inside an edge.
  private final Map<Coordinate, Set<Integer>> places = new TreeMap<>();
  private final Map<Integer, Double> shares = new HashMap<>();
  private final IntList groups = new IntList();
  private double least;

  NearBorders(IndexedLayers indexed, Tally tally, Job job) {
    this.indexed = indexed;
    this.job = job;
    index = indexed.index();
    xy = index.linework().xy();
    gauge = new Gauge(xy, job.options().ruler());
    locators = new PointLocator[index.layers()];
    for (int layer = 0; layer < locators.length; layer++) {
      if (index.points(layer) > 0 && index.linework().paths().isRing(index.firstPath(layer))) {
        locators[layer] = new PointLocator(indexed, indexed.trees(1L << layer), tally);
      }
    }
  }

  /** The groups that cover a point, with those that it snaps to, ascending. */
  IntList with(IntList covering, int point) {
    long covered = 0;
    for (int i = 0; i < covering.size(); i++) {
      covered |= 1L << indexed.grouping().layerOf()[covering.get(i)];
    }
    shares.clear();
    for (int layer = 0; layer < locators.length; layer++) {
      PointLocator locator = locators[layer];
      if (locator != null && !RowRule.has(covered, layer)) {
        findPlaces(point, layer);
        places.forEach((place, along) -> divide(place, along, locator));
      }
    }
    if (shares.isEmpty()) {
      return covering;
    }
    job.report().add(Report.Count.SNAPPED_VERTICES, 1);
    groups.truncate(0);
    groups.addAll(covering);
    shares.keySet().forEach(groups::add);
    groups.sort();
    return groups;
  }

  /** How much of the last point the groups that it snapped to leave to a row. */
  double share(int[] row) {
    double share = 1;
    for (int group : row) {
      share *= Math.min(1, shares.getOrDefault(group, 1.0));
    }
    return share;
  }

  private void findPlaces(int point, int layer) {
    least = job.options().snapDistance();
    places.clear();
    gauge.around(point, least, region);
    index.tree(layer).all(region, ring -> index.allEdges(ring, region, e -> offer(point, e, ring)));
  }

  private boolean offer(int point, int edge, int ring) {
    if (isNearest(gauge.apart(point, xy[2 * edge], xy[2 * edge + 1]))) {
      places.computeIfAbsent(Points.coordinate(xy, edge), any -> new HashSet<>());
    }
    if (isNearest(gauge.project(point, edge, foot))) {
      places
          .computeIfAbsent(new Coordinate(foot[0], foot[1]), any -> new HashSet<>())
          .add(indexed.group(ring));
    }
    return true;
  }

  private boolean isNearest(double distance) {
    if (distance < least) {
      least = distance;
      places.clear();
    }
    return distance == least;
  }

  /** A vertex is a double, so it can be located. A foot seldom is. */
  private void divide(Coordinate place, Set<Integer> along, PointLocator locator) {
    along.forEach(group -> shares.merge(group, 1.0 / places.size(), Double::sum));
    if (along.isEmpty()) {
      Cover cover = locator.locate(place.x, place.y);
      int[] row = new int[locators.length];
      for (int group : cover.groups().toArray()) {
        Arrays.fill(row, Piece.NONE);
        row[indexed.grouping().layerOf()[group]] = group;
        shares.merge(group, cover.share(row) / places.size(), Double::sum);
      }
    }
  }
}
