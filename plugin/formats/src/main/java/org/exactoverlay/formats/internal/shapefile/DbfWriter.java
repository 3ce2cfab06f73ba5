package org.exactoverlay.formats.internal.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.formats.internal.BinaryOutput;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Names;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.Values;
import org.exactoverlay.formats.internal.Warnings;
import org.jspecify.annotations.Nullable;

/** Writes a dBASE table in UTF-8, with each field as wide as its values need. */
final class DbfWriter {
  private static final int BLOCK = 32;
  private static final int MAX_NAME = 10;
  private static final int MAX_TEXT = 254;
  private static final int MAX_RECORD = 65_535;

  /** Room for the longest double, such as -2.2250738585072014E-308. */
  private static final int REAL_WIDTH = 24;

  private final Rows rows;
  private final List<Field> fields;
  private final List<String> names;
  private final Warnings warnings;
  private final int[] widths;

  /** Whether the one field is the row's number, because readers expect a field. */
  private final boolean numbered;

  private int recordLength = 1;

  DbfWriter(Layer layer, Warnings warnings) throws IOException {
    this.warnings = warnings;
    rows = layer.rows();
    numbered = layer.fields().isEmpty();
    fields = numbered ? List.of(new Field("FID", FieldType.LONG)) : layer.fields();
    names = Names.unique(fields, MAX_NAME, warnings);
    widths = new int[fields.size()];
    for (int k = 0; k < widths.length; k++) {
      widths[k] = width(k);
      recordLength += widths[k];
      if (code(k) == 'C' && fields.get(k).type() != FieldType.TEXT) {
        warn(k, "is written as text, because a Shapefile has no such type");
      }
    }
    if (recordLength > MAX_RECORD) {
      throw new IOException(
          "a row would take more than the 65,535 bytes that a Shapefile allows. Write a .gpkg.");
    }
  }

  private char code(int field) {
    return switch (fields.get(field).type()) {
      case BOOLEAN -> 'L';
      case DATE -> 'D';
      case SHORT, INTEGER, LONG, FLOAT, DOUBLE -> 'N';
      case TEXT, TIME, DATE_TIME, BINARY -> 'C';
    };
  }

  private boolean real(int field) {
    return fields.get(field).type() == FieldType.FLOAT
        || fields.get(field).type() == FieldType.DOUBLE;
  }

  /** Readers tell 32-bit from 64-bit integers by the width. */
  private int width(int field) {
    int width =
        switch (fields.get(field).type()) {
          case SHORT, INTEGER -> 9;
          case LONG -> 18;
          case FLOAT, DOUBLE -> REAL_WIDTH;
          case DATE -> 8;
          default -> 1;
        };
    return real(field)
        ? width
        : rows.values(field).mapToInt(value -> cell(value, field).length).reduce(width, Math::max);
  }

  private byte[] cell(@Nullable Object value, int field) {
    String text;
    if (value == null) {
      text = "";
    } else if (value instanceof Boolean truth) {
      text = truth ? "T" : "F";
    } else if (value instanceof Number number && real(field)) {
      text = realText(number.doubleValue(), field);
    } else {
      text = code(field) == 'D' ? value.toString().replace("-", "") : Values.text(value);
    }
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length > MAX_TEXT) {
      warn(field, "has text cut to the 254 bytes that a Shapefile allows. A .gpkg keeps it whole.");
      return Names.cut(text, MAX_TEXT).getBytes(UTF_8);
    }
    return bytes;
  }

  /** As many digits as the value needs to come back the same, with an exponent only if need be. */
  private String realText(double value, int field) {
    if (!Double.isFinite(value)) {
      warn(field, "has NaN or infinite values, which are written as null");
      return "";
    }
    String text = Double.toString(value);
    String plain = text.indexOf('E') < 0 ? text : new BigDecimal(text).toPlainString();
    return plain.length() <= REAL_WIDTH
        ? plain
        : text.length() <= REAL_WIDTH
            ? text
            : new BigDecimal(value).round(new MathContext(17)).toString();
  }

  private void warn(int field, String problem) {
    warnings.add("field " + Problems.quote(fields.get(field).name()) + " " + problem);
  }

  private int headerLength() {
    return BLOCK * (1 + widths.length) + 1;
  }

  long size() {
    return headerLength() + (long) recordLength * rows.size() + 1;
  }

  void write(Path path) throws IOException {
    try (BinaryOutput out = new BinaryOutput(path)) {
      header(out.room(headerLength()));
      byte[] record = new byte[recordLength];
      int number = 0;
      for (Row row : rows) {
        Arrays.fill(record, (byte) ' ');
        for (int k = 0, at = 1; k < widths.length; at += widths[k++]) {
          byte[] cell = cell(numbered ? (Object) number++ : row.values()[k], k);
          System.arraycopy(
              cell, 0, record, code(k) == 'N' ? at + widths[k] - cell.length : at, cell.length);
          if (cell.length == 0 && code(k) != 'C') {
            Arrays.fill(
                record,
                at,
                at + widths[k],
                (byte) (code(k) == 'N' ? '*' : code(k) == 'D' ? '0' : '?'));
          }
        }
        out.room(recordLength).put(record);
      }
      out.room(1).put((byte) 0x1A);
    }
  }

  private void header(ByteBuffer out) {
    LocalDate today = LocalDate.ofEpochDay(System.currentTimeMillis() / 86_400_000);
    out.put(
        new byte[] {
          3,
          (byte) (today.getYear() - 1900),
          (byte) today.getMonthValue(),
          (byte) today.getDayOfMonth()
        });
    out.putInt(rows.size())
        .putChar((char) headerLength())
        .putChar((char) recordLength)
        .put(new byte[20]);
    for (int k = 0; k < widths.length; k++) {
      out.put(Arrays.copyOf(names.get(k).getBytes(UTF_8), MAX_NAME + 1))
          .put((byte) code(k))
          .putInt(0);
      out.put((byte) widths[k]).put((byte) (real(k) ? 15 : 0)).put(new byte[14]);
    }
    out.put((byte) 0x0D);
  }
}
