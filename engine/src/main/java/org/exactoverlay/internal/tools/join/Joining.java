package org.exactoverlay.internal.tools.join;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.exactoverlay.JoinWeights;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Piece;
import org.exactoverlay.Ruler;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.PartialProgress;
import org.exactoverlay.internal.base.job.Report;
import org.exactoverlay.internal.tools.overlay.JoinPlanning;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.exactoverlay.internal.tools.overlay.LayerCombination;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Chooses how to find a join's overlaps, and finds them. */
public final class Joining {
  private static final double FINDING = 0.7;

  private final Features features;
  private final Job job;
  private final int[] dimensions;

  private Joining(List<? extends Geometry> a, List<? extends Geometry> b, OverlayOptions options) {
    if (options.minWidth() > 0 || options.minArea() > 0) {
      throw new IllegalArgumentException(
          "A join cuts nothing, so it takes no minimum width or area");
    }
    features = new Features(List.of(a, b));
    job = Job.reported(options);
    dimensions = LabelledLayers.dimensions(features, job);
  }

  public static JoinWeights weigh(
      List<? extends Geometry> a, List<? extends Geometry> b, Ruler ruler, OverlayOptions options) {
    Joining joining = new Joining(a, b, options);
    Envelope extent = new Envelope();
    for (int feature = 0; feature < joining.features.count(); feature++) {
      Geometry geometry = joining.features.geometry(feature);
      if (geometry != null && Double.isFinite(geometry.getEnvelopeInternal().getHeight())) {
        extent.expandToInclude(geometry.getEnvelopeInternal());
      }
    }
    GroundScale ground = new GroundScale(ruler, extent.getMinY(), extent.getMaxY());
    Labels labels =
        joining.dimensions[0] == 2 && joining.dimensions[1] == 2
            ? JoinPlanning.oneArrangement(joining.features, joining.job)
            : null;
    if (labels == null) {
      return joining.byPieces(a, b, ground::size);
    }
    joining.job.begin(Stage.ASSEMBLE, 0.85);
    Overlaps overlaps = FaceSums.of(labels, joining.features, ground, joining.job.workers());
    LabelledLayers.forEachFlattened(
        labels, joining.features, joining.job, (groups, x, y) -> overlaps.addPairs(groups));
    return new PairWeights(joining.features, joining.dimensions, overlaps, joining.job.finish());
  }

  public static JoinWeights weighPieces(
      List<? extends Geometry> a,
      List<? extends Geometry> b,
      ToDoubleFunction<Geometry> size,
      OverlayOptions options) {
    return new Joining(a, b, options).byPieces(a, b, size);
  }

  /** The planned intersection, which passes most small features through without building them. */
  private JoinWeights byPieces(
      List<? extends Geometry> a, List<? extends Geometry> b, ToDoubleFunction<Geometry> size) {
    OverlayOptions options = job.options();
    List<int[]> truePairs = new ArrayList<>();
    LayerResult result =
        LayerCombination.overlay(
            LayerOperation.INTERSECTION,
            new Features(List.of(a, b)),
            Job.reported(options.withMonitor(new PartialProgress(options.monitor(), 0, FINDING))),
            truePairs::add);
    Report report = (Report) result.report();
    JoinPlanning.judgeAllOfFirstLayer(a, dimensions[0], report, job);
    BitSet repaired = new BitSet();
    report
        .repaired()
        .forEach(defect -> repaired.set(features.first(defect.layer()) + defect.feature()));

    Overlaps overlaps = new Overlaps(features);
    int[] partners = new int[features.count()];
    double[] greatest = new double[a.size()];
    for (Piece piece : result.pieces()) {
      job.workers().checkpoint();
      int first = piece.source(0);
      int second = features.first(1) + piece.source(1);
      double amount = piece.measure(size);
      overlaps.add(first, second, amount);
      greatest[first] = Math.max(greatest[first], amount);
      for (int feature : new int[] {first, second}) {
        if (partners[feature]++ == 0
            && dimensions[features.layer(feature)] == piece.geometry().getDimension()) {
          overlaps.sizes[feature] = size.applyAsDouble(asRead(feature, repaired));
        }
      }
    }
    for (int[] pair : truePairs) {
      overlaps.add(pair[0], pair[1], 0);
      for (int feature : pair) {
        if (partners[feature] == 0
            && dimensions[features.layer(feature)] == Math.min(dimensions[0], dimensions[1])) {
          overlaps.sizes[feature] = size.applyAsDouble(asRead(feature, repaired));
        }
      }
    }
    // Only a clip knows what several features cover together, since they may overlap.
    List<Geometry> doubtful = new ArrayList<>(a.size());
    for (int feature = 0; feature < a.size(); feature++) {
      overlaps.covered[feature] = dimensions[0] <= dimensions[1] ? greatest[feature] : 0;
      doubtful.add(
          partners[feature] > 1 && overlaps.covered[feature] < overlaps.sizes[feature]
              ? a.get(feature)
              : null);
    }
    OverlayOptions rest = options.withMonitor(new PartialProgress(options.monitor(), FINDING, 1));
    if (doubtful.stream().anyMatch(Objects::nonNull)) {
      for (Piece piece :
          LayerOverlay.overlay(LayerOperation.CLIP, List.of(doubtful, b), rest).pieces()) {
        overlaps.covered[piece.source(0)] = size.applyAsDouble(piece.geometry());
      }
    }
    rest.monitor().progress(Stage.ASSEMBLE, 1);
    return new PairWeights(features, dimensions, overlaps, report);
  }

  private Geometry asRead(int feature, BitSet repaired) {
    Geometry geometry = Objects.requireNonNull(features.geometry(feature));
    return PairWeights.asRead(geometry, dimensions[features.layer(feature)], repaired.get(feature));
  }
}
