package org.exactoverlay.internal.cut;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.assemble.Shapes;
import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.graph.HalfEdges;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.label.Labels;
import org.exactoverlay.internal.overlay.LabelledLayers;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

/** Cuts lines at the nodes where a blade meets them. They gain no other vertex. */
final class LineSplitter {
  private LineSplitter() {}

  static List<Piece> pieces(LabelledLayers labelled, Job job) {
    Labels labels = labelled.labels();
    Paths paths = labels.arrangement().linework().paths();
    Outlines outlines = new Outlines(labels);
    Shapes shapes = labelled.shapes();
    List<Piece> pieces = new ArrayList<>();
    List<Coordinate> open = new ArrayList<>();
    for (int path = 0;
        path < paths.count() && labels.grouping().layerOf()[paths.feature(path)] == 0;
        path++) {
      job.workers().checkpoint();
      List<List<Integer>> sources = List.of(List.of(paths.feature(path)), List.of());
      PathWalk walk = new PathWalk(labels, path, job.options().interpolation());
      open.clear();
      while (walk.advance()) {
        boolean ends =
            walk.node() != PathWalk.NONE
                && !open.isEmpty()
                && (walk.ahead() == PathWalk.NONE || isCut(walk, labels.graph(), outlines));
        if (ends || walk.isOwn() || labelled.hasGrid()) {
          open.add(walk.coordinate());
        }
        if (ends) {
          LineString line = shapes.factory().createLineString(walk.sequence(open));
          pieces.add(LabelledLayers.piece(shapes.collect(List.of(line), 1), sources));
          open.clear();
          open.add(walk.coordinate());
        }
      }
    }
    return pieces;
  }

  /** Whether a blade comes to the line here, or leaves it. */
  private static boolean isCut(PathWalk walk, HalfEdges graph, Outlines outlines) {
    for (int h = graph.firstOut(walk.node()); h < graph.endOut(walk.node()); h++) {
      if (h != walk.ahead() && h != walk.behind() && outlines.isBlade(h)) {
        return true;
      }
    }
    return outlines.isBlade(walk.ahead()) != outlines.isBlade(walk.behind());
  }
}
