package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.Progress;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.OperationNotFoundException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Moves one layer's x and y into another's CRS, vertex by vertex. Z and M stay as they are. */
final class Reprojection {
  /** What the change of CRS does to the layer's coordinates. */
  enum Effect {
    NONE,
    SWAP,
    MOVE
  }

  /** What is known of the shift between the two datums. */
  enum Shift {
    KNOWN,
    NIL,
    UNKNOWN
  }

  /**
   * Two definitions that agree this closely, in metres, all over the layer are one CRS whose
   * parameters were printed to different numbers of digits.
   */
  private static final double SAME_PLACE = 1e-3;

  private static final int SAMPLES = 64;

  private final InputLayer layer;
  private final Frame target;
  private final MathTransform transform;
  private final Shift shift;
  private final boolean swapBefore;
  private final boolean swapAfter;

  private Reprojection(InputLayer layer, InputLayer onto, MathTransform transform, Shift shift) {
    this.layer = layer;
    this.target = Frame.of(onto);
    this.transform = transform;
    this.shift = shift;
    swapBefore = belieDeclaredOrder(layer);
    swapAfter = belieDeclaredOrder(onto);
  }

  static Reprojection between(InputLayer layer, InputLayer onto) throws FactoryException {
    DatumShift local = DatumShift.at(middle(layer), flat(layer), flat(onto));
    if (local != null) {
      return new Reprojection(
          layer, onto, local.transform(), local.isNull() ? Shift.NIL : Shift.KNOWN);
    }
    try {
      return new Reprojection(
          layer, onto, CRS.findMathTransform(flat(layer), flat(onto)), Shift.KNOWN);
    } catch (OperationNotFoundException e) {
      return new Reprojection(
          layer, onto, CRS.findMathTransform(flat(layer), flat(onto), true), Shift.UNKNOWN);
    }
  }

  /** The features' median place, which a few outlying ones do not drag away. */
  private static double[] middle(InputLayer layer) {
    List<Coordinate> centres =
        layer.geometries().stream()
            .filter(geometry -> !geometry.isEmpty())
            .map(geometry -> geometry.getEnvelopeInternal().centre())
            .toList();
    double[] middle = {
      centres.stream().mapToDouble(Coordinate::getX).sorted().toArray()[centres.size() / 2],
      centres.stream().mapToDouble(Coordinate::getY).sorted().toArray()[centres.size() / 2]
    };
    if (belieDeclaredOrder(layer)) {
      swap(middle);
    }
    return middle;
  }

  private static CoordinateReferenceSystem flat(InputLayer table) {
    CoordinateReferenceSystem crs = Objects.requireNonNull(table.crs());
    return Objects.requireNonNullElse(CRS.getHorizontalCRS(crs), crs);
  }

  private static boolean belieDeclaredOrder(InputLayer table) {
    Frame frame = Frame.of(table);
    return frame.geographic()
        && !frame.latitudeFirst()
        && CRS.getAxisOrder(flat(table)) == CRS.AxisOrder.NORTH_EAST;
  }

  Shift shift() {
    return shift;
  }

  /** Judged on the extents of up to 64 features, spread through the layer. */
  Effect effect() {
    List<Geometry> filled = layer.geometries().stream().filter(g -> !g.isEmpty()).toList();
    double near = SAME_PLACE / target.metresPerUnit();
    boolean same = true;
    boolean swapped = true;
    for (int i = 0; i < filled.size(); i += 1 + filled.size() / SAMPLES) {
      Envelope box = filled.get(i).getEnvelopeInternal();
      double[][] corners = {{box.getMinX(), box.getMinY()}, {box.getMaxX(), box.getMaxY()}};
      for (double[] from : corners) {
        double[] to = from.clone();
        try {
          move(to);
        } catch (TransformException e) {
          return Effect.MOVE;
        }
        same &= Math.hypot(to[0] - from[0], to[1] - from[1]) < near;
        swapped &= Math.hypot(to[0] - from[1], to[1] - from[0]) < near;
      }
    }
    return same ? Effect.NONE : swapped ? Effect.SWAP : Effect.MOVE;
  }

  InputLayer apply(Progress progress) {
    List<Geometry> moved = new ArrayList<>(layer.size());
    for (Geometry geometry : layer.geometries()) {
      progress.stopIfCancelled();
      int feature = moved.size();
      moved.add(edit(geometry, point -> moveOrFail(point, feature)));
    }
    return layer.withGeometries(moved);
  }

  static InputLayer swapAxes(InputLayer layer) {
    return layer.withGeometries(
        layer.geometries().stream().map(g -> edit(g, Reprojection::swap)).toList());
  }

  private void moveOrFail(double[] point, int feature) {
    double x = point[0];
    double y = point[1];
    try {
      move(point);
    } catch (TransformException e) {
      throw new InvalidLayerException(
          "%s, %s: cannot reproject (%s, %s). The layer's CRS may be wrong. %s"
              .formatted(layer.name(), layer.describe(feature), x, y, e.getMessage()),
          e);
    }
  }

  private void move(double[] point) throws TransformException {
    if (swapBefore) {
      swap(point);
    }
    transform.transform(point, 0, point, 0, 1);
    if (!Double.isFinite(point[0]) || !Double.isFinite(point[1])) {
      throw new TransformException("The point is outside the projection.");
    }
    if (swapAfter) {
      swap(point);
    }
  }

  private static void swap(double[] point) {
    double x = point[0];
    point[0] = point[1];
    point[1] = x;
  }

  private static Geometry edit(Geometry geometry, Consumer<double[]> change) {
    Geometry copy = geometry.copy();
    double[] point = new double[2];
    copy.apply(
        new CoordinateSequenceFilter() {
          @Override
          public void filter(CoordinateSequence points, int i) {
            point[0] = points.getX(i);
            point[1] = points.getY(i);
            change.accept(point);
            points.setOrdinate(i, CoordinateSequence.X, point[0]);
            points.setOrdinate(i, CoordinateSequence.Y, point[1]);
          }

          @Override
          public boolean isDone() {
            return false;
          }

          @Override
          public boolean isGeometryChanged() {
            return true;
          }
        });
    return copy;
  }
}
