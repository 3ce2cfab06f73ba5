package org.exactoverlay.internal.planning.plan;

import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;

/** Rows of consecutive edges of some linework's paths, which a search copies out to work on. */
record Stretches(int[] values) {
  static final Stretches NONE = new Stretches(new int[0]);

  /**
   * Adds to a list that will be the {@link #values}: the points from {@code first} to {@code last}.
   */
  static void add(int path, int first, int last, IntList out) {
    if (!out.isEmpty() && out.get(out.size() - 1) == first) {
      out.removeLast();
    } else {
      out.add(path);
      out.add(first);
    }
    out.add(last);
  }

  static Stretches ofWhole(Linework linework, IntList paths) {
    IntList out = new IntList();
    for (int i = 0; i < paths.size(); i++) {
      add(paths.get(i), linework.first(paths.get(i)), linework.last(paths.get(i)), out);
    }
    return new Stretches(out.toArray());
  }

  int count() {
    return values.length / 3;
  }

  int path(int stretch) {
    return values[3 * stretch];
  }

  int first(int stretch) {
    return values[3 * stretch + 1];
  }

  int last(int stretch) {
    return values[3 * stretch + 2];
  }

  /** Each as a line, in two dimensions. The array of points has no room to spare. */
  Linework copy(Linework source, Workers workers) {
    Paths lines = new Paths();
    int[] starts = new int[count() + 1];
    for (int line = 0; line < count(); line++) {
      lines.addLine(0);
      starts[line + 1] = starts[line] + last(line) - first(line) + 1;
    }
    double[] xy = new double[2 * starts[count()]];
    workers.forRanges(
        count(),
        Workers.grain(count(), xy.length / 16),
        (from, to, worker) -> {
          for (int line = from; line < to; line++) {
            System.arraycopy(
                source.xy(),
                2 * first(line),
                xy,
                2 * starts[line],
                2 * (starts[line + 1] - starts[line]));
          }
        });
    return new Linework(lines, xy, starts, null);
  }
}
