package org.exactoverlay.internal.pipeline.tile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.rounding.Segment;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Workers;

/**
 * Gives each tile the paths that meet its <em>halo</em>: its window, and what is near its long
 * edges. A stretch whose box misses the halo becomes a chord, which lies in that box too and so
 * changes no winding number in the halo. A country thus costs each tile its border there, and a few
 * dozen chords. Any thread may call it.
 */
public final class Halos {
  /** About how many bytes of heap each long edge takes. */
  public static final long LONG_EDGE_WEIGHT = 400;

  private static final int SHORT_STRETCH = 8;

  private final Tiling tiling;
  private final LongEdges longEdges;
  // The layer that no other is located in, if any. It is in no halo, and only goes where it is
  // owned.
  private final long located;

  /** {@code longEdges} are those that {@link Tiling#findLongEdges} finds in all features. */
  public Halos(Tiling tiling, Collection<Segment> longEdges, Workers workers) {
    this.tiling = tiling;
    this.longEdges = new LongEdges(tiling, longEdges, workers);
    TilePlan plan = tiling.plan();
    boolean locates = plan.dimension() < 2 && plan.rules().operation() != null && plan.pixel() == 0;
    long sources = plan.rules().rows().sources(plan.carriers());
    located = locates && Long.bitCount(sources) == 1 ? sources : 0;
  }

  /** Hands over what each tile needs of a whole feature, with the tile's number. */
  public void scatter(FlatFeature feature, ObjIntConsumer<FlatFeature> out) {
    if (!tiling.plan().uses(feature.layer(), feature.dimension())) {
      return;
    }
    boolean isLocated = RowRule.has(located, feature.layer());
    int only = feature.paths().size() == 1 ? onlyTile(feature.paths().get(0), isLocated) : -1;
    if (only >= 0) {
      out.accept(feature, only);
      return;
    }
    Map<Integer, List<FlatPath>> copies = new TreeMap<>();
    FlatPath shell = feature.paths().get(0);
    for (FlatPath path : feature.paths()) {
      shell = path.shell() == path.number() ? path : shell;
      Thinning thinning = new Thinning(path, isLocated);
      for (int i = 0; i < thinning.tiles.length; i++) {
        List<FlatPath> paths = copies.computeIfAbsent(thinning.tiles[i], any -> new ArrayList<>(1));
        // A hole that sticks out of its shell covers nothing there, but its edges still cross
        // others.
        if (path.shell() != path.number()
            && (paths.isEmpty() || paths.get(paths.size() - 1).shell() != path.shell())) {
          paths.add(shell.asOneChord());
        }
        paths.add(thinning.path(i));
      }
    }
    copies.forEach((tile, paths) -> out.accept(feature.copy(paths, copies.size() > 1), tile));
  }

  /** The tile whose window holds a path that is in no other's halo, as most are; or else -1. */
  private int onlyTile(FlatPath path, boolean isLocated) {
    Boxes box = new Boxes(1);
    box.setToPoints(0, path.points().xy(), 0, path.points().size() - 1);
    Region region = tiling.around(box, 0);
    IntList found = new IntList();
    tiling.forEachWindowAt(region, found::add);
    if (found.size() != 1 || !tiling.holds(found.get(0), region)) {
      return -1;
    }
    if (!isLocated) {
      longEdges.addTilesNear(box, region, found);
    }
    return found.size() == 1 ? found.get(0) : -1;
  }

  /** One path, as each tile that needs it gets it. */
  private final class Thinning {
    private final FlatPath path;
    private final boolean isLocated;
    private final Boxes box = new Boxes(1);
    private final int[] tiles;
    // For each of those, the points that it keeps; none at all for a short path.
    private final IntList[] kept;

    Thinning(FlatPath path, boolean isLocated) {
      this.path = path;
      this.isLocated = isLocated;
      int last = path.points().size() - 1;
      box.setToPoints(0, path.points().xy(), 0, last);
      tiles = findTiles(last);
      kept = new IntList[last <= SHORT_STRETCH ? 0 : tiles.length];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = new IntList();
        kept[i].add(0);
      }
      thin(0, last, IntSort.identity(kept.length));
    }

    /** The tiles whose halos the path's box may meet, ascending. */
    private int[] findTiles(int last) {
      IntList found = new IntList();
      Region region = tiling.around(box, 0);
      tiling.forEachWindowAt(region, found::add);
      found.sort();
      if (!isLocated) {
        longEdges.addTilesNear(box, region, found);
      } else if (found.size() > 1 && last <= SHORT_STRETCH) {
        double[] xy = path.points().xy();
        found.retain(
            tile -> IntStream.range(0, Math.max(1, last)).anyMatch(p -> tiling.owns(tile, xy, p)));
      }
      return found.toArray();
    }

    /** An edge's tile also needs the repeats of the point where that ends. */
    private int before(int point) {
      int at = point;
      while (at > 0 && Points.same(path.points().xy(), at, point)) {
        at--;
      }
      return at;
    }

    private boolean meetsHalo(int tile, Region region) {
      return !tiling.window(tile).within(region).isEmpty()
          || (!isLocated && longEdges.isNear(tile, box, region));
    }

    /** Adds the points after {@code first} for some tiles, given by their places in the list. */
    private void thin(int first, int last, int[] places) {
      if (places.length == 0) {
        return;
      }
      box.setToPoints(0, path.points().xy(), isLocated ? before(first) : first, last);

      Region region = tiling.around(box, 0);
      IntList undecided = new IntList();
      for (int place : places) {
        if (!meetsHalo(tiles[place], region)) {
          kept[place].add(last);
        } else if (last - first <= SHORT_STRETCH || tiling.holds(tiles[place], region)) {
          for (int point = first + 1; point <= last; point++) {
            kept[place].add(point);
          }
        } else {
          undecided.add(place);
        }
      }
      thin(first, (first + last) >>> 1, undecided.toArray());
      thin((first + last) >>> 1, last, undecided.toArray());
    }

    FlatPath path(int place) {
      if (kept.length == 0 || kept[place].size() == path.points().size()) {
        return path;
      }
      IntList points = kept[place];
      IntList chords = new IntList();
      for (int i = 1; i < points.size(); i++) {
        if (points.get(i) > points.get(i - 1) + 1) {
          chords.add(i);
          chords.add(points.get(i));
        }
      }
      return new FlatPath(
          path.number(),
          path.shell(),
          path.element(),
          path.points().select(points.size(), points::get),
          chords.toArray());
    }
  }
}
