package org.exactoverlay.internal.overlay;

import org.exactoverlay.internal.tidy.Rivals;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.assemble.Shapes;
import org.exactoverlay.internal.extract.Features;
import org.exactoverlay.internal.extract.Linework;
import org.exactoverlay.internal.extract.LineworkReader;
import org.exactoverlay.internal.graph.Arrangement;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.job.Report.Count;
import org.exactoverlay.internal.label.Grouping;
import org.exactoverlay.internal.label.Labels;
import org.exactoverlay.internal.label.Validity;
import org.exactoverlay.internal.prune.Heap;
import org.exactoverlay.internal.prune.Window;
import org.exactoverlay.internal.rounding.PixelGrid;
import org.exactoverlay.internal.tidy.Snapping;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;

/** From features to one labelled arrangement. */
final class Pipeline {
  private final Features features;
  private final Grouping grouping;
  private final IntUnaryOperator dimensions;
  private final Job job;
  private Linework input;
  private final @Nullable PixelGrid grid;

  /** For {@code dimensions}, see {@link LineworkReader#read}. */
  Pipeline(Features features, Grouping grouping, IntUnaryOperator dimensions, Job job) {
    this.features = features;
    this.grouping = grouping;
    this.dimensions = dimensions;
    this.job = job;
    job.begin(Stage.EXTRACT, 0);
    input = LineworkReader.read(features, dimensions, job.workers());
    grid = chooseGrid();
  }

  /** For geometries of any dimensions that count as one. */
  static Pipeline united(List<? extends Geometry> geometries, Job job) {
    int[] zeros = new int[geometries.size()];
    return new Pipeline(
        new Features(List.of(geometries)),
        new Grouping(1, 1, zeros, zeros),
        only -> LineworkReader.ALL_DIMENSIONS,
        job);
  }

  /** Labels the arrangement, and deals with invalid features as the options say. */
  Labels run() {
    Labels labels = labelInput();
    if (!job.isReported()) {
      return labels;
    }
    List<Defect> defects = Validity.defects(features, input, labels, job);
    if (defects.isEmpty() || job.options().invalidInput() == InvalidInput.REPAIR) {
      job.report().setRepaired(defects);
      return labels;
    }
    if (job.options().invalidInput() == InvalidInput.FAIL) {
      throw new InvalidFeatureException(defects.get(0));
    }
    defects.forEach(features::skip);
    job.report().resetCounts();
    job.report().setSkipped(defects);
    input = LineworkReader.read(features, dimensions, job.workers());
    return labelInput();
  }

  private Labels labelInput() {
    boolean united = grouping.layers() == 1 && grouping.isOneGroup() && grid == null;
    Linework thinned = united ? Heap.thin(input, job.workers()) : null;
    job.report().setOnce(Count.INPUT_EDGES, input.edges());
    return label(thinned == null ? input : thinned);
  }

  /** As {@link #run}, for a result that lies in a window. */
  Labels runWithin(Envelope window) {
    if (grid != null || job.isReported()) {
      return run();
    }
    Labels labels = label(Window.thin(input, window, job.workers()));
    boolean same =
        !labels.hasStrayHoles()
            && job.report().reroutedEdges() == 0
            && Window.isClearOfVertices(labels.arrangement(), window, job);
    return same ? labels : run();
  }

  private Labels label(Linework linework) {
    if (job.options().snapDistance() == 0 || features.layers() == 1) {
      return new Labels(Arrangement.of(linework, grid, job), grouping, linework, job);
    }
    Linework snapped = Snapping.pullTogether(linework, features, job);
    Labels labels = new Labels(Arrangement.of(snapped, grid, job), grouping, linework, job);
    Job aside = job.alongside();
    new Rivals(features, new Labels(Arrangement.of(linework, null, aside), grouping, aside))
        .settle(labels);
    return labels;
  }

  private @Nullable PixelGrid chooseGrid() {
    PrecisionModel model = features.model().getPrecisionModel();
    PixelGrid wanted =
        job.options().gridSize() > 0
            ? PixelGrid.ofSize(job.options().gridSize())
            : model.isFloating() ? null : PixelGrid.ofScale(model.getScale());
    if (wanted != null && !wanted.fits(input.magnitude())) {
      job.report()
          .warn(
              "A grid of size %s does not fit doubles as large as %s, so it was not used"
                  .formatted(wanted.size(), input.magnitude()));
      return null;
    }
    return wanted;
  }

  boolean hasGrid() {
    return grid != null;
  }

  /** Begins the last stage. */
  Shapes shapes(Labels labels) {
    job.begin(Stage.ASSEMBLE, 0.85);
    return new Shapes(labels.arrangement(), features.model(), job.options().interpolation());
  }
}
