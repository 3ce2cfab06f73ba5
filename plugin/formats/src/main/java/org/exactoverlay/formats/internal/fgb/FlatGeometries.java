package org.exactoverlay.formats.internal.fgb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.Curves;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;

/** Decodes the geometry of one feature. */
final class FlatGeometries {
  private final Arcs arcs;

  /** Offsets can name one part many times, so the parts together must fit their record. */
  private long bytesLeft;

  FlatGeometries(int recordBytes, Arcs arcs) {
    this.arcs = arcs;
    bytesLeft = recordBytes;
  }

  Geometry read(org.wololo.flatgeobuf.generated.Geometry source, int declared, int depth)
      throws IOException {
    Problems.checkDepth(depth);
    spend(Integer.BYTES);
    int type = declared != 0 ? declared : source.type();
    Kind kind = Curves.kind(type);
    boolean curved = Curves.hasParts(type);
    if (kind == Kind.ANY) {
      throw new IOException("geometry type " + type + " is not supported");
    } else if (curved || kind == Kind.MULTI_POLYGON || kind == Kind.COLLECTION) {
      List<Geometry> parts = new ArrayList<>();
      for (int i = 0; i < source.partsLength(); i++) {
        parts.add(read(source.parts(i), curved ? 0 : kind.single().code(), depth + 1));
      }
      return curved ? Curves.of(type, parts) : Geometries.collect(kind, parts);
    }
    Axes axes = Axes.of(source.zLength() != 0, source.mLength() != 0);
    double[] all =
        interleaved(
            doubles(source.xyAsByteBuffer()),
            doubles(source.zAsByteBuffer()),
            doubles(source.mAsByteBuffer()),
            axes);
    if (type == Curves.CIRCULAR_STRING) {
      return arcs.line(all, axes);
    } else if (kind == Kind.POINT || kind == Kind.MULTI_POINT || kind == Kind.LINE) {
      return kind == Kind.LINE
          ? Geometries.line(all, axes)
          : kind == Kind.POINT ? Geometries.point(all, axes) : Geometries.points(all, axes);
    }
    List<LinearRing> rings = new ArrayList<>();
    List<LineString> lines = new ArrayList<>();
    for (double[] path : split(all, source, axes)) {
      if (kind == Kind.POLYGON) {
        rings.add(Geometries.ring(path, axes));
      } else {
        lines.add(Geometries.line(path, axes));
      }
    }
    return kind == Kind.POLYGON ? Geometries.polygon(rings) : Geometries.collect(kind, lines);
  }

  private void spend(long bytes) throws IOException {
    bytesLeft -= bytes;
    if (bytesLeft < 0) {
      throw Problems.damaged("its geometry is larger than its record");
    }
  }

  private double[] doubles(@Nullable ByteBuffer bytes) throws IOException {
    if (bytes == null) {
      return new double[0];
    }
    spend(bytes.remaining());
    double[] values = new double[bytes.remaining() / Double.BYTES];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  private static double[] interleaved(double[] xy, double[] z, double[] m, Axes axes)
      throws IOException {
    int points = xy.length / 2;
    if (xy.length % 2 != 0
        || (axes.hasZ() && z.length != points)
        || (axes.hasM() && m.length != points)) {
      throw Problems.damaged("its ordinates differ in number");
    } else if (axes == Axes.XY) {
      return xy;
    }
    DoubleBuffer all = DoubleBuffer.allocate(points * axes.size());
    for (int i = 0; i < points; i++) {
      all.put(xy, 2 * i, 2);
      if (axes.hasZ()) {
        all.put(z[i]);
      }
      if (axes.hasM()) {
        all.put(m[i]);
      }
    }
    return all.array();
  }

  /** A single path needs no list of ends. */
  private List<double[]> split(
      double[] all, org.wololo.flatgeobuf.generated.Geometry source, Axes axes) throws IOException {
    if (source.endsLength() <= 1) {
      return all.length == 0 ? List.of() : List.of(all);
    }
    spend(4L * source.endsLength());
    List<double[]> paths = new ArrayList<>();
    for (int i = 0, from = 0; i < source.endsLength(); i++) {
      long to = source.ends(i) * axes.size();
      if (to < from || to > all.length) {
        throw Problems.damaged("its parts are out of order");
      }
      paths.add(Arrays.copyOfRange(all, from, (int) to));
      from = (int) to;
    }
    return paths;
  }
}
