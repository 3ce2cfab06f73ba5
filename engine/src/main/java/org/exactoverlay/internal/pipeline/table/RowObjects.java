package org.exactoverlay.internal.pipeline.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows as objects, such as features, which are made only if someone looks.
 *
 * <p>Where they fit on the heap, the first look makes them all, and from then on this is an
 * ordinary list that may be changed. Otherwise each look makes a new one, and none can be changed.
 */
public final class RowObjects<T> extends AbstractList<T> implements RandomAccess, Table.Holder {
  private final Table table;
  private final IntFunction<T> maker;
  private final boolean fit;
  private volatile @Nullable List<T> made;

  public RowObjects(Table table, IntFunction<T> maker, boolean fit) {
    this.table = table;
    this.maker = maker;
    this.fit = fit;
  }

  @Override
  public @Nullable Table table() {
    return made == null ? table : null;
  }

  private synchronized List<T> all() {
    if (!fit) {
      throw new UnsupportedOperationException("So many rows cannot be changed");
    }
    List<T> all = made;
    if (all == null) {
      all = new ArrayList<>(table.size());
      for (int row = 0; row < table.size(); row++) {
        all.add(maker.apply(row));
      }
      made = all;
    }
    return all;
  }

  @Override
  public int size() {
    List<T> all = made;
    return all == null ? table.size() : all.size();
  }

  @Override
  public T get(int index) {
    return fit ? all().get(index) : maker.apply(index);
  }

  @Override
  public T set(int index, T item) {
    return all().set(index, item);
  }

  @Override
  public void add(int index, T item) {
    all().add(index, item);
    modCount++;
  }

  @Override
  public T remove(int index) {
    modCount++;
    return all().remove(index);
  }

  @Override
  protected void removeRange(int from, int to) {
    all().subList(from, to).clear();
    modCount++;
  }
}
