package org.exactoverlay.internal.arrangement.assemble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.arrangement.label.ChainUsers;
import org.exactoverlay.internal.base.flat.IntList;
import org.locationtech.jts.geom.LineString;

/**
 * Follows paths and yields lines that are noded as JTS nodes them: broken wherever lines meet, and
 * at every vertex of a stretch that is shared.
 */
public final class NodedLineBuilder {
  private final Arrangement arrangement;
  private final HalfEdges graph;
  private final ChainUsers users;
  private final Shapes shapes;
  private final IntList open = new IntList();

  public NodedLineBuilder(
      Arrangement arrangement, HalfEdges graph, ChainUsers users, Shapes shapes) {
    this.arrangement = arrangement;
    this.graph = graph;
    this.users = users;
    this.shapes = shapes;
  }

  /** The lines along one path, in its direction, made of the chains that {@code take} accepts. */
  public List<LineString> along(int path, IntPredicate take, IntPredicate owns) {
    List<LineString> lines = new ArrayList<>();
    arrangement.forEachChain(
        path,
        directed -> {
          int chain = directed >> 1;
          boolean taken = !graph.chains().isPoint(chain) && take.test(chain);
          if (!taken
              || users.isShared(chain)
              || graph.degree(graph.node(graph.of(directed))) != 2) {
            flush(owns, lines);
          }
          if (taken && users.isShared(chain)) {
            shapes.segments(directed, owns, lines);
          } else if (taken) {
            open.add(directed);
          }
        });
    flush(owns, lines);
    return lines;
  }

  private void flush(IntPredicate owns, List<LineString> lines) {
    if (!open.isEmpty()) {
      lines.add(shapes.line(open, owns));
      open.truncate(0);
    }
  }
}
