package org.exactoverlay.geotools.internal.attributes;

import java.util.List;
import java.util.function.IntFunction;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.store.Store;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** A result's rows, which are added one at a time once all its columns are there. */
public final class ResultTable {
  private final Run run;
  private final Columns columns;
  private final Columns.Value[] cells;
  private final int countColumn;
  private final Store<@Nullable Object[]> rows;
  private boolean countsAreWhole = true;

  /**
   * The finished rows.
   *
   * @param release removes their temporary file
   */
  public record Filled(SimpleFeatureCollection features, Runnable release) {}

  public ResultTable(Run run, Columns columns) {
    this.run = run;
    this.columns = columns;
    cells = columns.values();
    countColumn = columns.countColumn();
    rows = run.workspace.rows();
  }

  /** Adds the row, or one for each of its parts if the run explodes. */
  public void addParts(ResultRow row) {
    if (run.explodes) {
      row.parts().forEach(this::add);
    } else {
      add(row);
    }
  }

  public void add(ResultRow row) {
    run.progress.rowMade();
    @Nullable Object[] values = new Object[cells.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = cells[i].of(row);
    }
    if (countColumn >= 0 && values[countColumn] instanceof Double count) {
      countsAreWhole &= count == Math.rint(count);
    }
    rows.add(values);
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Gives up the rows so far. */
  public void discard() {
    run.workspace.handOver(rows).run();
    run.progress.rowsDropped();
  }

  public Filled finish(String typeName) {
    CollectionBuilder output =
        new CollectionBuilder(typeName, columns.uniqueFields(countsAreWhole));
    Runnable release = run.workspace.handOver(rows);
    IntFunction<@Nullable Object[]> typed = typed(rows, countsAreWhole ? countColumn : -1);
    if (rows.isSpilled()) {
      return new Filled(output.view(rows.size(), typed), release);
    }
    for (int row = 0; row < rows.size(); row++) {
      output.add(typed.apply(row));
    }
    return new Filled(output.features(), release);
  }

  /** Static, so that a result holds on to nothing of its run. */
  private static IntFunction<@Nullable Object[]> typed(
      List<@Nullable Object[]> rows, int wholeColumn) {
    return row -> {
      @Nullable Object[] values = rows.get(row);
      if (wholeColumn >= 0 && values[wholeColumn] instanceof Double count) {
        values[wholeColumn] = Math.round(count);
      }
      return values;
    };
  }
}
