package org.exactoverlay.internal.tools.clean;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.Change;
import org.exactoverlay.CleanResult;
import org.exactoverlay.CleanRules;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.PartialProgress;
import org.exactoverlay.internal.base.job.Report;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;

/** The passes of one cleaning, and their result. */
public final class Cleaning implements CleanResult {
  // Filling a gap can bring two more walls face to face, but seldom twice over.
  private static final int MOST_PASSES = 16;

  private final Job job;
  private final Features features;
  private final Precedence precedence;
  private final double gapWidth;
  private final boolean keepsOverlaps;
  private final List<CoveragePass> passes = new ArrayList<>();
  private List<Change> snapped = List.of();
  private List<Geometry> geometries = List.of();
  private @Nullable List<Change> changes;

  /** With {@code keepsOverlaps}, each feature keeps all that it covers, and only gains gaps. */
  Cleaning(
      List<? extends Geometry> layer,
      CleanRules rules,
      boolean keepsOverlaps,
      OverlayOptions options) {
    this.keepsOverlaps = keepsOverlaps;
    job = Job.reported(options.withSnapDistance(0));
    features = new Features(List.of(layer));
    int dimension = LabelledLayers.dimensions(features, job)[0];
    if (dimension == 0 || dimension == 1) {
      throw new IllegalArgumentException(
          "Only polygons have gaps and overlaps, but the layer holds "
              + LabelledLayers.name(dimension));
    }
    gapWidth = Math.max(rules.gapWidth(), options.snapDistance());
    LabelledLayers labelled = LabelledLayers.of(features, new int[] {2}, job);
    precedence = new Precedence(features, rules, job);
    if (options.snapDistance() == 0 || !snap(labelled, options.snapDistance())) {
      settle(features, labelled, job);
    }
    job.finish();
  }

  public static CleanResult clean(
      List<? extends Geometry> layer, CleanRules rules, OverlayOptions options) {
    if (options.minWidth() > 0 || options.minArea() > 0) {
      throw new IllegalArgumentException(
          "Cleaning keeps every feature, so it takes no minimum width or area");
    }
    return new Cleaning(layer, rules, false, options);
  }

  private void settle(Features input, LabelledLayers labelled, Job first) {
    CoveragePass pass = new CoveragePass(labelled, precedence, gapWidth, false, first);
    if (gapWidth > 0 && !keepsOverlaps) {
      pass.owners().giveAwayOffcuts(gapWidth);
    }
    passes.add(pass);
    geometries = pass.geometries(input, keepsOverlaps);
    while (gapWidth > 0 && passes.size() < MOST_PASSES) {
      Job next = Job.unreported(quietOptions());
      List<LineString> lids = GapLids.of(pass.walls(), precedence, gapWidth, next);
      if (lids.isEmpty() && !pass.owners().leftNarrowGaps()) {
        return;
      }
      Features lidded = new Features(List.of(geometries, lids));
      pass =
          new CoveragePass(
              LabelledLayers.of(lidded, new int[] {2, 1}, next), precedence, gapWidth, true, next);
      if (pass.count(Change.Kind.GAP) == 0) {
        return;
      }
      passes.add(pass);
      geometries = pass.geometries(lidded, keepsOverlaps);
    }
  }

  /** Cleans the layer with its faulty vertices snapped, unless none of them would move. */
  private boolean snap(LabelledLayers labelled, double distance) {
    CoveragePass look = new CoveragePass(labelled, precedence, gapWidth, true, job);
    double[] open =
        GapLids.faultPoints(look.walls(), precedence, gapWidth, Job.unreported(quietOptions()));
    FaultSnapping snapping =
        new FaultSnapping(features, List.of(look.faultPoints(), open), distance, job);
    snapped = snapping.changes();
    if (snapped.isEmpty()) {
      return false;
    }
    job.report().add(Report.Count.SNAPPED_VERTICES, snapped.size());
    // Reported, since only valid features may be passed through.
    Job again = Job.reported(quietOptions());
    Features moved = new Features(List.of(snapping.geometries()));
    settle(moved, LabelledLayers.of(moved, new int[] {2}, again), again);
    return true;
  }

  private OverlayOptions quietOptions() {
    OverlayOptions options = job.options().withInvalidInput(InvalidInput.REPAIR);
    return options.withMonitor(new PartialProgress(options.monitor(), 0, 0));
  }

  @Override
  public List<Geometry> geometries() {
    return geometries;
  }

  @Override
  public List<Integer> emptied() {
    List<Integer> emptied = new ArrayList<>();
    for (int feature = 0; feature < geometries.size(); feature++) {
      Geometry before = features.geometry(feature);
      if (before != null && !before.isEmpty() && geometries.get(feature).isEmpty()) {
        emptied.add(feature);
      }
    }
    return emptied;
  }

  @Override
  public int count(Change.Kind kind) {
    return kind == Change.Kind.SNAPPED
        ? snapped.size()
        : passes.stream().mapToInt(pass -> pass.count(kind)).sum();
  }

  @Override
  public synchronized List<Change> changes() {
    if (changes == null) {
      List<Change> all = new ArrayList<>(snapped);
      passes.forEach(pass -> all.addAll(pass.changes()));
      changes = List.copyOf(all);
    }
    return changes;
  }

  @Override
  public Report report() {
    return job.report();
  }
}
