package org.exactoverlay.qgis.internal.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.Omission;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Message;
import org.exactoverlay.qgis.internal.wire.WkbOutput;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * What a run gives back: first the columns of numbers, so that QGIS can store each batch of
 * geometries while the next is encoded, and last the issues.
 */
final class Reply {
  private static final int BATCH = 2000;

  /** Fewer than this are taken for the ordinary by-catch of crossing boundaries. */
  private static final int MANY_SLIVERS = 10;

  final Message columns = Message.of("columns");
  final Issues issues = new Issues();

  private final Run run;
  private final List<String> notes = new ArrayList<>();
  private final List<Runnable> afterColumns = new ArrayList<>();

  Reply(Run run) {
    this.run = run;
    boolean skipped = run.options.invalidInput() == InvalidInput.SKIP;
    run.layers.forEach(layer -> issues.add(skipped ? "skipped" : "repaired", layer.defects()));
  }

  void note(String text) {
    notes.add(text);
  }

  void note(String format, long count) {
    if (count > 0) {
      note(String.format(Locale.ROOT, format, count));
    }
  }

  /** For each layer, the feature that each row takes its fields from, or -1. */
  void sources(List<Row> rows) {
    for (Layer layer : run.layers) {
      int index = layer.index();
      columns.with(
          "source" + index, rows.stream().mapToInt(row -> row.piece().source(index)).toArray());
    }
  }

  /** For rows that each come from several features of the one layer. */
  void members(List<Row> rows) {
    columns.withLists("members", rows.stream().map(row -> row.piece().sources(0)).toList());
  }

  /** Their sources and their geometries. */
  void rows(List<Row> rows, int dimension) {
    sources(rows);
    List<Geometry> geometries = rows.stream().map(Row::geometry).toList();
    WkbOutput wkb = new WkbOutput(geometries, dimension, !run.explodes());
    columns.with("type", wkb.type());
    afterColumns.add(() -> send(geometries, wkb));
  }

  private void send(List<Geometry> geometries, WkbOutput wkb) {
    for (int from = 0; from < geometries.size(); from += BATCH) {
      List<Geometry> batch = geometries.subList(from, Math.min(geometries.size(), from + BATCH));
      run.plugin.send(Message.of("geometries").with("wkb", wkb.collection(batch)));
    }
  }

  void report(OverlayReport report) {
    afterColumns.add(() -> takeIn(report));
  }

  private void takeIn(OverlayReport report) {
    issues.add("repaired", report.repaired());
    issues.add("skipped", report.skipped());
    report.otherWarnings().forEach(run.plugin::warn);
    // The layers have warned of the other omissions, before reprojection left features out too.
    for (Omission omission : report.omissions()) {
      if (omission.cause() == Omission.Cause.VANISHED) {
        Geometry lost = run.geometries(omission.layer()).get(omission.feature());
        issues.add(
            "vanished",
            omission.layer(),
            List.of(omission.feature()),
            "too small to leave a piece",
            lost.getCoordinate(),
            lost);
      }
    }
    note("Snapping moved or inserted %,d points.", report.snappedVertices());
    note("Merged %,d slivers into neighbours.", report.mergedSlivers());
    List<Polygon> slivers = report.slivers();
    if (slivers.size() >= MANY_SLIVERS) {
      note(
          "The result has %,d slivers, where boundaries nearly agree. A minimum width, such as 1 cm,"
              + " merges them into their neighbours; a snap distance pulls the layers together first.",
          slivers.size());
    }
    for (Polygon sliver : run.wantsIssues() ? slivers : List.<Polygon>of()) {
      // A sliver may have no double inside it, so its place is a vertex.
      issues.add("sliver", -1, List.of(), "sliver", sliver.getCoordinate(), sliver);
    }
    note(
        String.format(
            Locale.ROOT,
            "%,d edges and %,d crossings, filtered on %s.",
            report.inputEdges(),
            report.crossings(),
            report.device()));
  }

  /** Sends all but the last message. */
  Message finish() {
    run.plugin.send(columns);
    afterColumns.forEach(Runnable::run);
    return issues.message(run.request.has("areas")).with("notes", String.join("\n", notes));
  }
}
