package org.exactoverlay.internal.planning.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.locate.LineLocator;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.Geometry;

/**
 * Passes through the features of one path whose boxes no other layer's edge meets, and at most one
 * group covers: most buildings, points and roads. They are located from their boxes alone, several
 * at a time and near ones together, and then copied in the order of the input. So neither loop
 * jumps about in memory.
 */
final class UncutFeatures {
  private static final int UNKNOWN = -2;
  private static final int TOGETHER = 16;

  private final ProbeLayer probe;
  private final PathIndex index;
  private final Job job;
  private final int firstPath;
  // From the layer's first path on: the group that covers it, Piece.NONE or UNKNOWN.
  private final int[] covers;

  /** {@code order} has the probe layer's paths, with near ones together. */
  UncutFeatures(ProbeLayer probe, int[] order, Job job) {
    this.probe = probe;
    this.job = job;
    index = probe.indexed().index();
    firstPath = index.firstPath(probe.layer());
    covers = new int[order.length];
    job.workers()
        .forRanges(
            order.length,
            Workers.GRAIN / 8,
            (from, to, worker) -> new Run(order, from, to).locateAll());
  }

  private final class Run {
    private final Tally tally = new Tally();
    private final LineLocator locator = new LineLocator(probe.indexed(), probe.others(), tally);
    private final Region region = new Region();
    private final int[] paths;
    private final Boxes boxes;

    Run(int[] order, int from, int to) {
      paths = Arrays.copyOfRange(order, from, to);
      boxes = index.boxes().select(paths);
    }

    void locateAll() {
      for (int from = 0; from < paths.length; from += TOGETHER) {
        // Each box may be among thousands of long lines.
        job.workers().checkpoint();
        locate(from, Math.min(paths.length, from + TOGETHER));
      }
      job.count(tally);
    }

    private void locate(int from, int to) {
      int cover = UNKNOWN;
      if (locator.isClear(region.setToBoxes(boxes, from, to).widen())) {
        locator.jump();
        IntList groups = locator.inClearBox(boxes.minX(from), boxes.minY(from)).groups();
        cover = groups.isEmpty() ? Piece.NONE : groups.size() == 1 ? groups.get(0) : UNKNOWN;
      } else if (to - from > 1) {
        int step = (to - from + 3) / 4;
        for (int start = from; start < to; start += step) {
          locate(start, Math.min(to, start + step));
        }
        return;
      }
      for (int i = from; i < to; i++) {
        covers[paths[i] - firstPath] = cover;
      }
    }
  }

  /** The pieces of those that are {@code sound}. Each gets a copy of its own. Called once. */
  List<RowPiece> pass(IntPredicate sound, IntFunction<Geometry> copy) {
    Paths paths = index.linework().paths();
    return job.workers()
        .collect(
            covers.length,
            Workers.grain(covers.length, index.points(probe.layer())),
            (from, to, out) -> {
              IntList groups = new IntList();
              List<int[]> rows = new ArrayList<>();
              for (int i = from; i < to; i++) {
                int path = firstPath + i;
                if (covers[i] == UNKNOWN
                    || !paths.beginsFeature(path)
                    || paths.featureEnd(path) > path + 1
                    || !sound.test(path)) {
                  covers[i] = UNKNOWN;
                  continue;
                }
                groups.truncate(0);
                if (covers[i] != Piece.NONE) {
                  groups.add(covers[i]);
                }
                probe.rowsAt(groups, paths.feature(path), rows);
                for (int k = 0; k < rows.size(); k++) {
                  out.add(
                      probe
                          .rows()
                          .piece(
                              rows.get(k),
                              probe.rows().maker().whole(copy.apply(path)),
                              List.of()));
                }
              }
            });
  }

  /** After {@link #pass}: those of some paths that it did not, in the same order. */
  int[] others(int[] order) {
    return job.workers()
        .collectInts(
            order.length,
            4 * Workers.GRAIN,
            (from, to, out) -> {
              for (int i = from; i < to; i++) {
                if (covers[order[i] - firstPath] == UNKNOWN) {
                  out.add(order[i]);
                }
              }
            });
  }
}
