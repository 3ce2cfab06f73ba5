package org.exactoverlay.internal.pipeline.tile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.assemble.Combinations;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.rounding.PixelGrid;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.tile.Fragment.Part;
import org.exactoverlay.internal.pipeline.tile.Fragment.Role;
import org.exactoverlay.internal.planning.plan.CollapsedEdges;
import org.exactoverlay.internal.planning.plan.PolygonPlan;
import org.exactoverlay.internal.planning.plan.TileContext;
import org.locationtech.jts.geom.Polygon;

/**
 * Overlays a tile's polygons, and keeps the edges of the result that begin in its cell. Beyond the
 * halo the pieces are nonsense, as features are missing there and chords cross at will.
 */
final class PolygonTile {
  private final Tiling tiling;
  private final int tile;
  private final TileNumbering numbering;
  private final Job job;

  PolygonTile(Tiling tiling, int tile, TileNumbering numbering, Job job) {
    this.tiling = tiling;
    this.tile = tile;
    this.numbering = numbering;
    this.job = job;
  }

  /** Empties the list, and sets {@code owed} by feature. {@code clusters} are by group. */
  List<Fragment> overlay(List<FlatFeature> features, int[] clusters, boolean[] owed) {
    // A short cut vouches for a whole ring, so it must see all that touches it.
    boolean[] excepted = new boolean[features.size()];
    PathBuffer buffer = new PathBuffer();
    boolean[] thinned = new boolean[features.stream().mapToInt(each -> each.paths().size()).sum()];
    for (int i = 0; i < features.size(); i++) {
      FlatFeature feature = features.get(i);
      excepted[i] = feature.isInvalid() || !isInCell(feature);
      int path = buffer.count();
      for (FlatPath ring : feature.paths()) {
        thinned[path++] = ring.isThinned();
      }
      buffer.addRings(feature, i);
    }
    features.clear();
    Linework linework = buffer.build(false);
    TileContext context = new TileContext(clusters, thinned, tiling.plan().tiles() == 1);
    PixelGrid grid = tiling.plan().grid();
    if (grid == null) {
      return planned(linework, context, excepted, any -> true, owed, new boolean[numbering.size()]);
    }
    boolean[] named = new boolean[numbering.size()];
    List<Fragment> fragments = owned(onGrid(linework, grid), named);
    if (IntStream.range(0, named.length)
        .anyMatch(each -> !named[each] && numbering.mayVanish(each))) {
      boolean[] unmoved = new boolean[numbering.size()];
      planned(linework, context, excepted, each -> !named[each], owed, unmoved);
      IntStream.range(0, owed.length).forEach(i -> owed[i] = !named[i] && (owed[i] || unmoved[i]));
    }
    return fragments;
  }

  private boolean isInCell(FlatFeature feature) {
    boolean inside = feature.isComplete();
    for (int i = 0; inside && i < feature.paths().size(); i++) {
      inside = tiling.ownsAll(tile, feature.paths().get(i).points());
    }
    return inside;
  }

  private Rows rows(boolean exact) {
    return new Rows(numbering.rule(), numbering.grouping(), numbering.features(), exact);
  }

  private List<Fragment> planned(
      Linework linework,
      TileContext context,
      boolean[] excepted,
      IntPredicate ofInterest,
      boolean[] owed,
      boolean[] named) {
    Rows rows = rows(tiling.plan().rules().grid() == null);
    PathIndex index = new PathIndex(linework, numbering.features(), job.workers());
    IndexedLayers indexed =
        new IndexedLayers(index, linework.paths().shells(), numbering.grouping());
    CollapsedEdges collapsedEdges = new CollapsedEdges();
    List<Fragment> fragments =
        owned(
            new PolygonPlan(index, rows, context, job).run(indexed, excepted, collapsedEdges),
            named);
    IntPredicate inDoubt = ofInterest.and(group -> !named[group] && numbering.mayVanish(group));
    if (!collapsedEdges.isEmpty() && IntStream.range(0, owed.length).anyMatch(inDoubt)) {
      collapsedEdges.findOwed(indexed, rows, inDoubt, tiling.window(tile), owed, job);
      IntStream.range(0, owed.length).forEach(group -> owed[group] &= !named[group]);
    }
    return fragments;
  }

  private List<RowPiece> onGrid(Linework linework, PixelGrid grid) {
    Rows rows = rows(false);
    Arrangement arrangement =
        Arrangement.of(new Arrangement.Noding(linework, job).snapRound(grid), job);
    Labels labels = new Labels(arrangement, numbering.grouping(), null, job);
    Shapes shapes = new Shapes(arrangement, rows.maker(), job.options().interpolation()).withGaps();
    return rows.of(
        labels,
        new Combinations(labels, numbering.rule().naming()),
        shapes,
        2,
        group -> group,
        job);
  }

  /** Sets {@code named} for the groups of the fragments. */
  private List<Fragment> owned(List<RowPiece> pieces, boolean[] named) {
    return job.workers()
        .collect(
            pieces.size(),
            Workers.GRAIN / 16,
            (from, to, out) -> {
              for (RowPiece piece : pieces.subList(from, to)) {
                List<Part> parts = new ArrayList<>(1);
                for (int i = 0; i < piece.geometry().getNumGeometries(); i++) {
                  addOwned((Polygon) piece.geometry().getGeometryN(i), parts);
                }
                if (!parts.isEmpty()) {
                  out.add(new Fragment(numbering.row(piece), parts));
                  piece.mark(named);
                }
              }
            });
  }

  private void addOwned(Polygon polygon, List<Part> parts) {
    List<PointList> rings = PointList.rings(polygon);
    if (tiling.ownsAll(tile, rings.get(0))) {
      for (int i = 0; i < rings.size(); i++) {
        parts.add(new Part(i == 0 ? Role.SHELL : Role.HOLE, rings.get(i)));
      }
      return;
    }
    for (PointList ring : rings) {
      for (int first = 0, last = 0; first < ring.size() - 1; first = ++last) {
        while (last < ring.size() - 1 && tiling.owns(tile, ring.xy(), last)) {
          last++;
        }
        if (last > first) {
          parts.add(new Part(Role.BORDER, ring.slice(first, last)));
        }
      }
    }
  }
}
