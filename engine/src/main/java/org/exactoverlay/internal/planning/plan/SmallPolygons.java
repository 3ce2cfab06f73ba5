package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.locate.Cover;
import org.exactoverlay.internal.arrangement.locate.LineLocator;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;

/**
 * Makes the pieces of one layer's small polygons without an arrangement, where it can. A feature
 * that no other layer's edge comes near is located once and passed through. In an intersection or a
 * clip, one that is cut cleanly goes to a {@link PairClipper}.
 */
final class SmallPolygons {
  private static final int SMALL_CLUSTER = 512;
  private static final int SMALL_RING = 256;
  private static final int FEW_RINGS = 32;
  private static final int SAMPLE = 64;

  private final int layer;
  private final ProbeLayer probe;
  private final OverlapPartition sheets;
  private final Clusters clusters;
  private final PathIndex index;
  private final Paths paths;
  private final boolean[] needsNoding;
  private final boolean[] invalid;
  private final Job job;

  /** {@code needsNoding} is by path, and {@code invalid} by feature. */
  SmallPolygons(
      ProbeLayer probe,
      OverlapPartition sheets,
      boolean[] needsNoding,
      boolean[] invalid,
      Job job) {
    layer = probe.layer();
    this.probe = probe;
    this.sheets = sheets;
    this.needsNoding = needsNoding;
    this.invalid = invalid;
    this.job = job;
    clusters = sheets.clusters();
    index = probe.indexed().index();
    paths = index.linework().paths();
  }

  static boolean isSmall(Clusters clusters, int cluster) {
    return clusters.points(cluster) <= SMALL_CLUSTER;
  }

  /** Whether most of a layer is small clusters. */
  static boolean hasSmallClusters(Clusters clusters) {
    long balance = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      balance += isSmall(clusters, cluster) ? clusters.points(cluster) : -clusters.points(cluster);
    }
    return balance > 0;
  }

  /** Whether most of a layer is small rings. */
  static boolean hasSmallRings(PathIndex index, int layer) {
    long balance = 0;
    for (int ring = index.firstPath(layer); ring < index.firstPath(layer + 1); ring++) {
      int points = index.linework().last(ring) - index.linework().first(ring);
      balance += points <= SMALL_RING ? points : -points;
    }
    return balance > 0;
  }

  /** Whether most of a sample of the features need no arrangement. */
  boolean suitsPairs() {
    BoxTree tree = index.tree(layer);
    Worker worker = new Worker();
    List<RowPiece> unwanted = new ArrayList<>();
    int balance = 0;
    for (int rank = 0; rank < tree.size(); rank += tree.size() / SAMPLE + 1) {
      if (paths.beginsFeature(tree.id(rank))) {
        balance += worker.settle(tree.id(rank), unwanted) ? 1 : -2;
      }
    }
    return balance > 0;
  }

  /**
   * The pieces of the features that it settles. It flags the others, by their first paths. The
   * other layer's {@code unsearched} rings are searched for those that need noding, only where they
   * may be cut.
   */
  List<RowPiece> byFeature(boolean[] left, IntPredicate unsearched) {
    int[] order = index.tree(layer).order();
    UncutFeatures clear = new UncutFeatures(probe, order, job);
    List<RowPiece> pieces =
        clear.pass(
            path -> !invalid[paths.feature(path)] && !needsNoding[path], probe.copier()::shell);
    int[] others = clear.others(order);
    RingsNeedingNoding.findNear(others, index, 1 - layer, unsearched, needsNoding, job.alongside());
    pieces.addAll(
        run(
            others,
            (worker, path, out) -> {
              if (paths.beginsFeature(path)) {
                left[path] = !worker.settle(path, out);
              }
            }));
    return pieces;
  }

  /**
   * The pieces of the clusters that pass through whole. One that does not, and that few rings come
   * near, becomes a sheet of its own.
   */
  List<RowPiece> byCluster() {
    return run(
        index.tree(layer).order(),
        (worker, path, out) -> {
          int cluster = clusters.of(path);
          if (clusters.path(cluster, 0) == path && isSmall(clusters, cluster)) {
            worker.sort(cluster, out);
          }
        });
  }

  private interface Step {
    void run(Worker worker, int path, List<RowPiece> out);
  }

  private List<RowPiece> run(int[] order, Step step) {
    return job.workers()
        .collect(
            order.length,
            Math.max(1, Math.min(Workers.GRAIN / 32, order.length / (8 * job.workers().threads()))),
            (from, to, out) -> {
              Worker worker = new Worker();
              index.prefetch(order, from, to);
              for (int i = from; i < to; i++) {
                step.run(worker, order[i], out);
              }
              job.count(worker.tally);
              job.report().add(Count.CROSSINGS, worker.clipper.crossings());
            });
  }

  private final class Worker {
    private final Tally tally = new Tally();
    private final LineLocator locator = new LineLocator(probe.indexed(), probe.others(), tally);
    private final PairClipper clipper =
        new PairClipper(probe, clusters, needsNoding, invalid, tally);
    private final Region region = new Region();
    private final List<int[]> rows = new ArrayList<>();
    private int found;

    /** Adds the pieces of the feature that begins at a path, or says false and adds none. */
    boolean settle(int path, List<RowPiece> out) {
      int end = paths.featureEnd(path);
      return isSound(path, end)
          && (passThrough(path, end, out) || (end == path + 1 && clipper.clip(path, out)));
    }

    void sort(int cluster, List<RowPiece> out) {
      int before = out.size();
      boolean passes = true;
      for (int i = 0; passes && i < clusters.size(cluster); i++) {
        int path = clusters.path(cluster, i);
        int end = paths.featureEnd(path);
        passes = !paths.beginsFeature(path) || (isSound(path, end) && passThrough(path, end, out));
      }
      if (passes) {
        sheets.move(cluster, OverlapPartition.Place.DONE);
        return;
      }
      out.subList(before, out.size()).clear();
      found = 0;
      region.setToBox(clusters.boxes(), cluster);
      if (Arrays.stream(probe.others())
          .allMatch(tree -> tree.all(region, any -> ++found <= FEW_RINGS))) {
        sheets.move(cluster, OverlapPartition.Place.APART);
      }
    }

    private boolean isSound(int path, int end) {
      boolean sound =
          !invalid[paths.feature(path)] && (end == path + 1 || paths.element(end - 1) == path);
      for (int ring = path; ring < end; ring++) {
        sound &= !needsNoding[ring];
      }
      return sound;
    }

    private boolean passThrough(int path, int end, List<RowPiece> out) {
      if (!locator.isClear(region.setToBoxes(index.boxes(), path, end).widen())) {
        return false;
      }
      int at = 2 * index.linework().first(path);
      locator.jump();
      Cover cover = locator.inClearBox(index.linework().xy()[at], index.linework().xy()[at + 1]);
      probe.rowsAt(cover, paths.feature(path), rows);
      for (int i = 0; i < rows.size(); i++) {
        out.add(probe.rows().piece(rows.get(i), probe.copier().polygons(path, end), List.of()));
      }
      return true;
    }
  }
}
