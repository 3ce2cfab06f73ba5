package org.exactoverlay.internal.tile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.exactoverlay.internal.arithmetic.Tally;
import org.exactoverlay.internal.assemble.RowRule;
import org.exactoverlay.internal.flat.ConcurrentSets;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.flat.LongList;
import org.exactoverlay.internal.index.PathIndex;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.plan.Neighbours;
import org.exactoverlay.internal.tile.ClusterLinks.Ring;
import org.exactoverlay.internal.tile.ClusterLinks.Touch;

/** The neighbours among a tile's polygons. It looks at true edges only, and never at a chord. */
final class TileNeighbours {
  private final Roster roster;
  private final Job job;
  private final PathIndex index;
  // By path.
  private final IntList ringNumbers = new IntList();
  private final BitSet partial = new BitSet();

  /** For the layers that name pieces. One that is a single group has no neighbours. */
  TileNeighbours(Roster roster, List<FlatFeature> features, Job job) {
    this.roster = roster;
    this.job = job;
    PathBuffer buffer = new PathBuffer();
    boolean[] searched = new boolean[roster.grouping().layers()];
    for (int layer = 0; layer < searched.length; layer++) {
      searched[layer] = RowRule.has(roster.rule().named(), layer) && roster.hasSeveralGroups(layer);
    }
    for (int i = 0; i < features.size(); i++) {
      int feature = i;
      if (searched[roster.layer(feature)]) {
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
    index = new PathIndex(buffer.build(false), roster.features(), job.workers());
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
              index, layer, roster.grouping(), path -> !partial.get(path), job.alongside());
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
    return roster.grouping().groupOf()[index.linework().paths().feature(path)];
  }

  private Ring ring(int path) {
    int feature = index.linework().paths().feature(path);
    return new Ring(
        roster.layer(feature),
        roster.groupName(feature),
        roster.id(feature),
        ringNumbers.get(path));
  }

  /** The sets of neighbours here. It hands over the touches that it cannot judge. */
  LocalClusters search(Consumer<Touch> doubts) {
    ConcurrentSets sets = new ConcurrentSets(roster.size());
    BitSet known = roster.sharedGroups();
    join(sets, known).forEach(doubts);
    return LocalClusters.of(roster, sets, known);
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
