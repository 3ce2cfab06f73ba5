package org.exactoverlay.internal.pipeline.stream;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.exactoverlay.Piece;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.internal.base.flat.OrderedWork;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.table.Pool;
import org.exactoverlay.internal.pipeline.table.VertexSample;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.exactoverlay.internal.pipeline.tile.Stitcher;
import org.exactoverlay.internal.tools.overlay.Slivers;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * Merges the fragments by row, stitches them on all threads, and hands the pieces over in order.
 */
final class Delivery {
  private static final int BYTES_PER_POINT = 16;
  private static final long RUN_WEIGHT = 1 << 20;

  private final FragmentMerge fragments;
  private final Stitcher stitcher;
  private final UncutPieces uncut;
  private final Groups groups;
  private final Budget budget;
  private final Job job;
  // They outlive the job, so they must not keep its temporary file.
  private final WkbColumn slivers;

  private record Made(List<Piece> pieces, List<Polygon> slivers) {}

  Delivery(
      FragmentMerge fragments,
      Stitcher stitcher,
      UncutPieces uncut,
      Groups groups,
      Budget budget,
      Job job) {
    this.fragments = fragments;
    this.stitcher = stitcher;
    this.uncut = uncut;
    this.groups = groups;
    this.budget = budget;
    this.job = job;
    slivers = new WkbColumn(new Pool(budget.queue() / 4, budget.pool().folder()));
  }

  /** Returns the slivers. */
  List<Polygon> run(Consumer<Piece> sink, DoubleConsumer progress) {
    fragments.beginMerge();
    Consumer<Made> handOver =
        made -> {
          slivers.addAll(made.slivers);
          made.pieces.forEach(sink);
        };
    try (OrderedWork<Made> queue = new OrderedWork<>(job.workers(), budget.queue(), handOver)) {
      while (fragments.hasNext()) {
        List<FragmentMerge.Row> rows = new ArrayList<>();
        long weight = 0;
        while (fragments.hasNext() && weight <= RUN_WEIGHT) {
          rows.add(fragments.next());
          weight += weight(rows.get(rows.size() - 1));
        }
        queue.add(weight, () -> make(rows));
        progress.accept(fragments.done());
      }
      queue.finish();
    }
    return polygons(slivers.finish());
  }

  @SuppressWarnings("unchecked") // The column holds only polygons.
  private static List<Polygon> polygons(WkbColumn column) {
    return Collections.unmodifiableList((List<Polygon>) (List<?>) column);
  }

  private long weight(FragmentMerge.Row row) {
    long points = row.bytes() / BYTES_PER_POINT;
    long weight = VertexSample.weight(1, points);
    if (weight > budget.limit()) {
      int layer = 0;
      while (row.groups()[layer] == Piece.NONE) {
        layer++;
      }
      throw new TooLargeException(
          layer,
          groups.members((int) row.groups()[layer]).get(0),
          "its piece is one geometry of about %s vertices, which needs %s"
              .formatted(points, budget.shortOf(weight)));
    }
    return weight;
  }

  private Made make(List<FragmentMerge.Row> rows) {
    List<Piece> pieces = new ArrayList<>(rows.size());
    List<Geometry> geometries = new ArrayList<>(rows.size());
    for (FragmentMerge.Row row : rows) {
      Stitcher.Stitched stitched = stitcher.stitchSeams(row.take(), job);
      Geometry geometry =
          stitched.seamed()
              ? uncut.asItCame(stitched.geometry(), row.groups())
              : stitched.geometry();
      geometries.add(geometry);
      pieces.add(new StitchedPiece(geometry, stitched.shared(), row.groups(), groups));
    }
    return new Made(pieces, Slivers.in(geometries, fragments.extent()));
  }
}
