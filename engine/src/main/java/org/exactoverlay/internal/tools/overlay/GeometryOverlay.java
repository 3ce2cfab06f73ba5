package org.exactoverlay.internal.tools.overlay;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.LongPredicate;
import org.exactoverlay.GeometryResult;
import org.exactoverlay.Operation;
import org.exactoverlay.internal.arrangement.assemble.MixedResult;
import org.exactoverlay.internal.arrangement.assemble.Parts;
import org.exactoverlay.internal.arrangement.assemble.PolygonAssembler;
import org.exactoverlay.internal.arrangement.assemble.Selection;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.tidy.SliverMerger;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Set operations whose result is one geometry, of OverlayNG's type. */
public final class GeometryOverlay {
  /** With fewer vertices, thinning costs more than it saves. */
  private static final int WINDOW_MIN_POINTS = 64;

  private static final Grouping TWO_OPERANDS =
      new Grouping(2, 2, new int[] {0, 1}, new int[] {0, 1});

  private GeometryOverlay() {}

  public static GeometryResult overlay(Geometry a, Geometry b, Operation operation, Job job) {
    return overlay(a, b, operation, job, true);
  }

  /**
   * With a choice of how missing values are treated.
   *
   * @param bridges whether a vertex at which no path offers a Z or M gets one from along the result
   */
  public static GeometryResult overlay(
      Geometry a, Geometry b, Operation operation, Job job, boolean bridges) {
    Features features = new Features(List.of(List.of(a), List.of(b)));
    Pipeline pipeline =
        new Pipeline(features, TWO_OPERANDS, layer -> LineworkReader.ALL_DIMENSIONS, job);
    Envelope window = window(a, b, operation);
    Labels labels =
        window == null
            ? pipeline.run()
            : pipeline.runWithin(
                new Region()
                    .set(window.getMinX(), window.getMaxX(), window.getMinY(), window.getMaxY()));
    int dimension =
        switch (operation) {
          case INTERSECTION -> Math.min(a.getDimension(), b.getDimension());
          case DIFFERENCE -> a.getDimension();
          case UNION, SYM_DIFFERENCE -> Math.max(a.getDimension(), b.getDimension());
        };
    return assemble(pipeline, labels, operation, dimension, job, bridges);
  }

  public static GeometryResult union(Collection<? extends Geometry> geometries, Job job) {
    return union(geometries, job, true);
  }

  public static GeometryResult union(
      Collection<? extends Geometry> geometries, Job job, boolean bridges) {
    List<Geometry> layer = List.copyOf(geometries);
    Pipeline pipeline = Pipeline.united(layer, job);
    int dimension = layer.stream().mapToInt(Geometry::getDimension).max().orElse(-1);
    return assemble(pipeline, pipeline.run(), Operation.UNION, dimension, job, bridges);
  }

  /** Where the result must lie, if that is much less than where the input does. */
  private static @Nullable Envelope window(Geometry a, Geometry b, Operation operation) {
    if (operation == Operation.UNION
        || operation == Operation.SYM_DIFFERENCE
        || a.getNumPoints() + b.getNumPoints() < WINDOW_MIN_POINTS) {
      return null;
    }
    Envelope ofA = Features.extent(a);
    Envelope ofB = Features.extent(b);
    Envelope window = operation == Operation.INTERSECTION ? ofA.intersection(ofB) : ofA;
    double largest = Math.max(ofA.getArea(), ofB.getArea());
    return window.getArea() < 0.8 * largest ? window : null;
  }

  private static GeometryResult assemble(
      Pipeline pipeline,
      Labels labels,
      Operation operation,
      int emptyDimension,
      Job job,
      boolean bridges) {
    LongPredicate keeps =
        switch (operation) {
          case INTERSECTION -> operands -> operands == 0b11;
          case UNION -> operands -> operands != 0;
          case DIFFERENCE -> operands -> operands == 0b01;
          case SYM_DIFFERENCE -> operands -> Long.bitCount(operands) == 1;
        };
    Selection selection =
        (face, neighbour, pieces) -> {
          if (keeps.test(labels.layersAt(face)) && !keeps.test(labels.layersAt(neighbour))) {
            pieces.add(0);
          }
        };
    Shapes shapes = bridges ? pipeline.shapes(labels) : pipeline.shapes(labels).withGaps();
    SliverMerger.apply(labels, selection, job);
    List<Geometry> parts = new ArrayList<>();
    for (Parts area :
        PolygonAssembler.assemble(labels, selection, shapes, piece -> MixedResult.OWNS_ALL, job)) {
      parts.addAll(area.geometries());
    }
    boolean strict = job.options().strict();
    boolean intersects = operation == Operation.INTERSECTION;
    boolean collapsedRings = pipeline.hasGrid() && !strict;
    MixedResult mixed = new MixedResult(labels, keeps, shapes, collapsedRings);
    if (!(strict && intersects) || parts.isEmpty()) {
      parts.addAll(mixed.lines(intersects || collapsedRings));
    }
    if (!(strict && intersects) || parts.isEmpty()) {
      parts.addAll(mixed.points(intersects, pipeline.unroundedCover(labels)));
    }
    Geometry result = shapes.collect(parts, emptyDimension);
    job.report().setSlivers(() -> Slivers.in(List.of(result)));
    return new GeometryResult(result, job.finish());
  }
}
