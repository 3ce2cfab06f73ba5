package org.exactoverlay.internal.pipeline.tile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.ConcurrentSets;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.tile.ClusterLinks.Ring;
import org.exactoverlay.internal.pipeline.tile.ClusterLinks.Touch;
import org.exactoverlay.internal.planning.plan.Neighbours;

/** The neighbours among a tile's polygons. It looks at true edges only, and never at a chord. */
final class TileNeighbours {
  private final TileNumbering numbering;
  private final Job job;
  private final PathIndex index;
  // By path.
  private final IntList ringNumbers = new IntList();
  private final BitSet partial = new BitSet();

  /** For the layers that name pieces. One that is a single group has no neighbours. */
  TileNeighbours(TileNumbering numbering, List<FlatFeature> features, Job job) {
    this.numbering = numbering;
    this.job = job;
    PathBuffer buffer = new PathBuffer();
    boolean[] searched = new boolean[numbering.grouping().layers()];
    for (int layer = 0; layer < searched.length; layer++) {
      searched[layer] =
          RowRule.has(numbering.rule().named(), layer) && numbering.hasSeveralGroups(layer);
    }
    for (int i = 0; i < features.size(); i++) {
      int feature = i;
      if (searched[numbering.layer(feature)]) {
        for (FlatPath path : features.get(feature).paths()) {
          path.forEachRun(
              (first, last, origin) -> {
                partial.set(buffer.count(), path.isThinned());
                ringNumbers.add(path.number());
                buffer.addLine(path.points().slice(first, last), feature);
              });
        }
      }
    }
    index = new PathIndex(buffer.build(false), numbering.features(), job.workers());
  }

  /** Joins the groups that are neighbours here, and returns the touches that it cannot judge. */
  private List<Touch> join(ConcurrentSets sets, BitSet inDoubt) {
    List<Touch> touches = new ArrayList<>();
    for (int layer = 0; layer < index.layers(); layer++) {
      if (index.points(layer) == 0) {
        continue;
      }
      Neighbours neighbours =
          new Neighbours(
              index, layer, numbering.grouping(), path -> !partial.get(path), job.alongside());
      for (int path = index.firstPath(layer); path < index.firstPath(layer + 1); path++) {
        sets.union(group(path), neighbours.setOf(path));
      }
      for (long pair : neighbours.undecided()) {
        int one = LongList.high(pair);
        int other = LongList.low(pair);
        if (sets.find(group(one)) != sets.find(group(other))) {
          touches.add(new Touch(ring(one), ring(other)));
          inDoubt.set(group(one));
          inDoubt.set(group(other));
        }
      }
    }
    return touches;
  }

  private int group(int path) {
    return numbering.grouping().groupOf()[index.linework().paths().feature(path)];
  }

  private Ring ring(int path) {
    int feature = index.linework().paths().feature(path);
    return new Ring(
        numbering.layer(feature),
        numbering.groupName(feature),
        numbering.id(feature),
        ringNumbers.get(path));
  }

  /** The sets of neighbours here. It hands over the touches that it cannot judge. */
  LocalClusters search(Consumer<Touch> doubts) {
    ConcurrentSets sets = new ConcurrentSets(numbering.size());
    BitSet known = numbering.sharedGroups();
    join(sets, known).forEach(doubts);
    return LocalClusters.of(numbering, sets, known);
  }

  /** Those of the touches in doubt whose rings cross in this tile. */
  List<Touch> crossing(ClusterLinks links) {
    Map<Ring, IntList> paths = new HashMap<>();
    for (Touch touch : links.doubts()) {
      paths.put(touch.one(), new IntList());
      paths.put(touch.other(), new IntList());
    }
    for (int path = 0; path < ringNumbers.size(); path++) {
      IntList own = paths.get(ring(path));
      if (own != null) {
        own.add(path);
      }
    }
    IntList none = new IntList();
    return links.doubts().stream()
        .filter(
            touch ->
                cross(
                    paths.getOrDefault(touch.one(), none), paths.getOrDefault(touch.other(), none)))
        .toList();
  }

  private boolean cross(IntList paths, IntList others) {
    Tally tally = new Tally();
    for (int i = 0; i < paths.size(); i++) {
      for (int j = 0; j < others.size(); j++) {
        if (index.cross(paths.get(i), others.get(j), tally)) {
          return true;
        }
      }
    }
    return false;
  }
}
