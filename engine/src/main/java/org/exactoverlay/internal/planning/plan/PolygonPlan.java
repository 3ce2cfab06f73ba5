package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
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
  private final @Nullable OverlapPartition[] sheets;
  private final int screened;

  /** {@code tile} is null where this is the whole input. */
  public PolygonPlan(PathIndex index, Rows rows, @Nullable TileContext tile, Job job) {
    this.tile = tile;
    this.index = index;
    this.rows = rows;
    this.job = job;
    sheets = new OverlapPartition[index.layers()];
    for (int layer = 0; layer < sheets.length; layer++) {
      sheets[layer] =
          hasSeveralGroups(layer)
              ? new OverlapPartition(index, layer, rows.grouping(), tile, job)
              : null;
    }
    screened = layerToScreen();
    for (int layer = 0; layer < sheets.length; layer++) {
      OverlapPartition own = sheets[layer];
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
      OverlapPartition own = sheets[layer];
      if (own != null
          && RowRule.has(rows.rule().required(), layer)
          && own.clusters().count() > most
          && (SmallPolygons.hasSmallClusters(own.clusters()) || mayGoByPairs(layer))) {
        best = layer;
        most = own.clusters().count();
      }
    }
    return best;
  }

  /**
   * Pairs need a search for {@link RingsNeedingNoding} in each layer that names them. For two
   * coverages that costs as much as it saves, and most large rings would be found.
   */
  private boolean mayGoByPairs(int layer) {
    OverlapPartition own = sheets[layer];
    if (own == null
        || !PairClipper.suits(rows.rule(), index)
        || index.firstPath(layer + 1) - index.firstPath(layer) <= FEW_RINGS
        || !SmallPolygons.hasSmallRings(index, layer)) {
      return false;
    }
    return sheets[1 - layer] == null
        || (SmallPolygons.hasSmallClusters(own.clusters())
            && index.points(1 - layer) / LOPSIDED <= index.points(layer)
            && SmallPolygons.hasSmallRings(index, 1 - layer));
  }

  /** Whether there is nothing to gain, and no overlap to keep apart. */
  public boolean isOneArrangement() {
    return screened == NO_LAYER
        && Arrays.stream(sheets).allMatch(own -> own == null || own.isAllBase());
  }

  /**
   * The pieces, in no order. Called once. {@code invalid} has the features that take no short cut.
   */
  public List<RowPiece> run(IndexedLayers input, boolean[] invalid, CollapsedEdges collapsedEdges) {
    job.begin(Stage.INTERSECT, 0.25);
    // What is hidden in one mask can close a hairline in another, and tiles must agree on that.
    boolean thins = tile == null || tile.alone() || !rows.clips() || sheets.length == 2;
    IndexedLayers indexed = Masks.thinned(input, thins ? ~rows.rule().named() : 0, job);
    List<RowPiece> pieces = new ArrayList<>();
    List<Task> tasks = null;
    OverlapPartition small = screened == NO_LAYER ? null : sheets[screened];
    if (small != null) {
      boolean byPairs = mayGoByPairs(screened);
      ProbeLayer probe = ProbeLayer.of(screened, 1L << screened, indexed, rows, job);
      SmallPolygons polygons =
          new SmallPolygons(
              probe, small, ringsNeedingNoding(byPairs, indexed.index()), invalid, job);
      if (byPairs && polygons.suitsPairs()) {
        boolean[] left = new boolean[index.boxes().count()];
        pieces = polygons.byFeature(left, this::isInSearchedCluster);
        tasks =
            new TaskList(rows.rule(), sheets, index, job.workers())
                .forFeatures(screened, small.clusters(), job.workers().indicesOf(left));
      } else {
        pieces = polygons.byCluster();
        small.partOverlaps(cluster -> true, job);
      }
    }
    job.begin(Stage.INTERSECT, 0.45);
    if (tasks == null) {
      TaskList list = new TaskList(rows.rule(), sheets, index, job.workers());
      tasks = list.forAll(job.takesShortCuts());
      if (tasks == null) {
        JointRun joint = new JointRun(indexed, sheets, rows, tile != null, job);
        pieces.addAll(joint.pieces(collapsedEdges));
        tasks = list.forChoices(joint.left());
      }
    }
    pieces.addAll(new TaskRunner(tasks, indexed, sheets, rows, collapsedEdges, tile, job).run());
    return pieces;
  }

  /** For a ring of the layer that pairs with the screened one; see {@link #ringsNeedingNoding}. */
  private boolean isInSearchedCluster(int ring) {
    OverlapPartition own = sheets[1 - screened];
    return own != null
        && own.clusters().size(own.clusters().of(ring)) > 1
        && own.place(own.clusters().of(ring)) == OverlapPartition.Place.BASE;
  }

  /**
   * By path, but for what only a search of the other layer shows. A ring with no neighbour needs no
   * search: if it is valid, only a cut can bring a vertex near its edges. A cluster that overlaps
   * others is taken to need noding, since it may be one of a heap.
   */
  @SuppressWarnings("ReferenceEquality") // Another index has a thinned mask.
  private boolean[] ringsNeedingNoding(boolean byPairs, PathIndex paths) {
    boolean[] needsNoding = new boolean[paths.boxes().count()];
    if (paths != index) {
      // What stands in for hidden polygons need not be simple.
      Arrays.fill(needsNoding, index.firstPath(1), needsNoding.length, true);
    }
    for (int layer = 0; layer < sheets.length; layer++) {
      OverlapPartition own = sheets[layer];
      if (own != null && (byPairs || layer == screened)) {
        IntList rings = new IntList();
        for (int ring = index.firstPath(layer); ring < index.firstPath(layer + 1); ring++) {
          int cluster = own.clusters().of(ring);
          if (own.clusters().size(cluster) > 1) {
            needsNoding[ring] = own.place(cluster) != OverlapPartition.Place.BASE;
            if (!needsNoding[ring]
                && layer == screened
                && (byPairs || SmallPolygons.isSmall(own.clusters(), cluster))) {
              rings.add(ring);
            }
          }
        }
        RingsNeedingNoding.find(
            index, Stretches.ofWhole(index.linework(), rings), needsNoding, job.alongside());
      }
    }
    return needsNoding;
  }
}
