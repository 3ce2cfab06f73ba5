package org.exactoverlay.geotools.internal.operations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Piece;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.attributes.ResultRow;
import org.exactoverlay.geotools.internal.attributes.Shares;
import org.exactoverlay.geotools.internal.crs.Distortion;
import org.exactoverlay.geotools.internal.crs.Frame;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerSpec;
import org.exactoverlay.geotools.internal.report.Result;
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
    List<List<Object>> classes = zones.keys(by);
    LayerResult result =
        LayerOverlay.overlay(LayerOperation.INTERSECTION, run.geometries(), run.options);

    Map<List<Object>, List<Piece>> cells = new LinkedHashMap<>();
    for (Piece piece : result.pieces()) {
      Object zone = by.isEmpty() ? piece.source(1) : classes.get(piece.source(1));
      cells.computeIfAbsent(List.of(piece.source(0), zone), key -> new ArrayList<>()).add(piece);
    }
    Shares shares = new Shares(run, result.report(), dimension);
    List<ResultRow> rows = new ArrayList<>(cells.size());
    if (dimension < 2 && cells.size() < result.pieces().size()) {
      inMergedClasses(run, classes)
          .forEach(cell -> rows.add(new ResultRow(cell, cell.geometry(), shares)));
    } else {
      cells
          .values()
          .forEach(cell -> rows.add(new ResultRow(cell.get(0), union(run, cell), shares)));
    }
    List<ResultRow> parts = Overlays.exploded(run, rows);
    if (dimension == 0) {
      columns.addCount(parts, ResultRow::size);
    } else {
      columns.add(dimension == 2 ? "area" : "length", Double.class, ResultRow::size);
    }
    columns.add("share", Double.class, row -> row.shareOf(0, row.source(0)));
    if (dimension > 0) {
      describeUnit(run, rows, dimension);
    }
    return Result.of(run, columns.fill("tabulate", parts), result.report());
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
  private static List<Piece> inMergedClasses(Run run, List<List<Object>> classes) {
    OverlayOptions plain =
        run.plainOptions()
            .withInvalidInput(
                run.options.invalidInput() == InvalidInput.SKIP
                    ? InvalidInput.SKIP
                    : InvalidInput.REPAIR);
    List<Piece> merged =
        LayerOverlay.dissolve(run.tables.get(1).geometries(), classes, plain).pieces();
    List<List<Geometry>> layers =
        List.of(run.first().geometries(), merged.stream().map(Piece::geometry).toList());
    return LayerOverlay.overlay(
            LayerOperation.INTERSECTION, layers, run.options.withMonitor(run.progress.silent()))
        .pieces()
        .stream()
        .<Piece>map(piece -> new InClass(piece, merged.get(piece.source(1))))
        .toList();
  }

  /** A piece of a merged class, which names that class's zones. */
  private record InClass(Piece piece, Piece zones) implements Piece {
    @Override
    public Geometry geometry() {
      return piece.geometry();
    }

    @Override
    public List<Integer> sources(int layer) {
      return layer == 0 ? piece.sources(0) : zones.sources(0);
    }

    @Override
    public double measure(ToDoubleFunction<? super Geometry> size) {
      return piece.measure(size);
    }
  }

  /** Zones of one class may overlap. */
  private static Geometry union(Run run, List<Piece> cell) {
    if (cell.size() == 1) {
      return cell.get(0).geometry();
    }
    List<Geometry> parts = cell.stream().map(Piece::geometry).toList();
    return LayerOverlay.dissolve(parts, run.plainOptions()).pieces().get(0).geometry();
  }

  private static void describeUnit(Run run, List<ResultRow> rows, int dimension) {
    Frame frame = Frame.of(run.first());
    String measures = dimension == 2 ? "Areas are in square " : "Lengths are in ";
    if (!frame.known()) {
      run.warnings.add(measures + "coordinate units, since " + run.first().name() + " has no CRS.");
    } else if (frame.geographic() || run.onEllipsoid) {
      run.notes.add(measures + "metres, on the ellipsoid.");
    } else {
      run.notes.add(measures + "metres, as projected.");
      List<Geometry> measured = rows.stream().map(ResultRow::geometry).toList();
      Distortion.warning(run.first(), measured, dimension).ifPresent(run.warnings::add);
    }
  }
}
