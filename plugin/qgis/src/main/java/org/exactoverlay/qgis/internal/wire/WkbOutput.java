package org.exactoverlay.qgis.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes a layer's geometries as ISO WKB, which JTS does not, and all as one type. */
public final class WkbOutput {
  private static final List<String> NAMES = List.of("Point", "LineString", "Polygon");
  private static final int MULTI = 3;
  private static final int COLLECTION = 7;

  private final int dimension;
  private final boolean multi;
  private boolean hasZ;
  private boolean hasM;
  private ByteBuffer out = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);

  /** For these geometries, which all have that dimension, and one part unless {@code multi}. */
  public WkbOutput(List<Geometry> geometries, int dimension, boolean multi) {
    this.dimension = dimension;
    this.multi = multi;
    for (Geometry geometry : geometries) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        paths(geometry.getGeometryN(i)).forEach(this::noteOrdinates);
      }
    }
  }

  private void noteOrdinates(CoordinateSequence points) {
    for (int i = 0; i < points.size() && (points.hasZ() || points.hasM()); i++) {
      hasZ |= !Double.isNaN(points.getZ(i));
      hasM |= !Double.isNaN(points.getM(i));
    }
  }

  /** As QGIS spells it, such as {@code MultiPolygonZ}. */
  public String type() {
    return (multi ? "Multi" : "") + NAMES.get(dimension) + (hasZ ? "Z" : "") + (hasM ? "M" : "");
  }

  /**
   * Some of the geometries as one collection, which QGIS parses faster than each alone. An empty
   * one is always a multi-geometry.
   */
  public byte[] collection(List<Geometry> geometries) {
    out.clear();
    header(COLLECTION).putInt(geometries.size());
    for (Geometry geometry : geometries) {
      int parts = geometry.isEmpty() ? 0 : geometry.getNumGeometries();
      if (multi || parts == 0) {
        header(1 + dimension + MULTI).putInt(parts);
      }
      for (int i = 0; i < parts; i++) {
        part(geometry.getGeometryN(i));
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private void part(Geometry part) {
    List<CoordinateSequence> paths = paths(part);
    header(1 + dimension);
    if (dimension == 2) {
      out.putInt(paths.size());
    }
    for (CoordinateSequence points : paths) {
      reserve(Integer.BYTES + 4L * Double.BYTES * points.size());
      if (dimension > 0) {
        out.putInt(points.size());
      }
      for (int i = 0; i < points.size(); i++) {
        out.putDouble(points.getX(i)).putDouble(points.getY(i));
        // QGIS too gives 0 to a geometry that lacks what its layer has.
        if (hasZ) {
          out.putDouble(points.hasZ() ? points.getZ(i) : 0);
        }
        if (hasM) {
          out.putDouble(points.hasM() ? points.getM(i) : 0);
        }
      }
    }
  }

  private static List<CoordinateSequence> paths(Geometry part) {
    if (part instanceof Point point) {
      return List.of(point.getCoordinateSequence());
    }
    if (part instanceof LineString line) {
      return List.of(line.getCoordinateSequence());
    }
    List<CoordinateSequence> rings = new ArrayList<>();
    if (part instanceof Polygon polygon && !polygon.isEmpty()) {
      rings.add(polygon.getExteriorRing().getCoordinateSequence());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        rings.add(polygon.getInteriorRingN(i).getCoordinateSequence());
      }
    }
    return rings;
  }

  /** Leaves room for a count. */
  private ByteBuffer header(int type) {
    reserve(1 + 2 * Integer.BYTES);
    return out.put((byte) 1).putInt(type + (hasZ ? 1000 : 0) + (hasM ? 2000 : 0));
  }

  private void reserve(long bytes) {
    if (out.remaining() < bytes) {
      int capacity = Math.toIntExact((out.position() + bytes) * 3 / 2);
      out = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(out.flip());
    }
  }
}
