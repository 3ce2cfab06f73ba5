package org.exactoverlay.internal.arrangement.assemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.graph.Faces;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/** Gathers each piece's boundary, and builds the pieces in parallel. */
public final class PolygonAssembler {

  /** Chooses how each piece is drawn, on any thread. */
  public interface Drawing {
    /** Null leaves out the piece, which has these half-edges as its boundary. */
    @Nullable Shapes of(int piece, int[] halfEdges);
  }

  private PolygonAssembler() {}

  /** The pieces that have area, ascending. A selection that numbers them may do so in any order. */
  public static List<Parts> assemble(
      Labels labels,
      Selection selection,
      Shapes shapes,
      IntFunction<IntPredicate> owners,
      Job job) {
    return assemble(labels, selection, boundaries -> (piece, halfEdges) -> shapes, owners, job);
  }

  /** {@code drawings} is given the pairs of each piece and its half-edges. */
  static List<Parts> assemble(
      Labels labels,
      Selection selection,
      Function<long[], Drawing> drawings,
      IntFunction<IntPredicate> owners,
      Job job) {
    HalfEdges graph = labels.graph();
    long[] boundaries = boundaries(graph, labels.faces(), selection, job.workers());
    Drawing drawing = drawings.apply(boundaries);
    int[] starts = LongList.groupStarts(boundaries, job.workers());
    Parts[] areas = new Parts[starts.length - 1];
    job.workers()
        .forRanges(
            areas.length,
            Workers.grain(areas.length, graph.chains().positions() + 4L * boundaries.length),
            (from, to, worker) -> {
              for (int i = from; i < to; i++) {
                int[] halfEdges = new int[starts[i + 1] - starts[i]];
                for (int k = 0; k < halfEdges.length; k++) {
                  halfEdges[k] = LongList.low(boundaries[starts[i] + k]);
                }
                int piece = LongList.high(boundaries[starts[i]]);
                Shapes shapes = drawing.of(piece, halfEdges);
                if (shapes != null) {
                  Rings rings = new Rings(graph, halfEdges, job);
                  areas[i] = new Parts(piece, rings.polygons(shapes, owners.apply(piece)));
                }
              }
            });
    List<Parts> drawn = new ArrayList<>(Arrays.asList(areas));
    drawn.removeIf(Objects::isNull);
    return drawn;
  }

  /** Ascending pairs of a piece and a half-edge that has it on the left only. */
  private static long[] boundaries(
      HalfEdges graph, Faces faces, Selection selection, Workers workers) {
    int[] only = new int[faces.limit()];
    for (int face = 0; face < only.length; face++) {
      only[face] = selection.onlyPiece(face);
    }
    return workers.collectSorted(
        graph.count(),
        Workers.GRAIN,
        (from, to, worker, out) -> {
          IntList doubtful = new IntList();
          for (int h = from; h < to; h++) {
            int piece = only[faces.left(h)];
            if (piece != Selection.NO_PIECE) {
              int beyond = only[faces.right(h)];
              if (piece == Selection.UNKNOWN || beyond == Selection.UNKNOWN) {
                doubtful.add(h);
              } else if (piece != beyond) {
                out.add(piece, h);
              }
            }
          }
          ask(selection, faces, doubtful, out);
        });
  }

  private static void ask(Selection selection, Faces faces, IntList halfEdges, LongList out) {
    IntList pieces = new IntList();
    synchronized (selection) {
      for (int k = 0; k < halfEdges.size(); k++) {
        int h = halfEdges.get(k);
        pieces.truncate(0);
        selection.leftBehind(faces.left(h), faces.right(h), pieces);
        for (int i = 0; i < pieces.size(); i++) {
          out.add(pieces.get(i), h);
        }
      }
    }
  }
}
