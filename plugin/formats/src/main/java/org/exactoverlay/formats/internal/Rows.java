package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.spill.GeometryCodec;
import org.jspecify.annotations.Nullable;

/**
 * A layer's rows, in memory until they outweigh the workspace's, and from then on in a temporary
 * file, from which each pass makes them anew. One thread adds them all and then converts fields.
 * After that, any may read.
 */
public final class Rows implements Iterable<Row> {
  /** What a conversion gives for a value that it cannot take. */
  public static final Object MISFIT = new Object();

  private static final int ROW_BYTES = 96;
  private static final int LEAST_BLOCK_BYTES = 1 << 13;
  private static final int MOST_BLOCK_BYTES = 1 << 18;

  /** Gives the same for the same value, on any thread. It never gets null. */
  public interface Conversion {
    @Nullable Object apply(Object value);
  }

  /** Makes a row of another. */
  public interface Mapping {
    Row apply(Row row) throws IOException;
  }

  private static final class Column {
    /** The class of all its values: null if there are none, and Object if they differ. */
    @Nullable Class<?> type;

    /** What is still to be done to the values in the file. */
    final List<Conversion> conversions = new ArrayList<>();

    void note(@Nullable Object value) {
      if (value != null && value.getClass() != type) {
        type = type == null ? value.getClass() : Object.class;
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

  private final Workspace space;
  private final long blockBytes;
  private Column[] columns = {};
  private @Nullable RowFile file;
  private final Shapes storedShapes = new Shapes();

  /** The rows after those in the file. */
  private List<Row> held = new ArrayList<>();

  private long room;
  private int size;
  private @Nullable Kind kind;

  public Rows(Workspace space) {
    this.space = space;
    room = space.memory();
    blockBytes = Math.max(LEAST_BLOCK_BYTES, Math.min(MOST_BLOCK_BYTES, room));
  }

  /** A row may have more values than those before it, if {@link #widen} follows the last. */
  public void add(Row row) throws IOException {
    if (size++ == Integer.MAX_VALUE) {
      throw new IOException("it has more than " + Integer.MAX_VALUE + " rows");
    }
    @Nullable Object[] values = row.values();
    addColumns(values.length);
    for (int i = 0; i < values.length; i++) {
      columns[i].note(values[i]);
    }
    kind = Kind.including(kind, row.geometry());
    held.add(row);
    room -= weight(row);
    if (room < 0) {
      storeHeld();
    }
  }

  private void addColumns(int count) {
    while (columns.length < count) {
      columns = Arrays.copyOf(columns, columns.length + 1);
      columns[columns.length - 1] = new Column();
    }
  }

  private static long weight(Row row) {
    long weight = ROW_BYTES + GeometryCodec.weight(row.geometry());
    for (Object value : row.values()) {
      weight += ValueCodec.weight(value);
    }
    return weight;
  }

  private void storeHeld() {
    boolean oneBlock = file != null;
    RowFile target = file == null ? new RowFile(space.newFile()) : file;
    file = target;
    long weight = 0;
    for (int from = 0, to = 1; to <= held.size(); to++) {
      Row row = held.get(to - 1);
      storedShapes.add(row.geometry());
      weight += oneBlock ? 0 : weight(row);
      if (weight >= blockBytes || to == held.size()) {
        target.append(held.subList(from, to), columns.length);
        from = to;
        weight = 0;
      }
    }
    held = new ArrayList<>();
    room = blockBytes;
  }

  /** Gives every row so many values, by adding nulls. */
  public void widen(int fields) {
    addColumns(fields);
    held.replaceAll(
        row ->
            row.values().length == fields
                ? row
                : new Row(row.id(), row.geometry(), Arrays.copyOf(row.values(), fields)));
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean isSpilled() {
    return file != null;
  }

  /** The narrowest type that holds every geometry; null if none tells. */
  @Nullable Kind kind() {
    return kind;
  }

  /** Takes a pass over the rows in memory, and none over the file. */
  public Shapes shapes() {
    Shapes shapes = new Shapes(storedShapes);
    held.forEach(row -> shapes.add(row.geometry()));
    return shapes;
  }

  /** Whether the field's values are known to be of this class, without a pass over them. */
  public boolean holdsOnly(int field, Class<?> type) {
    Class<?> own = field < columns.length ? columns[field].type : null;
    return own == null || type.isAssignableFrom(own);
  }

  /** The field's values in order, less the nulls. */
  public Stream<Object> values(int field) {
    if (field >= columns.length) {
      return Stream.empty();
    }
    Stream<Object> rest =
        held.stream()
            .map(row -> field < row.values().length ? row.values()[field] : null)
            .filter(Objects::nonNull);
    return file == null ? rest : Stream.concat(storedValues(field), rest);
  }

  private Stream<Object> storedValues(int field) {
    RowFile source = file;
    return source == null
        ? Stream.empty()
        : IntStream.range(0, source.blocks())
            .boxed()
            .flatMap(block -> source.values(block, field).stream())
            .map(columns[field]::converted)
            .filter(Objects::nonNull);
  }

  /**
   * Converts a field, unless some value is a {@link #MISFIT}. Where it succeeds, the conversion has
   * seen every value.
   */
  public boolean convert(int field, Conversion conversion) {
    if (field >= columns.length) {
      return true;
    }
    Column result = new Column();
    Predicate<@Nullable Object> fits =
        value -> {
          result.note(value);
          return value != MISFIT;
        };
    if (!storedValues(field).allMatch(value -> fits.test(conversion.apply(value)))) {
      return false;
    }
    @Nullable Object[] converted = new Object[held.size()];
    for (int i = 0; i < converted.length; i++) {
      Object value = held.get(i).values()[field];
      converted[i] = value == null ? null : conversion.apply(value);
      if (!fits.test(converted[i])) {
        return false;
      }
    }
    for (int i = 0; i < converted.length; i++) {
      held.get(i).values()[field] = converted[i];
    }
    columns[field].type = result.type;
    if (file != null) {
      columns[field].conversions.add(conversion);
    }
    return true;
  }

  /** The rows that a mapping makes of these, in order. These are used up. */
  public Rows mapped(Mapping mapping) throws IOException {
    Rows mapped = new Rows(space);
    for (Row row : this) {
      Problems.checkInterrupt();
      mapped.add(mapping.apply(row));
    }
    close();
    held = List.of();
    return mapped;
  }

  @Override
  public Iterator<Row> iterator() {
    RowFile source = file;
    if (source == null) {
      return held.iterator();
    }
    return new Iterator<>() {
      private int given;
      private int nextBlock;
      private Iterator<Row> block = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        return given < size;
      }

      @Override
      public Row next() {
        if (!block.hasNext() && hasNext()) {
          block = (nextBlock < source.blocks() ? load(source, nextBlock++) : held).iterator();
        }
        given++;
        return block.next();
      }
    };
  }

  private List<Row> load(RowFile source, int block) {
    List<Row> rows = source.rows(block, columns.length);
    for (int field = 0; field < columns.length; field++) {
      for (int i = 0; !columns[field].conversions.isEmpty() && i < rows.size(); i++) {
        @Nullable Object[] values = rows.get(i).values();
        values[field] = columns[field].converted(values[field]);
      }
    }
    return rows;
  }

  /** The rows are to outlive their workspace, until they are closed or unreachable. */
  public void keep() {
    if (file != null) {
      space.disown(file.file());
    }
  }

  /** Frees the file, if there is one. */
  public void close() {
    if (file != null) {
      file.file().close();
    }
  }
}
