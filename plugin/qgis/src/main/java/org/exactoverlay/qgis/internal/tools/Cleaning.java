package org.exactoverlay.qgis.internal.tools;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.exactoverlay.Change;
import org.exactoverlay.CleanResult;
import org.exactoverlay.CleanRules;
import org.exactoverlay.LayerCleaning;
import org.exactoverlay.catalogue.GeometryOptions;
import org.locationtech.jts.geom.Geometry;

/** A layer as a valid coverage, with each change as an issue. */
final class Cleaning {
  private Cleaning() {}

  static void of(Run run, Reply reply) {
    CleanResult result = LayerCleaning.clean(run.geometries(0), rules(run), run.options);
    reply.rows(run.exploded(run.featureRows(result.report(), result.geometries()::get)), 2);
    reply.report(result.report());
    reply.note("Overlaps settled: %,d.", result.count(Change.Kind.OVERLAP));
    reply.note("Gaps filled: %,d.", result.count(Change.Kind.GAP));
    reply.note("Offcuts given away: %,d.", result.count(Change.Kind.OFFCUT));
    reply.note(
        "Features that gained a neighbour's vertices: %,d.", result.count(Change.Kind.NODED));
    for (int feature : result.emptied()) {
      Geometry before = run.geometries(0).get(feature);
      reply.issues.add(
          "emptied", 0, List.of(feature), "no area is left", before.getCoordinate(), before);
    }
    for (Change change : run.wantsIssues() ? result.changes() : List.<Change>of()) {
      List<Integer> features = new ArrayList<>(List.of(change.feature()));
      features.addAll(change.others());
      Geometry where = change.geometry();
      reply.issues.add(
          change.kind().name(), 0, features, what(change.kind()), where.getCoordinate(), where);
    }
  }

  /** For a field, the plugin sends the rank of each feature's value. */
  private static CleanRules rules(Run run) {
    CleanRules rules = CleanRules.defaults().withGapWidth(run.amount(GeometryOptions.GAP_WIDTH));
    List<double[]> ranks = run.layers.get(0).numbers("overlaps");
    return ranks.isEmpty()
        ? rules.withOverlaps(CleanRules.Overlaps.valueOf(run.word(GeometryOptions.OVERLAPS)))
        : rules.withPriorities(
            Arrays.stream(ranks.get(0)).boxed().toList(), Comparator.<Double>naturalOrder());
  }

  private static String what(Change.Kind kind) {
    return switch (kind) {
      case OVERLAP -> "the first kept their overlap";
      case GAP -> "the first took a gap";
      case OFFCUT -> "the first took an offcut";
      case SNAPPED -> "snapped";
      case NODED -> "gained a neighbour's vertex";
    };
  }
}
