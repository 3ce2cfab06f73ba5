package org.exactoverlay.internal.arrangement.label;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.graph.Faces;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * For each face and layer, the set of groups that cover it. A walk over a spanning tree of the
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

  /** A wrong nesting, a vertex beside it, and the place of its face in the tree. */
  record Misnesting(Nesting kind, int vertex, int place) {}

  private final Arrangement arrangement;
  private final Grouping grouping;
  private final HalfEdges graph;
  private final Faces faces;
  private final ChainUsers users;
  private final GroupSets sets = new GroupSets();
  private final int[] labels;
  private final int[] shells;
  private final Map<Integer, Misnesting> misnested = new HashMap<>();
  private final boolean[] holesOverShell;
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
    holesOverShell = new boolean[shells.length];
    FaceTree tree = new FaceTree(faces);
    walk(tree, job.workers());
    if (input != null && promoteStrayHoles(input, job)) {
      walk(tree, job.workers());
    }
  }

  private void walk(FaceTree tree, Workers workers) {
    workers.checkpoint();
    // Each stretch pays for a set of winding numbers.
    int grain = Math.max(Workers.GRAIN / 4, tree.size() / workers.threads() + 1);
    workers.forRanges(tree.size(), grain, (from, to, worker) -> new Walker(tree).walk(from, to));
  }

  /** Labels a stretch of the tree, after going down to where it begins. */
  private final class Walker {
    private final FaceTree tree;
    private final Windings windings =
        new Windings(arrangement.linework().paths(), shells, grouping);
    private final IntList crossed = new IntList();
    private final IntList flipped = new IntList();
    private final int[] covers = new int[grouping.layers()];
    private int here;

    Walker(FaceTree tree) {
      this.tree = tree;
    }

    void walk(int from, int to) {
      IntList way = new IntList();
      for (int place = tree.parent(from); place != 0; place = tree.parent(place)) {
        way.add(place);
      }
      while (!way.isEmpty()) {
        enter(way.removeLast());
      }
      for (int place = Math.max(1, from); place < to; place++) {
        for (; here != tree.parent(place); here = tree.parent(here)) {
          users.list(graph.directedChain(tree.entry(here)) ^ 1, crossed);
          windings.cross(crossed, flipped);
        }
        enter(place);
      }
    }

    /** Threads that pass the same face write the same labels. */
    private void enter(int place) {
      int halfEdge = tree.entry(place);
      here = place;
      flipped.truncate(0);
      users.list(graph.directedChain(halfEdge), crossed);
      windings.cross(crossed, flipped);
      System.arraycopy(labels, faces.left(halfEdge) * covers.length, covers, 0, covers.length);
      // The group that is left goes first, so that a coverage never needs a set of two.
      flipped.retain(feature -> !leaveOnly(feature));
      for (int i = 0; i < flipped.size(); i++) {
        int layer = grouping.layerOf()[flipped.get(i)];
        covers[layer] = sets.toggle(covers[layer], grouping.groupOf()[flipped.get(i)]);
      }
      System.arraycopy(covers, 0, labels, faces.right(halfEdge) * covers.length, covers.length);
      for (int i = 0; i < crossed.size(); i++) {
        inspect(crossed.get(i) >> 1, place);
      }
    }

    private boolean leaveOnly(int feature) {
      int layer = grouping.layerOf()[feature];
      boolean only = covers[layer] == GroupSets.of(grouping.groupOf()[feature]);
      covers[layer] = only ? GroupSets.EMPTY : covers[layer];
      return only;
    }

    /** Any state first arises just after one of its rings is crossed, so this misses none. */
    private void inspect(int ring, int place) {
      int shell = shells[ring];
      if (shell < 0) {
        return;
      }
      if (ring != shell && windings.isInside(shell) && windings.isInside(ring)) {
        holesOverShell[ring] = true;
      }
      Nesting nesting = windings.nesting(ring);
      if (nesting != Nesting.SOUND) {
        Misnesting found =
            new Misnesting(nesting, graph.vertex(graph.node(tree.entry(place))), place);
        synchronized (misnested) {
          misnested.merge(
              arrangement.linework().paths().element(ring),
              found,
              (old, any) -> old.place <= place ? old : found);
          if (nesting == Nesting.HOLE_OUTSIDE_SHELL) {
            shellsWithStrays.set(shell);
          }
        }
      }
    }
  }

  /** Makes polygons of the holes that neither overlap nor touch their shell. */
  private boolean promoteStrayHoles(Linework input, Job job) {
    // Rounding puts no hole over its shell, but a snap distance can.
    IntPredicate surelyHoles = hole -> job.options().snapDistance() == 0 && holesOverShell[hole];
    boolean promoted = false;
    for (int s = shellsWithStrays.nextSetBit(0); s >= 0; s = shellsWithStrays.nextSetBit(s + 1)) {
      int[] strays = StrayHoles.of(input, s, surelyHoles, job);
      NestedRings.assign(input, s, strays, shells, job.workers());
      promoted |= strays.length > 0;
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

  /** Each ring's shell by the repair rule, which may come after it; negative for other paths. */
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
