package org.exactoverlay.bench.overlay;

import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.concurrent.CancellationException;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.ProgressMonitor;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The cells that JTS can do as it does the everyday jobs: by polygons, or a dissolve. */
final class MatrixBaseline {
  private final MatrixCell cell;
  private final List<Geometry> first;
  private final List<Geometry> last;

  /** Invalid polygons are repaired here, for both contenders. */
  private MatrixBaseline(MatrixCell cell, List<List<Geometry>> layers) {
    this.cell = cell;
    first = layers.get(0).stream().map(Figures::fixed).toList();
    last = layers.get(layers.size() - 1).stream().map(Figures::fixed).toList();
  }

  static Optional<MatrixBaseline> of(MatrixCell cell, MatrixLayers layers, int count) {
    boolean exists =
        switch (cell.tool()) {
          case INTERSECTION -> cell.kinds().stream().anyMatch(kind -> kind.dimension() == 2);
          case CLIP, DIFFERENCE -> cell.kinds().get(1).dimension() == 2;
          case DISSOLVE -> true;
          default -> false;
        };
    return exists
        ? Optional.of(new MatrixBaseline(cell, layers.geometries(cell, count)))
        : Optional.empty();
  }

  /** Gives the number of pieces. */
  long byEngine(ProgressMonitor monitor) {
    return job(first, last).solve(OverlayOptions.defaults().withMonitor(monitor)).pieces().size();
  }

  /** Gives the number of pieces, or stops at the next feature once it is cancelled. */
  long byJts(ProgressMonitor monitor) {
    List<Geometry> a = new Watched(first, monitor);
    List<Geometry> b = new Watched(last, monitor);
    LayerJob job =
        switch (cell.tool()) {
          case INTERSECTION -> cell.kinds().get(1).dimension() == 2 ? job(a, b) : job(b, a);
          case DIFFERENCE ->
              job(a, cell.kinds().get(1).isHeap() ? List.of(OverlayNGRobust.union(b)) : b);
          default -> job(a, b);
        };
    return job.solveByJts().size();
  }

  private LayerJob job(List<Geometry> a, List<Geometry> b) {
    return switch (cell.tool()) {
      case INTERSECTION -> new LayerJob.Intersection(a, b);
      case CLIP -> new LayerJob.Clip(a, b);
      case DIFFERENCE -> new LayerJob.Erase(a, b);
      default -> LayerJob.Dissolve.by(a, feature -> 0);
    };
  }

  private static final class Watched extends AbstractList<Geometry> implements RandomAccess {
    private final List<Geometry> layer;
    private final ProgressMonitor monitor;

    Watched(List<Geometry> layer, ProgressMonitor monitor) {
      this.layer = layer;
      this.monitor = monitor;
    }

    @Override
    public Geometry get(int index) {
      if (monitor.isCancelled()) {
        throw new CancellationException();
      }
      return layer.get(index);
    }

    @Override
    public int size() {
      return layer.size();
    }
  }
}
