package org.exactoverlay.internal.tools.cut;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.exactoverlay.internal.arrangement.assemble.Parts;
import org.exactoverlay.internal.arrangement.assemble.PolygonAssembler;
import org.exactoverlay.internal.arrangement.assemble.Selection;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.graph.Faces;
import org.exactoverlay.internal.arrangement.label.GroupSets;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.DisjointSets;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.Channels;
import org.locationtech.jts.geom.Geometry;

/**
 * The pieces of a split in one arrangement. A piece is the faces of one feature that can truly be
 * reached from each other without crossing a blade.
 */
final class PolygonPieces implements Selection {
  private static final int STRIDE = 1024;

  private final Labels labels;
  // A slot is one feature on one face. A face's slots are consecutive, and their features ascend.
  private final int[] firstSlots;
  private final int[] featureOfSlot;
  private final DisjointSets joined;
  private final IntList users = new IntList();

  private PolygonPieces(Labels labels, Workers workers) {
    this.labels = labels;
    Faces faces = labels.faces();
    firstSlots = new int[faces.limit() + 1];
    IntList features = new IntList();
    for (int face = 0; face < faces.limit(); face++) {
      if (face % STRIDE == 0) {
        workers.checkpoint();
      }
      labels.sets().list(labels.cover(face, 0), features);
      firstSlots[face + 1] = features.size();
    }
    featureOfSlot = features.toArray();
    joined = new DisjointSets(featureOfSlot.length);
    for (int h = 0; h < labels.graph().count(); h++) {
      if (h % STRIDE == 0) {
        workers.checkpoint();
      }
      if (faces.left(h) < faces.right(h) && !isBlade(h)) {
        join(faces.left(h), faces.right(h));
      }
    }
    Channels.find(labels, this::join);
  }

  /** Each piece is one polygon, and goes to the sink with its feature. */
  static void assemble(Labels labels, Shapes shapes, Job job, ObjIntConsumer<Geometry> sink) {
    PolygonPieces pieces = new PolygonPieces(labels, job.workers());
    int[] owners = pieces.featureOfSlot;
    for (Parts parts :
        PolygonAssembler.assemble(
            labels, pieces, shapes, piece -> feature -> feature == owners[piece], job)) {
      for (Geometry polygon : parts.geometries()) {
        sink.accept(shapes.collect(List.of(polygon), 2), owners[parts.piece()]);
      }
    }
  }

  /** Every line is a blade, and so is the border of a polygon of the second layer. */
  private boolean isBlade(int halfEdge) {
    Faces faces = labels.faces();
    boolean found = labels.cover(faces.left(halfEdge), 1) != labels.cover(faces.right(halfEdge), 1);
    labels.users().list(labels.graph().directedChain(halfEdge), users);
    for (int i = 0; !found && i < users.size(); i++) {
      found = labels.arrangement().linework().paths().isLine(users.get(i) >> 1);
    }
    return found;
  }

  private void join(int face, int other) {
    for (int slot = firstSlots[face]; slot < firstSlots[face + 1]; slot++) {
      int beyond = slot(other, featureOfSlot[slot]);
      if (beyond >= 0) {
        joined.union(slot, beyond);
      }
    }
  }

  /** Negative if the feature does not cover the face. */
  private int slot(int face, int feature) {
    return Arrays.binarySearch(featureOfSlot, firstSlots[face], firstSlots[face + 1], feature);
  }

  @Override
  public int onlyPiece(int face) {
    int cover = labels.cover(face, 0);
    if (cover == GroupSets.EMPTY) {
      return NO_PIECE;
    }
    return GroupSets.hasSeveral(cover) ? UNKNOWN : joined.find(firstSlots[face]);
  }

  @Override
  public void leftBehind(int face, int neighbour, IntList pieces) {
    for (int slot = firstSlots[face]; slot < firstSlots[face + 1]; slot++) {
      int beyond = slot(neighbour, featureOfSlot[slot]);
      if (beyond < 0 || joined.find(beyond) != joined.find(slot)) {
        pieces.add(joined.find(slot));
      }
    }
  }
}
