package org.exactoverlay.internal.tools.overlay;

import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.label.Validity;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.arrangement.locate.PointLocator;
import org.exactoverlay.internal.arrangement.tidy.SnapOverlaps;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report.Count;
import org.exactoverlay.internal.planning.prune.HiddenPolygons;
import org.exactoverlay.internal.planning.prune.Window;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** From features to one labelled arrangement. */
final class Pipeline {
  private final Features features;
  private final Grouping grouping;
  private final IntUnaryOperator dimensions;
  private final Job job;
  private Linework input;
  private final Movement movement;
  private final boolean thins;
  // Where the input was thinned: how many of its first paths are as they came.
  private int intactPaths;

  /** For {@code dimensions}, see {@link LineworkReader#read}. */
  Pipeline(Features features, Grouping grouping, IntUnaryOperator dimensions, Job job) {
    this(
        features,
        grouping,
        dimensions,
        read(features, dimensions, job),
        grouping.groups() == 1,
        job);
  }

  /**
   * For features that have been read already.
   *
   * @param thins whether to drop {@link HiddenPolygons}, which changes where hidden edges cross
   *     others
   */
  Pipeline(
      Features features,
      Grouping grouping,
      IntUnaryOperator dimensions,
      Linework input,
      boolean thins,
      Job job) {
    this.features = features;
    this.grouping = grouping;
    this.dimensions = dimensions;
    this.input = input;
    this.job = job;
    movement = new Movement(features, input, job);
    this.thins = thins && job.takesShortCuts() && !movement.hasGrid() && !movement.snaps();
  }

  private static Linework read(Features features, IntUnaryOperator dimensions, Job job) {
    job.begin(Stage.EXTRACT, 0);
    return LineworkReader.read(features, dimensions, job.workers());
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
    Labels labels = runUnlessSkipping();
    if (labels == null) {
      input = read(features, dimensions, job);
      return labelInput();
    }
    return labels;
  }

  /** Null if it took out invalid features, so that the work must begin again. */
  @Nullable Labels runUnlessSkipping() {
    Labels labels = labelInput();
    boolean skips =
        job.isReported()
            && InvalidFeatures.leaveOut(
                Validity.defects(features, input, labels, intactPaths, job), features, job);
    return skips ? null : labels;
  }

  private Labels labelInput() {
    job.report().setOnce(Count.INPUT_EDGES, input.edges());
    if (!thins) {
      return label(input);
    }
    HiddenPolygons hidden = HiddenPolygons.of(input, grouping, any -> true, job);
    intactPaths = hidden.intactPaths();
    return label(hidden.drop(job.workers()));
  }

  /** As {@link #run}, for a result that lies in a window. */
  Labels runWithin(Region window) {
    if (hasGrid() || job.isReported() || !job.takesShortCuts()) {
      return run();
    }
    Labels labels = label(Window.thin(input, window, job.workers()));
    boolean same =
        !labels.hasStrayHoles()
            && job.report().reroutedEdges() == 0
            && Window.isClearOfVertices(labels.arrangement(), window, job.workers());
    return same ? labels : run();
  }

  private Labels label(Linework linework) {
    Labels labels =
        new Labels(Arrangement.of(movement.apply(linework), job), grouping, linework, job);
    SnapOverlaps snapOverlaps = movement.snapOverlaps(linework, grouping);
    if (snapOverlaps != null) {
      snapOverlaps.settle(labels);
    }
    return labels;
  }

  /** From an input vertex to the layers that truly hold it; null where rounding bent no edge. */
  @Nullable IntToLongFunction unroundedCover(Labels labels) {
    Linework linework = labels.arrangement().linework();
    Paths paths = linework.paths();
    if (features.layers() == 1
        || job.report().crossings() == 0
        || hasGrid()
        || !paths.hasPoints()) {
      return null;
    }
    IndexedLayers indexed =
        new IndexedLayers(
            new PathIndex(linework, features, job.workers()), labels.shells(), grouping);
    PointLocator locator = new PointLocator(indexed, indexed.trees(-1), new Tally());
    return vertex -> {
      IntList groups =
          locator.locate(linework.xy()[2 * vertex], linework.xy()[2 * vertex + 1]).groups();
      long layers = 0;
      for (int i = 0; i < groups.size(); i++) {
        layers |= 1L << grouping.layerOf()[groups.get(i)];
      }
      return layers;
    };
  }

  boolean hasGrid() {
    return movement.hasGrid();
  }

  /** Begins the last stage. */
  Shapes shapes(Labels labels) {
    job.begin(Stage.ASSEMBLE, 0.85);
    return new Shapes(
        labels.arrangement(), new GeometryMaker(features.model()), job.options().interpolation());
  }
}
