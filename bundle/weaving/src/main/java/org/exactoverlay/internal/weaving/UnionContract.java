package org.exactoverlay.internal.weaving;

import java.util.List;
import org.exactoverlay.OverlayOptions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.Puntal;

/**
 * The unary unions as {@code UnaryUnionOp} promises them, whichever overlay it is built on. Each
 * answers null where there is nothing to unite, and JTS knows which empty geometry to give.
 */
final class UnionContract {
  private final OverlayOptions options;

  UnionContract(OverlayOptions options) {
    // JTS keeps only the polygons of a union of polygons, and not the lines of those that collapse.
    this.options = options.withStrict(true);
  }

  @Nullable Geometry classic(List<Geometry> operands) {
    if (operands.stream().allMatch(Geometry::isEmpty)) {
      return null;
    }
    Geometry result =
        SinglePrecision.apply(with -> Engine.union(operands, with), options, operands);
    result = Ordinates.asClassic(result, operands);
    return dressed(Geometries.asBuiltBy(operands.get(0).getFactory(), result), operands, false);
  }

  @Nullable Geometry robust(List<Geometry> operands) {
    return operands.isEmpty() ? null : inModel(operands, operands.get(0).getPrecisionModel());
  }

  @Nullable Geometry inModel(List<Geometry> operands, @Nullable PrecisionModel model) {
    if (operands.stream().allMatch(Geometry::isEmpty)) {
      return null;
    }
    Geometry result = new NgContract(options, model).union(operands);
    return dressed(result, operands, model == null || model.isFloating());
  }

  /**
   * JTS returns a copy of a polygon that is alone but for points that it covers, and OverlayNG in
   * doubles of a lone point too.
   */
  private static Geometry dressed(Geometry result, List<Geometry> operands, boolean copiesPoints) {
    Geometry first = operands.get(0);
    boolean copies =
        operands.size() == 1
            ? first instanceof Polygon || (first instanceof Point && copiesPoints)
            : first instanceof Polygon
                && result instanceof Polygon
                && operands.stream().skip(1).allMatch(Puntal.class::isInstance);
    return copies ? Geometries.asCopyOf(first, result) : Geometries.pointsFirst(result);
  }
}
