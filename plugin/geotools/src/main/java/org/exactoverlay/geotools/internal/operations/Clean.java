package org.exactoverlay.geotools.internal.operations;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.exactoverlay.Change;
import org.exactoverlay.CleanResult;
import org.exactoverlay.CleanRules;
import org.exactoverlay.LayerCleaning;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.attributes.FieldValues;
import org.exactoverlay.geotools.internal.attributes.PartPiece;
import org.exactoverlay.geotools.internal.attributes.ResultRow;
import org.exactoverlay.geotools.internal.attributes.ResultTable;
import org.exactoverlay.geotools.internal.attributes.Shares;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.report.Result;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.text.Words;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A layer as a valid coverage, and what that changed in the user's words. */
public final class Clean {

  private Clean() {}

  public static FeatureResult byField(Run run, String name) {
    FieldValues field;
    try {
      field = new FieldValues(run.first(), name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Overlaps go by longest-border, largest, smallest, first or a field, and "
              + e.getMessage(),
          e);
    }
    List<@Nullable Object> values =
        IntStream.range(0, run.first().size()).mapToObj(field::get).toList();
    return of(run, CleanRules.defaults().withPriorities(values, field.order("give overlaps by")));
  }

  public static FeatureResult of(Run run, CleanRules rules) {
    InputLayer layer = run.first();
    Overlays.requireDimension(layer, 2, "Clean");
    Columns columns = Cuts.columns(run, 2, 1);
    CleanResult result =
        LayerCleaning.clean(layer.geometries(), rules.withGapWidth(run.gapWidth), run.options);
    Shares shares = new Shares(run, result.report(), 2);
    BitSet skipped = new BitSet();
    result.report().skipped().forEach(defect -> skipped.set(defect.feature()));
    ResultTable rows = new ResultTable(run, columns);
    for (int feature = skipped.nextClearBit(0);
        feature < layer.size();
        feature = skipped.nextClearBit(feature + 1)) {
      Geometry geometry = result.geometries().get(feature);
      rows.addParts(new ResultRow(new PartPiece(geometry, List.of(feature)), geometry, shares));
    }
    run.notes.add(summary(result));
    List<Integer> emptied = result.emptied();
    if (!emptied.isEmpty()) {
      run.warnings.add(
          "%s of %s kept a row but no area: %s. Giving overlaps to the smallest keeps one that lies within another."
              .formatted(
                  Words.count(emptied.size(), "feature"), layer.name(), layer.describe(emptied)));
    }
    ResultTable.Filled filled = rows.finish("clean");
    return Result.of(run, filled, result.report()).withChanges(run, () -> issues(layer, result));
  }

  private static String summary(CleanResult result) {
    List<String> done = new ArrayList<>();
    for (Change.Kind kind : Change.Kind.values()) {
      int count = result.count(kind);
      if (count > 0 && kind != Change.Kind.SNAPPED) {
        done.add(
            switch (kind) {
              case OVERLAP -> "settled " + Words.count(count, "overlap");
              case GAP -> "filled " + Words.count(count, "gap");
              case OFFCUT -> "gave away " + Words.count(count, "offcut");
              default -> "added missing vertices to " + Words.count(count, "feature");
            });
      }
    }
    return done.isEmpty()
        ? "No overlap or narrow gap was left to mend."
        : "Cleaning " + String.join(", ", done) + ".";
  }

  private static List<Issue> issues(InputLayer layer, CleanResult result) {
    List<Issue> issues = new ArrayList<>();
    for (int feature : result.emptied()) {
      Geometry before = layer.geometries().get(feature);
      Geometry where = before.getFactory().createPoint(before.getCoordinate());
      issues.add(
          issue(
              Issue.Kind.EMPTIED,
              layer,
              List.of(feature),
              layer.describe(feature) + " has no area left",
              where));
    }
    Map<Integer, String> names = new HashMap<>();
    for (Change change : result.changes()) {
      List<Integer> features = new ArrayList<>(List.of(change.feature()));
      features.addAll(change.others());
      String others = String.join(", ", change.others().stream().map(layer::id).toList());
      String what =
          switch (change.kind()) {
            case OVERLAP -> " kept its overlap with " + others;
            case GAP -> " took a gap" + (others.isEmpty() ? "" : " beside " + others);
            case OFFCUT -> " took an offcut of " + others;
            case SNAPPED -> " was snapped";
            case NODED -> " gained a neighbour's vertex";
          };
      String detail = names.computeIfAbsent(change.feature(), layer::describe) + what;
      issues.add(
          issue(
              Issue.Kind.valueOf(change.kind().name()),
              layer,
              features,
              detail,
              change.geometry()));
    }
    return issues;
  }

  private static Issue issue(
      Issue.Kind kind, InputLayer layer, List<Integer> features, String detail, Geometry geometry) {
    Coordinate location = geometry.getCoordinate();
    List<String> ids = features.stream().map(layer::id).toList();
    return new Issue(
        kind, layer.name(), ids, detail + " at " + Words.place(location), location, geometry);
  }
}
