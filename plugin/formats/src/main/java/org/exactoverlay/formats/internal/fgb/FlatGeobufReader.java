package org.exactoverlay.formats.internal.fgb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Arcs;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Curves;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.UnreadValues;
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

  /** The fields whose type depends on their values, and those of them that have any. */
  private final BitSet doubtful = new BitSet();

  private final BitSet filled = new BitSet();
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
      doubtful.set(i, types.get(i) == ColumnType.DateTime || types.get(i) == ColumnType.ULong);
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
    if (!isOutOfReach(header, index) && !readIndexed(index, first, arcs, rows)) {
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
    List<Field> settled = settle(fields, rows, rows.size() < count ? first : in.size());
    return new Layer(
        name.isEmpty() ? stem : name,
        settled,
        rows,
        Curves.kind(geometryType),
        crs,
        count - rows.size());
  }

  /** An index is surer than the header's extent, and as quick. */
  private boolean isOutOfReach(Header header, HilbertIndex index) {
    return window != null
        && index.bytes() == 0
        && header.featuresCount() > 0
        && header.envelopeLength() == 4
        && window.rulesOutFile(
            header.envelope(0), header.envelope(1), header.envelope(2), header.envelope(3));
  }

  /** Types the fields by the rows, and by the values of the features from this offset on. */
  private List<Field> settle(List<Field> fields, Rows rows, long from) throws IOException {
    UnreadValues unread = new UnreadValues(fields);
    int[] times = doubtful.stream().filter(i -> types.get(i) == ColumnType.DateTime).toArray();
    for (int field : times) {
      // The one temporal type is text, and also serves for days and times of day.
      unread.offer(field, List.of(FieldType.DATE, FieldType.TIME, FieldType.DATE_TIME));
    }
    position = from;
    for (long number = 0; !doubtful.isEmpty() && position < in.size(); number++) {
      note(number, unread);
    }
    for (int field : times) {
      if (!filled.get(field) && rows.values(field).findAny().isEmpty()) {
        unread.offer(field, List.of(FieldType.DATE_TIME));
      }
    }
    return unread.settle(rows, warnings);
  }

  private void note(long number, UnreadValues unread) throws IOException {
    Problems.checkInterrupt();
    try {
      Object[] values = values(Feature.getRootAsFeature(next()), types);
      for (int i = doubtful.nextSetBit(0); i >= 0; i = doubtful.nextSetBit(i + 1)) {
        unread.note(i, values[i]);
        filled.set(i, filled.get(i) || values[i] != null);
      }
    } catch (IOException e) {
      throw Problems.inFeature(number, e);
    }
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
