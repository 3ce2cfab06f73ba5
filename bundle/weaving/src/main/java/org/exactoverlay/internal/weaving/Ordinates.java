package org.exactoverlay.internal.weaving;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/**
 * Gives a result Z and M where JTS's has them. Databases refuse a geometry that has an ordinate at
 * only some of its vertices, so a result must not be such a one where JTS's is not.
 */
final class Ordinates {
  private static final VertexTest HAS_Z = (points, i) -> !Double.isNaN(points.getZ(i));
  private static final VertexTest HAS_M = (points, i) -> !Double.isNaN(points.getM(i));
  private static final VertexTest HAS_ROOM_FOR_Z = (points, i) -> points.hasZ();

  private interface VertexTest {
    boolean holds(CoordinateSequence points, int i);

    default boolean holdsIn(Geometry geometry) {
      for (CoordinateSequence points : Geometries.sequences(geometry)) {
        for (int i = 0; i < points.size(); i++) {
          if (holds(points, i)) {
            return true;
          }
        }
      }
      return false;
    }

    default boolean failsIn(Geometry geometry) {
      VertexTest fails = (points, i) -> !holds(points, i);
      return fails.holdsIn(geometry);
    }
  }

  private Ordinates() {}

  /**
   * The result of an overlay, with no Z at a vertex where no operand has one.
   *
   * @param overlay is told whether to fill such gaps from along the result, which only M may have
   */
  static Geometry withGapsInZ(List<Geometry> operands, Function<Boolean, Geometry> overlay) {
    if (operands.stream().noneMatch(HAS_Z::holdsIn)
        || operands.stream().noneMatch(HAS_Z::failsIn)) {
      return overlay.apply(true);
    }
    Geometry result = overlay.apply(false);
    if (HAS_M.holdsIn(result) && HAS_M.failsIn(result)) {
      Iterator<CoordinateSequence> filled = Geometries.sequences(overlay.apply(true)).iterator();
      for (CoordinateSequence points : Geometries.sequences(result)) {
        CoordinateSequence twin = filled.next();
        for (int i = 0; i < points.size(); i++) {
          points.setOrdinate(i, points.getDimension() - 1, twin.getM(i));
        }
      }
    }
    return result;
  }

  /**
   * If an operand has Z, every vertex gets one, unless all are an operand's own and have no room
   * for it.
   */
  static Geometry asNg(Geometry result, List<Geometry> operands, PrecisionModel model) {
    boolean keepsM = keepsM(result, operands, model);
    if (result.isEmpty() || operands.stream().noneMatch(HAS_Z::holdsIn)) {
      return keepsM ? result : rewritten(result, null, false, false);
    }
    boolean hasZ =
        operands.stream().noneMatch(HAS_ROOM_FOR_Z::failsIn)
            || (HAS_Z.holdsIn(result) && operands.stream().allMatch(g -> g.getDimension() != 0))
            || keepsVertex(HAS_ROOM_FOR_Z, true, false, result, operands, model);
    return rewritten(result, hasZ ? new MeanHeights(operands) : null, hasZ, keepsM);
  }

  /** The classic overlay fills in nothing, so a result made of vertices with no Z has none. */
  static Geometry asClassic(Geometry result, List<Geometry> operands) {
    PrecisionModel model = result.getPrecisionModel();
    boolean keepsZ =
        !HAS_Z.holdsIn(result)
            || operands.stream().noneMatch(HAS_Z::failsIn)
            || keepsVertex(HAS_Z, true, result.getDimension() > 0, result, operands, model);
    boolean keepsM = keepsM(result, operands, model);
    return keepsZ && keepsM ? result : rewritten(result, null, keepsZ, keepsM);
  }

  /** JTS computes no M. Ours stays if it is whole, and is not just borrowed from edges. */
  private static boolean keepsM(Geometry result, List<Geometry> operands, PrecisionModel model) {
    return !HAS_M.holdsIn(result)
        || operands.stream().noneMatch(HAS_M::failsIn)
        || (!HAS_M.failsIn(result) && keepsVertex(HAS_M, false, true, result, operands, model));
  }

  /**
   * Whether the result keeps an operand's vertex that passes the test. A point that a line or ring
   * took in does not count, since JTS leaves it out.
   *
   * @param newVerticesPass whether a crossing counts as one that passes
   * @param firstDecides where operands share a vertex; otherwise one that passes is enough
   */
  private static boolean keepsVertex(
      VertexTest test,
      boolean newVerticesPass,
      boolean firstDecides,
      Geometry result,
      List<Geometry> operands,
      PrecisionModel model) {
    Map<Coordinate, Boolean> ofPoints = new HashMap<>();
    Map<Coordinate, Boolean> ofPaths = new HashMap<>();
    for (Geometry operand : operands) {
      for (CoordinateSequence points : Geometries.sequences(operand)) {
        for (int i = 0; i < points.size(); i++) {
          boolean isPoint = points.size() == 1;
          (isPoint ? ofPoints : ofPaths)
              .merge(
                  place(points, i, model),
                  test.holds(points, i),
                  (first, later) -> first || (later && !isPoint && !firstDecides));
        }
      }
    }
    VertexTest passes =
        (points, i) -> {
          Coordinate place = place(points, i, model);
          Boolean ofPoint = ofPoints.get(place);
          return (ofPoint != null && points.size() == 1)
              ? ofPoint
              : ofPaths.getOrDefault(place, ofPoint == null && newVerticesPass);
        };
    return passes.holdsIn(result);
  }

  /** Adding zero turns a negative zero, which hashes differently, into a positive one. */
  private static Coordinate place(CoordinateSequence points, int i, PrecisionModel model) {
    return new Coordinate(
        model.makePrecise(points.getX(i)) + 0.0, model.makePrecise(points.getY(i)) + 0.0);
  }

  private static Geometry rewritten(
      Geometry result, @Nullable MeanHeights heights, boolean keepsZ, boolean keepsM) {
    return Geometries.rebuilt(
        result, result.getFactory(), points -> rewritten(points, heights, keepsZ, keepsM));
  }

  private static CoordinateSequence rewritten(
      CoordinateSequence points, @Nullable MeanHeights heights, boolean keepsZ, boolean keepsM) {
    boolean hasZ = heights != null || (keepsZ && points.hasZ());
    int measures = keepsM && points.hasM() ? 1 : 0;
    int dimension = (hasZ ? 3 : 2) + measures;
    CoordinateSequence copy =
        points instanceof PackedCoordinateSequence
            ? new PackedCoordinateSequence.Double(points.size(), dimension, measures)
            : new CoordinateArraySequence(points.size(), dimension, measures);
    for (int i = 0; i < points.size(); i++) {
      double x = points.getX(i);
      double y = points.getY(i);
      copy.setOrdinate(i, CoordinateSequence.X, x);
      copy.setOrdinate(i, CoordinateSequence.Y, y);
      if (hasZ) {
        double z = points.getZ(i);
        copy.setOrdinate(i, 2, heights != null && Double.isNaN(z) ? heights.at(x, y) : z);
      }
      if (measures > 0) {
        copy.setOrdinate(i, dimension - 1, points.getM(i));
      }
    }
    return copy;
  }
}
