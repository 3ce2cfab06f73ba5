package org.exactoverlay.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.assemble.RowPiece;
import org.exactoverlay.internal.assemble.RowRule;
import org.exactoverlay.internal.assemble.Rows;
import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.index.PathIndex;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.locate.Terrain;
import org.jspecify.annotations.Nullable;

/**
 * How polygon layers are to be overlaid: in one arrangement, or feature by feature and in tasks.
 */
public final class PolygonPlan {
  private static final int NO_LAYER = -1;
  private static final int LOPSIDED = 64;
  private static final int FEW_RINGS = 32;

  private final PathIndex index;
  private final Rows rows;
  private final @Nullable TileContext tile;
  private final Job job;
  // Null for a layer that is one group.
  private final @Nullable Sheets[] sheets;
  private final int screened;

  /** {@code tile} is null where this is the whole input. */
  public PolygonPlan(PathIndex index, Rows rows, @Nullable TileContext tile, Job job) {
    this.tile = tile;
    this.index = index;
    this.rows = rows;
    this.job = job;
    sheets = new Sheets[index.layers()];
    for (int layer = 0; layer < sheets.length; layer++) {
      sheets[layer] =
          hasSeveralGroups(layer) ? new Sheets(index, layer, rows.grouping(), tile, job) : null;
    }
    screened = layerToScreen();
    for (int layer = 0; layer < sheets.length; layer++) {
      Sheets own = sheets[layer];
      if (own != null) {
        // Most lone rings of the screened layer will need no sheet at all.
        int fewestRings = layer == screened ? 2 : 1;
        own.partOverlaps(cluster -> own.clusters().size(cluster) >= fewestRings, job);
      }
    }
  }

  private boolean hasSeveralGroups(int layer) {
    Paths paths = index.linework().paths();
    int[] groupOf = rows.grouping().groupOf();
    int first = index.firstPath(layer);
    return IntStream.range(first, index.firstPath(layer + 1))
        .anyMatch(path -> groupOf[paths.feature(path)] != groupOf[paths.feature(first)]);
  }

  /** Of the layers of small polygons that name every piece, the one with the most clusters. */
  private int layerToScreen() {
    int best = NO_LAYER;
    for (int layer = 0, most = 0; sheets.length > 1 && layer < sheets.length; layer++) {
      Sheets own = sheets[layer];
      if (own != null
          && RowRule.has(rows.rule().required(), layer)
          && own.clusters().count() > most
          && (Screening.hasSmallClusters(own.clusters()) || mayGoByPairs(layer))) {
        best = layer;
        most = own.clusters().count();
      }
    }
    return best;
  }

  /**
   * Pairs need a search for blemishes in each layer that names them. For two coverages that costs
   * as much as it saves, and a large ring is seldom without one.
   */
  private boolean mayGoByPairs(int layer) {
    Sheets own = sheets[layer];
    if (own == null
        || !PairClipper.suits(rows.rule(), index)
        || index.firstPath(layer + 1) - index.firstPath(layer) <= FEW_RINGS
        || !Screening.hasSmallRings(index, layer)) {
      return false;
    }
    return sheets[1 - layer] == null
        || (Screening.hasSmallClusters(own.clusters())
            && index.points(1 - layer) / LOPSIDED <= index.points(layer)
            && Screening.hasSmallRings(index, 1 - layer));
  }

  /** Whether there is nothing to gain, and no overlap to keep apart. */
  public boolean isOneArrangement() {
    return screened == NO_LAYER
        && Arrays.stream(sheets).allMatch(own -> own == null || own.isAllBase());
  }

  /**
   * The pieces, in no order. Called once. {@code invalid} has the features that take no short cut.
   */
  public List<RowPiece> run(Terrain input, boolean[] invalid, Hairlines hairlines) {
    job.begin(Stage.INTERSECT, 0.25);
    // What is hidden in one mask can close a hairline in another, and tiles must agree on that.
    boolean thins = tile == null || tile.alone() || !rows.clips() || sheets.length == 2;
    Terrain terrain = Masks.thinned(input, thins ? ~rows.rule().named() : 0, job);
    List<RowPiece> pieces = new ArrayList<>();
    List<Task> tasks = null;
    Sheets small = screened == NO_LAYER ? null : sheets[screened];
    if (small != null) {
      boolean byPairs = mayGoByPairs(screened);
      Carrier carrier = Carrier.of(screened, 1L << screened, terrain, rows, job);
      Screening screening =
          new Screening(carrier, small, blemishes(byPairs, terrain.index()), invalid, job);
      if (byPairs && screening.suitsPairs()) {
        boolean[] left = new boolean[index.boxes().count()];
        pieces = screening.byFeature(left, this::isInSearchedCluster);
        tasks =
            new TaskList(rows.rule(), sheets, index, job.workers())
                .forFeatures(screened, small.clusters(), job.workers().indicesOf(left));
      } else {
        pieces = screening.byCluster();
        small.partOverlaps(cluster -> true, job);
      }
    }
    job.begin(Stage.INTERSECT, 0.45);
    if (tasks == null) {
      TaskList list = new TaskList(rows.rule(), sheets, index, job.workers());
      tasks = list.forAll(job.takesShortCuts());
      if (tasks == null) {
        JointRun joint = new JointRun(terrain, sheets, rows, tile != null, job);
        pieces.addAll(joint.pieces(hairlines));
        tasks = list.forChoices(joint.left());
      }
    }
    pieces.addAll(new TaskRunner(tasks, terrain, sheets, rows, hairlines, tile, job).run());
    return pieces;
  }

  /** For a ring of the layer that pairs with the screened one; see {@link #blemishes}. */
  private boolean isInSearchedCluster(int ring) {
    Sheets own = sheets[1 - screened];
    return own != null
        && own.clusters().size(own.clusters().of(ring)) > 1
        && own.place(own.clusters().of(ring)) == Sheets.Place.BASE;
  }

  /**
   * By path, but for what only a search of the other layer shows. A ring with no neighbour needs no
   * search: if it is valid, only a cut can bring a vertex near its edges. A cluster that overlaps
   * others counts as blemished unseen, since it may be one of a heap.
   */
  @SuppressWarnings("ReferenceEquality") // Another index has a thinned mask.
  private boolean[] blemishes(boolean byPairs, PathIndex paths) {
    boolean[] blemished = new boolean[paths.boxes().count()];
    if (paths != index) {
      // What stands in for hidden polygons need not be simple.
      Arrays.fill(blemished, index.firstPath(1), blemished.length, true);
    }
    for (int layer = 0; layer < sheets.length; layer++) {
      Sheets own = sheets[layer];
      if (own != null && (byPairs || layer == screened)) {
        IntList rings = new IntList();
        for (int ring = index.firstPath(layer); ring < index.firstPath(layer + 1); ring++) {
          int cluster = own.clusters().of(ring);
          if (own.clusters().size(cluster) > 1) {
            blemished[ring] = own.place(cluster) != Sheets.Place.BASE;
            if (!blemished[ring]
                && layer == screened
                && (byPairs || Screening.isSmall(own.clusters(), cluster))) {
              rings.add(ring);
            }
          }
        }
        Blemishes.find(
            index, Stretches.ofWhole(index.linework(), rings), blemished, job.alongside());
      }
    }
    return blemished;
  }
}
