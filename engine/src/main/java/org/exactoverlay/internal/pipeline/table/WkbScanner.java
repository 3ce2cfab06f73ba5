package org.exactoverlay.internal.pipeline.table;

import java.nio.ByteBuffer;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.base.flat.IntList;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Finds the box, the type and the paths of one geometry after another in {@link Wkb}, and makes no
 * object for them. A path is a ring, a line or a point that is not empty. One for each thread.
 */
public final class WkbScanner {
  private static final int HEADER = 5;
  private static final int FEWEST_IN_RING = 4;

  // For each path: where its first ordinate is, its number of points, and its dimension.
  private final IntList starts = new IntList();
  private final IntList sizes = new IntList();
  private final IntList dimensions = new IntList();
  // By dimension, around the paths whose coordinates are all finite.
  private final Envelope[] finiteBoxes = {new Envelope(), new Envelope(), new Envelope()};
  private final Envelope box = new Envelope();
  // Whole vertices of any axes fill it.
  private final double[] ordinates = new double[12 * 16];
  private ByteBuffer in = ByteSink.source(new byte[0]);
  private int from;
  private int at;
  private int end;
  private boolean trusted;
  private int type;
  private Axes axes = Axes.XY;
  private int mask;
  private long points;
  private boolean finite;

  /**
   * Whether bytes from a file are a geometry that a table can hold as it is: a point, line or
   * polygon or several of one kind, with finite x and y and no other axis, no empty part, and
   * closed rings. If so, it is the current one.
   */
  public boolean isPlain(byte[] bytes, int start, int limit) {
    return scan(ByteSink.source(bytes), start, limit, false) && at == limit && finite;
  }

  /**
   * For bytes that are in a table's form, in a little-endian buffer. None stand for no geometry.
   */
  public WkbScanner scan(ByteBuffer bytes, int start, int limit) {
    scan(bytes, start, limit, true);
    return this;
  }

  /** Encodes a geometry, which may be missing, and makes it the current one. */
  public WkbScanner scan(@Nullable Geometry geometry) {
    return scan(geometry, Axes.of(geometry));
  }

  /** The same, with these axes. */
  public WkbScanner scan(@Nullable Geometry geometry, Axes wanted) {
    byte[] bytes = new byte[geometry == null ? 0 : Math.toIntExact(Wkb.size(geometry, wanted))];
    ByteBuffer buffer = ByteSink.source(bytes);
    if (geometry != null) {
      Wkb.write(geometry, wanted, buffer);
    }
    return scan(buffer, 0, bytes.length);
  }

  private boolean scan(ByteBuffer bytes, int start, int limit, boolean own) {
    in = bytes;
    from = start;
    at = start;
    end = limit;
    trusted = own;
    starts.truncate(0);
    sizes.truncate(0);
    dimensions.truncate(0);
    box.setToNull();
    for (Envelope each : finiteBoxes) {
      each.setToNull();
    }
    mask = 0;
    points = 0;
    finite = true;
    int code = end - at < HEADER ? 0 : in.getInt(at + 1);
    type = code % 1000;
    axes = trusted ? Axes.ofWkb(code) : Axes.XY;
    return type != 0 && geometry(code);
  }

  private boolean geometry(int expected) {
    if (end - at < HEADER + Integer.BYTES || in.get(at) != 1) {
      return false;
    }
    int code = in.getInt(at + 1);
    if (!trusted && (code != expected || code < Wkb.POINT || code >= Wkb.COLLECTION)) {
      return false;
    }
    at += HEADER;
    int own = code % 1000;
    if (own == Wkb.POINT && trusted && Wkb.isEmptyPoint(in, at)) {
      at += vertexBytes();
      return true;
    } else if (own == Wkb.POINT) {
      return path(1, 0);
    } else if (own == Wkb.LINE) {
      return path(count(), 1);
    }
    int count = count();
    boolean sound = trusted || count > 0;
    for (int i = 0; sound && i < count; i++) {
      sound = own == Wkb.POLYGON ? path(count(), 2) : geometry(code - Wkb.MULTI);
    }
    return sound;
  }

  private int count() {
    at += Integer.BYTES;
    return at > end ? -1 : in.getInt(at - Integer.BYTES);
  }

  private int vertexBytes() {
    return Double.BYTES * axes.size();
  }

  private boolean path(int size, int dimension) {
    if (!trusted && !isSound(size, dimension)) {
      return false;
    }
    if (size > 0) {
      starts.add(at);
      sizes.add(size);
      dimensions.add(dimension);
      mask |= 1 << dimension;
      points += size;
      measure(size, dimension);
    }
    return true;
  }

  private boolean isSound(int size, int dimension) {
    if (size < (dimension == 2 ? FEWEST_IN_RING : dimension + 1)
        || size > (end - at) / vertexBytes()) {
      return false;
    }
    int last = at + (size - 1) * vertexBytes();
    return dimension < 2
        || (in.getDouble(at) == in.getDouble(last)
            && in.getDouble(at + Double.BYTES) == in.getDouble(last + Double.BYTES));
  }

  private void measure(int size, int dimension) {
    double minX = Double.POSITIVE_INFINITY;
    double minY = minX;
    double maxX = -minX;
    double maxY = -minX;
    // Zero, unless some coordinate is NaN or infinite.
    double flaw = 0;
    int step = axes.size();
    for (int left = size * step; left > 0; ) {
      // One copy costs less than a check for each ordinate.
      int count = Math.min(left, ordinates.length);
      in.slice(at, Double.BYTES * count)
          .order(in.order())
          .asDoubleBuffer()
          .get(ordinates, 0, count);
      at += Double.BYTES * count;
      left -= count;
      for (int i = 0; i < count; i += step) {
        double x = ordinates[i];
        double y = ordinates[i + 1];
        minX = x < minX ? x : minX;
        maxX = x > maxX ? x : maxX;
        minY = y < minY ? y : minY;
        maxY = y > maxY ? y : maxY;
        flaw += x * 0 + y * 0;
      }
    }
    if (minX <= maxX && minY <= maxY) {
      box.expandToInclude(minX, minY);
      box.expandToInclude(maxX, maxY);
    }
    if (flaw == 0) {
      finiteBoxes[dimension].expandToInclude(minX, minY);
      finiteBoxes[dimension].expandToInclude(maxX, maxY);
    } else {
      finite = false;
    }
  }

  /** As {@link Wkb#type}, or 0 for a feature with no geometry. */
  public int type() {
    return type;
  }

  public Axes axes() {
    return axes;
  }

  /** Around every ring, holes that stray included. It changes with the next geometry. */
  public Envelope box() {
    return box;
  }

  Envelope finiteBox(int dimension) {
    return finiteBoxes[dimension];
  }

  /** A bit for each dimension that it has parts of. */
  public int mask() {
    return mask;
  }

  /** That of its highest part; -1 if it has none. */
  public int dimension() {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(mask);
  }

  /** Whether every x and y is. */
  public boolean isFinite() {
    return finite;
  }

  public int paths() {
    return starts.size();
  }

  public long points() {
    return points;
  }

  public int points(int path) {
    return sizes.get(path);
  }

  public int dimension(int path) {
    return dimensions.get(path);
  }

  /** {@code axis} is 0 for x, and 1 for y. */
  double ordinate(int path, int point, int axis) {
    return in.getDouble(starts.get(path) + point * vertexBytes() + axis * Double.BYTES);
  }

  /** A path's x and y. */
  public double[] xy(int path) {
    double[] xy = new double[2 * points(path)];
    for (int i = 0; i < xy.length; i++) {
      xy[i] = ordinate(path, i >> 1, i & 1);
    }
    return xy;
  }

  /** The length of its WKB. */
  public int length() {
    return end - from;
  }

  /** Puts its WKB into a buffer. */
  public void copyTo(ByteBuffer out) {
    out.put(in.array(), in.arrayOffset() + from, length());
  }

  /** Puts its WKB into a sink. */
  public void copyTo(ByteSink out) {
    out.putBytes(in.array(), in.arrayOffset() + from, in.arrayOffset() + end);
  }

  /** It as JTS objects on packed coordinates. */
  public Geometry decode() {
    return decode(WkbColumn.PACKING);
  }

  /** It as JTS objects. */
  public Geometry decode(GeometryMaker maker) {
    return Wkb.read(in.duplicate().order(in.order()).position(from), maker);
  }
}
