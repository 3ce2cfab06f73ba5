package org.exactoverlay.internal.pipeline.table;

import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The features of a layer or a result.
 *
 * @param geometries one for each row, or none at all in a plain table
 * @param hasIds whether the first column of the values holds ids. If not, rows count from 1
 */
public record Table(WkbColumn geometries, ValueColumns values, boolean hasIds)
    implements AutoCloseable {
  /** A collection of features that are still the rows of a table. */
  public interface Holder {
    /**
     * Null once the features have been handed out as objects that may have changed. The table's
     * fields are the collection's attributes in order, less the default geometry.
     */
    @Nullable Table table();
  }

  /** An input, any of whose rows a piece may ask for. */
  public static Table withIds(Pool pool) {
    return new Table(new WkbColumn(pool), new ValueColumns(pool, Pool.Access.AT_RANDOM), true);
  }

  /** A result. */
  public static Table numbered(Pool pool) {
    return new Table(new WkbColumn(pool), new ValueColumns(pool, Pool.Access.IN_ORDER), false);
  }

  public int size() {
    return values.size();
  }

  /** Where a field is among the values. */
  public int column(int field) {
    return hasIds ? field + 1 : field;
  }

  public String id(int row) {
    return hasIds ? String.valueOf(values.get(row, 0)) : Integer.toString(row + 1);
  }

  /** Null also in a plain table. */
  public @Nullable Geometry geometry(int row) {
    return geometries.isEmpty() ? null : geometries.orNull(row);
  }

  /** A new array: so many nulls, and then so many of a row's fields. */
  public @Nullable Object[] fields(int row, int before, int count) {
    @Nullable Object[] all = new Object[before + count];
    values.get(row, column(0), all, before);
    return all;
  }

  /** After the last row. */
  public Table finish() {
    geometries.finish();
    values.finish();
    return this;
  }

  /** The same rows, whose fields can be converted without a change to these. */
  public Table view() {
    return new Table(geometries, values.view(), hasIds);
  }

  public boolean isSpilled() {
    return geometries.batches().pages().isSpilled() || values.batches().pages().isSpilled();
  }

  /** About how many bytes of heap the finished rows take as features. */
  public long heapWeight() {
    return geometries.heapWeight()
        + size() * (64 + 16L * values.width())
        + values.batches().bytes();
  }

  /** Takes the finished rows out of their pool and onto the heap, where they outlast closing. */
  public void detach() {
    geometries.batches().pages().detach();
    values.detach();
  }

  @Override
  public void close() {
    geometries.close();
    values.close();
  }
}
