package org.exactoverlay.formats.internal.fgb;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.formats.internal.BinaryOutput;
import org.exactoverlay.formats.internal.Boxes;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Gaps;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.Values;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Sorter;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Axes;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.GeometryStatistics;
import org.exactoverlay.internal.pipeline.table.HilbertCurve;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.wololo.flatgeobuf.generated.Column;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Feature;
import org.wololo.flatgeobuf.generated.Header;

/** Writes the header, the index if one is wanted, and the features. */
final class FlatGeobufWriter {
  private static final int SIDES = 4;

  private final Layer layer;
  private final BinaryOutput out;
  private final Workspace space;
  private final Warnings warnings;
  private final GeometryStatistics shapes;
  private final Kind kind;
  private final Axes axes;
  private final FlatBufferBuilder builder = new FlatBufferBuilder(1 << 16);

  /** That of the next feature in the index, from the first. */
  private long offset;

  FlatGeobufWriter(Layer layer, BinaryOutput out, Workspace space, Warnings warnings) {
    this.space = space;
    this.layer = layer;
    this.out = out;
    this.warnings = warnings;
    kind = layer.kind();
    shapes = layer.rows().shapes();
    axes = shapes.axes();
  }

  void write(boolean indexed) throws IOException {
    Rows rows = layer.rows();
    int fanOut = indexed && layer.spatial() && !rows.isEmpty() ? HilbertIndex.FAN_OUT : 0;
    out.room(Long.BYTES).putLong(FlatGeobuf.MAGIC);
    emit(finished(header(fanOut)));
    if (fanOut > 0) {
      writeIndexed(rows);
    } else {
      for (Row row : rows) {
        emit(feature(row));
      }
    }
  }

  /** The index comes first and needs the features' offsets, so the sorted ones are read twice. */
  private void writeIndexed(Rows rows) throws IOException {
    HilbertCurve curve = shapes.curve();
    try (Sorter sorted = new Sorter(space, space.memory() / 2)) {
      for (Row row : rows) {
        Geometry geometry = row.geometry();
        Envelope box = geometry == null ? new Envelope() : Geometries.box(geometry);
        ByteSink record = sorted.add(curve.place(box));
        record.putDoubles(Boxes.sides(box), 0, SIDES);
        ByteBuffer feature = feature(row);
        record.putBytes(
            feature.array(),
            feature.arrayOffset() + feature.position(),
            feature.arrayOffset() + feature.limit());
      }
      HilbertIndex.Builder index =
          new HilbertIndex(rows.size(), HilbertIndex.FAN_OUT).new Builder(0, space);
      sorted.forEach(
          (place, record) -> {
            index.add(
                new double[] {
                  record.getDouble(), record.getDouble(), record.getDouble(), record.getDouble()
                },
                offset);
            offset += record.remaining();
          });
      index.write(out);
      sorted.forEach(
          (place, record) -> emit(record.position(record.position() + SIDES * Double.BYTES)));
    }
  }

  /** Valid until the next call. */
  private ByteBuffer feature(Row row) throws IOException {
    Problems.checkInterrupt();
    space.step();
    builder.clear();
    Geometry shape = row.geometry();
    int geometry = shape == null || shape.isEmpty() ? 0 : geometry(Geometries.as(kind, shape));
    int properties = builder.createByteVector(properties(row));
    return finished(Feature.createFeature(builder, geometry, properties, 0));
  }

  private ByteBuffer finished(int root) {
    builder.finishSizePrefixed(root);
    return builder.dataBuffer();
  }

  private void emit(ByteBuffer bytes) throws IOException {
    out.room(bytes.remaining()).put(bytes);
  }

  private int header(int fanOut) {
    int[] columns = new int[layer.fields().size()];
    for (int i = 0; i < columns.length; i++) {
      int name = builder.createString(layer.fields().get(i).name());
      Column.startColumn(builder);
      Column.addName(builder, name);
      Column.addType(builder, type(layer.fields().get(i).type()));
      columns[i] = Column.endColumn(builder);
    }
    int columnList = builder.createVectorOfTables(columns);
    int name = builder.createString(layer.name());
    Envelope box = shapes.extent();
    int envelope =
        box.isNull()
            ? 0
            : vector(new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()});
    return Header.createHeader(
        builder,
        name,
        envelope,
        kind.code(),
        axes.hasZ(),
        axes.hasM(),
        false,
        false,
        columnList,
        layer.rows().size(),
        fanOut,
        crs(),
        0,
        0,
        0);
  }

  private int crs() {
    Crs crs = layer.crs();
    if (crs == null) {
      return 0;
    }
    int authority = crs.authority() == null ? 0 : builder.createString(crs.authority());
    int wkt = crs.givenWkt() == null ? 0 : builder.createString(crs.givenWkt());
    return org.wololo.flatgeobuf.generated.Crs.createCrs(
        builder, authority, crs.code(), 0, 0, wkt, 0);
  }

  private static int type(FieldType type) {
    return switch (type) {
      case BOOLEAN -> ColumnType.Bool;
      case SHORT -> ColumnType.Short;
      case INTEGER -> ColumnType.Int;
      case LONG -> ColumnType.Long;
      case FLOAT -> ColumnType.Float;
      case DOUBLE -> ColumnType.Double;
      case TEXT, TIME -> ColumnType.String;
      case DATE, DATE_TIME -> ColumnType.DateTime;
      case BINARY -> ColumnType.Binary;
    };
  }

  private byte[] properties(Row row) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ByteBuffer fixed =
        ByteBuffer.allocate(Character.BYTES + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < row.values().length; i++) {
      Object value = row.values()[i];
      if (value != null) {
        byte[] rest = new byte[0];
        fixed.clear().putChar((char) i);
        switch (layer.fields().get(i).type()) {
          case BOOLEAN -> fixed.put((byte) ((Boolean) value ? 1 : 0));
          case SHORT -> fixed.putShort((Short) value);
          case INTEGER -> fixed.putInt((Integer) value);
          case LONG -> fixed.putLong((Long) value);
          case FLOAT -> fixed.putFloat((Float) value);
          case DOUBLE -> fixed.putDouble((Double) value);
          default -> {
            rest = value instanceof byte[] binary ? binary : Values.text(value).getBytes(UTF_8);
            fixed.putInt(rest.length);
          }
        }
        bytes.write(fixed.array(), 0, fixed.position());
        bytes.writeBytes(rest);
      }
    }
    return bytes.toByteArray();
  }

  private int geometry(Geometry geometry) {
    Kind own = Kind.of(geometry);
    if (own == Kind.MULTI_POLYGON || own == Kind.COLLECTION) {
      int[] parts =
          IntStream.range(0, geometry.getNumGeometries())
              .mapToObj(geometry::getGeometryN)
              .filter(part -> !part.isEmpty())
              .mapToInt(this::geometry)
              .toArray();
      return org.wololo.flatgeobuf.generated.Geometry.createGeometry(
          builder, 0, 0, 0, 0, 0, 0, own.code(), builder.createVectorOfTables(parts));
    }
    List<CoordinateSequence> paths = Geometries.paths(geometry);
    int points = geometry.getNumPoints();
    int ends = 0;
    // The format lets a single path go without, but GDAL 3.6 then drops a MultiLineString.
    if (own == Kind.MULTI_LINE || (own == Kind.POLYGON && paths.size() > 1)) {
      builder.startVector(Integer.BYTES, paths.size(), Integer.BYTES);
      for (int i = paths.size() - 1, end = points; i >= 0; end -= paths.get(i--).size()) {
        builder.addInt(end);
      }
      ends = builder.endVector();
    }
    int xy = ordinates(paths, points, 0, 2);
    int z = axes.hasZ() ? ordinates(paths, points, 2, 1) : 0;
    int m = axes.hasM() ? ordinates(paths, points, axes.size() - 1, 1) : 0;
    return org.wololo.flatgeobuf.generated.Geometry.createGeometry(
        builder, ends, xy, z, m, 0, 0, own.code(), 0);
  }

  /** A vector with {@code count} ordinates of each vertex, from the axis {@code first}. */
  private int ordinates(List<CoordinateSequence> paths, int points, int first, int count) {
    DoubleBuffer vector =
        builder
            .createUnintializedVector(Double.BYTES, points * count, Double.BYTES)
            .asDoubleBuffer();
    for (CoordinateSequence path : paths) {
      double[] packed = Gaps.withHeights(path, axes, warnings);
      if (count == axes.size()) {
        vector.put(packed);
      } else {
        for (int i = first; i < packed.length; i += axes.size()) {
          vector.put(packed, i, count);
        }
      }
    }
    return builder.endVector();
  }

  private int vector(double[] values) {
    builder
        .createUnintializedVector(Double.BYTES, values.length, Double.BYTES)
        .asDoubleBuffer()
        .put(values);
    return builder.endVector();
  }
}
