package org.exactoverlay.internal.arrangement.label;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.base.flat.IntList;

/** The groups of each layer that hold one chain or one point, boundaries included. */
public final class Incidence {
  private final Labels labels;
  private final HalfEdges graph;
  private final Paths paths;
  private final boolean collapsedRings;
  private final int[] covers;
  private final IntList users = new IntList();
  private final IntList members = new IntList();

  /** With {@code collapsedRings}, a ring holds its chains even where it has no area beside them. */
  public Incidence(Labels labels, boolean collapsedRings) {
    this.labels = labels;
    this.collapsedRings = collapsedRings;
    graph = labels.graph();
    paths = labels.arrangement().linework().paths();
    covers = new int[labels.grouping().layers()];
  }

  /** Moves to a chain, which may be a point. */
  public Incidence atChain(int chain) {
    Arrays.fill(covers, GroupSets.EMPTY);
    if (graph.chains().isPoint(chain)) {
      int node = graph.nodeAt(graph.chains().along(2 * chain, 0));
      if (node < 0) {
        addFace(labels.faces().around(chain));
      } else {
        atNode(node);
      }
    } else {
      addFace(labels.faces().left(graph.of(2 * chain)));
      addFace(labels.faces().right(graph.of(2 * chain)));
    }
    addUsers(chain);
    return this;
  }

  /** Moves to a node. Input points at the node do not count. */
  public Incidence atNode(int node) {
    Arrays.fill(covers, GroupSets.EMPTY);
    for (int h = graph.firstOut(node); h < graph.endOut(node); h++) {
      addFace(labels.faces().left(h));
      addUsers(graph.directedChain(h) >> 1);
    }
    return this;
  }

  /** The set of a layer's groups here. */
  public int cover(int layer) {
    return covers[layer];
  }

  /** A bit for each layer that is here. */
  public long layers() {
    long mask = 0;
    for (int layer = 0; layer < covers.length; layer++) {
      mask |= covers[layer] == GroupSets.EMPTY ? 0 : 1L << layer;
    }
    return mask;
  }

  private void addFace(int face) {
    for (int layer = 0; layer < covers.length; layer++) {
      if (covers[layer] == GroupSets.EMPTY) {
        covers[layer] = labels.cover(face, layer);
      } else {
        members.truncate(0);
        labels.sets().listDifference(labels.cover(face, layer), covers[layer], members);
        for (int i = 0; i < members.size(); i++) {
          covers[layer] = labels.sets().toggle(covers[layer], members.get(i));
        }
      }
    }
  }

  private void addUsers(int chain) {
    boolean isPoint = graph.chains().isPoint(chain);
    labels.users().list(2 * chain, users);
    for (int i = 0; i < users.size(); i++) {
      int path = users.get(i) >> 1;
      if (isPoint ? paths.isPoint(path) : paths.isLine(path) || collapsedRings) {
        int layer = labels.grouping().layerOf()[paths.feature(path)];
        int group = labels.grouping().groupOf()[paths.feature(path)];
        if (!labels.sets().contains(covers[layer], group)) {
          covers[layer] = labels.sets().toggle(covers[layer], group);
        }
      }
    }
  }
}
