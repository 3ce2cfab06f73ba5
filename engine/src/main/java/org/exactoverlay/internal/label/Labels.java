package org.exactoverlay.internal.label;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.exactoverlay.internal.extract.Linework;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.graph.Arrangement;
import org.exactoverlay.internal.graph.Faces;
import org.exactoverlay.internal.graph.HalfEdges;
import org.exactoverlay.internal.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * For each face and layer, the set of groups that cover it. One walk over a spanning tree of the
 * faces carries the winding numbers, so rings that rounding folded flat cancel by themselves.
 */
public final class Labels {
  /** How the rings of an element lie in one another. */
  enum Nesting {
    SOUND,
    HOLE_OUTSIDE_SHELL,
    HOLES_OVERLAP,
    PARTS_OVERLAP
  }

  /** A wrong nesting, and a vertex beside it. */
  record Misnesting(Nesting kind, int vertex) {}

  private final Arrangement arrangement;
  private final Grouping grouping;
  private final HalfEdges graph;
  private final Faces faces;
  private final ChainUsers users;
  private final GroupSets sets = new GroupSets();
  private final int[] labels;
  private final int[] shells;
  private final Map<Integer, Misnesting> misnested = new HashMap<>();
  private final BitSet holesOverShell = new BitSet();
  private final BitSet shellsWithStrays = new BitSet();

  /** For linework that no grid or snap distance has moved. */
  public Labels(Arrangement arrangement, Grouping grouping, Job job) {
    this(arrangement, grouping, arrangement.linework(), job);
  }

  /**
   * Labels the faces.
   *
   * @param input the same paths as they came, on which stray holes are judged; null if they have
   *     been made shells already
   */
  public Labels(Arrangement arrangement, Grouping grouping, @Nullable Linework input, Job job) {
    this.arrangement = arrangement;
    this.grouping = grouping;
    graph = new HalfEdges(arrangement.xy(), arrangement.lines(), job);
    faces = new Faces(graph, job);
    users = new ChainUsers(arrangement);
    labels = new int[Math.multiplyExact(faces.limit(), grouping.layers())];
    shells = arrangement.linework().paths().shells();
    job.workers().checkpoint();
    walk();
    if (input != null && promoteStrayHoles(input, job)) {
      walk();
    }
  }

  private void walk() {
    Windings windings = new Windings(arrangement.linework().paths(), shells, grouping);
    boolean[] seen = new boolean[faces.limit()];
    seen[Faces.OUTSIDE] = true;
    IntList entries = new IntList();
    IntList crossed = new IntList();
    IntList flipped = new IntList();
    int layers = grouping.layers();
    for (int h = faces.firstAround(Faces.OUTSIDE); h >= 0 || !entries.isEmpty(); ) {
      if (h < 0) {
        int entry = entries.removeLast();
        users.list(graph.directedChain(entry) ^ 1, crossed);
        windings.cross(crossed, flipped);
        h = faces.nextAround(entry);
      } else if (seen[faces.right(h)]) {
        h = faces.nextAround(h);
      } else {
        int face = faces.right(h);
        seen[face] = true;
        entries.add(h);
        flipped.truncate(0);
        users.list(graph.directedChain(h), crossed);
        windings.cross(crossed, flipped);
        copy(faces.left(h), face);
        for (int i = 0; i < flipped.size(); i++) {
          int at = face * layers + grouping.layerOf()[flipped.get(i)];
          labels[at] = sets.toggle(labels[at], grouping.groupOf()[flipped.get(i)]);
        }
        for (int i = 0; i < crossed.size(); i++) {
          inspect(crossed.get(i) >> 1, h, windings);
        }
        h = faces.firstAround(face);
      }
    }
  }

  /** Any state first arises just after one of its rings is crossed, so this misses none. */
  private void inspect(int ring, int halfEdge, Windings windings) {
    int shell = shells[ring];
    if (shell < 0) {
      return;
    }
    if (ring != shell && windings.isInside(shell) && windings.isInside(ring)) {
      holesOverShell.set(ring);
    }
    Nesting nesting = windings.nesting(ring);
    if (nesting != Nesting.SOUND) {
      misnested.putIfAbsent(
          arrangement.linework().paths().element(ring),
          new Misnesting(nesting, graph.vertex(graph.node(halfEdge))));
      if (nesting == Nesting.HOLE_OUTSIDE_SHELL) {
        shellsWithStrays.set(shell);
      }
    }
  }

  /** Makes each hole that neither overlaps nor touches its shell a polygon of its own. */
  private boolean promoteStrayHoles(Linework input, Job job) {
    // Rounding puts no hole over its shell, but a snap distance can.
    BitSet surelyHoles = job.options().snapDistance() > 0 ? new BitSet() : holesOverShell;
    boolean promoted = false;
    for (int s = shellsWithStrays.nextSetBit(0); s >= 0; s = shellsWithStrays.nextSetBit(s + 1)) {
      for (int hole : StrayHoles.of(input, s, surelyHoles, job)) {
        shells[hole] = hole;
        promoted = true;
      }
    }
    return promoted;
  }

  /** The nodes that a ring leaves, in order. */
  IntList nodesOf(int ring) {
    IntList nodes = new IntList();
    arrangement.forEachChain(
        ring,
        chain -> {
          if (!graph.chains().isPoint(chain >> 1)) {
            nodes.add(graph.node(graph.of(chain)));
          }
        });
    return nodes;
  }

  /** Each ring's shell, where stray holes are their own; negative for other paths. */
  public int[] shells() {
    return shells;
  }

  /** By element. */
  Map<Integer, Misnesting> misnested() {
    return misnested;
  }

  /** Whether some hole reaches outside its shell. */
  public boolean hasStrayHoles() {
    return !shellsWithStrays.isEmpty();
  }

  public Arrangement arrangement() {
    return arrangement;
  }

  public Grouping grouping() {
    return grouping;
  }

  public HalfEdges graph() {
    return graph;
  }

  public Faces faces() {
    return faces;
  }

  public ChainUsers users() {
    return users;
  }

  public GroupSets sets() {
    return sets;
  }

  /** The set of a layer's groups that cover a face. */
  public int cover(int face, int layer) {
    return labels[face * grouping.layers() + layer];
  }

  /** A bit for each layer that covers a face. */
  public long layersAt(int face) {
    long mask = 0;
    for (int layer = 0; layer < grouping.layers(); layer++) {
      mask |= cover(face, layer) == GroupSets.EMPTY ? 0 : 1L << layer;
    }
    return mask;
  }

  /** Changes each face's set in each layer. */
  public void replaceCovers(IntUnaryOperator change) {
    Arrays.setAll(labels, i -> change.applyAsInt(labels[i]));
  }

  /** Gives one face the labels of another. */
  public void copy(int fromFace, int toFace) {
    for (int layer = 0; layer < grouping.layers(); layer++) {
      labels[toFace * grouping.layers() + layer] = cover(fromFace, layer);
    }
  }
}
