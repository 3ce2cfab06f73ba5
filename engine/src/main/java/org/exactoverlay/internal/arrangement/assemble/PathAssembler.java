package org.exactoverlay.internal.arrangement.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.LongSort;
import org.exactoverlay.internal.base.flat.PairIds;
import org.exactoverlay.internal.base.flat.Workers;
import org.locationtech.jts.geom.Geometry;

/**
 * The pieces of a dissolve of lines or points. A line keeps its direction, and a stretch that one
 * piece passes twice appears once.
 */
public final class PathAssembler {
  private final Labels labels;
  private final Combinations combinations;
  private final Shapes shapes;
  // The directed chains of all paths, with a gap after each path.
  private final IntList steps = new IntList();
  private final LongList stepsByPiece = new LongList();

  public PathAssembler(Labels labels, Combinations combinations, Shapes shapes) {
    this.labels = labels;
    this.combinations = combinations;
    this.shapes = shapes;
  }

  /** The pieces, ascending. */
  public List<Parts> assemble(IntFunction<IntPredicate> owners, Workers workers) {
    follow(workers);
    long[] sorted = LongSort.distinct(new LongList[] {stepsByPiece}, workers);
    int[] starts = LongList.groupStarts(sorted, workers);
    Parts[] pieces = new Parts[starts.length - 1];
    workers.forRanges(
        pieces.length,
        Workers.grain(pieces.length, labels.graph().chains().positions()),
        (from, to, worker) -> {
          for (int i = from; i < to; i++) {
            int piece = LongList.high(sorted[starts[i]]);
            pieces[i] =
                new Parts(piece, build(sorted, starts[i], starts[i + 1], owners.apply(piece)));
          }
        });
    return List.of(pieces);
  }

  private void follow(Workers workers) {
    Paths paths = labels.arrangement().linework().paths();
    PairIds seen = new PairIds();
    for (int path = 0; path < paths.count(); path++) {
      int piece = combinations.ofOnlyLayer(labels.grouping().groupOf()[paths.feature(path)]);
      boolean isPoint = paths.isPoint(path);
      workers.checkpoint();
      labels
          .arrangement()
          .forEachChain(
              path,
              directed -> {
                int chain = directed >> 1;
                if (isPoint == labels.graph().chains().isPoint(chain)
                    && (!labels.users().isShared(chain) || seen.add(piece, chain))) {
                  stepsByPiece.add(piece, steps.size());
                }
                steps.add(directed);
              });
      steps.add(-1);
    }
  }

  private List<Geometry> build(long[] sorted, int from, int to, IntPredicate owns) {
    List<Geometry> parts = new ArrayList<>();
    IntList open = new IntList();
    for (int i = from; i < to; i++) {
      int directed = steps.get(LongList.low(sorted[i]));
      open.add(directed);
      if (i + 1 == to || sorted[i + 1] != sorted[i] + 1) {
        parts.add(
            labels.graph().chains().isPoint(directed >> 1)
                ? shapes.point(labels.graph().chains().along(directed, 0), owns)
                : shapes.line(open, owns));
        open.truncate(0);
      }
    }
    return parts;
  }
}
