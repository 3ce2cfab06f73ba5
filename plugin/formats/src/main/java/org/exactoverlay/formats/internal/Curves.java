package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** The curve types of SQL/MM, put together from parts whose arcs are segments already. */
public final class Curves {
  // The numbers in WKB and FlatGeobuf.
  public static final int CIRCULAR_STRING = 8;
  public static final int COMPOUND_CURVE = 9;
  public static final int CURVE_POLYGON = 10;
  public static final int MULTI_CURVE = 11;
  public static final int MULTI_SURFACE = 12;

  private static final List<String> NAMES =
      List.of("circularstring", "compoundcurve", "curvepolygon", "multicurve", "multisurface");
  private static final List<Kind> KINDS =
      List.of(Kind.LINE, Kind.LINE, Kind.POLYGON, Kind.MULTI_LINE, Kind.MULTI_POLYGON);

  private Curves() {}

  /** The number of the curve type of this name, or 0. */
  public static int code(String name) {
    int index = NAMES.indexOf(name.toLowerCase(Locale.ROOT));
    return index < 0 ? 0 : CIRCULAR_STRING + index;
  }

  public static boolean hasParts(int type) {
    return type >= COMPOUND_CURVE && type <= MULTI_SURFACE;
  }

  /** What a geometry of this type, curved or not, is read as. */
  public static Kind kind(int type) {
    return type == CIRCULAR_STRING || hasParts(type)
        ? KINDS.get(type - CIRCULAR_STRING)
        : Kind.coded(type);
  }

  /** For a type that {@link #hasParts}. */
  public static Geometry of(int type, List<? extends Geometry> parts) throws IOException {
    if (type == MULTI_CURVE || type == MULTI_SURFACE) {
      return Geometries.collect(kind(type), parts);
    }
    Geometry lines = Geometries.collect(Kind.MULTI_LINE, parts);
    Axes axes = Axes.of(lines);
    if (type == COMPOUND_CURVE) {
      return Geometries.line(joined(lines, axes), axes);
    }
    List<LinearRing> rings = new ArrayList<>();
    for (Geometry part : parts) {
      rings.add(Geometries.ring(joined(part, axes), axes));
    }
    return Geometries.polygon(rings);
  }

  /** The lines as one path, with the vertex at each joint once. */
  public static double[] joined(Geometry lines, Axes axes) {
    DoubleBuffer joined = DoubleBuffer.allocate(lines.getNumPoints() * axes.size());
    for (CoordinateSequence path : Geometries.paths(lines)) {
      int last = joined.position() - axes.size();
      if (last >= 0 && joined.get(last) == path.getX(0) && joined.get(last + 1) == path.getY(0)) {
        joined.position(last);
      }
      joined.put(axes.pack(path));
    }
    return Arrays.copyOf(joined.array(), joined.position());
  }
}
