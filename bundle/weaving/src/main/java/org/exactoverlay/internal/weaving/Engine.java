package org.exactoverlay.internal.weaving;

import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.GeometryOverlay;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;

/**
 * The exact overlay, less two habits that JTS lacks. The engine gives a vertex with no Z one from
 * along the result. And it makes a node of a point on a line, which splits a retraced line in two.
 */
final class Engine {
  private Engine() {}

  static Geometry overlay(Geometry a, Geometry b, Operation operation, OverlayOptions options) {
    if (operation == Operation.INTERSECTION) {
      return together(a, b, operation, options);
    } else if (b instanceof Puntal && !b.isEmpty() && hasLine(a)) {
      Geometry alone = union(List.of(a), options);
      return operation == Operation.DIFFERENCE ? alone : withPoints(alone, b, a, options);
    } else if (a instanceof Puntal
        && !a.isEmpty()
        && hasLine(b)
        && operation != Operation.DIFFERENCE) {
      Geometry other = Geometries.inFactory(b, a.getFactory());
      return withPoints(union(List.of(other), options), a, other, options);
    }
    return together(a, b, operation, options);
  }

  static Geometry union(List<Geometry> operands, OverlayOptions options) {
    if (operands.stream().noneMatch(Engine::hasLine)) {
      return together(operands, options);
    }
    Geometry all =
        operands.get(0).getFactory().createGeometryCollection(operands.toArray(Geometry[]::new));
    Geometry points = Geometries.only(Point.class::isInstance, all, 0);
    if (points.isEmpty()) {
      return together(operands, options);
    }
    Geometry others =
        Geometries.inFactory(
            Geometries.only(part -> !(part instanceof Point), all, 1), all.getFactory());
    return withPoints(together(List.of(others), options), points, others, options);
  }

  /** Adds the points that are not in the operand from which the result was made. */
  private static Geometry withPoints(
      Geometry result, Geometry points, Geometry operand, OverlayOptions options) {
    Geometry apart =
        together(
            Geometries.inFactory(points, operand.getFactory()),
            operand,
            Operation.DIFFERENCE,
            options);
    return apart.isEmpty()
        ? result
        : Geometries.asBuiltBy(
            operand.getFactory(),
            operand
                .getFactory()
                .buildGeometry(
                    Stream.of(result, apart)
                        .flatMap(each -> Geometries.parts(each).stream())
                        .toList()));
  }

  private static boolean hasLine(Geometry geometry) {
    return !(geometry instanceof Polygonal)
        && Geometries.parts(geometry).stream().anyMatch(LineString.class::isInstance);
  }

  private static Geometry together(
      Geometry a, Geometry b, Operation operation, OverlayOptions options) {
    return Ordinates.withGapsInZ(
        List.of(a, b),
        bridges ->
            GeometryOverlay.overlay(a, b, operation, Job.reported(options), bridges).geometry());
  }

  private static Geometry together(List<Geometry> operands, OverlayOptions options) {
    return Ordinates.withGapsInZ(
        operands,
        bridges -> GeometryOverlay.union(operands, Job.reported(options), bridges).geometry());
  }
}
