package org.exactoverlay.internal.cut;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.flat.PairIds;
import org.exactoverlay.internal.graph.HalfEdges;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.label.Labels;
import org.exactoverlay.internal.overlay.LabelledLayers;
import org.locationtech.jts.geom.Point;

/** The nodes where a feature of each layer passes, and the two do not go on together. */
final class CrossingPoints {
  private CrossingPoints() {}

  /** By the first layer's feature, then by the second's, and then along the first. */
  static List<Piece> pieces(LabelledLayers labelled, int firstOfSecond, Job job) {
    Labels labels = labelled.labels();
    HalfEdges graph = labels.graph();
    Paths paths = labels.arrangement().linework().paths();
    Outlines outlines = new Outlines(labels);
    PairIds visited = new PairIds();
    PairIds alongside = new PairIds();
    List<Piece> pieces = new ArrayList<>();
    for (int path = 0; path < paths.count() && paths.feature(path) < firstOfSecond; path++) {
      job.workers().checkpoint();
      int feature = paths.feature(path);
      PathWalk walk = new PathWalk(labels, path, job.options().interpolation());
      while (walk.advance()) {
        int node = walk.node();
        if (node == PathWalk.NONE || !visited.add(feature, node)) {
          continue;
        }
        Set<Integer> met = new TreeSet<>();
        Set<Integer> joined = new TreeSet<>();
        boolean passes = false;
        for (int h = graph.firstOut(node); h < graph.endOut(node); h++) {
          boolean own = outlines.has(h, feature);
          passes |= own;
          for (IntList others = outlines.along(h, 1); !others.isEmpty(); ) {
            (own ? joined : met).add(others.removeLast());
          }
        }
        joined.forEach(other -> alongside.add(feature, other));
        met.removeAll(joined);
        for (int other : passes ? met : Set.<Integer>of()) {
          Point point =
              labelled.shapes().factory().createPoint(walk.sequence(List.of(walk.coordinate())));
          pieces.add(
              LabelledLayers.piece(
                  labelled.shapes().collect(List.of(point), 0),
                  List.of(List.of(feature), List.of(other - firstOfSecond))));
        }
      }
    }
    if (alongside.size() > 0) {
      job.report()
          .warn(
              "Pairs of features that run along each other: "
                  + alongside.size()
                  + ". A shared stretch gives no point; the intersection of the lines has it.");
    }
    pieces.sort(
        Comparator.comparingInt((Piece piece) -> piece.source(0))
            .thenComparingInt(piece -> piece.source(1)));
    return pieces;
  }
}
