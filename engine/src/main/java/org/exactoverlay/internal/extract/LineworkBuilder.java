package org.exactoverlay.internal.extract;

import java.util.Arrays;
import org.exactoverlay.internal.extract.Linework.Heights;
import org.exactoverlay.internal.flat.Workers;
import org.jspecify.annotations.Nullable;

/** Makes linework from other linework by moving, inserting and dropping points, path by path. */
public final class LineworkBuilder {
  /** Writes one path's new points: at least two, with a ring's last equal to its first. */
  public interface Rewriter {
    void rewrite(int path, LineworkBuilder out);
  }

  private final Linework source;
  private double[] xy = new double[32];
  private @Nullable Heights heights;
  private int size;

  private LineworkBuilder(Linework source) {
    this.source = source;
    heights = source.heights() == null ? null : Heights.allocate(xy.length / 2);
  }

  public static Linework rewrite(Linework source, Workers workers, Rewriter rewriter) {
    int count = source.paths().count();
    int grain = Workers.grain(count, source.points());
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
    Linework result = new Linework(source.paths(), xy, starts, heights);
    result.dropRepeats();
    return result;
  }

  /** Adds a source point where it is. */
  public void keep(int point) {
    move(point, source.xy()[2 * point], source.xy()[2 * point + 1]);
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
    if (2 * size == xy.length) {
      xy = Arrays.copyOf(xy, 4 * size);
      if (heights != null) {
        Heights larger = Heights.allocate(2 * size);
        heights.copy(0, larger, 0, size);
        heights = larger;
      }
    }
    xy[2 * size] = x;
    xy[2 * size + 1] = y;
    size++;
  }
}
