package org.exactoverlay.geotools.internal.operations;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.Finding;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.report.Result;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.text.Words;

/** A layer's invalid features, overlaps and gaps. */
public final class Check {

  private Check() {}

  public static FeatureResult of(Run run) {
    InputLayer table = run.first();
    List<Issue> issues = new ArrayList<>();
    for (Finding finding : LayerOverlay.check(table.geometries(), run.options)) {
      List<String> ids = finding.features().stream().map(table::id).toList();
      Issue.Kind kind = Issue.Kind.valueOf(finding.kind().name());
      issues.add(
          new Issue(
              kind,
              table.name(),
              ids,
              describe(table, finding),
              finding.location(),
              finding.geometry()));
    }
    return Result.ofCheck(run, issues);
  }

  private static String describe(InputLayer table, Finding finding) {
    return table.describe(finding.features())
        + ": "
        + finding.reason()
        + " at "
        + Words.place(finding.location());
  }
}
