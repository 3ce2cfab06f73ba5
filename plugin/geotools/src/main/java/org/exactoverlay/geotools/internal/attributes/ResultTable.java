package org.exactoverlay.geotools.internal.attributes;

import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.internal.pipeline.table.Table;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;

/** A result's rows, which are added one at a time once all its columns are there. */
public final class ResultTable {
  private final Run run;
  private final Columns columns;
  private final Columns.Value[] cells;
  private final int countColumn;
  // How many of the cells are the geometry: one or none.
  private final int firstField;
  private final Table rows;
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
    firstField = columns.hasGeometry() ? 1 : 0;
    rows = run.workspace.result();
    rows.values().widen(cells.length - firstField);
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
    if (firstField > 0) {
      rows.geometries().add((Geometry) cells[0].of(row));
    }
    for (int i = firstField; i < cells.length; i++) {
      if (i == countColumn && cells[i].of(row) instanceof Double count) {
        countsAreWhole &= count == Math.rint(count);
        rows.values().add(count);
      } else {
        cells[i].addTo(rows.values(), row);
      }
    }
    rows.values().endRow();
  }

  public boolean isEmpty() {
    return rows.size() == 0;
  }

  /** Gives up the rows so far. */
  public void discard() {
    run.workspace.handOver(rows).run();
    run.progress.rowsDropped();
  }

  public Filled finish(String typeName) {
    CollectionBuilder output =
        new CollectionBuilder(typeName, columns.uniqueFields(countsAreWhole));
    rows.finish();
    if (countColumn >= 0 && countsAreWhole) {
      rows.values().convert(countColumn - firstField, count -> Math.round((Double) count));
    }
    boolean fits = run.workspace.fitsOnHeap(rows);
    if (fits) {
      rows.detach();
    }
    return new Filled(output.of(rows, fits), run.workspace.handOver(rows));
  }
}
