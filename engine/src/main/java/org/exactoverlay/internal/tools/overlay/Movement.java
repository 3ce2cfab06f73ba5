package org.exactoverlay.internal.tools.overlay;

import org.exactoverlay.OverlayOptions;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.rounding.PixelGrid;
import org.exactoverlay.internal.arrangement.tidy.CutEnds;
import org.exactoverlay.internal.arrangement.tidy.SnapOverlaps;
import org.exactoverlay.internal.arrangement.tidy.Snapping;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.PrecisionModel;

/** The grid and the snap distance that the user asked for. */
final class Movement {
  private final Features features;
  private final Job job;
  private final @Nullable PixelGrid grid;

  Movement(Features features, Linework input, Job job) {
    this.features = features;
    this.job = job;
    grid = fitting(wantedGrid(features, job.options()), input);
  }

  /** Whether anything may move further than rounding takes it, sliver merging included. */
  static boolean isAskedFor(Features features, OverlayOptions options) {
    return wantedGrid(features, options) != null
        || options.snapDistance() > 0
        || options.minWidth() > 0
        || options.minArea() > 0;
  }

  private static @Nullable PixelGrid wantedGrid(Features features, OverlayOptions options) {
    PrecisionModel model = features.model().getPrecisionModel();
    if (options.gridSize() > 0) {
      return PixelGrid.ofSize(options.gridSize());
    }
    return model.isFloating() ? null : PixelGrid.ofScale(model.getScale());
  }

  private @Nullable PixelGrid fitting(@Nullable PixelGrid wanted, Linework input) {
    if (wanted != null && !wanted.fits(input.magnitude())) {
      job.report().warn(wanted.misfit(input.magnitude()));
      return null;
    }
    return wanted;
  }

  boolean hasGrid() {
    return grid != null;
  }

  boolean snaps() {
    return job.options().snapDistance() > 0 && features.layers() > 1;
  }

  /** The same paths, snapped together and then to the grid. */
  Linework apply(Linework input) {
    return toGrid(snaps() ? Snapping.pullTogether(input, features, job) : input);
  }

  /** As {@link #apply}, where the second layer's lines must also meet each other. */
  Linework applyToCuts(Linework input) {
    return toGrid(
        snaps() ? CutEnds.join(Snapping.pullTogether(input, features, job), features, job) : input);
  }

  /** As {@link #apply}, for a result of points. They snap to polygons as they are located. */
  Linework applyToPoints(Linework input) {
    return toGrid(snaps() ? Snapping.pullAllButPolygons(input, features, job) : input);
  }

  private Linework toGrid(Linework linework) {
    return grid == null ? linework : new Arrangement.Noding(linework, job).snapRound(grid);
  }

  /** For the overlaps that snapping makes; null if it is off. */
  @Nullable SnapOverlaps snapOverlaps(Linework input, Grouping grouping) {
    return snaps() ? new SnapOverlaps(features, input, grouping, job.alongside()) : null;
  }
}
