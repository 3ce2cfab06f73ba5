package org.exactoverlay.formats.internal.fgb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.Columns;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Curves;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Window;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Feature;
import org.wololo.flatgeobuf.generated.Header;

/** Reads the features in file order: all of them, or those in a window. */
final class FlatGeobufReader {
  private static final int MAX_NAME = 1024;

  private final BinaryInput in;
  private final ReadOptions options;
  private final Workspace space;
  private final Warnings warnings;
  private final List<Integer> types = new ArrayList<>();
  private @Nullable Window window;
  private int geometryType;
  private long position = Long.BYTES;

  FlatGeobufReader(BinaryInput in, ReadOptions options, Workspace space, Warnings warnings) {
    this.space = space;
    this.in = in;
    this.options = options;
    this.warnings = warnings;
  }

  Layer read(String stem) throws IOException {
    if (in.size() < Long.BYTES || in.at(0, Long.BYTES).getLong() << 8 != FlatGeobuf.MAGIC << 8) {
      throw new IOException("it is not FlatGeobuf of version 3");
    }
    Header header = Header.getRootAsHeader(next());
    Layer.checkFieldCount(header.columnsLength());
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < header.columnsLength(); i++) {
      types.add(header.columns(i).type());
      fields.add(
          new Field(text(header.columns(i).nameAsByteBuffer(), MAX_NAME), type(types.get(i))));
    }
    String name = text(header.nameAsByteBuffer(), MAX_NAME);
    Crs crs = crs(header.crs());
    window = Window.of(options, crs);
    geometryType = header.geometryType();
    long count = header.featuresCount();
    if (count < 0 || count > in.size()) {
      throw Problems.damaged("it claims " + Long.toUnsignedString(count) + " features");
    }
    HilbertIndex index = new HilbertIndex(count, header.indexNodeSize());
    Arcs arcs = new Arcs(options, () -> crs, in.size(), space, warnings);
    long first = position + index.bytes();
    Rows rows = new Rows(space);
    if (!readIndexed(index, first, arcs, rows)) {
      position = first;
      rows.close();
      rows = new Rows(space);
      space.startOver();
      long found = 0;
      while (position < in.size()) {
        readFeature(found++, arcs, rows);
      }
      if (count != 0 && count != found) {
        throw Problems.damaged("it claims " + count + " features and has " + found);
      }
      count = found;
    }
    for (int i = 0; i < fields.size(); i++) {
      // The one temporal type is text, and also serves for days and times of day.
      if (fields.get(i).type() == FieldType.DATE_TIME && rows.values(i).findAny().isPresent()) {
        List<FieldType> temporal = List.of(FieldType.DATE, FieldType.TIME, FieldType.DATE_TIME);
        fields.set(i, new Field(fields.get(i).name(), Columns.settle(rows, i, temporal)));
      }
    }
    return new Layer(
        name.isEmpty() ? stem : name,
        Columns.settle(rows, fields, warnings),
        rows,
        Curves.kind(geometryType),
        crs,
        count - rows.size());
  }

  private ByteBuffer next() throws IOException {
    long size = Integer.toUnsignedLong(in.at(position, Integer.BYTES).getInt());
    position += Integer.BYTES + size;
    return in.at(position - size, size);
  }

  /** False where there is no window, or the index cannot help. */
  private boolean readIndexed(HilbertIndex index, long first, Arcs arcs, Rows rows)
      throws IOException {
    if (window == null || index.bytes() == 0) {
      return false;
    }
    List<HilbertIndex.Hit> hits = index.search(in, position, window, space.mostHits());
    if (hits == null) {
      return false;
    }
    // The index ends with the last feature's offset, which tells whether the file is whole.
    position = first + in.at(first - Long.BYTES, Long.BYTES).getLong();
    in.checkHolds(
        position + Integer.BYTES, Integer.toUnsignedLong(in.at(position, Integer.BYTES).getInt()));
    position = first;
    for (HilbertIndex.Hit hit : hits) {
      if (hit.offset() < position - first) {
        return false;
      }
      position = first + hit.offset();
      readFeature(hit.number(), arcs, rows);
    }
    return window.isSettled(Curves.kind(geometryType));
  }

  /** Adds the next feature, unless it lies outside the window. */
  private void readFeature(long number, Arcs arcs, Rows rows) throws IOException {
    Problems.checkInterrupt();
    space.step();
    try {
      TextFiles.checkCells(rows.size(), types.size(), in.size());
      ByteBuffer bytes = next();
      Feature feature = Feature.getRootAsFeature(bytes);
      Geometry geometry =
          feature.geometry() == null
              ? null
              : new FlatGeometries(bytes.limit(), arcs).read(feature.geometry(), geometryType, 0);
      if (window == null || window.keeps(geometry, Curves.kind(geometryType))) {
        rows.add(new Row(Long.toString(number), geometry, values(feature, types)));
      }
    } catch (IOException e) {
      throw Problems.inFeature(number, e);
    }
  }

  private static Object[] values(Feature feature, List<Integer> types) throws IOException {
    Object[] values = new Object[types.size()];
    ByteBuffer bytes = feature.propertiesAsByteBuffer();
    while (bytes != null && bytes.remaining() >= Character.BYTES) {
      int column = bytes.getChar();
      if (column >= values.length) {
        throw Problems.damaged("it has a value for column " + column + " of " + values.length);
      }
      values[column] = value(types.get(column), bytes);
    }
    return values;
  }

  private static Object value(int type, ByteBuffer bytes) throws IOException {
    return switch (type) {
      case ColumnType.Bool -> bytes.get() != 0;
      case ColumnType.Byte -> bytes.get();
      case ColumnType.UByte -> Byte.toUnsignedInt(bytes.get());
      case ColumnType.Short -> bytes.getShort();
      case ColumnType.UShort -> Short.toUnsignedInt(bytes.getShort());
      case ColumnType.Int -> bytes.getInt();
      case ColumnType.UInt -> Integer.toUnsignedLong(bytes.getInt());
      case ColumnType.Long -> bytes.getLong();
      case ColumnType.ULong -> unsigned(bytes.getLong());
      case ColumnType.Float -> bytes.getFloat();
      case ColumnType.Double -> bytes.getDouble();
      case ColumnType.Binary -> sized(bytes);
      default -> new String(sized(bytes), UTF_8);
    };
  }

  private static Object unsigned(long value) {
    return value >= 0 ? (Object) value : Long.toUnsignedString(value);
  }

  private static byte[] sized(ByteBuffer bytes) throws IOException {
    int size = bytes.getInt();
    if (size < 0 || size > bytes.remaining()) {
      throw Problems.damaged("a value is longer than its record");
    }
    byte[] value = new byte[size];
    bytes.get(value);
    return value;
  }

  private static FieldType type(int type) throws IOException {
    return switch (type) {
      case ColumnType.Bool -> FieldType.BOOLEAN;
      case ColumnType.Byte, ColumnType.UByte, ColumnType.Short -> FieldType.SHORT;
      case ColumnType.UShort, ColumnType.Int -> FieldType.INTEGER;
      case ColumnType.UInt, ColumnType.Long, ColumnType.ULong -> FieldType.LONG;
      case ColumnType.Float -> FieldType.FLOAT;
      case ColumnType.Double -> FieldType.DOUBLE;
      case ColumnType.String, ColumnType.Json -> FieldType.TEXT;
      case ColumnType.DateTime -> FieldType.DATE_TIME;
      case ColumnType.Binary -> FieldType.BINARY;
      default -> throw Problems.damaged("there is no column type " + type);
    };
  }

  private static @Nullable Crs crs(org.wololo.flatgeobuf.generated.@Nullable Crs crs)
      throws IOException {
    if (crs == null) {
      return null;
    }
    String authority = text(crs.orgAsByteBuffer(), MAX_NAME);
    return Crs.of(
        authority.isEmpty() ? "EPSG" : authority, crs.code(), text(crs.wktAsByteBuffer(), 1 << 20));
  }

  private static String text(@Nullable ByteBuffer bytes, int limit) throws IOException {
    if (bytes != null && bytes.remaining() > limit) {
      throw Problems.damaged("its header has a text of " + bytes.remaining() + " bytes");
    }
    return bytes == null ? "" : UTF_8.decode(bytes).toString();
  }
}
