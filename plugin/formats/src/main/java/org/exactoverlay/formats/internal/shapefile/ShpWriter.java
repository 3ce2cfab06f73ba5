package org.exactoverlay.formats.internal.shapefile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.formats.internal.BinaryOutput;
import org.exactoverlay.formats.internal.Gaps;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Ring;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.GeometryStatistics;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Writes a .shp file and its index. Shells run clockwise and holes the other way. */
final class ShpWriter {
  private static final double NO_MEASURE = -Double.MAX_VALUE;

  private final Layer layer;
  private final Warnings warnings;
  private final ShapeType type;
  private final Axes axes;

  private final GeometryStatistics geometries;

  ShpWriter(Layer layer, Warnings warnings) throws IOException {
    this.warnings = warnings;
    this.layer = layer;
    Kind kind = layer.kind();
    geometries = layer.rows().shapes();
    if ((kind == Kind.ANY || kind == Kind.COLLECTION) && !geometries.extent().isNull()) {
      throw new IOException(
          "a Shapefile holds only points, only lines or only polygons, and these are mixed. Write a .gpkg.");
    }
    axes = geometries.axes();
    type = new ShapeType(kind == Kind.POINT ? kind : kind.multi(), axes);
  }

  /** The content of so many records that are not empty, less the type that each starts with. */
  private long shapeBytes(long records, long paths, long vertices) {
    long each =
        (long) type.rangeBytes() * (axes.size() - 2)
            + (type.kind() == Kind.POINT ? 0 : type.hasParts() ? 40 : 36);
    return each * records + (type.hasParts() ? 4 * paths : 0) + 8 * vertices * axes.size();
  }

  long size() {
    return ShapeType.HEADER_BYTES
        + 12L * layer.rows().size()
        + shapeBytes(geometries.geometries(), geometries.paths(), geometries.vertices());
  }

  void write(Path shp, Path shx, Workspace space) throws IOException {
    Bounds all = new Bounds();
    try (BinaryOutput shapes = new BinaryOutput(shp);
        BinaryOutput index = new BinaryOutput(shx)) {
      shapes.room(ShapeType.HEADER_BYTES).put(new byte[ShapeType.HEADER_BYTES]);
      index.room(ShapeType.HEADER_BYTES).put(new byte[ShapeType.HEADER_BYTES]);
      long offset = ShapeType.HEADER_BYTES;
      int number = 0;
      for (Row row : layer.rows()) {
        space.step();
        Geometry geometry = row.geometry();
        List<double[]> paths = geometry == null || geometry.isEmpty() ? List.of() : paths(geometry);
        long size =
            Integer.BYTES
                + (geometry == null || paths.isEmpty()
                    ? 0
                    : shapeBytes(1, paths.size(), geometry.getNumPoints()));
        index.room(8).putInt(words(offset)).putInt(words(size));
        offset += 8 + size;
        ByteBuffer out = shapes.room(8 + (int) size);
        out.putInt(Integer.reverseBytes(++number)).putInt(words(size));
        if (paths.isEmpty()) {
          out.putInt(ShapeType.NULL);
        } else {
          all.add(record(paths, out));
        }
      }
    }
    // The bounds are known only now, when each coordinate has been through the cache once.
    header(shp, all);
    header(shx, all);
  }

  private static int words(long bytes) {
    return Integer.reverseBytes((int) (bytes / 2));
  }

  private void header(Path file, Bounds bounds) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      ByteBuffer out =
          ByteBuffer.allocate(ShapeType.HEADER_BYTES)
              .putInt(ShapeType.FILE_CODE)
              .order(ByteOrder.LITTLE_ENDIAN);
      out.position(24).putInt(words(channel.size())).putInt(1000).putInt(type.code());
      bounds.putBox(out);
      bounds.putRange(axes.hasZ() ? 2 : Bounds.UNUSED, out);
      bounds.putRange(axes.hasM() ? axes.size() - 1 : Bounds.UNUSED, out);
      for (out.flip(); out.hasRemaining(); ) {
        channel.write(out);
      }
    }
  }

  private List<double[]> paths(Geometry geometry) {
    List<double[]> paths = new ArrayList<>();
    if (type.kind() != Kind.MULTI_POLYGON) {
      for (CoordinateSequence path : Geometries.paths(geometry)) {
        paths.add(Gaps.withHeights(path, axes, warnings));
      }
      return paths;
    }
    for (int part = 0; part < geometry.getNumGeometries(); part++) {
      Polygon polygon = (Polygon) geometry.getGeometryN(part);
      for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
        LinearRing ring = i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i);
        if (!ring.isEmpty()) {
          double[] path = Gaps.withHeights(ring.getCoordinateSequence(), axes, warnings);
          paths.add(new Ring(ring, axes).clockwise() == (i < 0) ? path : reversed(path));
        }
      }
    }
    return paths;
  }

  private double[] reversed(double[] path) {
    double[] reversed = new double[path.length];
    int stride = axes.size();
    for (int axis = 0; axis < stride; axis++) {
      for (int i = 0; i < path.length; i += stride) {
        reversed[i + axis] = path[path.length - stride - i + axis];
      }
    }
    return reversed;
  }

  private Bounds record(List<double[]> paths, ByteBuffer out) {
    Bounds bounds = new Bounds();
    int points = 0;
    for (double[] path : paths) {
      bounds.add(path, axes.size());
      points += path.length / axes.size();
    }
    out.putInt(type.code());
    if (type.kind() != Kind.POINT) {
      bounds.putBox(out);
      if (type.hasParts()) {
        out.putInt(paths.size());
      }
      out.putInt(points);
    }
    for (int i = 0, start = 0; type.hasParts() && i < paths.size(); i++) {
      out.putInt(start);
      start += paths.get(i).length / axes.size();
    }
    for (double[] path : paths) {
      putXy(path, out);
    }
    for (int axis = 2; axis < axes.size(); axis++) {
      if (type.kind() != Kind.POINT) {
        bounds.putRange(axis, out);
      }
      boolean measure = axes.hasM() && axis == axes.size() - 1;
      for (double[] path : paths) {
        for (int i = axis; i < path.length; i += axes.size()) {
          out.putDouble(measure && Double.isNaN(path[i]) ? NO_MEASURE : path[i]);
        }
      }
    }
    return bounds;
  }

  private void putXy(double[] path, ByteBuffer out) {
    if (axes == Axes.XY) {
      out.asDoubleBuffer().put(path);
      out.position(out.position() + Double.BYTES * path.length);
    } else {
      for (int i = 0; i < path.length; i += axes.size()) {
        out.putDouble(path[i]).putDouble(path[i + 1]);
      }
    }
  }
}
