package org.exactoverlay.internal.pipeline.tile;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.rounding.PixelGrid;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.exactoverlay.internal.pipeline.tile.Fragment.Origin;
import org.exactoverlay.internal.pipeline.tile.Fragment.Part;
import org.exactoverlay.internal.pipeline.tile.Fragment.Role;
import org.exactoverlay.internal.planning.plan.PathOverlay;
import org.exactoverlay.internal.planning.plan.PathPiece;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;

/**
 * Overlays a tile whose pieces are points or lines. It owns the points in its cell, and the input
 * edges that begin there. A line is parted at its own vertices into runs of those, and the rest.
 */
final class PathTile {
  private final Tiling tiling;
  private final int tile;
  private final TileNumbering numbering;
  private final Job job;
  private final @Nullable PixelGrid grid;
  private final PathBuffer buffer = new PathBuffer();
  // By path; null for those that the tile does not own.
  private final List<@Nullable Origin> origins = new ArrayList<>();

  PathTile(Tiling tiling, int tile, TileNumbering numbering, Job job) {
    this.tiling = tiling;
    this.tile = tile;
    this.numbering = numbering;
    this.job = job;
    grid = tiling.plan().grid();
  }

  /** Empties the list, sets {@code owed} by feature, and hands the fragments over in batches. */
  void overlay(List<FlatFeature> features, boolean[] owed, Consumer<List<Fragment>> out) {
    for (int i = 0; i < features.size(); i++) {
      add(features.get(i), i);
    }
    features.clear();
    boolean dissolves = tiling.plan().rules().operation() == null;
    Linework input = buffer.build(!dissolves && tiling.plan().rules().grid() == null);
    Linework moved = grid == null ? input : new Arrangement.Noding(input, job).snapRound(grid);
    if (dissolves) {
      out.accept(noded(moved));
      return;
    }
    boolean[] named = new boolean[owed.length];
    located(
        moved,
        grid == null ? owed : new boolean[owed.length],
        pieces -> {
          pieces.forEach(found -> found.piece().mark(named));
          out.accept(pieces.stream().map(this::fragment).toList());
        });
    if (grid != null
        && IntStream.range(0, owed.length)
            .anyMatch(each -> !named[each] && numbering.mayVanish(each))) {
      located(input, owed, pieces -> pieces.forEach(found -> found.piece().mark(owed)));
    }
    IntStream.range(0, owed.length).forEach(feature -> owed[feature] &= !named[feature]);
  }

  private void add(FlatFeature feature, int number) {
    if (feature.dimension() == 2) {
      buffer.addRings(feature, number);
      feature.paths().forEach(ring -> origins.add(null));
      return;
    }
    for (FlatPath path : feature.paths()) {
      if (feature.dimension() == 1) {
        path.forEachRun(
            (first, last, origin) -> addRuns(number, path, first, last, origin - first));
      } else {
        buffer.addPoint(path.points(), number);
        boolean owned = tiling.owns(tile, path.points().xy(), 0);
        origins.add(owned ? new Origin(feature.id(), path.number(), 0, 0, false, false) : null);
      }
    }
  }

  /** Each run takes in all the points at its ends that are one, as a piece that ends there does. */
  private void addRuns(int feature, FlatPath path, int first, int last, int offset) {
    double[] xy = path.points().xy();
    for (int from = first, to = first; from < last; from = to) {
      boolean owned = tiling.owns(tile, xy, from);
      while (to < last && tiling.owns(tile, xy, to) == owned) {
        to++;
      }
      int start = farthestAlike(xy, from, first);
      int next = farthestAlike(xy, to, first);
      if (start == next && (from > first || to < last)) {
        // It has no length, and the runs beside it have its points.
        continue;
      }
      buffer.addLine(path.points().slice(start, farthestAlike(xy, to, last)), feature);
      origins.add(
          owned
              ? new Origin(
                  numbering.id(feature), path.number(), offset + start, offset + next, true, true)
              : null);
    }
  }

  /** The point nearest to a limit that is, with all before it, the same as this one. */
  private int farthestAlike(double[] xy, int point, int limit) {
    int at = point;
    for (int step = limit > point ? 1 : -1; at != limit; at += step) {
      if (grid == null
          ? !Points.same(xy, point, at + step)
          : !grid.inOnePixel(xy, point, at + step)) {
        break;
      }
    }
    return at;
  }

  private void located(Linework linework, boolean[] owed, Consumer<List<PathPiece>> out) {
    PathIndex index = new PathIndex(linework, numbering.features(), job.workers());
    IndexedLayers indexed =
        new IndexedLayers(index, linework.paths().shells(), numbering.grouping());
    Rows rows =
        new Rows(numbering.rule(), numbering.grouping(), numbering.features(), grid == null);
    new PathOverlay(indexed, rows, tiling.plan().carriers(), owed, job)
        .byPath(path -> origins.get(path) != null, out);
  }

  private Fragment fragment(PathPiece found) {
    Origin origin = Objects.requireNonNull(origins.get(found.path()));
    Geometry geometry = found.piece().geometry();
    List<Part> parts = new ArrayList<>(1);
    for (int i = 0, last = geometry.getNumGeometries() - 1; i <= last; i++) {
      Origin own = origin.withEnds(i == 0 && found.atStart(), i == last && found.atEnd());
      parts.add(new Part(Role.PATH, points(geometry.getGeometryN(i)), own, 1));
    }
    for (RowPiece.SharedPart shared : found.piece().shared()) {
      parts.add(new Part(Role.SHARED, points(shared.geometry()), origin, shared.share()));
    }
    return new Fragment(numbering.row(found.piece()), parts);
  }

  private static PointList points(Geometry part) {
    return PointList.of(
        part instanceof Point point
            ? point.getCoordinateSequence()
            : ((LineString) part).getCoordinateSequence());
  }

  /** For a dissolve: each run as it is noded. Repeated stretches go when the runs are joined. */
  private List<Fragment> noded(Linework linework) {
    Arrangement arrangement = Arrangement.of(linework, job);
    Shapes shapes =
        new Shapes(arrangement, WkbColumn.PACKING, job.options().interpolation()).withGaps();
    int[] groupOf = numbering.grouping().groupOf();
    List<Fragment> fragments = new ArrayList<>();
    for (int path = 0; path < origins.size(); path++) {
      Origin origin = origins.get(path);
      if (origin != null) {
        int group = groupOf[linework.paths().feature(path)];
        IntPredicate owns = feature -> groupOf[feature] == group;
        PointList points = PointList.of(shapes.path(arrangement, path, owns));
        if (points.size() > 0) {
          Part part = new Part(Role.PATH, points, origin, 1);
          fragments.add(new Fragment(new long[] {numbering.groupName(group)}, List.of(part)));
        }
      }
    }
    return fragments;
  }
}
