package org.exactoverlay.internal.arrangement.assemble;

import java.util.Arrays;
import java.util.List;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.Polygon;

/** Joins the stretches of one piece's boundary, which were made apart, into its polygons. */
public final class Seams {
  private Seams() {}

  /**
   * The polygons.
   *
   * @param stretches lines with the piece on their right, which are its boundary once over
   * @throws IllegalStateException if they are not
   */
  public static List<Polygon> close(
      Linework stretches, GeometryMaker maker, boolean interpolate, Job job) {
    Arrangement.Noding noding = new Arrangement.Noding(stretches, job);
    if (noding.crossings().length > 0) {
      throw mismatch(noding.crossings(), 0);
    }
    Arrangement arrangement = noding.finish();
    HalfEdges graph = new HalfEdges(arrangement.xy(), arrangement.lines(), job);
    IntList used = new IntList();
    for (int path = 0; path < stretches.paths().count(); path++) {
      arrangement.forEachChain(path, directed -> used.add(graph.of(directed ^ 1)));
    }
    int[] halfEdges = used.toArray();
    Arrays.sort(halfEdges);
    requireBoundary(graph, halfEdges);
    return new Rings(graph, halfEdges, job)
        .polygons(new Shapes(arrangement, maker, interpolate), any -> true);
  }

  /** Around each node, a boundary leaves and arrives in turn. */
  private static void requireBoundary(HalfEdges graph, int[] halfEdges) {
    int[] uses = new int[graph.count()];
    for (int h : halfEdges) {
      uses[h]++;
    }
    for (int h = 0; h < uses.length; h++) {
      if (uses[h] + uses[graph.twin(h)] != 1 || uses[graph.next(h)] != uses[h]) {
        throw mismatch(graph.xy(), graph.vertex(graph.node(graph.twin(h))));
      }
    }
  }

  private static IllegalStateException mismatch(double[] xy, int point) {
    return new IllegalStateException(
        "The tiles disagree on a boundary at (%s, %s). This is a fault of Exact Overlay."
            .formatted(xy[2 * point], xy[2 * point + 1]));
  }
}
