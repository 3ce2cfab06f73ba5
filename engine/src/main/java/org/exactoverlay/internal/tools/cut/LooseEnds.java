package org.exactoverlay.internal.tools.cut;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.Defect;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.locate.PointLocator;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.Coordinate;

/** The ends of cuts that lie inside a polygon, and from which no blade goes on. */
final class LooseEnds {
  private final IndexedLayers indexed;
  private final PathIndex index;
  private final double[] xy;
  private final PointLocator locator;
  private final Places places;
  private final Region region = new Region();

  private LooseEnds(IndexedLayers indexed, BoxTree[] polygons) {
    this.indexed = indexed;
    index = indexed.index();
    xy = index.linework().xy();
    Tally tally = new Tally();
    locator = new PointLocator(indexed, polygons, tally);
    places = new Places(xy, tally);
  }

  /** One for each feature that has any, in order. */
  static List<Defect> of(IndexedLayers indexed, Features features, Duplicates duplicates, Job job) {
    PathIndex index = indexed.index();
    Linework linework = index.linework();
    BoxTree[] polygons = {indexed.trees(-1)[0]};
    int[] ends =
        job.workers()
            .collectInts(
                index.firstPath(2) - index.firstPath(1),
                Workers.GRAIN / 64,
                (from, to, out) -> {
                  LooseEnds search = new LooseEnds(indexed, polygons);
                  for (int i = from; i < to; i++) {
                    int path = index.firstPath(1) + i;
                    if (duplicates.isOriginal(linework.paths().feature(path))) {
                      search.add(linework.first(path), linework.first(path) + 1, out);
                      search.add(linework.last(path), linework.last(path) - 1, out);
                    }
                  }
                });
    Map<Integer, Defect> defects = new TreeMap<>();
    for (int end : ends) {
      int original = linework.paths().feature(Ragged.rowAt(linework.starts(), end));
      for (int feature : duplicates.all(original)) {
        Coordinate place = Points.coordinate(linework.xy(), end);
        defects.putIfAbsent(feature, features.defect(feature, "ends inside a polygon", place));
      }
    }
    return List.copyOf(defects.values());
  }

  private void add(int end, int inner, IntList out) {
    if (Points.same(xy, end, inner)) {
      return;
    }
    IntList groups = locator.locate(xy[2 * end], xy[2 * end + 1]).groups();
    if (groups.isEmpty()) {
      return;
    }
    region.setToPoint(xy[2 * end], xy[2 * end + 1]);
    Set<Integer> inside = new HashSet<>();
    IntStream.of(groups.toArray()).forEach(inside::add);
    index
        .tree(0)
        .all(
            region,
            ring -> {
              if (!index.allEdges(ring, region, edge -> !holds(edge, end))) {
                inside.remove(indexed.group(ring));
              }
              return true;
            });
    IntPredicate leadsNowhere =
        edge ->
            !holds(edge, end) || (leadsBack(end, inner, edge) && leadsBack(end, inner, edge + 1));
    if (!inside.isEmpty()
        && index.tree(1).all(region, path -> index.allEdges(path, region, leadsNowhere))) {
      out.add(end);
    }
  }

  private boolean holds(int edge, int point) {
    return places.holds(Stretch.whole(xy, edge), Place.of(xy, point));
  }

  private boolean leadsBack(int end, int inner, int point) {
    return Points.same(xy, end, point) || places.sameWay(end, inner, point);
  }
}
