package org.exactoverlay.internal.weaving;

import java.util.List;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.Puntal;

/** The overlay as {@code OverlayNG} promises it, in a model that need not be the operands'. */
final class NgContract {
  private static final PrecisionModel FLOATING = new PrecisionModel();

  private final OverlayOptions options;
  private final PrecisionModel model;

  /** No model means doubles. */
  NgContract(OverlayOptions options, @Nullable PrecisionModel model) {
    this.options = options;
    this.model = model == null ? FLOATING : model;
  }

  /** No second operand means an empty one. */
  Geometry overlay(Geometry a, @Nullable Geometry second, Operation operation) {
    Geometry b = second == null ? a.getFactory().createGeometryCollection() : second;
    Geometry result = dressed(compute(a, b, operation), a, List.of(a, b));
    boolean copies = model.isFloating() && a instanceof Point && b instanceof Puntal;
    return copies && !a.isEmpty() && result.equalsExact(a)
        ? Geometries.asCopyOf(a, result)
        : result;
  }

  /** The result's polygons alone, which is how JTS reduces an area's precision. */
  Geometry areas(Geometry a, @Nullable Geometry b, Operation operation) {
    return Geometries.only(Polygon.class::isInstance, overlay(a, b, operation), 2);
  }

  /** Of geometries that are not all empty. */
  Geometry union(List<Geometry> operands) {
    Geometry first = operands.get(0);
    if (model.isFloating()) {
      return dressed(rounded(operands), first, operands);
    }
    List<Geometry> parts = operands.stream().flatMap(g -> Geometries.parts(g).stream()).toList();
    List<Geometry> points = parts.stream().filter(Point.class::isInstance).toList();
    List<Geometry> others = parts.stream().filter(part -> !(part instanceof Point)).toList();
    Geometry result =
        points.isEmpty() || others.isEmpty()
            ? rounded(parts)
            : exact(rounded(points), rounded(others), Operation.UNION, FLOATING);
    return dressed(result, first, operands);
  }

  private Geometry compute(Geometry a, Geometry b, Operation operation) {
    int lower = Math.min(a.getDimension(), b.getDimension());
    int higher = Math.max(a.getDimension(), b.getDimension());
    boolean onlyLower =
        operation == Operation.INTERSECTION
            || (operation == Operation.DIFFERENCE && a.getDimension() == lower);
    if (lower == 0 && higher > 0 && !model.isFloating()) {
      // JTS's points bend no edge. They are rounded alone, and then located in the other operand:
      // as it came, unless it is part of the result. Strict mode plays no part.
      NgContract plain = new NgContract(options.withStrict(false), model);
      return plain.exact(
          a.getDimension() == 0 || !onlyLower ? plain.rounded(List.of(a)) : a,
          b.getDimension() == 0 || !onlyLower ? plain.rounded(List.of(b)) : b,
          operation,
          FLOATING);
    }
    if (!options.strict() || lower <= 0 || higher < 2) {
      return exact(a, b, operation, model);
    }
    // Even in strict mode a line meets an area that has collapsed. Nothing meets one in a point.
    NgContract contract =
        lower == 1 && onlyLower ? new NgContract(options.withStrict(false), model) : this;
    Geometry result = contract.exact(a, b, operation, model);
    return Geometries.only(part -> !(part instanceof Point), result, onlyLower ? lower : higher);
  }

  private Geometry exact(Geometry a, Geometry b, Operation operation, PrecisionModel in) {
    return Engine.overlay(Geometries.inModel(a, in), b, operation, options);
  }

  private Geometry rounded(List<Geometry> geometries) {
    List<Geometry> inModel = geometries.stream().map(g -> Geometries.inModel(g, model)).toList();
    return Engine.union(inModel, options);
  }

  private Geometry dressed(Geometry result, Geometry first, List<Geometry> operands) {
    return Geometries.asBuiltBy(first.getFactory(), Ordinates.asNg(result, operands, model));
  }
}
