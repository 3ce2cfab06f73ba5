package org.exactoverlay.geotools.internal.store;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.pipeline.table.Pool;
import org.exactoverlay.internal.pipeline.table.Table;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.jspecify.annotations.Nullable;

/** Makes a run's tables in its pool, and closes them when it ends. */
public final class Workspace implements AutoCloseable {
  private final long memory;
  private final Pool pool;
  private final @Nullable String unsplittable;
  private final IdentityHashMap<Object, Runnable> owned = new IdentityHashMap<>();
  private final Set<String> layersHeld = new LinkedHashSet<>();
  private long heldWhole;

  /**
   * @param unsplittable the operation or setting that needs every geometry in memory, if any
   */
  public Workspace(OverlayOptions options, @Nullable String unsplittable) {
    memory = options.memory();
    pool = Pool.of(options);
    this.unsplittable = unsplittable;
  }

  public Pool pool() {
    return pool;
  }

  public WkbColumn geometries() {
    WkbColumn column = new WkbColumn(pool);
    owned.put(column, column::close);
    return column;
  }

  /** For a layer that is read. */
  public Table input() {
    return own(Table.withIds(pool));
  }

  public Table result() {
    return own(Table.numbered(pool));
  }

  private Table own(Table table) {
    owned.put(table, table::close);
    return table;
  }

  /**
   * Accounts for geometries of so many bytes of heap. Those that must be whole need as much again
   * for their edges and pieces, so layers that outweigh the engine's half of the heap cannot fit.
   */
  public void admit(long weight, String layer) {
    if (unsplittable != null) {
      layersHeld.add(layer);
      heldWhole += weight;
      if (heldWhole > memory) {
        throw new TooLargeException(
            "%s %s not fit in %s MB of memory, and %s needs whole layers there."
                .formatted(
                    String.join(" and ", layersHeld),
                    layersHeld.size() == 1 ? "does" : "do",
                    Words.number(memory >> 19),
                    unsplittable));
      }
    }
  }

  /** Whether a table's features may be made all at once. */
  public boolean fitsOnHeap(Table table) {
    return table.heapWeight() <= pool.limit();
  }

  /** Lets a result outlive the run, and gives what closes it. */
  public Runnable handOver(Table table) {
    owned.remove(table);
    return table::close;
  }

  @Override
  public void close() {
    owned.values().forEach(Runnable::run);
  }
}
