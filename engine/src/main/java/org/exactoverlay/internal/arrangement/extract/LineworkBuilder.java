package org.exactoverlay.internal.arrangement.extract;

import java.util.Arrays;
import org.exactoverlay.internal.arrangement.extract.Linework.Heights;
import org.exactoverlay.internal.base.flat.Workers;
import org.jspecify.annotations.Nullable;

/** Makes linework from other linework by moving, inserting and dropping points, path by path. */
public final class LineworkBuilder {
  /** Writes one path's new points: at least two, with a ring's last equal to its first. */
  public interface Rewriter {
    void rewrite(int path, LineworkBuilder out);
  }

  private final Linework source;
  private double[] xy = new double[128];
  private @Nullable Heights heights;
  private int size;

  private LineworkBuilder(Linework source) {
    this.source = source;
    heights = source.heights() == null ? null : Heights.allocate(xy.length / 2);
  }

  public static Linework rewrite(Linework source, Workers workers, Rewriter rewriter) {
    return build(source, source.paths(), source.points(), workers, rewriter);
  }

  /** Other paths than the source's, with about so many points. */
  public static Linework build(
      Linework source, Paths paths, long points, Workers workers, Rewriter rewriter) {
    return build(source, paths, points, true, workers, rewriter);
  }

  /** Without {@code inLinesToo}, only rings lose their repeated points. */
  public static Linework build(
      Linework source,
      Paths paths,
      long points,
      boolean inLinesToo,
      Workers workers,
      Rewriter rewriter) {
    int count = paths.count();
    int grain = Workers.grain(count, points);
    LineworkBuilder[] parts = new LineworkBuilder[(count + grain - 1) / grain];
    int[] starts = new int[count + 1];
    workers.forRanges(
        count,
        grain,
        (from, to, worker) -> {
          LineworkBuilder part = new LineworkBuilder(source);
          for (int path = from; path < to; path++) {
            int before = part.size;
            rewriter.rewrite(path, part);
            starts[path + 1] = part.size - before;
          }
          parts[from / grain] = part;
        });
    for (int path = 0; path < count; path++) {
      starts[path + 1] = Math.addExact(starts[path + 1], starts[path]);
    }
    double[] xy = Linework.allocate(starts[count]);
    Heights heights = source.heights() == null ? null : Heights.allocate(starts[count]);
    int at = 0;
    for (LineworkBuilder part : parts) {
      System.arraycopy(part.xy, 0, xy, 2 * at, 2 * part.size);
      if (heights != null && part.heights != null) {
        part.heights.copy(0, heights, at, part.size);
      }
      at += part.size;
    }
    Linework result = new Linework(paths, xy, starts, heights);
    result.dropRepeats(inLinesToo);
    return result;
  }

  /** Adds a source point where it is. */
  public void keep(int point) {
    move(point, source.xy()[2 * point], source.xy()[2 * point + 1]);
  }

  /** Adds the source points from {@code first} to {@code last}. */
  public void keepAll(int first, int last) {
    int count = last - first + 1;
    reserve(count);
    System.arraycopy(source.xy(), 2 * first, xy, 2 * size, 2 * count);
    Heights old = source.heights();
    if (heights != null && old != null) {
      old.copy(first, heights, size, count);
    }
    size += count;
  }

  /** Adds a source point at a new place, with its Z and M. */
  public void move(int point, double x, double y) {
    append(x, y);
    Heights old = source.heights();
    if (heights != null && old != null) {
      old.copy(point, heights, size - 1, 1);
    }
  }

  /** Adds a new point on the source edge that begins at {@code edge}. */
  public void insert(int edge, double x, double y) {
    append(x, y);
    Heights old = source.heights();
    if (heights != null && old != null) {
      heights.z()[size - 1] = Heights.onEdge(source.xy(), old.z(), edge, x, y);
      heights.m()[size - 1] = Heights.onEdge(source.xy(), old.m(), edge, x, y);
      heights.interpolated()[size - 1] = true;
    }
  }

  private void append(double x, double y) {
    reserve(1);
    xy[2 * size] = x;
    xy[2 * size + 1] = y;
    size++;
  }

  private void reserve(int more) {
    if (2 * (size + more) > xy.length) {
      int capacity = size + Math.max(size, more);
      xy = Arrays.copyOf(xy, 2 * capacity);
      if (heights != null) {
        Heights larger = Heights.allocate(capacity);
        heights.copy(0, larger, 0, size);
        heights = larger;
      }
    }
  }
}
