package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.util.List;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WindowSource;
import org.exactoverlay.formats.internal.Windows.Scope;
import org.exactoverlay.internal.pipeline.table.WkbScanner;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The places from which one read must bring every feature. An overlay takes only a layer's highest
 * dimension, so the features that are kept must show which that is.
 */
public final class Window {
  /** More boxes are merged with their neighbours, since each costs a search of the index. */
  private static final int MAX_BOXES = 1024;

  private static final int RUN = 8;

  private final List<Boxes> levels;
  private final Scope scope;
  private int highest = -1;

  Window(List<Boxes> levels, Scope scope) {
    this.levels = levels;
    this.scope = scope;
  }

  static List<Boxes> levels(List<Envelope> given) {
    return merged(given).levels(RUN);
  }

  /** Few enough boxes, which cover those. Any empty ones come last. */
  public static Boxes merged(List<Envelope> given) {
    Boxes boxes = new Boxes(given.size());
    for (int i = 0; i < given.size(); i++) {
      boxes.set(i, given.get(i));
    }
    int run = Math.max(1, (boxes.size() + MAX_BOXES - 1) / MAX_BOXES);
    return boxes.inOrder(boxes.hilbertOrder()).grouped(run);
  }

  /** Null where everything is to be read. */
  public static @Nullable Window of(ReadOptions options, @Nullable Crs crs) throws IOException {
    WindowSource source = options.window().orElse(null);
    return source == null ? null : Windows.of(source).in(crs);
  }

  /**
   * Whether one of a layer's several files can be passed over, given the extent in its header. That
   * may have been rounded to floats, and ends to the west of its start if it crosses 180°.
   */
  public boolean rulesOutFile(double minX, double minY, double maxX, double maxY) {
    boolean wraps = minX > maxX;
    return scope == Scope.PART
        && minY <= maxY
        && !meets(
            wraps ? Double.NaN : Math.nextDown((float) minX),
            Math.nextDown((float) minY),
            wraps ? Double.NaN : Math.nextUp((float) maxX),
            Math.nextUp((float) maxY));
  }

  /** Some may be empty. */
  public Boxes boxes() {
    return levels.get(0);
  }

  /** Touching counts. A side that is NaN rules nothing out. */
  public boolean meets(double minX, double minY, double maxX, double maxY) {
    return meets(levels.size() - 1, 0, minX, minY, maxX, maxY);
  }

  private boolean meets(int level, int first, double minX, double minY, double maxX, double maxY) {
    Boxes boxes = levels.get(level);
    for (int i = first; i < Math.min(boxes.size(), first + RUN); i++) {
      boolean apart =
          minX > boxes.maxX(i)
              || maxX < boxes.minX(i)
              || minY > boxes.maxY(i)
              || maxY < boxes.minY(i);
      if (!apart && (level == 0 || meets(level - 1, RUN * i, minX, minY, maxX, maxY))) {
        return true;
      }
    }
    return false;
  }

  /** Whether to keep a feature of a layer that declares this kind. */
  public boolean keeps(@Nullable Geometry geometry, Kind declared) {
    return geometry != null && keeps(dimension(geometry), Geometries.box(geometry), declared);
  }

  /** The same for one that is still WKB. */
  public boolean keeps(WkbScanner geometry, Kind declared) {
    return keeps(geometry.dimension(), geometry.box(), declared);
  }

  private boolean keeps(int dimension, Envelope box, Kind declared) {
    if (dimension < 0) {
      return false;
    }
    boolean higher = isMixed(declared) && dimension > highest;
    highest = higher ? dimension : highest;
    return higher
        || box.isNull()
        || meets(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
  }

  /**
   * Whether the features that an index gave are enough. If not, every feature must be offered to
   * {@link #keeps} afresh.
   */
  public boolean isSettled(Kind declared) {
    boolean settled = !isMixed(declared) || highest == 2;
    highest = -1;
    return settled;
  }

  private boolean isMixed(Kind declared) {
    return scope == Scope.WHOLE
        ? declared == Kind.ANY || declared == Kind.COLLECTION
        : scope == Scope.WITNESS;
  }

  /** JTS counts empty members too. */
  private static int dimension(Geometry geometry) {
    if (Kind.of(geometry) != Kind.COLLECTION) {
      return geometry.isEmpty() ? -1 : geometry.getDimension();
    }
    int dimension = -1;
    for (int i = 0; i < geometry.getNumGeometries(); i++) {
      dimension = Math.max(dimension, dimension(geometry.getGeometryN(i)));
    }
    return dimension;
  }
}
