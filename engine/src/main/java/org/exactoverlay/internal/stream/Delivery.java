package org.exactoverlay.internal.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.exactoverlay.Piece;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.internal.flat.Workers;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.overlay.Slivers;
import org.exactoverlay.internal.tile.FlatFeature;
import org.exactoverlay.internal.tile.Stitcher;
import org.locationtech.jts.geom.Polygon;

/** Stitches the pieces, a batch at a time on all threads, and hands them over in order. */
final class Delivery {
  private static final int MAX_SLIVERS = 10_000;
  private static final int BYTES_PER_POINT = 16;

  private final FragmentSpill fragments;
  private final Stitcher stitcher;
  private final Groups groups;
  private final Budget budget;
  private final Job job;
  private final List<Polygon> slivers = new ArrayList<>();
  private long sliverWeight;

  private record Made(Piece piece, List<Polygon> slivers) {}

  Delivery(FragmentSpill fragments, Stitcher stitcher, Groups groups, Budget budget, Job job) {
    this.fragments = fragments;
    this.stitcher = stitcher;
    this.groups = groups;
    this.budget = budget;
    this.job = job;
  }

  /** Returns the first slivers. */
  List<Polygon> run(Consumer<Piece> sink, DoubleConsumer progress) {
    fragments.beginMerge();
    while (fragments.hasNext()) {
      List<FragmentSpill.Row> batch = new ArrayList<>();
      long weight = 0;
      while (fragments.hasNext() && weight <= budget.batch()) {
        batch.add(fragments.next());
        weight += weight(batch.get(batch.size() - 1));
      }
      List<Made> made =
          job.workers()
              .collect(
                  batch.size(),
                  Workers.grain(batch.size(), weight / FlatFeature.weight(0, 1)),
                  (from, to, out) -> batch.subList(from, to).forEach(row -> out.add(make(row))));
      for (Made each : made) {
        each.slivers.forEach(this::keep);
        sink.accept(each.piece);
      }
      progress.accept(fragments.done());
    }
    return List.copyOf(slivers);
  }

  private long weight(FragmentSpill.Row row) {
    long points = row.bytes() / BYTES_PER_POINT;
    long weight = FlatFeature.weight(1, points);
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

  private Made make(FragmentSpill.Row row) {
    Stitcher.Stitched stitched = stitcher.stitch(row.read(), job);
    List<List<Integer>> sources =
        Arrays.stream(row.groups()).mapToObj(group -> groups.members((int) group)).toList();
    return new Made(
        new StitchedPiece(stitched.geometry(), stitched.shared(), sources),
        Slivers.in(List.of(stitched.geometry()), fragments.extent()));
  }

  private void keep(Polygon sliver) {
    if (slivers.size() < MAX_SLIVERS && sliverWeight <= budget.limit() / 4) {
      slivers.add(sliver);
      sliverWeight += Budget.weight(sliver);
    }
  }
}
