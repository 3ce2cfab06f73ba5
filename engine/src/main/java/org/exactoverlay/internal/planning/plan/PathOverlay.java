package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;

/**
 * The pieces of point and line layers. They need no arrangement: each feature is located in the
 * other layers on its own, against their unrounded edges.
 */
public final class PathOverlay {
  private static final int FIRST_BATCH = 64;
  private static final int BATCH_PIECES = 1 << 12;

  // One feature can cost as much as the other layers are deep there.
  private static final int BETWEEN_CHECKS = 64;

  private interface Step<T> {
    void run(int path, PointSorter points, LineCutter lines, List<T> out);
  }

  private final IndexedLayers indexed;
  private final Rows rows;
  private final long carriers;
  private final Consumer<int[]> collapsed;
  private final Job job;
  private final Paths paths;

  /**
   * Prepares the work.
   *
   * @param carriers the layers of the result's dimension
   * @param owed by group; set for those with a piece that rounding left no length
   */
  public PathOverlay(IndexedLayers indexed, Rows rows, long carriers, boolean[] owed, Job job) {
    this(indexed, rows, carriers, row -> Rows.mark(row, owed), job);
  }

  /**
   * Here {@code collapsed} hears, on any thread, of the row of each stretch with no length left.
   */
  public PathOverlay(
      IndexedLayers indexed, Rows rows, long carriers, Consumer<int[]> collapsed, Job job) {
    // A point snaps to the nearest border, which may be a hidden one.
    this.indexed =
        Masks.thinned(indexed, job.options().snapDistance() > 0 ? 0 : ~rows.rule().named(), job);
    this.rows = rows;
    this.carriers = carriers;
    this.collapsed = collapsed;
    this.job = job;
    paths = this.indexed.index().linework().paths();
  }

  /** The pieces, in no order. */
  public List<RowPiece> pieces() {
    List<RowPiece> pieces = new ArrayList<>();
    for (ProbeLayer probe : carriers()) {
      int[] order = indexed.index().nearbyFirst(probe.layer());
      // A point that snaps depends on borders that do not meet it.
      if (job.takesShortCuts() && !(paths.isPoint(order[0]) && job.options().snapDistance() > 0)) {
        UncutFeatures clear = new UncutFeatures(probe, order, job);
        pieces.addAll(
            paths.isPoint(order[0])
                ? clear.pass(any -> true, probe.copier()::point)
                : clear.pass(this::hasLength, probe.copier()::line));
        order = clear.others(order);
      }
      pieces.addAll(run(probe, order, this::addFeature));
    }
    return pieces;
  }

  private boolean hasLength(int line) {
    Boxes boxes = indexed.index().boxes();
    return boxes.minX(line) < boxes.maxX(line) || boxes.minY(line) < boxes.maxY(line);
  }

  private void addFeature(int path, PointSorter points, LineCutter lines, List<RowPiece> out) {
    if (paths.beginsFeature(path) && paths.isPoint(path)) {
      points.sort(path, paths.featureEnd(path), out);
    } else if (paths.beginsFeature(path)) {
      lines.cut(path, paths.featureEnd(path), found -> out.add(found.piece()));
    }
  }

  /**
   * Hands over what each of some paths gives to the pieces, in no order. A long line can have any
   * number of pieces, so each batch of paths is sized by how many the last one gave.
   */
  public void byPath(IntPredicate wanted, Consumer<List<PathPiece>> batches) {
    for (ProbeLayer probe : carriers()) {
      int[] order =
          IntStream.of(indexed.index().nearbyFirst(probe.layer())).filter(wanted).toArray();
      for (int from = 0, count = FIRST_BATCH; from < order.length; ) {
        int to = Math.min(order.length, from + count);
        List<PathPiece> pieces = run(probe, Arrays.copyOfRange(order, from, to), this::addPath);
        long fitting = (long) count * BATCH_PIECES / Math.max(count, pieces.size());
        count = (int) Math.max(1, Math.min(2L * count, fitting));
        from = to;
        batches.accept(pieces);
      }
    }
  }

  private void addPath(int path, PointSorter points, LineCutter lines, List<PathPiece> out) {
    if (paths.isPoint(path)) {
      List<RowPiece> found = new ArrayList<>(1);
      points.sort(path, path + 1, found);
      found.forEach(piece -> out.add(new PathPiece(piece, path, false, false)));
    } else {
      lines.cut(path, path + 1, out::add);
    }
  }

  private List<ProbeLayer> carriers() {
    long sources = rows.rule().sources(carriers);
    return IntStream.range(0, indexed.index().layers())
        .filter(layer -> RowRule.has(sources, layer) && indexed.index().points(layer) > 0)
        .mapToObj(layer -> ProbeLayer.of(layer, carriers, indexed, rows, job).telling(collapsed))
        .toList();
  }

  private <T> List<T> run(ProbeLayer probe, int[] order, Step<T> step) {
    PathIndex index = indexed.index();
    return job.workers()
        .collect(
            order.length,
            Workers.grain(order.length, 16L * index.points(probe.layer())),
            (from, to, out) -> {
              Tally tally = new Tally();
              PointSorter points = new PointSorter(probe, tally, job);
              LineCutter lines = new LineCutter(probe, tally, job.workers());
              index.prefetch(order, from, to);
              for (int i = from; i < to; i++) {
                if (i % BETWEEN_CHECKS == 0) {
                  job.workers().checkpoint();
                }
                step.run(order[i], points, lines, out);
              }
              job.count(tally);
            });
  }
}
