package org.exactoverlay.geotools.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.geotools.OmittedFeature;
import org.exactoverlay.geotools.internal.attributes.CollectionBuilder;
import org.exactoverlay.geotools.internal.attributes.ResultTable;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.text.Words;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** A finished overlay. But for a clean, it holds no input, so memory is freed before writing. */
public final class Result implements FeatureResult {
  private static final GeometryFactory POINTS = new GeometryFactory();

  private final SimpleFeatureCollection features;
  private final @Nullable OverlayReport report;
  private final @Nullable CoordinateReferenceSystem crs;
  private final @Nullable LayerCrs system;
  private final List<Issue> inputIssues;
  private final List<String> notes;
  private final List<String> warnings;
  private final String inputs;
  private List<OmittedFeature> omissions = List.of();
  private Supplier<List<Issue>> changes = List::of;
  private Runnable release = () -> {};

  private Result(
      Run run,
      @Nullable SimpleFeatureCollection features,
      @Nullable OverlayReport report,
      List<Issue> inputIssues) {
    this.crs = run.first().crs();
    system = run.first().system();
    this.features = features != null ? features : layer(inputIssues, false, crs);
    this.report = report;
    this.inputIssues = List.copyOf(inputIssues);
    notes = List.copyOf(run.notes);
    warnings = List.copyOf(run.warnings);
    List<String> names = new ArrayList<>();
    for (InputLayer table : run.tables) {
      long unread = table.spec().source().unread();
      String read = unread == 0 ? "" : ", of which " + Words.number(table.size()) + " read";
      names.add(table.name() + " (" + Words.count(table.size() + unread, "feature") + read + ")");
    }
    inputs = String.join(" and ", names);
  }

  public static Result of(Run run, ResultTable.Filled rows, OverlayReport report) {
    List<Issue> issues = new ArrayList<>();
    for (Defect defect : report.repaired()) {
      issues.add(issue(run, Issue.Kind.REPAIRED, defect));
    }
    for (Defect defect : report.skipped()) {
      issues.add(issue(run, Issue.Kind.SKIPPED, defect));
    }
    boolean skips = run.options.invalidInput() == InvalidInput.SKIP;
    for (InputLayer table : run.tables) {
      for (Defect defect : table.reprojected().defects()) {
        issues.add(issue(run, skips ? Issue.Kind.SKIPPED : Issue.Kind.REPAIRED, defect));
      }
    }
    List<OmittedFeature> omissions = Omissions.tell(run, report.omissions(), issues, run.notes);
    run.warnings.addAll(report.otherWarnings());
    Result result = new Result(run, rows.features(), report, issues);
    result.release = rows.release();
    result.omissions = omissions;
    return result;
  }

  /**
   * There may be millions, so they are listed only for whoever asks, from the first layer's rows.
   */
  public Result withChanges(Run run, Supplier<List<Issue>> listed) {
    changes = listed;
    run.first().attributes().keep();
    return this;
  }

  public static Result ofCheck(Run run, List<Issue> issues) {
    List<OmittedFeature> omissions = Omissions.tell(run, List.of(), issues, run.warnings);
    Result result = new Result(run, null, null, issues);
    result.omissions = omissions;
    return result;
  }

  private static Issue issue(Run run, Issue.Kind kind, Defect defect) {
    InputLayer table = run.tables.get(defect.layer());
    return new Issue(
        kind,
        table.name(),
        List.of(table.id(defect.feature())),
        run.describe(defect),
        defect.location(),
        POINTS.createPoint(defect.location()));
  }

  @Override
  public SimpleFeatureCollection features() {
    return features;
  }

  @Override
  public Optional<String> crs() {
    return Optional.ofNullable(system).map(LayerCrs::spelling);
  }

  @Override
  public String summary() {
    return report == null
        ? Summary.ofCheck(inputs, inputIssues)
        : Summary.ofOverlay(features, inputs, inputIssues, notes, report);
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public List<Issue> issues() {
    List<Issue> issues = new ArrayList<>(inputIssues);
    issues.addAll(changes.get());
    for (Polygon sliver : report == null ? List.<Polygon>of() : report.slivers()) {
      // A sliver may have no double inside it, so its location is a vertex.
      Coordinate vertex = sliver.getCoordinate();
      String detail = "sliver at " + Words.place(vertex);
      issues.add(new Issue(Issue.Kind.SLIVER, "", List.of(), detail, vertex, sliver));
    }
    return issues;
  }

  @Override
  public List<OmittedFeature> omissions() {
    return omissions;
  }

  @Override
  public List<Issue> defects() {
    return inputIssues.stream()
        .filter(issue -> issue.kind() == Issue.Kind.REPAIRED || issue.kind() == Issue.Kind.SKIPPED)
        .toList();
  }

  @Override
  public SimpleFeatureCollection issuePoints() {
    return layer(issues(), false, crs);
  }

  @Override
  public boolean hasManySlivers() {
    return report != null && report.slivers().size() >= Summary.MANY_SLIVERS;
  }

  @Override
  public SimpleFeatureCollection issueAreas() {
    return layer(issues(), true, crs);
  }

  @Override
  public Optional<OverlayReport> report() {
    return Optional.ofNullable(report);
  }

  @Override
  public void close() {
    release.run();
  }

  private static SimpleFeatureCollection layer(
      List<Issue> issues, boolean areas, @Nullable CoordinateReferenceSystem crs) {
    CollectionBuilder output =
        new CollectionBuilder(
            areas ? "issue_areas" : "issues",
            List.of(
                CollectionBuilder.geometry(
                    "geometry", areas ? MultiPolygon.class : Point.class, crs),
                CollectionBuilder.field("kind", String.class),
                CollectionBuilder.field("layer", String.class),
                CollectionBuilder.field("ids", String.class),
                CollectionBuilder.field("detail", String.class)));
    for (Issue issue : issues) {
      if (!areas || issue.geometry().getDimension() == 2) {
        Geometry geometry =
            areas
                ? CollectionBuilder.multi(issue.geometry())
                : POINTS.createPoint(issue.location());
        String kind = issue.kind().name().toLowerCase(Locale.ROOT);
        output.add(geometry, kind, issue.layer(), String.join(",", issue.ids()), issue.detail());
      }
    }
    return output.features();
  }
}
