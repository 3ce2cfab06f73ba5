package org.exactoverlay.internal.pipeline.table;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Columns of attribute values, which are decoded only when they are asked for. One thread adds the
 * rows, value by value, and then converts columns. After {@link #finish}, any may read.
 */
public final class ValueColumns implements AutoCloseable {
  /** Small, since a row of a second layer is looked up alone, and may be on disk. */
  private static final int BATCH_BYTES = 1 << 13;

  /** What a conversion gives for a value that it cannot take. */
  public static final Object MISFIT = new Object();

  /** Gives the same for the same value, on any thread. It never gets null. */
  public interface Conversion {
    @Nullable Object apply(Object value);
  }

  private static final class Column {
    /** The class of all its values: null if there are none, and Object if they may differ. */
    @Nullable Class<?> type;

    /** What is still to be done to the stored values. */
    final List<Conversion> conversions = new ArrayList<>();

    void note(@Nullable Class<?> own) {
      if (own != null && own != type) {
        type = type == null ? own : Object.class;
      }
    }

    @Nullable Object converted(@Nullable Object stored) {
      Object value = stored;
      for (int i = 0; value != null && i < conversions.size(); i++) {
        value = conversions.get(i).apply(value);
      }
      return value;
    }
  }

  private final Batches batches;
  private final ValueCodec codec;
  private Column[] columns = {};
  // The column of the next value.
  private int next;

  public ValueColumns(Pool pool, Pool.Access access) {
    this(new Batches(pool, access, BATCH_BYTES), new ValueCodec());
  }

  private ValueColumns(Batches batches, ValueCodec codec) {
    this.batches = batches;
    this.codec = codec;
  }

  /** The same values, which can be converted without a change to these. */
  ValueColumns view() {
    ValueColumns view = new ValueColumns(batches, codec);
    view.addColumns(columns.length);
    for (int i = 0; i < columns.length; i++) {
      view.columns[i].type = columns[i].type;
      view.columns[i].conversions.addAll(columns[i].conversions);
    }
    return view;
  }

  Batches batches() {
    return batches;
  }

  public int size() {
    return batches.size();
  }

  public int width() {
    return columns.length;
  }

  /** Between rows: adds columns, which are null so far, until there are so many. */
  public void widen(int count) {
    batches.widen(count);
    addColumns(count);
  }

  private void addColumns(int count) {
    int before = columns.length;
    if (count > before) {
      columns = Arrays.copyOf(columns, count);
      for (int i = before; i < count; i++) {
        columns[i] = new Column();
      }
    }
  }

  public void add(@Nullable Object value) {
    columns[next].note(value == null ? null : value.getClass());
    codec.write(value, batches.cell(next++));
  }

  public void addUtf8(byte[] text) {
    columns[next].note(String.class);
    ValueCodec.writeUtf8(text, batches.cell(next++));
  }

  /** Adds another table's value, without decoding it where that can be. */
  public void addCopy(ValueColumns source, int row, int column) {
    Batch batch = source.batches.holding(row);
    if (column < batch.columns() && source.columns[column].conversions.isEmpty()) {
      int start = batch.start(row, column);
      byte tag = batch.bytes()[start];
      if (ValueCodec.isPortable(tag)) {
        columns[next].note(tag == ValueCodec.NULL ? null : source.columns[column].type);
        batches.cell(next++).putBytes(batch.bytes(), start, batch.start(row + 1, column));
        return;
      }
    }
    add(source.get(row, column));
  }

  /** The columns that got no value are null. */
  public void endRow() {
    while (next < columns.length) {
      add(null);
    }
    next = 0;
    batches.endRow();
  }

  /** After the last row. */
  public void finish() {
    batches.seal();
  }

  public @Nullable Object get(int row, int column) {
    Batch batch = batches.holding(row);
    return column < batch.columns()
        ? columns[column].converted(codec.read(batch.at(row, column)))
        : null;
  }

  /** Fills an array, from a place in it on, with a row's values from a column on. */
  public void get(int row, int firstColumn, @Nullable Object[] out, int from) {
    Batch batch = batches.holding(row);
    ByteBuffer in = ByteSink.source(batch.bytes());
    int end = Math.min(batch.columns(), firstColumn + out.length - from);
    for (int column = firstColumn; column < end; column++) {
      out[from + column - firstColumn] =
          columns[column].converted(codec.read(in.position(batch.start(row, column))));
    }
  }

  /** Whether a column's values are known to be of this class, without a pass over them. */
  public boolean holdsOnly(int column, Class<?> type) {
    Class<?> own = column < columns.length ? columns[column].type : null;
    return own == null || type.isAssignableFrom(own);
  }

  /** A column's values in order, less the nulls. */
  public Stream<Object> values(int column) {
    return IntStream.range(0, column < columns.length ? batches.seal() : 0)
        .boxed()
        .flatMap(batch -> values(batch, column).stream());
  }

  private List<Object> values(int batch, int column) {
    List<Object> values = new ArrayList<>();
    for (ByteBuffer in = batches.cells(batch, column); in.hasRemaining(); ) {
      Object value = columns[column].converted(codec.read(in));
      if (value != null) {
        values.add(value);
      }
    }
    return values;
  }

  /**
   * Converts a column, unless some value is a {@link #MISFIT}. Where it succeeds, the conversion
   * has seen every value. It sees each again whenever that is read.
   */
  public boolean convert(int column, Conversion conversion) {
    Column result = new Column();
    boolean fits =
        values(column)
            .allMatch(
                stored -> {
                  Object value = conversion.apply(stored);
                  result.note(value == null ? null : value.getClass());
                  return value != MISFIT;
                });
    if (fits && column < columns.length) {
      columns[column].type = result.type;
      columns[column].conversions.add(conversion);
    }
    return fits;
  }

  /** See {@link Table#detach}. */
  public void detach() {
    batches.pages().detach();
  }

  @Override
  public void close() {
    batches.close();
  }
}
