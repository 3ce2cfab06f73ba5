package org.exactoverlay.internal.planning.prune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * The cells that are deep inside some polygon, as ascending spans of which no two touch in a row.
 */
final class DeepCells {
  static final DeepCells NONE = new DeepCells(new long[0]);

  private final long[] spans;
  // Where each row's spans begin, up to the last row that has any, and then their number.
  private final int[] rowStarts;

  private DeepCells(long[] spans) {
    this.spans = spans;
    rowStarts = new int[spans.length == 0 ? 1 : Raster.row(spans[spans.length - 1]) + 2];
    for (long span : spans) {
      rowStarts[Raster.row(span) + 1]++;
    }
    for (int row = 1; row < rowStarts.length; row++) {
      rowStarts[row] += rowStarts[row - 1];
    }
  }

  /** Takes spans in any order. */
  static final class Builder {
    private static final int RECENT = 1 << 12;

    private long[] spans = new long[64];
    private int size;
    // By a hash of the row and the column: one more than the place of a span that was there.
    private final int[] recent = new int[RECENT];

    /** In a heap most spans overlap a recent one, and widening that saves sorting them. */
    void add(long span) {
      int row = Raster.row(span);
      int from = Raster.from(span);
      int to = Raster.to(span);
      int scale = Integer.SIZE - Integer.numberOfLeadingZeros(to - from);
      int slot = (row + 1237 * (from >> scale)) & (RECENT - 1);
      long other = recent[slot] == 0 ? -1 : spans[recent[slot] - 1];
      if (Raster.row(other) == row && Raster.from(other) <= to && from <= Raster.to(other)) {
        spans[recent[slot] - 1] =
            Raster.span(row, Math.min(from, Raster.from(other)), Math.max(to, Raster.to(other)));
        return;
      }
      if (size == spans.length) {
        spans = Arrays.copyOf(spans, 2 * size);
      }
      spans[size++] = span;
      recent[slot] = size;
    }

    DeepCells build() {
      return merged(Arrays.copyOf(spans, size));
    }
  }

  static DeepCells of(List<DeepCells> parts) {
    return merged(parts.stream().flatMapToLong(part -> Arrays.stream(part.spans)).toArray());
  }

  private static DeepCells merged(long[] spans) {
    Arrays.sort(spans);
    int kept = 0;
    for (int i = 0; i < spans.length; ) {
      int row = Raster.row(spans[i]);
      int from = Raster.from(spans[i]);
      int to = Raster.to(spans[i]);
      for (; i < spans.length && spans[i] < Raster.span(row, to + 1, 0); i++) {
        to = Math.max(to, Raster.to(spans[i]));
      }
      spans[kept++] = Raster.span(row, from, to);
    }
    return new DeepCells(Arrays.copyOf(spans, kept));
  }

  /** The same cells, in a finer raster. */
  DeepCells refined(Raster own, Raster finer) {
    Builder builder = new Builder();
    for (long span : spans) {
      finer.refine(own, span, builder::add);
    }
    return builder.build();
  }

  int size() {
    return spans.length;
  }

  /** About how many sides of cells lie between one that is deep and one that is not. */
  long outlineLength() {
    long length = 0;
    for (long span : spans) {
      int above = above(span);
      long next = above < 0 ? Raster.span(0, Raster.to(span), Raster.to(span)) : spans[above];
      length +=
          2
              + Math.abs(Raster.from(next) - Raster.from(span))
              + Math.abs(Raster.to(next) - Raster.to(span));
    }
    return length;
  }

  boolean holds(long span) {
    int at = lastBefore(Raster.row(span), Raster.from(span) + 1);
    return at >= 0 && Raster.to(spans[at]) >= Raster.to(span);
  }

  boolean meets(long span) {
    int at = lastBefore(Raster.row(span), Raster.to(span));
    return at >= 0 && Raster.to(spans[at]) > Raster.from(span);
  }

  boolean holdsAll(long[] wanted) {
    for (long span : wanted) {
      if (!holds(span)) {
        return false;
      }
    }
    return true;
  }

  /** Visits the parts of a span that are not deep. */
  void forEachGap(long span, LongConsumer visitor) {
    int row = Raster.row(span);
    int to = Raster.to(span);
    for (int at = lastBefore(row, to); to > Raster.from(span); at--) {
      boolean meets = at >= 0 && spans[at] >= Raster.span(row, 0, 0);
      int from = Math.max(Raster.from(span), meets ? Raster.to(spans[at]) : 0);
      if (from < to) {
        visitor.accept(Raster.span(row, from, to));
      }
      to = meets ? Raster.from(spans[at]) : 0;
    }
  }

  /** The index of the last span that begins before a column in this row, or -1. */
  private int lastBefore(int row, int column) {
    if (row + 1 >= rowStarts.length) {
      return -1;
    }
    // No span ends at column 0, so the search finds none.
    long key = Raster.span(row, column, 0);
    int at = -Arrays.binarySearch(spans, rowStarts[row], rowStarts[row + 1], key) - 2;
    return at >= rowStarts[row] ? at : -1;
  }

  /** The same cells as closed rings of x and y, each around a stack of spans. */
  List<double[]> rings(Raster raster) {
    List<double[]> rings = new ArrayList<>();
    boolean[] used = new boolean[spans.length];
    for (int lowest = 0; lowest < spans.length; lowest++) {
      LongStream.Builder stack = LongStream.builder();
      boolean begins = !used[lowest];
      for (int at = lowest; at >= 0 && !used[at]; at = above(spans[at])) {
        used[at] = true;
        stack.accept(spans[at]);
      }
      if (begins) {
        rings.add(outline(stack.build().toArray(), raster));
      }
    }
    return rings;
  }

  private int above(long span) {
    int at = lastBefore(Raster.row(span) + 1, Raster.to(span));
    return at >= 0 && Raster.to(spans[at]) > Raster.from(span) ? at : -1;
  }

  /** Up the west side and down the east, with a corner only where the side steps in or out. */
  private static double[] outline(long[] stack, Raster raster) {
    double[] xy = new double[8 * stack.length + 2];
    int size = 0;
    for (int i = 0; i < 2 * stack.length; i++) {
      boolean west = i < stack.length;
      long span = stack[west ? i : 2 * stack.length - 1 - i];
      double x = raster.x(west ? Raster.from(span) : Raster.to(span));
      if (size == 0 || xy[size - 2] != x) {
        xy[size] = x;
        xy[size + 1] = raster.y(Raster.row(span) + (west ? 0 : 1));
        size += 4;
      }
      xy[size - 2] = x;
      xy[size - 1] = raster.y(Raster.row(span) + (west ? 1 : 0));
    }
    System.arraycopy(xy, 0, xy, size, 2);
    return Arrays.copyOf(xy, size + 2);
  }
}
