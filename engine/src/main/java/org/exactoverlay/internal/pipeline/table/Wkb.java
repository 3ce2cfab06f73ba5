package org.exactoverlay.internal.pipeline.table;

import java.nio.ByteBuffer;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Well-known binary as tables hold it, and as GeoPackage and GeoParquet want it: ISO's dialect,
 * little-endian, with the same axes in all parts. Bytes from elsewhere are in this form only if a
 * {@link WkbScanner} has found them plain.
 */
public final class Wkb {
  public static final int POINT = 1;
  public static final int LINE = 2;
  public static final int POLYGON = 3;

  /** What a multi type's number is above that of its members. */
  public static final int MULTI = 3;

  public static final int COLLECTION = 7;

  /** The empty point has NaN for its ordinates. A point at NaN gets these bits for its x. */
  static final long POINT_AT_NAN = 0xfff8_0000_0000_0001L;

  private Wkb() {}

  /** The number of a geometry's type. */
  public static int type(Geometry geometry) {
    if (geometry instanceof Polygon) {
      return POLYGON;
    } else if (geometry instanceof MultiPolygon) {
      return POLYGON + MULTI;
    } else if (geometry instanceof LineString) {
      return LINE;
    } else if (geometry instanceof MultiLineString) {
      return LINE + MULTI;
    } else if (geometry instanceof Point) {
      return POINT;
    }
    return geometry instanceof MultiPoint ? POINT + MULTI : COLLECTION;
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

  /** With the axes in which some vertex has a number. */
  public static void write(Geometry geometry, ByteSink out) {
    Axes axes = Axes.of(geometry);
    write(geometry, axes, out.append(Math.toIntExact(size(geometry, axes))));
  }

  /** The buffer must be little-endian. */
  public static void write(Geometry geometry, Axes axes, ByteBuffer out) {
    out.put((byte) 1).putInt(type(geometry) + axes.wkbCode());
    if (geometry instanceof Point point) {
      writePoint(point, axes, out);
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

  private static void writePoint(Point point, Axes axes, ByteBuffer out) {
    double[] ordinates = axes.pack(point.getCoordinateSequence());
    for (int i = 0; i < axes.size(); i++) {
      if (i == 0 && !point.isEmpty() && Double.isNaN(ordinates[0])) {
        out.putLong(POINT_AT_NAN);
      } else {
        out.putDouble(point.isEmpty() ? Double.NaN : ordinates[i]);
      }
    }
  }

  private static void write(CoordinateSequence path, Axes axes, ByteBuffer out) {
    double[] ordinates = axes.pack(path);
    out.putInt(path.size()).asDoubleBuffer().put(ordinates);
    out.position(out.position() + Double.BYTES * ordinates.length);
  }

  /** Whether the point whose ordinates begin here is the empty one. */
  static boolean isEmptyPoint(ByteBuffer in, int at) {
    return Double.isNaN(in.getDouble(at)) && in.getLong(at) != POINT_AT_NAN;
  }

  /** Reads what {@link #write} wrote. */
  public static Geometry read(ByteBuffer in, GeometryMaker maker) {
    return maker.whole(part(in, maker));
  }

  private static Geometry part(ByteBuffer in, GeometryMaker maker) {
    in.get();
    int type = in.getInt();
    Axes axes = Axes.ofWkb(type);
    GeometryFactory factory = maker.factory();
    return switch (type % 1000) {
      case POINT -> {
        boolean empty = isEmptyPoint(in, in.position());
        CoordinateSequence place = path(in, 1, axes, maker);
        yield empty ? factory.createPoint() : factory.createPoint(place);
      }
      case LINE -> factory.createLineString(path(in, in.getInt(), axes, maker));
      case POLYGON -> polygon(in, axes, maker);
      case POINT + MULTI -> factory.createMultiPoint(parts(in, new Point[in.getInt()], maker));
      case LINE + MULTI ->
          factory.createMultiLineString(parts(in, new LineString[in.getInt()], maker));
      case POLYGON + MULTI ->
          factory.createMultiPolygon(parts(in, new Polygon[in.getInt()], maker));
      default -> factory.createGeometryCollection(parts(in, new Geometry[in.getInt()], maker));
    };
  }

  private static <T extends Geometry> T[] parts(ByteBuffer in, T[] parts, GeometryMaker maker) {
    Geometry[] all = parts;
    for (int i = 0; i < all.length; i++) {
      all[i] = part(in, maker);
    }
    return parts;
  }

  private static Polygon polygon(ByteBuffer in, Axes axes, GeometryMaker maker) {
    GeometryFactory factory = maker.factory();
    int rings = in.getInt();
    if (rings == 0) {
      return factory.createPolygon();
    }
    LinearRing shell = factory.createLinearRing(path(in, in.getInt(), axes, maker));
    LinearRing[] holes = new LinearRing[rings - 1];
    for (int i = 0; i < holes.length; i++) {
      holes[i] = factory.createLinearRing(path(in, in.getInt(), axes, maker));
    }
    return factory.createPolygon(shell, holes);
  }

  private static CoordinateSequence path(
      ByteBuffer in, int points, Axes axes, GeometryMaker maker) {
    return maker.sequence(
        ByteSink.doubles(in, points * axes.size()), axes.size(), axes.hasM() ? 1 : 0);
  }
}
