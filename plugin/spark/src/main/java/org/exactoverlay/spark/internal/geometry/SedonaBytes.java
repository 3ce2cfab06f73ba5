package org.exactoverlay.spark.internal.geometry;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.UserDefinedType;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.spark.internal.task.Refusal;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Sedona's layout of a geometry. Its own serializer makes an object of each vertex, and drops every
 * Z or M where the first vertex has none.
 *
 * <p>A byte has the WKB type, the axes and whether there is an SRID, which the next three hold.
 * Then come the number of vertices, all ordinates, and the counts of parts, rings and their
 * vertices. A collection has the number of its members, and each of those at a multiple of 8.
 */
final class SedonaBytes {
  // By their codes, less one.
  private static final List<Axes> AXES = List.of(Axes.XY, Axes.XYZ, Axes.XYM, Axes.XYZM);
  private static final int SRID_BITS = 24;

  private final ByteBuffer counts;
  private final DoubleBuffer ordinates;
  private final Axes axes;

  private SedonaBytes(ByteBuffer in, int vertices, Axes axes) throws IOException {
    long bytes = (long) vertices * axes.size() * Double.BYTES;
    if (bytes < 0 || bytes > in.remaining()) {
      throw new IOException("the geometry is cut short");
    }
    this.axes = axes;
    ordinates = in.asDoubleBuffer().limit(vertices * axes.size());
    counts = in.position(in.position() + (int) bytes);
  }

  /** Refuses a version of Sedona that reads or writes a sample otherwise. */
  static <T> void requireSameLayout(UserDefinedType<T> type) {
    byte[] sample;
    try {
      LinearRing ring = Geometries.ring(new double[] {1, 2, 3, 4, 2, 5, 4, 6, 7}, Axes.XYZ);
      List<Polygon> parts = List.of(Geometries.polygon(List.of(ring)));
      sample = write(Geometries.collect(Kind.MULTI_POLYGON, parts), 102_003);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String problem = "This Sedona stores geometries in another way; pass ST_AsEWKB of the column";
    try {
      if (type.serialize(type.deserialize(sample)) instanceof byte[] back
          && Arrays.equals(back, sample)) {
        return;
      }
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(problem, e);
    }
    throw new Refusal(problem);
  }

  static Geometry read(byte[] bytes) throws IOException {
    return read(ByteSink.source(bytes));
  }

  private static Geometry read(ByteBuffer in) throws IOException {
    int head = Integer.reverseBytes(in.getInt());
    int count = in.getInt();
    Kind kind = Kind.coded(head >>> 28);
    int axes = (head >> 25 & 7) - 1;
    if (kind == Kind.ANY || axes < 0 || axes >= AXES.size()) {
      throw new IOException("it is of an unknown type");
    }
    Geometry geometry =
        kind == Kind.COLLECTION
            ? collection(in, count)
            : new SedonaBytes(in, count, AXES.get(axes)).geometry(kind, count);
    geometry.setSRID((head >> SRID_BITS & 1) == 0 ? 0 : head & ((1 << SRID_BITS) - 1));
    return geometry;
  }

  private static Geometry collection(ByteBuffer in, int count) throws IOException {
    List<Geometry> members = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      members.add(read(in.position(Math.min(in.limit(), (in.position() + 7) & -8))));
    }
    return Geometries.collect(Kind.COLLECTION, members);
  }

  private Geometry geometry(Kind kind, int vertices) throws IOException {
    return switch (kind) {
      case POINT -> Geometries.point(next(vertices), axes);
      case MULTI_POINT -> Geometries.points(next(vertices), axes);
      case LINE -> Geometries.line(next(vertices), axes);
      case POLYGON -> vertices == 0 ? Geometries.polygon(List.of()) : polygon();
      default -> {
        List<Geometry> parts = new ArrayList<>();
        for (int left = counts.getInt(); left > 0; left--) {
          parts.add(
              kind == Kind.MULTI_LINE ? Geometries.line(next(counts.getInt()), axes) : polygon());
        }
        yield Geometries.collect(kind, parts);
      }
    };
  }

  private Polygon polygon() throws IOException {
    List<LinearRing> rings = new ArrayList<>(1);
    for (int left = counts.getInt(); left > 0; left--) {
      rings.add(Geometries.ring(next(counts.getInt()), axes));
    }
    return Geometries.polygon(rings);
  }

  private double[] next(int vertices) throws IOException {
    if (vertices < 0 || vertices > ordinates.remaining() / axes.size()) {
      throw new IOException("its parts have more vertices than the whole");
    }
    double[] values = new double[vertices * axes.size()];
    ordinates.get(values);
    return values;
  }

  static byte[] write(Geometry piece, int srid) {
    if (srid >>> SRID_BITS != 0) {
      throw new Refusal("Sedona's geometries cannot hold the SRID " + srid);
    }
    Axes axes = Axes.of(piece);
    int flags = Kind.of(piece).code() << 4 | (AXES.indexOf(axes) + 1) << 1 | (srid == 0 ? 0 : 1);
    ByteSink out = new ByteSink();
    out.putInt(Integer.reverseBytes(flags << SRID_BITS | srid));
    out.putInt(piece.getNumPoints());
    for (CoordinateSequence path : Geometries.paths(piece)) {
      out.putDoubles(axes.pack(path), 0, path.size() * axes.size());
    }
    boolean multi = piece instanceof GeometryCollection;
    if (piece.getDimension() == 2 || (multi && piece.getDimension() == 1)) {
      if (multi) {
        out.putInt(piece.getNumGeometries());
      }
      for (int i = 0; i < piece.getNumGeometries(); i++) {
        List<CoordinateSequence> paths = Geometries.paths(piece.getGeometryN(i));
        if (piece.getDimension() == 2) {
          out.putInt(paths.size());
        }
        paths.forEach(path -> out.putInt(path.size()));
      }
    }
    return out.toArray();
  }
}
