package org.exactoverlay.internal.pipeline.table;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** The ordinates of a vertex, in the order in which they are packed. */
public enum Axes {
  XY(false, false),
  XYZ(true, false),
  XYM(false, true),
  XYZM(true, true);

  private final boolean z;
  private final boolean m;

  Axes(boolean z, boolean m) {
    this.z = z;
    this.m = m;
  }

  public static Axes of(boolean z, boolean m) {
    return z ? (m ? XYZM : XYZ) : (m ? XYM : XY);
  }

  /** Those in which some vertex has a number. JTS gives a plain coordinate a Z of NaN. */
  public static Axes of(@Nullable Geometry geometry) {
    Axes axes = XY;
    if (geometry instanceof Polygon polygon) {
      axes = of(polygon.getExteriorRing().getCoordinateSequence());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        axes = axes.with(of(polygon.getInteriorRingN(i)));
      }
    } else if (geometry instanceof LineString line) {
      axes = of(line.getCoordinateSequence());
    } else if (geometry instanceof Point point) {
      axes = of(point.getCoordinateSequence());
    } else if (geometry != null) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        axes = axes.with(of(geometry.getGeometryN(i)));
      }
    }
    return axes;
  }

  public static Axes of(CoordinateSequence path) {
    boolean z = false;
    boolean m = false;
    boolean mayHaveZ = path.hasZ() || path instanceof CoordinateArraySequence;
    for (int i = 0; !z && mayHaveZ && i < path.size(); i++) {
      z = !Double.isNaN(z(path, i));
    }
    for (int i = 0; !m && path.hasM() && i < path.size(); i++) {
      m = !Double.isNaN(path.getM(i));
    }
    return of(z, m);
  }

  /** An array's coordinates can have a Z that its dimension does not admit. */
  private static double z(CoordinateSequence path, int point) {
    return path instanceof CoordinateArraySequence
        ? path.getCoordinate(point).getZ()
        : path.getZ(point);
  }

  /** What ISO's WKB adds to the number of a type. */
  int wkbCode() {
    return (z ? 1000 : 0) + (m ? 2000 : 0);
  }

  static Axes ofWkb(int type) {
    return of((type / 1000 & 1) != 0, (type / 1000 & 2) != 0);
  }

  public boolean hasZ() {
    return z;
  }

  public boolean hasM() {
    return m;
  }

  public int size() {
    return 2 + (z ? 1 : 0) + (m ? 1 : 0);
  }

  public Axes with(Axes other) {
    return of(z || other.z, m || other.m);
  }

  /** The path's ordinates, packed; NaN where it lacks one. It may be the path's own array. */
  public double[] pack(CoordinateSequence path) {
    if (path instanceof PackedCoordinateSequence.Double packed
        && path.getDimension() == size()
        && path.getMeasures() == (m ? 1 : 0)) {
      return packed.getRawCoordinates();
    }
    double[] ordinates = new double[path.size() * size()];
    for (int i = 0, at = 0; i < path.size(); i++) {
      ordinates[at++] = path.getX(i);
      ordinates[at++] = path.getY(i);
      if (z) {
        ordinates[at++] = z(path, i);
      }
      if (m) {
        ordinates[at++] = path.getM(i);
      }
    }
    return ordinates;
  }
}
