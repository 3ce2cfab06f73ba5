package org.exactoverlay.internal.spill;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/**
 * Geometries as bytes, for one process. Unlike WKB it keeps the factory, whether each sequence is
 * packed, and each sequence's own ordinates. It drops user data.
 */
public final class GeometryCodec {
  private static final int NULL = 0;
  private static final int POINT = 1;
  private static final int LINE = 2;
  private static final int RING = 3;
  private static final int POLYGON = 4;
  private static final int POINTS = 5;
  private static final int LINES = 6;
  private static final int POLYGONS = 7;
  private static final int COLLECTION = 8;
  // The forms of a sequence. An array of plain coordinates with no Z is written as x and y alone.
  private static final int PACKED = 0;
  private static final int ARRAY = 1;
  private static final int FLAT_ARRAY = 2;

  private final List<GeometryFactory> factories = new CopyOnWriteArrayList<>();

  /** About how many bytes of heap a geometry takes. */
  public static long weight(@Nullable Geometry geometry) {
    if (geometry instanceof LineString line) {
      return weight(line.getCoordinateSequence());
    } else if (geometry instanceof Point point) {
      return weight(point.getCoordinateSequence());
    }
    long weight = 0;
    if (geometry != null) {
      weight = 88;
      for (int i = 0; i < partCount(geometry); i++) {
        weight += weight(part(geometry, i));
      }
    }
    return weight;
  }

  private static long weight(CoordinateSequence points) {
    int each = points instanceof PackedCoordinateSequence ? 8 * points.getDimension() : 44;
    return 120 + (long) each * points.size();
  }

  private static int partCount(Geometry geometry) {
    return geometry instanceof Polygon polygon
        ? polygon.getNumInteriorRing() + 1
        : geometry.getNumGeometries();
  }

  private static Geometry part(Geometry geometry, int i) {
    if (geometry instanceof Polygon polygon) {
      return i == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i - 1);
    }
    return geometry.getGeometryN(i);
  }

  public void write(@Nullable Geometry geometry, ByteSink out) {
    if (geometry == null) {
      out.putByte(NULL);
      return;
    }
    out.putByte(type(geometry));
    out.putInt(numberOf(geometry.getFactory()));
    out.putInt(geometry.getSRID());
    writeBody(geometry, out);
  }

  /** Many readers make a factory for each geometry, so those that work alike count as one. */
  private synchronized int numberOf(GeometryFactory factory) {
    for (int i = 0; i < factories.size(); i++) {
      GeometryFactory known = factories.get(i);
      if (known.getSRID() == factory.getSRID()
          && known.getPrecisionModel().equals(factory.getPrecisionModel())
          && known.getCoordinateSequenceFactory().getClass()
              == factory.getCoordinateSequenceFactory().getClass()) {
        return i;
      }
    }
    factories.add(factory);
    return factories.size() - 1;
  }

  private static int type(Geometry geometry) {
    if (geometry instanceof Polygon) {
      return POLYGON;
    } else if (geometry instanceof LineString) {
      return geometry instanceof LinearRing ? RING : LINE;
    } else if (geometry instanceof Point) {
      return POINT;
    } else if (geometry instanceof MultiPolygon) {
      return POLYGONS;
    } else if (geometry instanceof MultiLineString) {
      return LINES;
    }
    return geometry instanceof MultiPoint ? POINTS : COLLECTION;
  }

  private static void writeBody(Geometry geometry, ByteSink out) {
    if (geometry instanceof LineString line) {
      writePoints(line.getCoordinateSequence(), out);
    } else if (geometry instanceof Point point) {
      writePoints(point.getCoordinateSequence(), out);
    } else {
      out.putInt(partCount(geometry));
      for (int i = 0; i < partCount(geometry); i++) {
        out.putByte(type(part(geometry, i)));
        writeBody(part(geometry, i), out);
      }
    }
  }

  private static void writePoints(CoordinateSequence points, ByteSink out) {
    boolean isArray = points instanceof CoordinateArraySequence;
    boolean flat = isArray && !points.hasM();
    for (int i = 0; flat && i < points.size(); i++) {
      flat = Double.isNaN(points.getCoordinate(i).getZ());
    }
    int dimension = flat ? points.getDimension() : dimensionOf(points, isArray);
    out.putByte(flat ? FLAT_ARRAY : isArray ? ARRAY : PACKED);
    out.putByte(dimension);
    out.putByte(points.getMeasures());
    out.putInt(points.size());
    if (points instanceof PackedCoordinateSequence.Double packed) {
      out.putDoubles(packed.getRawCoordinates(), 0, dimension * points.size());
      return;
    }
    for (int i = 0; i < points.size(); i++) {
      for (int ordinate = 0; ordinate < (flat ? 2 : dimension); ordinate++) {
        out.putDouble(points.getOrdinate(i, ordinate));
      }
    }
  }

  /** An array's coordinates can have a Z that its dimension does not admit. */
  private static int dimensionOf(CoordinateSequence points, boolean isArray) {
    return isArray ? Math.max(3, points.getDimension()) : points.getDimension();
  }

  public @Nullable Geometry read(ByteBuffer in) {
    int type = in.get();
    if (type == NULL) {
      return null;
    }
    GeometryFactory factory = factories.get(in.getInt());
    int srid = in.getInt();
    Geometry geometry = readBody(type, factory, in);
    geometry.setSRID(srid);
    return geometry;
  }

  private static Geometry readBody(int type, GeometryFactory factory, ByteBuffer in) {
    if (type <= RING) {
      CoordinateSequence points = readPoints(in);
      return type == POINT
          ? factory.createPoint(points)
          : type == LINE ? factory.createLineString(points) : factory.createLinearRing(points);
    }
    int count = in.getInt();
    List<Geometry> parts = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      parts.add(readBody(in.get(), factory, in));
    }
    return switch (type) {
      case POLYGON ->
          factory.createPolygon(
              (LinearRing) parts.get(0), parts.subList(1, count).toArray(new LinearRing[0]));
      case POINTS -> factory.createMultiPoint(parts.toArray(new Point[0]));
      case LINES -> factory.createMultiLineString(parts.toArray(new LineString[0]));
      case POLYGONS -> factory.createMultiPolygon(parts.toArray(new Polygon[0]));
      default -> factory.createGeometryCollection(parts.toArray(new Geometry[0]));
    };
  }

  private static CoordinateSequence readPoints(ByteBuffer in) {
    int form = in.get();
    int dimension = in.get();
    int measures = in.get();
    int size = in.getInt();
    if (form == FLAT_ARRAY) {
      Coordinate[] points = new Coordinate[size];
      Arrays.setAll(points, i -> new Coordinate(in.getDouble(), in.getDouble()));
      return new CoordinateArraySequence(points, dimension, 0);
    }
    double[] ordinates = new double[dimension * size];
    for (int i = 0; i < ordinates.length; i++) {
      ordinates[i] = in.getDouble();
    }
    if (form == PACKED) {
      return new PackedCoordinateSequence.Double(ordinates, dimension, measures);
    }
    CoordinateSequence points = new CoordinateArraySequence(size, dimension, measures);
    for (int i = 0; i < ordinates.length; i++) {
      points.setOrdinate(i / dimension, i % dimension, ordinates[i]);
    }
    return points;
  }
}
