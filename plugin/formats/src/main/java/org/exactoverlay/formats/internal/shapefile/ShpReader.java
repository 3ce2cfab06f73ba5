package org.exactoverlay.formats.internal.shapefile;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.RingNesting;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Window;
import org.exactoverlay.formats.internal.storage.FeatureSize;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.Tape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The geometries of a .shp file, in the order of their numbers. */
final class ShpReader {
  private static final int RECORD_HEADER = 8;

  /** A record's fields; null if it is deleted. */
  interface Attributes {
    @Nullable Object @Nullable [] of(long record) throws IOException;
  }

  private final BinaryInput in;
  private final Workspace space;
  private final Warnings warnings;
  private final Kind kind;

  /** Where each record starts. */
  private Tape offsets;

  private long count;

  ShpReader(BinaryInput in, Path shx, Workspace space, Warnings warnings) throws IOException {
    this.space = space;
    this.in = in;
    this.warnings = warnings;
    if (in.size() < Integer.BYTES
        || Integer.reverseBytes(in.at(0, 4).getInt()) != ShapeType.FILE_CODE) {
      throw new IOException("it is not a Shapefile");
    }
    ByteBuffer header = in.at(0, ShapeType.HEADER_BYTES);
    long length = bytes(header, 24);
    int type = header.getInt(32);
    kind = type == ShapeType.NULL ? Kind.ANY : ShapeType.of(type).kind();
    offsets = space.newTape();
    if (!Files.isRegularFile(shx) || !readIndex(shx)) {
      offsets.close();
      offsets = space.newTape();
      scan(length);
      if (Files.exists(shx)) {
        warnings.add("its .shx does not match it, and was ignored");
      }
    }
  }

  Kind kind() {
    return kind;
  }

  /** By the box in the header. Careless writers leave that at zero. */
  boolean isOutOfReach(Window window) throws IOException {
    double[] box = new double[4];
    in.at(36, 4 * Double.BYTES).asDoubleBuffer().get(box);
    return Arrays.stream(box).anyMatch(side -> side != 0)
        && window.rulesOutFile(box[0], box[1], box[2], box[3]);
  }

  long count() {
    return count;
  }

  /** Lengths and offsets are big-endian counts of 16-bit words. */
  private static long bytes(ByteBuffer buffer, int at) {
    return 2 * Integer.toUnsignedLong(Integer.reverseBytes(buffer.getInt(at)));
  }

  /**
   * False if the index does not fit the file. It comes before a scan, because editing in place
   * leaves dead records behind. Together its records must fit in the file, so that it cannot list a
   * large one over and over.
   */
  private boolean readIndex(Path shx) throws IOException {
    try (BinaryInput index = new BinaryInput(shx, "the .shx")) {
      long length = index.size() < ShapeType.HEADER_BYTES ? 0 : bytes(index.at(24, 4), 0);
      if (length < ShapeType.HEADER_BYTES || length > Math.min(index.size(), in.size())) {
        return false;
      }
      count = (length - ShapeType.HEADER_BYTES) / RECORD_HEADER;
      long total = ShapeType.HEADER_BYTES;
      for (long i = 0; i < count; i++) {
        ByteBuffer entry = index.at(ShapeType.HEADER_BYTES + RECORD_HEADER * i, RECORD_HEADER);
        long offset = bytes(entry, 0);
        long size = RECORD_HEADER + bytes(entry, 4);
        total += size;
        if (offset < ShapeType.HEADER_BYTES
            || Math.max(total, offset + size) > in.size()
            || !holdsRecord(offset, size)) {
          return false;
        }
        offsets.add().putLong(offset);
      }
      return true;
    }
  }

  /** Some programs pad a record, and count the padding in the index alone. */
  private boolean holdsRecord(long offset, long size) throws IOException {
    long content = contentBytes(offset);
    long padding = size - RECORD_HEADER - content;
    return padding == 0
        || (padding > 0 && content >= Integer.BYTES && in.at(offset, Integer.BYTES).getInt() != 0);
  }

  /**
   * Where the record of this number starts, if only zeros come before it; or the end, if no more.
   */
  private long afterPadding(long offset, int number, long end) throws IOException {
    long at = offset;
    while (at < end && in.at(at, 1).get() == 0) {
      at++;
    }
    long start = at - Integer.numberOfLeadingZeros(number) / Byte.SIZE;
    boolean padded =
        start > offset
            && start + RECORD_HEADER <= end
            && Integer.reverseBytes(in.at(start, Integer.BYTES).getInt()) == number;
    return at == end ? end : padded ? start : offset;
  }

  private void scan(long length) throws IOException {
    if (length > in.size()) {
      throw Problems.damaged("the .shp has " + in.size() + " bytes and needs " + length);
    }
    count = 0;
    long end = length > ShapeType.HEADER_BYTES ? length : in.size();
    for (long at = ShapeType.HEADER_BYTES; at < end; count++) {
      long content = contentBytes(at);
      if (content < Integer.BYTES) {
        throw Problems.damaged("record " + count + " has no content");
      }
      offsets.add().putLong(at);
      at = afterPadding(at + RECORD_HEADER + content, (int) count + 2, end);
    }
  }

  private long contentBytes(long offset) throws IOException {
    return bytes(in.at(offset, RECORD_HEADER), 4);
  }

  /** Adds a row for each record that is not deleted, with its number as the id. */
  void read(Attributes attributes, Rows rows) throws IOException {
    Iterator<ByteBuffer> starts = offsets.records();
    for (long record = 0; record < count; record++) {
      Problems.checkInterrupt();
      space.step();
      long offset = starts.next().getLong();
      @Nullable Object[] values = attributes.of(record);
      try {
        if (values != null) {
          rows.add(new Row(Long.toString(record), read(offset), values));
        }
      } catch (IOException e) {
        throw Problems.inFeature(record, e);
      }
    }
  }

  private @Nullable Geometry read(long offset) throws IOException {
    ByteBuffer content = in.at(offset + RECORD_HEADER, contentBytes(offset));
    try {
      int code = content.getInt();
      return code == ShapeType.NULL ? null : geometry(ShapeType.of(code), content);
    } catch (BufferUnderflowException e) {
      throw Problems.damaged("its record is too short");
    }
  }

  private Geometry geometry(ShapeType type, ByteBuffer content) throws IOException {
    int parts = 1;
    int points = 1;
    if (type.kind() != Kind.POINT) {
      content.get(new byte[4 * Double.BYTES]); // the bounding box
      parts = type.hasParts() ? content.getInt() : 1;
      points = content.getInt();
    }
    int[] starts = starts(type, parts, points, content);
    DoubleBuffer values = content.asDoubleBuffer();
    int range = type.rangeBytes() / Double.BYTES;
    int z = 2 * points + range;
    int m = type.axes().hasZ() ? z + points + range : z;
    Axes axes = Axes.of(type.axes().hasZ(), type.axes().hasM() && hasMeasures(values, m, points));
    List<double[]> paths = new ArrayList<>(parts);
    for (int part = 0; part < parts; part++) {
      paths.add(path(values, starts[part], starts[part + 1], axes, z, m));
    }
    return switch (type.kind()) {
      case POINT -> Geometries.point(paths.get(0), axes);
      case MULTI_POINT -> Geometries.points(paths.get(0), axes);
      case MULTI_LINE ->
          Geometries.collect(
              Kind.MULTI_LINE, paths.stream().map(path -> Geometries.line(path, axes)).toList());
      default -> RingNesting.polygons(paths, axes, warnings);
    };
  }

  /** The first point of each part, and then the number of points. */
  private static int[] starts(ShapeType type, int parts, int points, ByteBuffer content)
      throws IOException {
    long needed =
        (type.hasParts() ? 4L * parts : 0)
            + 16L * points
            + (type.axes().hasZ() && points > 0 ? type.rangeBytes() + 8L * points : 0);
    if (parts < 0 || points < 0 || needed > content.remaining() || (parts == 0 && points > 0)) {
      throw Problems.damaged(
          "its record claims "
              + parts
              + " parts and "
              + points
              + " points in "
              + content.limit()
              + " bytes");
    }
    FeatureSize.check((long) FeatureSize.PART_BYTES * parts);
    int[] starts = new int[parts + 1];
    starts[parts] = points;
    for (int i = 0; type.hasParts() && i < parts; i++) {
      starts[i] = content.getInt();
      if (starts[i] > points || (i == 0 ? starts[i] != 0 : starts[i] < starts[i - 1])) {
        throw Problems.damaged("its parts are out of order");
      }
    }
    return starts;
  }

  private static boolean hasMeasures(DoubleBuffer values, int m, int points) {
    for (int i = 0; m + points <= values.limit() && i < points; i++) {
      if (values.get(m + i) >= ShapeType.LEAST_MEASURE) {
        return true;
      }
    }
    return false;
  }

  /** The record holds every x and y, then every Z from {@code z} and every M from {@code m}. */
  private static double[] path(DoubleBuffer values, int from, int to, Axes axes, int z, int m) {
    double[] path = new double[(to - from) * axes.size()];
    if (axes == Axes.XY) {
      values.get(2 * from, path);
      return path;
    }
    for (int i = from, at = 0; i < to; i++) {
      path[at++] = values.get(2 * i);
      path[at++] = values.get(2 * i + 1);
      if (axes.hasZ()) {
        path[at++] = values.get(z + i);
      }
      if (axes.hasM()) {
        path[at++] = values.get(m + i) >= ShapeType.LEAST_MEASURE ? values.get(m + i) : Double.NaN;
      }
    }
    return path;
  }
}
