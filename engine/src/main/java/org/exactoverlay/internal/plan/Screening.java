package org.exactoverlay.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.arithmetic.Tally;
import org.exactoverlay.internal.assemble.RowPiece;
import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.index.BoxTree;
import org.exactoverlay.internal.index.PathIndex;
import org.exactoverlay.internal.index.Region;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.locate.LineLocator;

/**
 * Sorts out a layer of small polygons. A cluster that no other layer's edge comes near is located
 * once and passed through. One that few do is overlaid on its own, with just what is near it.
 */
final class Screening {
  private static final int SMALL_CLUSTER = 512;
  private static final int FEW_RINGS = 32;

  private final Carrier carrier;
  private final Sheets sheets;
  private final Clusters clusters;
  private final boolean[] invalid;
  private final PathIndex index;
  private final Paths paths;
  private final Tally tally = new Tally();
  private final LineLocator locator;
  private final Region region = new Region();
  private final List<int[]> rows = new ArrayList<>();
  private final IntList near = new IntList();

  private Screening(Carrier carrier, Sheets sheets, boolean[] invalid) {
    this.carrier = carrier;
    this.sheets = sheets;
    this.invalid = invalid;
    clusters = sheets.clusters();
    index = carrier.terrain().index();
    paths = index.linework().paths();
    locator = new LineLocator(carrier.terrain(), carrier.others(), tally);
  }

  /** Whether most of a layer is small clusters. */
  static boolean pays(Clusters clusters) {
    long balance = 0;
    for (int cluster = 0; cluster < clusters.count(); cluster++) {
      int points = clusters.points(cluster);
      balance += points <= SMALL_CLUSTER ? points : -points;
    }
    return balance > 0;
  }

  /** Moves clusters out of the base, and returns the pieces of those that it passed through. */
  static List<RowPiece> run(int layer, Carrier carrier, Sheets sheets, boolean[] invalid, Job job) {
    BoxTree tree = carrier.terrain().index().tree(layer);
    return job.workers()
        .collect(
            tree.size(),
            Workers.GRAIN / 16,
            (from, to, out) -> {
              Screening screening = new Screening(carrier, sheets, invalid);
              for (int rank = from; rank < to; rank++) {
                int cluster = sheets.clusters().of(tree.id(rank));
                if (sheets.clusters().path(cluster, 0) == tree.id(rank)) {
                  screening.sort(cluster, out);
                }
              }
              job.count(screening.tally);
            });
  }

  private void sort(int cluster, List<RowPiece> out) {
    int before = out.size();
    boolean passes = clusters.isMatched(cluster);
    for (int i = 0; passes && i < clusters.size(cluster); i++) {
      int path = clusters.path(cluster, i);
      passes = !paths.beginsFeature(path) || passThrough(path, out);
    }
    if (passes) {
      sheets.move(cluster, Sheets.Place.DONE);
      return;
    }
    out.subList(before, out.size()).clear();
    if (clusters.points(cluster) <= SMALL_CLUSTER && meetsFew(cluster)) {
      sheets.move(cluster, Sheets.Place.APART);
    }
  }

  /** Adds the pieces of the feature that begins at a path, or says false if it needs noding. */
  private boolean passThrough(int path, List<RowPiece> out) {
    int feature = paths.feature(path);
    int end = paths.featureEnd(path);
    if (invalid[feature]
        || paths.element(end - 1) != path
        || !locator.isClear(region.setToBoxes(index.boxes(), path, end).widen())) {
      return false;
    }
    int at = 2 * index.linework().first(path);
    locator.jump();
    carrier.rowsAt(
        locator.inClearBox(index.linework().xy()[at], index.linework().xy()[at + 1]),
        feature,
        rows);
    for (int i = 0; i < rows.size(); i++) {
      out.add(carrier.rows().piece(rows.get(i), carrier.copier().polygons(path, tally), List.of()));
    }
    return true;
  }

  private boolean meetsFew(int cluster) {
    near.truncate(0);
    region.setToBox(clusters.boxes(), cluster);
    for (BoxTree tree : carrier.others()) {
      tree.all(
          region,
          path -> {
            near.add(path);
            return near.size() <= FEW_RINGS;
          });
    }
    return near.size() <= FEW_RINGS;
  }
}
