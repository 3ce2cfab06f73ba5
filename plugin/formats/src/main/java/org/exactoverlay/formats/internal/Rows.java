package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.GeometryStatistics;
import org.exactoverlay.internal.pipeline.table.Table;
import org.exactoverlay.internal.pipeline.table.ValueColumns;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A layer's rows, as readers and writers see their {@link Table}. One thread adds them all and then
 * converts fields. After that, any may read, and each pass makes them anew.
 */
public final class Rows implements Iterable<Row> {
  /** What a conversion gives for a value that it cannot take. */
  public static final Object MISFIT = ValueColumns.MISFIT;

  /** Makes a row of another. */
  public interface Mapping {
    Row apply(Row row) throws IOException;
  }

  private final Workspace space;
  private final Table table;
  private final ValueColumns values;
  private volatile boolean closed;

  public Rows(Workspace space) {
    this(space, Table.withIds(space.pool()));
    values.widen(1);
    space.own(table, table::close);
  }

  /** Rows that someone else made, and closes. */
  Rows(Workspace space, Table table) {
    this.space = space;
    this.table = table;
    values = table.values();
  }

  Table table() {
    return table;
  }

  /** A row may have more values than those before it, which then have nulls. */
  public void add(Row row) throws IOException {
    checkRoom();
    table.geometries().add(row.geometry());
    begin(row.id(), row.values().length);
    for (Object value : row.values()) {
      values.add(value);
    }
    values.endRow();
  }

  /** Begins a row whose geometry is still WKB. The caller adds so many values, and ends it. */
  public ValueColumns begin(long id, WkbScanner geometry, int fields) throws IOException {
    checkRoom();
    table.geometries().addCopy(geometry);
    begin(id, fields);
    return values;
  }

  /**
   * Adds all of another's rows without decoding them, with a prefix to their ids.
   *
   * @param sources for each field, the other's field that fills it, or -1 for its constant
   */
  public void append(Rows other, String idPrefix, int[] sources, @Nullable Object[] constants)
      throws IOException {
    WkbScanner scanner = new WkbScanner();
    for (int row = 0; row < other.size(); row++) {
      Problems.checkInterrupt();
      checkRoom();
      table.geometries().addCopy(other.table.geometries().scan(row, scanner));
      begin(idPrefix.concat(other.id(row)), sources.length);
      for (int field = 0; field < sources.length; field++) {
        if (sources[field] < 0) {
          values.add(constants[field]);
        } else {
          values.addCopy(other.values, row, other.table.column(sources[field]));
        }
      }
      values.endRow();
    }
  }

  private void begin(Object id, int fields) {
    widen(fields);
    values.add(id);
  }

  private void checkRoom() throws IOException {
    if (size() == Integer.MAX_VALUE - 8) {
      throw new IOException("it has more than " + size() + " rows");
    }
  }

  /** Gives every row at least so many values, by adding nulls. */
  public void widen(int fields) {
    values.widen(table.column(fields));
  }

  public int size() {
    return table.size();
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  /** Whether the rows would fit in the pool's memory as features. */
  boolean areFew() {
    return !table.isSpilled() && table.heapWeight() <= space.pool().limit();
  }

  /** The narrowest type that holds every geometry; null if none tells. */
  @Nullable Kind kind() {
    return Kind.of(shapes());
  }

  public GeometryStatistics shapes() {
    return table.geometries().statistics();
  }

  /** See {@link ValueColumns#holdsOnly}. */
  public boolean holdsOnly(int field, Class<?> type) {
    return values.holdsOnly(table.column(field), type);
  }

  /** The field's values in order, less the nulls. */
  public Stream<Object> values(int field) {
    return values.values(table.column(field));
  }

  /** See {@link ValueColumns#convert}. */
  public boolean convert(int field, ValueColumns.Conversion conversion) {
    return values.convert(table.column(field), conversion);
  }

  /** The rows that a mapping makes of these, in order. These are used up. */
  public Rows mapped(Mapping mapping) throws IOException {
    Rows mapped = new Rows(space);
    for (Row row : this) {
      Problems.checkInterrupt();
      mapped.add(mapping.apply(row));
    }
    close();
    return mapped;
  }

  public String id(int row) {
    return table.id(row);
  }

  /** A new array. */
  public @Nullable Object[] fields(int row) {
    return table.fields(row, 0, values.width() - table.column(0));
  }

  /** Makes a row's geometry the scanner's, as one of the layer's {@link Layer#kind kind}. */
  public WkbScanner scan(int row, Kind kind, WkbScanner scanner) {
    if (table.geometries().isEmpty()) {
      return scanner.scan(null);
    }
    int type = table.geometries().scan(row, scanner).type();
    return type == 0 || type == kind.code() || kind == Kind.ANY
        ? scanner
        : scanner.scan(Geometries.as(kind, scanner.decode()));
  }

  Row get(int row) {
    if (closed) {
      throw new UncheckedIOException(new IOException("The layer is closed, and its rows are gone"));
    }
    WkbColumn geometries = table.geometries();
    Geometry geometry = geometries.isEmpty() ? null : geometries.orNull(row, WkbColumn.PACKING);
    return new Row(id(row), geometry, fields(row));
  }

  @Override
  public Iterator<Row> iterator() {
    return IntStream.range(0, size()).mapToObj(this::get).iterator();
  }

  /** The rows are finished, and outlive their workspace until they are closed or unreachable. */
  public void keep() {
    table.finish();
    space.disown(table);
  }

  /** Gives their room back to the pool. Rows that are few can still be read. */
  public void release() {
    if (areFew()) {
      table.detach();
    } else {
      close();
    }
  }

  /** They must not be read afterwards. */
  public void close() {
    closed = true;
    space.disown(table);
    table.close();
  }
}
