package org.exactoverlay.geotools.internal.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Piece;
import org.exactoverlay.PieceSink;
import org.exactoverlay.StreamingOverlay;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.attributes.ResultRow;
import org.exactoverlay.geotools.internal.crs.Distortion;
import org.exactoverlay.geotools.internal.crs.Frame;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerSpec;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.text.Words;
import org.locationtech.jts.geom.Geometry;

/** How much of each feature of the first layer lies in each zone, or class of zones. */
public final class Tabulation {
  private Tabulation() {}

  public static FeatureResult of(Run run, List<String> by) {
    InputLayer zones = run.tables.get(1);
    if (zones.dimension() != 2) {
      throw new InvalidLayerException(
          "Zones must be polygons, and " + zones.name() + " has " + Words.kind(zones.dimension()),
          null);
    }
    int dimension = run.first().dimension();
    Columns columns = columns(run, by, dimension);
    if (dimension == 0) {
      columns.addCount(ResultRow::size);
    } else {
      columns.add(dimension == 2 ? "area" : "length", Double.class, ResultRow::size);
    }
    columns.add("share", Double.class, row -> row.shareOf(0, row.source(0)));
    IntFunction<?> classes = by.isEmpty() ? null : zones.keys(by);
    CellRows rows = new CellRows(run, columns, classes);
    OverlayReport report =
        StreamingOverlay.overlay(LayerOperation.INTERSECTION, run.geometries(), run.options, rows);
    rows.flush();
    if (classes != null && rows.needsMergedClasses()) {
      rows.table.discard();
      rows = new CellRows(run, columns, null);
      rows.begin(report);
      inMergedClasses(run, classes, rows);
    }
    if (dimension > 0) {
      describeUnit(run, rows.distortion, dimension);
    }
    return rows.finish("tabulate", report);
  }

  private static Columns columns(Run run, List<String> by, int dimension) {
    Columns columns = new Columns(run);
    // With no geometry to tell rows apart, the ids are always there.
    for (int layer = 0; layer < (by.isEmpty() ? 2 : 1); layer++) {
      LayerSpec spec = run.tables.get(layer).spec();
      if (spec.idField() == null) {
        columns.addAll(List.of(columns.ids(layer, layer == 0 ? "a_id" : "b_id")));
      }
      columns.addAll(columns.of(layer, spec.fields(), dimension, false));
    }
    InputLayer zones = run.tables.get(1);
    if (!by.isEmpty() && !zones.spec().apportioned().isEmpty()) {
      throw new IllegalArgumentException(
          "Cannot apportion fields of " + zones.name() + ": its features are merged into classes");
    }
    columns.addAll(by.stream().distinct().map(name -> columns.copied(1, name)).toList());
    return columns;
  }

  /** Merging their pieces would lose a line's retraced legs, and a point's repeats. */
  private static void inMergedClasses(Run run, IntFunction<?> classes, PieceSink sink) {
    OverlayOptions plain =
        run.plainOptions()
            .withInvalidInput(
                run.options.invalidInput() == InvalidInput.SKIP
                    ? InvalidInput.SKIP
                    : InvalidInput.REPAIR);
    List<Geometry> merged = run.workspace.geometries();
    List<Integer> firstZones = new ArrayList<>();
    try {
      Dissolve.groups(
          run.tables.get(1),
          classes,
          plain,
          piece -> {
            merged.add(piece.geometry());
            firstZones.add(piece.source(0));
          });
      StreamingOverlay.overlay(
          LayerOperation.INTERSECTION,
          List.of(run.first().geometries(), merged),
          run.options.withMonitor(run.progress.silent()),
          piece -> sink.accept(new InClass(piece, firstZones.get(piece.source(1)))));
    } catch (TooLargeException e) {
      // Its indices are not the run's.
      throw new TooLargeException(e.reason());
    }
  }

  /** A piece of a merged class, which names that class's first zone. */
  private record InClass(Piece piece, int zone) implements Piece {
    @Override
    public Geometry geometry() {
      return piece.geometry();
    }

    @Override
    public List<Integer> sources(int layer) {
      return layer == 0 ? piece.sources(0) : List.of(zone);
    }

    @Override
    public double measure(ToDoubleFunction<? super Geometry> size) {
      return piece.measure(size);
    }
  }

  private static void describeUnit(Run run, Distortion distortion, int dimension) {
    Frame frame = Frame.of(run.first());
    String measures = dimension == 2 ? "Areas are in square " : "Lengths are in ";
    if (!frame.known()) {
      run.warnings.add(measures + "coordinate units, since " + run.first().name() + " has no CRS.");
    } else if (frame.geographic() || run.onEllipsoid) {
      run.notes.add(measures + "metres, on the ellipsoid.");
    } else {
      run.notes.add(measures + "metres, as projected.");
      distortion.warning(run.first(), dimension).ifPresent(run.warnings::add);
    }
  }
}
