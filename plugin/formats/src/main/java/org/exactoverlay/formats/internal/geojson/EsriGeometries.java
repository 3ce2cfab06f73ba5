package org.exactoverlay.formats.internal.geojson;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Curves;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.JsonTree;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.RingNesting;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Decodes the geometries of Esri JSON. */
final class EsriGeometries {
  /** A geometry has one of these members. */
  static final List<String> KEYS =
      List.of("x", "points", "curvePaths", "paths", "curveRings", "rings", "xmin");

  private final Map<?, ?> header;
  private final Arcs arcs;
  private final Warnings warnings;

  /** Whether the current geometry's third ordinate is M, if it has only three. */
  private boolean measured;

  EsriGeometries(Map<?, ?> header, Arcs arcs, Warnings warnings) {
    this.header = header;
    this.arcs = arcs;
    this.warnings = warnings;
  }

  @Nullable Geometry read(@Nullable Object value) throws IOException {
    Map<?, ?> geometry = JsonTree.object(value);
    String key = KEYS.stream().filter(geometry::containsKey).findFirst().orElse("");
    if (key.isEmpty()) {
      if (value == null || (value instanceof Map && geometry.isEmpty())) {
        return null;
      }
      throw new IOException("its geometry is none of Esri's points, lines and polygons");
    }
    measured = has(geometry, "hasM") && !has(geometry, "hasZ");
    return switch (key) {
      case "x" -> point(geometry);
      case "xmin" -> box(geometry);
      case "points" -> {
        List<?> points = list(geometry.get(key));
        Axes axes = axes(List.of(points));
        yield Geometries.points(packed(points, axes), axes);
      }
      default -> paths(list(geometry.get(key)), key.endsWith("ings"));
    };
  }

  private boolean has(Map<?, ?> geometry, String flag) {
    return Boolean.TRUE.equals((geometry.containsKey(flag) ? geometry : header).get(flag));
  }

  private static Geometry point(Map<?, ?> point) throws IOException {
    Axes axes = Axes.of(point.get("z") != null, point.get("m") != null);
    DoubleBuffer ordinates = DoubleBuffer.allocate(axes.size());
    for (char axis : axes.name().toLowerCase(Locale.ROOT).toCharArray()) {
      ordinates.put(number(point.get(String.valueOf(axis))));
    }
    return Geometries.point(
        Double.isNaN(ordinates.get(0)) ? new double[0] : ordinates.array(), axes);
  }

  private static Geometry box(Map<?, ?> box) throws IOException {
    double x0 = number(box.get("xmin"));
    double y0 = number(box.get("ymin"));
    double x1 = number(box.get("xmax"));
    double y1 = number(box.get("ymax"));
    double[] ring =
        Double.isNaN(x0) ? new double[0] : new double[] {x0, y0, x0, y1, x1, y1, x1, y0};
    return Geometries.polygon(List.of(Geometries.ring(ring, Axes.XY)));
  }

  private Geometry paths(List<?> paths, boolean rings) throws IOException {
    Axes axes = axes(paths);
    List<double[]> packed = new ArrayList<>();
    for (Object path : paths) {
      packed.add(path(list(path), axes));
    }
    return rings
        ? RingNesting.polygons(packed, axes, warnings)
        : Geometries.collect(
            Kind.MULTI_LINE, packed.stream().map(path -> Geometries.line(path, axes)).toList());
  }

  private Axes axes(List<?> paths) {
    int size = 2;
    for (Object path : paths) {
      for (Object position : JsonTree.array(path)) {
        size = Math.max(size, JsonTree.array(position).size());
      }
    }
    return Axes.of(size > 3 || (size == 3 && !measured), size > 3 || (size == 3 && measured));
  }

  /** Among the positions, an object is a curve from the one before it. */
  private double[] path(List<?> steps, Axes axes) throws IOException {
    if (steps.stream().noneMatch(Map.class::isInstance)) {
      return packed(steps, axes);
    }
    List<Geometry> pieces = new ArrayList<>();
    Object last = null;
    for (Object step : steps) {
      if (step instanceof Map<?, ?> curve) {
        List<?> arc = JsonTree.array(curve.get(curve.containsKey("c") ? "c" : "a"));
        if (curve.containsKey("c") ? arc.size() != 2 : !isCircular(arc)) {
          throw new IOException(
              "it has an elliptic arc or a Bézier curve. Ask the server again with returnTrueCurves=false.");
        }
        double[] points = packed(Arrays.asList(last, arc.get(1), arc.get(0)), axes);
        for (int axis = 2, size = axes.size(); axis < size; axis++) {
          points[size + axis] = (points[axis] + points[2 * size + axis]) / 2;
        }
        pieces.add(
            curve.containsKey("c")
                ? arcs.line(points, axes)
                : aroundCentre(points, isSet(arc.get(2)), isSet(arc.get(3)), axes));
        last = arc.get(0);
      } else {
        if (last != null) {
          pieces.add(Geometries.line(packed(Arrays.asList(last, step), axes), axes));
        }
        last = step;
      }
    }
    return Curves.joined(Geometries.collect(Kind.MULTI_LINE, pieces), axes);
  }

  /**
   * "c" lists an arc's end and a point on the way. "a" lists its end, its centre, whether it is
   * minor and whether clockwise; and for an ellipse its rotation, its axis and the ratio of its
   * axes.
   */
  private static boolean isCircular(List<?> arc) throws IOException {
    return arc.size() == 4 || (arc.size() == 7 && number(arc.get(6)) == 1);
  }

  private static boolean isSet(@Nullable Object flag) throws IOException {
    return flag instanceof Boolean set ? set : number(flag) != 0;
  }

  /** The points are the start, the centre and the end. The centre gives way to the arc's summit. */
  private Geometry aroundCentre(double[] points, boolean minor, boolean clockwise, Axes axes)
      throws IOException {
    int centre = axes.size();
    int end = 2 * centre;
    double dx = points[end] - points[0];
    double dy = points[end + 1] - points[1];
    if (dx == 0 && dy == 0) {
      // A whole circle, which is given by the ends of a diameter; or no arc at all.
      for (int axis = 0; axis < 2; axis++) {
        points[centre + axis] = minor ? points[axis] : 2 * points[centre + axis] - points[axis];
      }
      Geometry circle = arcs.line(points, axes);
      return clockwise ? circle.reverse() : circle;
    }
    double diameter =
        StrictMath.hypot(points[0] - points[centre], points[1] - points[centre + 1])
            + StrictMath.hypot(points[end] - points[centre], points[end + 1] - points[centre + 1]);
    // A clockwise arc lies to the left of its chord, however long it is.
    double scale = (clockwise ? 0.5 : -0.5) * diameter / StrictMath.hypot(dx, dy);
    points[centre] -= scale * dy;
    points[centre + 1] += scale * dx;
    return arcs.line(points, axes);
  }

  private static double[] packed(List<?> positions, Axes axes) throws IOException {
    DoubleBuffer ordinates = DoubleBuffer.allocate(positions.size() * axes.size());
    for (Object item : positions) {
      List<?> position = list(item);
      if (position.size() < 2 || position.get(0) == null || position.get(1) == null) {
        throw new IOException("a position lacks x or y");
      }
      for (int axis = 0; axis < axes.size(); axis++) {
        ordinates.put(axis < position.size() ? number(position.get(axis)) : Double.NaN);
      }
    }
    return ordinates.array();
  }

  private static List<?> list(@Nullable Object value) throws IOException {
    if (value instanceof List<?> items) {
      return items;
    }
    throw Positions.uneven();
  }

  private static double number(@Nullable Object value) throws IOException {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value == null || value.equals("NaN")) {
      return Double.NaN;
    }
    throw Positions.notANumber(value.toString());
  }
}
