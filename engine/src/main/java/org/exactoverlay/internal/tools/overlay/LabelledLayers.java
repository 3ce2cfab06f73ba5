package org.exactoverlay.internal.tools.overlay;

import java.util.Arrays;
import java.util.List;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.planning.plan.CollapsedEdges;
import org.locationtech.jts.geom.Geometry;

/**
 * Whole layers in one labelled arrangement, for operations that choose their own faces and chains.
 * Each feature is a group of its own, with its number through all layers.
 */
public record LabelledLayers(Labels labels, Shapes shapes, boolean hasGrid) {
  /** The dimension of a layer that holds nothing. */
  public static final int EMPTY = Dimensions.EMPTY;

  /** Each layer's dimension. Reports the parts that will be left out for theirs. */
  public static int[] dimensions(Features features, Job job) {
    return Dimensions.of(features, job);
  }

  /** What messages call geometries of this dimension. */
  public static String name(int dimension) {
    return Dimensions.name(dimension);
  }

  /** Takes from each layer the parts of its dimension. */
  public static LabelledLayers of(Features features, int[] dimensions, Job job) {
    Pipeline pipeline =
        new Pipeline(
            features, byFeature(features), layer -> 1 << Math.max(0, dimensions[layer]), job);
    Labels labels = pipeline.run();
    return new LabelledLayers(labels, pipeline.shapes(labels), pipeline.hasGrid());
  }

  /** Each feature as a group of its own. */
  static Grouping byFeature(Features features) {
    int[] layerOf = new int[features.count()];
    Arrays.setAll(layerOf, features::layer);
    return new Grouping(
        features.layers(), layerOf.length, layerOf, IntSort.identity(layerOf.length));
  }

  /**
   * Tells the true cover of each face that rounding flattened, and of some others. It tells none
   * where the user asked for things to move.
   */
  public static void forEachFlattened(
      Labels labels, Features features, Job job, CollapsedEdges.Listener listener) {
    if (labels.arrangement().collapsed().length > 0
        && !Movement.isAskedFor(features, job.options())) {
      CollapsedEdges collapsedEdges = new CollapsedEdges();
      collapsedEdges.add(labels.arrangement());
      PathIndex index = new PathIndex(labels.arrangement().linework(), features, job.workers());
      collapsedEdges.forEachCover(
          new IndexedLayers(index, labels.shells(), labels.grouping()), listener, job);
    }
  }

  public static Piece piece(Geometry geometry, List<List<Integer>> sourcesByLayer) {
    return new LayerPiece(geometry, sourcesByLayer);
  }

  /** Ends the job with these pieces. */
  public static LayerResult result(List<Piece> pieces, Job job) {
    return LayerPiece.result(pieces, job);
  }
}
