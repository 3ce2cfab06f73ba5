package org.exactoverlay.internal.pipeline.tile;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.locationtech.jts.geom.Envelope;

/** What one tile owns of one piece. A tile may give several for one row. */
public final class Fragment {
  /** What some points are to a piece. */
  enum Role {
    /** The shell of a polygon that is wholly in the tile. */
    SHELL,
    /** A hole of the last shell. */
    HOLE,
    /** A stretch of the boundary of another polygon, with that on its right. */
    BORDER,
    /** A point, or a stretch of line. */
    PATH,
    /** Some of those, which lie on a border and are the piece's only by a share. */
    SHARED
  }

  /**
   * Where in the input a point or a stretch of line came from.
   *
   * @param from where the tile's run of the path begins, among the path's points
   * @param to where the next tile's run begins
   * @param atStart whether the stretch begins where the run does
   * @param atEnd whether it ends where the run does
   */
  record Origin(long feature, int path, int from, int to, boolean atStart, boolean atEnd) {
    static final Origin NONE = new Origin(0, 0, 0, 0, false, false);
    static final Comparator<Origin> ORDER =
        Comparator.comparingLong(Origin::feature)
            .thenComparingInt(Origin::path)
            .thenComparingInt(Origin::from);

    Origin withEnds(boolean start, boolean end) {
      return new Origin(feature, path, from, to, start, end);
    }

    boolean goesOnIn(Origin next) {
      return atEnd
          && next.atStart
          && feature == next.feature
          && path == next.path
          && to == next.from;
    }
  }

  record Part(Role role, PointList points, Origin origin, double share) {
    Part(Role role, PointList points) {
      this(role, points, Origin.NONE, 1);
    }
  }

  private static final Role[] ROLES = Role.values();

  private final long[] row;
  private final List<Part> parts;

  Fragment(long[] row, List<Part> parts) {
    this.row = row;
    this.parts = parts;
  }

  /**
   * By layer: the group that names the piece, or -1. Pieces are in the order of {@link
   * java.util.Arrays#compareUnsigned(long[], long[])}.
   */
  public long[] row() {
    return row;
  }

  List<Part> parts() {
    return parts;
  }

  public void addTo(Envelope extent) {
    for (Part part : parts) {
      double[] xy = part.points.xy();
      for (int i = 0; i < xy.length; i += 2) {
        extent.expandToInclude(xy[i], xy[i + 1]);
      }
    }
  }

  /** Writes all but the row. */
  @SuppressWarnings("EnumOrdinal") // The bytes never outlive the job.
  public void write(ByteSink out) {
    out.putInt(parts.size());
    for (Part part : parts) {
      out.putByte(part.role.ordinal());
      part.points.write(out);
      if (hasOrigin(part.role)) {
        Origin origin = part.origin;
        out.putLong(origin.feature);
        out.putInt(origin.path);
        out.putInt(origin.from);
        out.putInt(origin.to);
        out.putByte(origin.atStart ? 1 : 0);
        out.putByte(origin.atEnd ? 1 : 0);
        out.putDouble(part.share);
      }
    }
  }

  private static boolean hasOrigin(Role role) {
    return role == Role.PATH || role == Role.SHARED;
  }

  public static Fragment read(long[] row, ByteBuffer in) {
    int count = in.getInt();
    List<Part> parts = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      Role role = ROLES[in.get()];
      PointList points = PointList.read(in);
      if (hasOrigin(role)) {
        Origin origin =
            new Origin(
                in.getLong(), in.getInt(), in.getInt(), in.getInt(), in.get() != 0, in.get() != 0);
        parts.add(new Part(role, points, origin, in.getDouble()));
      } else {
        parts.add(new Part(role, points));
      }
    }
    return new Fragment(row, parts);
  }
}
