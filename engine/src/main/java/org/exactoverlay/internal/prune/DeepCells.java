package org.exactoverlay.internal.prune;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The cells that are deep inside some polygon, as ascending spans of which no two touch in a row.
 */
record DeepCells(long[] spans) {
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

  boolean holdsAll(long[] wanted) {
    for (long span : wanted) {
      int at = lastBefore(Raster.row(span), Raster.from(span) + 1);
      if (at < 0 || Raster.to(spans[at]) < Raster.to(span)) {
        return false;
      }
    }
    return true;
  }

  /** The index of the last span that begins before a column in this row, or -1. */
  private int lastBefore(int row, int column) {
    // No span ends at column 0, so the search finds none.
    int at = -Arrays.binarySearch(spans, Raster.span(row, column, 0)) - 2;
    return at >= 0 && Raster.row(spans[at]) == row ? at : -1;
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

  /** Up the west side and down the east. */
  private static double[] outline(long[] stack, Raster raster) {
    int corners = 4 * stack.length;
    double[] xy = new double[2 * corners + 2];
    for (int west = 0; west < corners / 2; west++) {
      long span = stack[west / 2];
      int east = corners - 1 - west;
      xy[2 * west] = raster.x(Raster.from(span));
      xy[2 * east] = raster.x(Raster.to(span));
      xy[2 * west + 1] = raster.y(Raster.row(span) + west % 2);
      xy[2 * east + 1] = xy[2 * west + 1];
    }
    System.arraycopy(xy, 0, xy, 2 * corners, 2);
    return xy;
  }
}
