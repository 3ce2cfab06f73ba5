package org.exactoverlay.internal.tools.cut;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.exactoverlay.Defect;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.JudgedLayers;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.exactoverlay.internal.tools.overlay.Vanished;

/** From two layers to the pieces of a split, or to their crossings. */
public final class Cutting {
  private Cutting() {}

  /** Warns of the cuts that end inside a polygon. */
  public static LayerResult split(Features features, Job job) {
    List<String> loose = new ArrayList<>();
    LayerResult result = split(features, job, cut -> loose.add(String.valueOf(cut.feature())));
    if (!loose.isEmpty()) {
      job.report()
          .warn(
              "Cuts that end inside a polygon, where they cut nothing: %s %s of layer 1"
                  .formatted(loose.size() == 1 ? "feature" : "features", String.join(", ", loose)));
    }
    return result;
  }

  public static LayerResult split(Features features, Job job, Consumer<Defect> looseEnds) {
    int[] dimensions = dimensions("Split", features, job);
    boolean ofPolygons = dimensions[0] == 2;
    JudgedLayers layers = JudgedLayers.of(features, dimensions, ofPolygons, job);
    PathIndex index = layers.indexed().index();
    Outlines outlines = new Outlines(layers, job.workers());
    Duplicates duplicates = new Duplicates(index, features.count());
    GeometryMaker maker = new GeometryMaker(features.model());
    if (ofPolygons && dimensions[1] == 1) {
      LooseEnds.of(layers.indexed(), features, duplicates, job).forEach(looseEnds);
    }
    List<Piece> pieces =
        ofPolygons
            ? new PolygonSplitter(layers, outlines, duplicates, maker, job).pieces()
            : LineSplitter.pieces(index, outlines, duplicates, maker, job);
    BitSet named = new BitSet();
    pieces.forEach(piece -> named.set(piece.source(0)));
    Vanished.report(
        features, dimensions, feature -> feature < features.first(1) && !named.get(feature), job);
    return LabelledLayers.result(pieces, job);
  }

  public static LayerResult crossings(Features features, Job job) {
    JudgedLayers layers =
        JudgedLayers.of(features, dimensions("Crossings", features, job), false, job);
    PathIndex index = layers.indexed().index();
    CrossingPoints points =
        new CrossingPoints(
            index,
            new Outlines(layers, job.workers()),
            new Duplicates(index, features.count()),
            new GeometryMaker(features.model()),
            job);
    return LabelledLayers.result(points.pieces(features.first(1)), job);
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
