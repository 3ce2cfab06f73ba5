package org.exactoverlay.internal.planning.plan;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.index.Spot;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * One layer in sheets, which are overlaid apart. A cluster that overlaps one at least as large is a
 * sheet of its own. The rest overlap nothing among themselves, and are the base sheet; by the
 * locality of rounding, they would have the same pieces if they were overlaid one by one.
 */
final class OverlapPartition {
  /** Where a cluster is. */
  enum Place {
    BASE,
    APART,
    /** In no sheet, since its pieces have been made. */
    DONE
  }

  // Where a ring has so many others in its box, as a long strip may, an arrangement decides.
  private static final int MAX_TRIES = 64;

  private final PathIndex index;
  private final int layer;
  private final Clusters clusters;
  private final Place[] places;
  private final IntPredicate isThinned;

  OverlapPartition(
      PathIndex index, int layer, Grouping grouping, @Nullable TileContext tile, Job job) {
    this.index = index;
    this.layer = layer;
    Paths paths = index.linework().paths();
    IntUnaryOperator setOf =
        tile == null
            ? new Neighbours(index, layer, grouping, job.alongside())::setOf
            : path -> tile.sets()[grouping.groupOf()[paths.feature(path)]];
    clusters = new Clusters(index, layer, grouping, setOf, job);
    isThinned = path -> tile != null && tile.thinned()[path];
    places = new Place[clusters.count()];
    Arrays.fill(places, Place.BASE);
  }

  Clusters clusters() {
    return clusters;
  }

  Place place(int cluster) {
    return places[cluster];
  }

  void move(int cluster, Place place) {
    places[cluster] = place;
  }

  int[] clustersIn(Place place) {
    return IntStream.range(0, places.length).filter(cluster -> places[cluster] == place).toArray();
  }

  boolean isAllBase() {
    return Arrays.stream(places).allMatch(place -> place == Place.BASE);
  }

  /** Takes out of the base each of some clusters that overlaps another there, no smaller. */
  void partOverlaps(IntPredicate some, Job job) {
    int[] base = clustersIn(Place.BASE);
    int most = Arrays.stream(base).map(clusters::points).max().orElse(0);
    boolean oneIsLargest =
        Arrays.stream(base).filter(cluster -> clusters.points(cluster) == most).count() == 1;
    IntPredicate hasRivals = some.and(cluster -> !oneIsLargest || clusters.points(cluster) < most);
    boolean[] undecided = new boolean[places.length];
    int[] loose =
        job.workers()
            .collectInts(
                base.length,
                Workers.GRAIN / 256,
                (from, to, out) -> {
                  Search search = new Search();
                  for (int i = from; i < to; i++) {
                    if (!hasRivals.test(base[i])) {
                      continue;
                    }
                    if (search.findsOverlap(base[i])) {
                      out.add(base[i]);
                    } else {
                      undecided[base[i]] = search.gaveUp;
                    }
                  }
                });
    for (int cluster : loose) {
      places[cluster] = Place.APART;
    }
    IntStream.of(job.workers().indicesOf(undecided))
        .map(clusters::points)
        .min()
        .ifPresent(fewest -> decide(undecided, fewest, job));
  }

  /** The undecided clusters have at least so many points. */
  private void decide(boolean[] undecided, int fewest, Job job) {
    int[] snapOverlaps =
        IntStream.of(clustersIn(Place.BASE))
            .filter(cluster -> clusters.points(cluster) >= fewest)
            .toArray();
    boolean[] overlaps =
        ClusterOverlaps.among(snapOverlaps, clusters, index.linework(), job.alongside());
    for (int i = 0; i < snapOverlaps.length; i++) {
      if (overlaps[i] && undecided[snapOverlaps[i]]) {
        places[snapOverlaps[i]] = Place.APART;
      }
    }
  }

  private final class Search {
    private final Linework linework = index.linework();
    private final Tally tally = new Tally();
    private final Spot spot = new Spot(tally);
    private final Region region = new Region();
    private int tries;
    private int boxes;
    private boolean found;
    private boolean gaveUp;

    boolean findsOverlap(int cluster) {
      found = false;
      gaveUp = false;
      for (int i = 0; i < clusters.size(cluster) && !found; i++) {
        int ring = clusters.path(cluster, i);
        tries = MAX_TRIES + (linework.last(ring) - linework.first(ring)) / 4;
        boxes = 16 * tries;
        gaveUp |=
            !index
                .tree(layer)
                .all(region.setToBox(index.boxes(), ring), other -> goesOn(ring, other));
      }
      return found;
    }

    private boolean goesOn(int ring, int other) {
      int cluster = clusters.of(ring);
      int rival = clusters.of(other);
      if (rival != cluster
          && places[rival] == Place.BASE
          && clusters.points(rival) >= clusters.points(cluster)) {
        // What a thinned ring has lost may be the only place where the overlap shows.
        found =
            isThinned.test(ring)
                || isThinned.test(other)
                || covers(other, ring)
                || covers(ring, other)
                || index.cross(ring, other, tally);
        tries--;
      }
      return !found && tries > 0 && --boxes > 0;
    }

    /** Whether a ring is the shell of a polygon that covers another ring's first point. */
    private boolean covers(int shell, int ring) {
      Paths paths = linework.paths();
      double x = linework.xy()[2 * linework.first(ring)];
      double y = linework.xy()[2 * linework.first(ring) + 1];
      if (!winds(shell, x, y)) {
        return false;
      }
      if (paths.shell(shell) != shell) {
        // A hole that is outside its shell there may be a polygon of its own.
        return !winds(paths.shell(shell), x, y);
      }
      if (shell + MAX_TRIES < paths.count() && paths.shell(shell + MAX_TRIES) == shell) {
        return index
            .tree(layer)
            .all(
                new Region().setToPoint(x, y),
                hole -> hole == shell || paths.shell(hole) != shell || !winds(hole, x, y));
      }
      return IntStream.range(shell + 1, paths.polygonEnd(shell))
          .noneMatch(hole -> winds(hole, x, y));
    }

    private boolean winds(int ring, double x, double y) {
      return index.boxes().holds(ring, x, y) && index.winding(ring, spot.setBeside(x, y)) != 0;
    }
  }
}
