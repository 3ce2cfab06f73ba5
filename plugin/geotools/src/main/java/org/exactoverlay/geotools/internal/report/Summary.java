package org.exactoverlay.geotools.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Stage;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.geotools.internal.text.Words;
import org.geotools.data.simple.SimpleFeatureCollection;

/** A result in words. */
final class Summary {
  /** Issues of one kind that are named; the rest are only counted. */
  private static final int LISTED = 20;

  /** Fewer slivers than this are taken for the ordinary by-catch of crossing boundaries. */
  static final int MANY_SLIVERS = 10;

  private Summary() {}

  static String ofOverlay(
      SimpleFeatureCollection features,
      String inputs,
      List<Issue> issues,
      List<String> notes,
      OverlayReport report) {
    String name = features.getSchema().getTypeName().replace('_', '-');
    boolean uncut = name.equals("join") || name.equals("clean");
    String noun = uncut || features.getSchema().getGeometryDescriptor() == null ? "row" : "piece";
    List<String> lines = new ArrayList<>();
    lines.add(name + ": " + Words.count(features.size(), noun) + " from " + inputs + ".");
    list(lines, issues, Issue.Kind.REPAIRED, "Repaired ", "invalid feature");
    list(lines, issues, Issue.Kind.SKIPPED, "Skipped ", "invalid feature");
    lines.addAll(notes);
    if (report.snappedVertices() > 0) {
      lines.add(
          "Snapping moved or inserted " + Words.count(report.snappedVertices(), "point") + ".");
    }
    if (report.mergedSlivers() > 0) {
      lines.add("Merged " + Words.count(report.mergedSlivers(), "sliver") + " into neighbours.");
    }
    if (report.slivers().size() >= MANY_SLIVERS) {
      lines.add(
          "The result has "
              + Words.count(report.slivers().size(), "sliver")
              + ", where boundaries nearly agree. "
              + (name.equals("split")
                  ? "A"
                  : "A minimum width, such as 1 cm, merges them into their neighbours; a")
              + " snap distance pulls the layers together first.");
    }
    addCounts(lines, report);
    return String.join("\n", lines);
  }

  private static void addCounts(List<String> lines, OverlayReport report) {
    lines.add(
        "Edges:     "
            + Words.number(report.inputEdges())
            + " read, "
            + Words.number(report.distinctEdges())
            + " distinct, "
            + Words.count(report.candidatePairs(), "candidate pair")
            + ", "
            + Words.count(report.crossings(), "crossing"));
    lines.add(
        "Decisions: "
            + Words.number(report.filterDecisions())
            + " by filter, "
            + Words.number(report.intervalDecisions())
            + " by interval, "
            + Words.number(report.exactDecisions())
            + " exact, on "
            + report.device());
    lines.add(
        "Rounding:  "
            + Words.count(report.collapsedEdges(), "edge")
            + " collapsed, "
            + Words.number(report.reroutedEdges())
            + " rerouted");
    List<String> times = new ArrayList<>();
    for (Stage stage : Stage.values()) {
      times.add(stage.name().toLowerCase(Locale.ROOT) + " " + Words.seconds(report.time(stage)));
    }
    lines.add("Stages:    " + String.join(", ", times));
  }

  static String ofCheck(String input, List<Issue> issues) {
    List<String> lines = new ArrayList<>();
    lines.add(
        issues.isEmpty()
            ? "check: no invalid feature, overlap or gap in " + input + "."
            : "check: " + Words.count(issues.size(), "problem") + " in " + input + ".");
    list(lines, issues, Issue.Kind.INVALID, "", "invalid feature");
    list(lines, issues, Issue.Kind.OVERLAP, "", "overlap");
    list(lines, issues, Issue.Kind.GAP, "", "gap");
    return String.join("\n", lines);
  }

  private static void list(
      List<String> lines, List<Issue> all, Issue.Kind kind, String verb, String noun) {
    List<Issue> issues = new ArrayList<>();
    for (Issue issue : all) {
      if (issue.kind() == kind) {
        issues.add(issue);
      }
    }
    if (issues.isEmpty()) {
      return;
    }
    lines.add(verb + Words.count(issues.size(), noun) + ":");
    for (Issue issue : issues.subList(0, Math.min(LISTED, issues.size()))) {
      lines.add("  " + issue.layer() + ", " + issue.detail());
    }
    if (issues.size() > LISTED) {
      lines.add(
          "  and " + Words.number(issues.size() - LISTED) + " more; the issues layer has them all");
    }
  }
}
