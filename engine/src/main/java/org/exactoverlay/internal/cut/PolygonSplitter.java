package org.exactoverlay.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.assemble.Parts;
import org.exactoverlay.internal.assemble.PolygonAssembler;
import org.exactoverlay.internal.assemble.Selection;
import org.exactoverlay.internal.flat.DisjointSets;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.graph.Faces;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.label.GroupSets;
import org.exactoverlay.internal.label.Labels;
import org.exactoverlay.internal.overlay.LabelledLayers;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * A piece is the faces of one feature that can be reached from each other without crossing a blade.
 */
final class PolygonSplitter implements Selection {
  private final Labels labels;
  // A slot is one feature on one face. A face's slots are consecutive, and their features ascend.
  private final int[] firstSlots;
  private final int[] featureOfSlot;
  private final DisjointSets joined;

  private PolygonSplitter(Labels labels) {
    this.labels = labels;
    Faces faces = labels.faces();
    firstSlots = new int[faces.limit() + 1];
    IntList features = new IntList();
    for (int face = 0; face < faces.limit(); face++) {
      labels.sets().list(labels.cover(face, 0), features);
      firstSlots[face + 1] = features.size();
    }
    featureOfSlot = features.toArray();
    joined = new DisjointSets(featureOfSlot.length);
    Outlines outlines = new Outlines(labels);
    for (int h = 0; h < labels.graph().count(); h++) {
      int face = faces.left(h);
      if (face < faces.right(h) && !outlines.isBlade(h)) {
        for (int slot = firstSlots[face]; slot < firstSlots[face + 1]; slot++) {
          int beyond = slot(faces.right(h), featureOfSlot[slot]);
          if (beyond >= 0) {
            joined.union(slot, beyond);
          }
        }
      }
    }
  }

  /** By feature, and then from west to east. */
  static List<Piece> pieces(LabelledLayers labelled, Job job) {
    PolygonSplitter splitter = new PolygonSplitter(labelled.labels());
    int[] owners = splitter.featureOfSlot;
    List<Piece> pieces = new ArrayList<>();
    for (Parts parts :
        PolygonAssembler.assemble(
            labelled.labels(),
            splitter,
            labelled.shapes(),
            piece -> feature -> feature == owners[piece],
            job)) {
      Geometry polygon = labelled.shapes().collect(parts.geometries(), 2);
      pieces.add(LabelledLayers.piece(polygon, List.of(List.of(owners[parts.piece()]), List.of())));
    }
    pieces.sort(
        Comparator.comparingInt((Piece piece) -> piece.source(0))
            .thenComparing(piece -> piece.geometry().getEnvelopeInternal(), Envelope::compareTo));
    return pieces;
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
