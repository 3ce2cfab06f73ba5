package org.exactoverlay.internal.cut;

import java.util.BitSet;
import java.util.List;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.extract.Features;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.overlay.LabelledLayers;
import org.exactoverlay.internal.overlay.Vanished;

/** From two layers to the pieces of a split, or to their crossings. */
public final class Cutting {
  private Cutting() {}

  public static LayerResult split(Features features, Job job) {
    int[] dimensions = dimensions("Split", features, job);
    LabelledLayers labelled = LabelledLayers.of(features, dimensions, job);
    List<Piece> pieces =
        dimensions[0] == 1
            ? LineSplitter.pieces(labelled, job)
            : PolygonSplitter.pieces(labelled, job);
    BitSet named = new BitSet();
    pieces.forEach(piece -> named.set(piece.source(0)));
    Vanished.report(
        features, dimensions, feature -> feature < features.first(1) && !named.get(feature), job);
    return LabelledLayers.result(pieces, job);
  }

  public static LayerResult crossings(Features features, Job job) {
    LabelledLayers labelled =
        LabelledLayers.of(features, dimensions("Crossings", features, job), job);
    return LabelledLayers.result(CrossingPoints.pieces(labelled, features.first(1), job), job);
  }

  private static int[] dimensions(String operation, Features features, Job job) {
    if (job.options().minWidth() > 0 || job.options().minArea() > 0) {
      throw new IllegalArgumentException(operation + " takes no minimum width or area");
    }
    int[] dimensions = LabelledLayers.dimensions(features, job);
    for (int layer = 0; layer < dimensions.length; layer++) {
      if (dimensions[layer] == 0) {
        throw new IllegalArgumentException(
            operation + " needs lines or polygons, but layer " + layer + " holds points");
      }
    }
    return dimensions;
  }
}
