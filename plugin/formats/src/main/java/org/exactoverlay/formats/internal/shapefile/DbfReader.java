package org.exactoverlay.formats.internal.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.UnreadValues;
import org.exactoverlay.formats.internal.Values;
import org.exactoverlay.formats.internal.Warnings;
import org.jspecify.annotations.Nullable;

/** Reads a dBASE table. */
final class DbfReader {
  private static final int BLOCK = 32;
  private static final int END_OF_FIELDS = 0x0D;
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
  private static final Pattern REAL =
      Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d++)?");

  private record Slot(String name, char code, int offset, int width, int decimals) {
    /** Whole numbers get their type from the width, as in GDAL. */
    FieldType type() {
      return switch (code) {
        case 'N', 'F' ->
            decimals > 0 || width > 20
                ? FieldType.DOUBLE
                : width < 10 ? FieldType.INTEGER : FieldType.LONG;
        case 'I' -> width == Integer.BYTES ? FieldType.INTEGER : FieldType.TEXT;
        case 'L' -> FieldType.BOOLEAN;
        case 'D' -> FieldType.DATE;
        default -> FieldType.TEXT;
      };
    }
  }

  private final BinaryInput in;
  private final DbfText text;
  private final Warnings warnings;
  private final int start;
  private final int language;
  private final byte[] record;
  private final List<Slot> slots;
  private final UnreadValues unread;

  /** The fields that have text outside ASCII. */
  private final BitSet encoded = new BitSet();

  DbfReader(BinaryInput in, long shapes, DbfText text, Warnings warnings) throws IOException {
    this.in = in;
    this.text = text;
    this.warnings = warnings;
    ByteBuffer header = in.at(0, BLOCK);
    long count = Integer.toUnsignedLong(header.getInt(4));
    start = header.getChar(8);
    record = new byte[header.getChar(10)];
    language = header.get(29) & 0xFF;
    if (count != shapes) {
      throw new IOException(
          "the .shp has "
              + shapes
              + " shapes and the .dbf "
              + count
              + " rows, so one is damaged or they do not belong together");
    }
    slots = slots(in.at(0, start), record.length);
    unread =
        new UnreadValues(slots.stream().map(slot -> new Field(slot.name, slot.type())).toList());
    TextFiles.checkCells(count, slots.size(), in.size());
    for (Slot slot : slots) {
      text.note(slot.name);
      if (slot.type() == FieldType.TEXT && slot.code != 'C') {
        warnings.add(
            "field "
                + Problems.quote(slot.name)
                + " has the dBASE type "
                + Problems.quote(String.valueOf(slot.code))
                + ", which is not decoded, so its bytes are read as text");
      }
    }
  }

  /** A record's values, with its text still raw; null if it is deleted. */
  @Nullable Object @Nullable [] values(long number) throws IOException {
    in.at(start + record.length * number, record.length).get(record);
    if (record[0] == '*') {
      return null;
    }
    @Nullable Object[] values = new Object[slots.size()];
    for (int k = 0; k < values.length; k++) {
      values[k] = value(slots.get(k), record);
      if (values[k] instanceof String raw && text.note(raw)) {
        encoded.set(k);
      }
    }
    return values;
  }

  /** Takes account of the records' values, and keeps none. Returns how many are not deleted. */
  long passOver(long count) throws IOException {
    long present = 0;
    for (long number = 0; number < count; number++) {
      Problems.checkInterrupt();
      @Nullable Object[] values = values(number);
      for (int k = 0; values != null && k < values.length; k++) {
        unread.note(k, values[k]);
      }
      present += values == null ? 0 : 1;
    }
    return present;
  }

  /** After the last record: decodes the rows' text, and types their fields. */
  List<Field> settle(Rows rows) {
    Charset charset = text.charset(language);
    List<Field> fields = new ArrayList<>();
    for (Slot slot : slots) {
      if (encoded.get(fields.size())) {
        rows.convert(
            fields.size(),
            value -> value instanceof String raw ? text.decode(raw, charset) : value);
      }
      fields.add(new Field(text.decode(slot.name, charset), slot.type()));
    }
    return unread.settle(rows, fields, warnings);
  }

  private static List<Slot> slots(ByteBuffer header, int recordLength) throws IOException {
    List<Slot> slots = new ArrayList<>();
    int offset = 1;
    for (int at = BLOCK;
        at + BLOCK <= header.limit() && header.get(at) != END_OF_FIELDS;
        at += BLOCK) {
      byte[] name = new byte[11];
      header.get(at, name);
      int width = header.get(at + 16) & 0xFF;
      slots.add(
          new Slot(
              new String(name, ISO_8859_1).split("\0", -1)[0].trim(),
              (char) header.get(at + 11),
              offset,
              width,
              header.get(at + 17) & 0xFF));
      offset += width;
    }
    if (offset > recordLength || header.limit() < BLOCK) {
      throw Problems.damaged("the fields of the .dbf do not fit its rows");
    }
    Layer.checkFieldCount(slots.size());
    return slots;
  }

  /** A value that is not of the field's type stays text, which makes the column text. */
  private static @Nullable Object value(Slot slot, byte[] record) {
    FieldType type = slot.type();
    if (slot.code == 'I' && type == FieldType.INTEGER) {
      return ByteBuffer.wrap(record).order(ByteOrder.LITTLE_ENDIAN).getInt(slot.offset);
    }
    String text = trimmed(record, slot.offset, slot.offset + slot.width);
    if (text.isEmpty()) {
      return null;
    }
    return switch (type) {
      case TEXT -> text;
      case BOOLEAN ->
          "TtYy1".contains(text) ? Boolean.TRUE : "FfNn0".contains(text) ? Boolean.FALSE : null;
      case DATE -> date(text);
      default -> number(text, type);
    };
  }

  private static String trimmed(byte[] record, int start, int limit) {
    int from = start;
    while (from < limit && record[from] == ' ') {
      from++;
    }
    int to = from;
    for (int i = from; i < limit && record[i] != 0; i++) {
      to = record[i] == ' ' ? to : i + 1;
    }
    return new String(record, from, to - from, ISO_8859_1);
  }

  private static @Nullable Object number(String text, FieldType type) {
    if (text.charAt(0) == '*') {
      return null;
    } else if (type != FieldType.DOUBLE && WHOLE.matcher(text).matches()) {
      BigInteger big = text.length() < 19 ? null : new BigInteger(text);
      return big == null || big.bitLength() < Long.SIZE
          ? whole(Long.parseLong(text), type)
          : (Object) big.doubleValue();
    } else if (REAL.matcher(text).matches()) {
      return Double.parseDouble(text.replace(',', '.'));
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan", "1.#qnan", "-1.#ind" -> Double.NaN;
      case "inf", "1.#inf" -> Double.POSITIVE_INFINITY;
      case "-inf", "-1.#inf" -> Double.NEGATIVE_INFINITY;
      default -> text;
    };
  }

  private static Object whole(long number, FieldType type) {
    return type == FieldType.INTEGER && number == (int) number
        ? (Object) (int) number
        : (Object) number;
  }

  private static @Nullable Object date(String text) {
    if (text.equals("00000000") || text.equals("0")) {
      return null;
    }
    Object date =
        text.length() == 8
            ? Values.temporal(
                text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6))
            : null;
    return date == null ? text : date;
  }
}
