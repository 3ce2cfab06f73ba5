package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Well-known binary, a path at a time. It reads the ISO and PostGIS dialects and writes ISO's,
 * which GeoPackage requires and JTS does not write.
 */
public final class Wkb {
  private final ByteBuffer in;
  private final Arcs arcs;
  private final FeatureSize size = new FeatureSize();

  private Wkb(ByteBuffer in, Arcs arcs) {
    this.in = in;
    this.arcs = arcs;
  }

  public static Geometry read(ByteBuffer in, Arcs arcs) throws IOException {
    try {
      return new Wkb(in, arcs).geometry(0);
    } catch (BufferUnderflowException e) {
      throw new IOException("the geometry is cut short", e);
    }
  }

  private Geometry geometry(int depth) throws IOException {
    Problems.checkDepth(depth);
    in.order(in.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int word = in.getInt();
    int iso = (word & 0xFFFFFFF) / 1000;
    int type = iso > 3 ? word : (word & 0xFFFFFFF) % 1000;
    Axes axes = Axes.of(word < 0 || (iso & 1) != 0, (word & 0x40000000) != 0 || (iso & 2) != 0);
    if ((word & 0x20000000) != 0) {
      in.getInt(); // PostGIS's SRID
    }
    return switch (type) {
      case 1 -> Geometries.point(ordinates(1, axes), axes);
      case 2 -> Geometries.line(path(axes), axes);
      case 3 -> polygon(axes);
      case 4, 5, 6, 7 -> Geometries.collect(Kind.coded(type), parts(depth));
      case Curves.CIRCULAR_STRING -> arcs.line(path(axes), axes);
      case Curves.COMPOUND_CURVE, Curves.CURVE_POLYGON, Curves.MULTI_CURVE, Curves.MULTI_SURFACE ->
          Curves.of(type, parts(depth));
      default -> throw new IOException("geometry type " + type + " is not supported");
    };
  }

  private Polygon polygon(Axes axes) throws IOException {
    int count = count(Integer.BYTES);
    size.add((long) FeatureSize.PART_BYTES * count);
    if (count == 1) {
      return Geometries.polygon(Geometries.ring(path(axes), axes));
    }
    List<LinearRing> rings = new ArrayList<>(count);
    for (int n = count; n > 0; n--) {
      rings.add(Geometries.ring(path(axes), axes));
    }
    return Geometries.polygon(rings);
  }

  private List<Geometry> parts(int depth) throws IOException {
    int count = count(9);
    size.add((long) FeatureSize.PART_BYTES * count);
    List<Geometry> parts = new ArrayList<>(count);
    for (int n = count; n > 0; n--) {
      parts.add(geometry(depth + 1));
    }
    return parts;
  }

  private double[] path(Axes axes) throws IOException {
    return ordinates(count(Double.BYTES * axes.size()), axes);
  }

  private double[] ordinates(int points, Axes axes) {
    double[] ordinates = new double[points * axes.size()];
    in.asDoubleBuffer().get(ordinates);
    in.position(in.position() + Double.BYTES * ordinates.length);
    return ordinates;
  }

  private int count(int leastBytesEach) throws IOException {
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / leastBytesEach) {
      throw Problems.damaged(
          "the geometry claims "
              + Integer.toUnsignedString(count)
              + " elements in "
              + in.remaining()
              + " bytes");
    }
    return count;
  }

  /** The number of bytes that {@link #write} takes. */
  public static long size(Geometry geometry, Axes axes) {
    long vertex = (long) Double.BYTES * axes.size();
    if (geometry instanceof Point) {
      return 5 + vertex;
    } else if (geometry instanceof GeometryCollection) {
      long size = 9;
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        size += size(geometry.getGeometryN(i), axes);
      }
      return size;
    }
    int rings = geometry instanceof Polygon polygon ? rings(polygon) : 0;
    return 9 + 4L * rings + vertex * geometry.getNumPoints();
  }

  /** Those that are not empty. */
  private static int rings(Polygon polygon) {
    int rings = polygon.isEmpty() ? 0 : 1;
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      rings += polygon.getInteriorRingN(i).isEmpty() ? 0 : 1;
    }
    return rings;
  }

  /** The buffer must be little-endian. */
  public static void write(Geometry geometry, Axes axes, ByteBuffer out) {
    int dialect = (axes.hasZ() ? 1000 : 0) + (axes.hasM() ? 2000 : 0);
    out.put((byte) 1).putInt(Kind.of(geometry).code() + dialect);
    if (geometry instanceof Point point) {
      double[] ordinates = axes.pack(point.getCoordinateSequence());
      for (int i = 0; i < axes.size(); i++) {
        out.putDouble(point.isEmpty() ? Double.NaN : ordinates[i]);
      }
    } else if (geometry instanceof LineString line) {
      write(line.getCoordinateSequence(), axes, out);
    } else if (geometry instanceof Polygon polygon) {
      out.putInt(rings(polygon));
      for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
        LinearRing ring = i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i);
        if (!ring.isEmpty()) {
          write(ring.getCoordinateSequence(), axes, out);
        }
      }
    } else {
      out.putInt(geometry.getNumGeometries());
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        write(geometry.getGeometryN(i), axes, out);
      }
    }
  }

  private static void write(CoordinateSequence path, Axes axes, ByteBuffer out) {
    double[] ordinates = axes.pack(path);
    out.putInt(path.size()).asDoubleBuffer().put(ordinates);
    out.position(out.position() + Double.BYTES * ordinates.length);
  }
}
