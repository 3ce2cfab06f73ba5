package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.locate.Cover;
import org.exactoverlay.internal.arrangement.locate.PointLocator;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Sorts points into their pieces. One for each thread. */
final class PointSorter {
  private record Gathered(List<Geometry> points, List<RowPiece.SharedPart> shared) {}

  private final ProbeLayer probe;
  private final Linework linework;
  private final PointLocator locator;
  private final @Nullable NearBorders near;
  private final List<int[]> rows = new ArrayList<>();

  PointSorter(ProbeLayer probe, Tally tally, Job job) {
    near = job.options().snapDistance() > 0 ? new NearBorders(probe.indexed(), tally, job) : null;
    this.probe = probe;
    linework = probe.indexed().index().linework();
    locator = new PointLocator(probe.indexed(), probe.others(), tally);
  }

  /** Adds the pieces of the feature that has these paths. */
  void sort(int firstPath, int endPath, List<RowPiece> out) {
    if (endPath == firstPath + 1) {
      Cover cover = locate(firstPath);
      for (int i = 0; i < rows.size(); i++) {
        Geometry point = probe.rows().maker().whole(probe.copier().point(firstPath));
        out.add(probe.rows().piece(rows.get(i), point, shared(point, share(cover, rows.get(i)))));
      }
      return;
    }
    Map<int[], Gathered> pieces = new TreeMap<>(Arrays::compareUnsigned);
    for (int path = firstPath; path < endPath; path++) {
      Cover cover = locate(path);
      for (int[] row : rows) {
        Gathered piece =
            pieces.computeIfAbsent(row, any -> new Gathered(new ArrayList<>(), new ArrayList<>()));
        Geometry point = probe.copier().point(path);
        piece.points.add(point);
        piece.shared.addAll(shared(point, share(cover, row)));
      }
    }
    pieces.forEach((row, piece) -> out.add(probe.piece(row, piece.points, piece.shared)));
  }

  private Cover locate(int path) {
    int at = 2 * linework.first(path);
    Cover cover = locator.locate(linework.xy()[at], linework.xy()[at + 1]);
    IntList groups = near == null ? cover.groups() : near.with(cover.groups(), at / 2);
    probe.rowsAt(groups, linework.paths().feature(path), rows);
    return cover;
  }

  private double share(Cover cover, int[] row) {
    return near == null ? cover.share(row) : cover.share(row) * near.share(row);
  }

  private static List<RowPiece.SharedPart> shared(Geometry point, double share) {
    return share < 1 ? List.of(new RowPiece.SharedPart(point, share)) : List.of();
  }
}
