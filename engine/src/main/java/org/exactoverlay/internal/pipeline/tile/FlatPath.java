package org.exactoverlay.internal.pipeline.tile;

import java.nio.ByteBuffer;
import org.exactoverlay.internal.pipeline.table.ByteSink;

/**
 * A ring, line or point of a feature, as a tile gets it. A feature's paths are numbered from 0.
 *
 * @param shell for a ring, the number of its polygon's shell; its own number otherwise
 * @param element the same for all paths of one polygon or multipolygon
 * @param chords for each chord that stands for a stretch: the place of its end in {@code points},
 *     and that in the whole path
 */
record FlatPath(int number, int shell, int element, PointList points, int[] chords) {
  static final int[] NO_CHORDS = {};

  /** Takes the points from {@code first} to {@code last}, which begin at {@code origin} in all. */
  interface Run {
    void visit(int first, int last, int origin);
  }

  boolean isThinned() {
    return chords.length > 0;
  }

  /** For a whole ring whose box misses a halo. */
  FlatPath asOneChord() {
    return new FlatPath(
        number, shell, element, points.select(2, i -> 0), new int[] {1, points.size() - 1});
  }

  /** Visits each row of edges between the chords. */
  void forEachRun(Run visitor) {
    for (int i = 0, first = 0, origin = 0; i <= chords.length; i += 2) {
      int end = i < chords.length ? chords[i] : points.size();
      if (end - first > 1) {
        visitor.visit(first, end - 1, origin);
      }
      first = end;
      origin = i < chords.length ? chords[i + 1] : origin;
    }
  }

  void write(ByteSink out) {
    boolean plain = number == 0 && element == 0 && !isThinned();
    out.putByte(plain ? 0 : 1);
    if (!plain) {
      out.putInt(number);
      out.putInt(shell);
      out.putInt(element);
      out.putInt(chords.length);
      for (int value : chords) {
        out.putInt(value);
      }
    }
    points.write(out);
  }

  static FlatPath read(ByteBuffer in) {
    if (in.get() == 0) {
      return new FlatPath(0, 0, 0, PointList.read(in), NO_CHORDS);
    }
    int number = in.getInt();
    int shell = in.getInt();
    int element = in.getInt();
    int[] chords = new int[in.getInt()];
    for (int i = 0; i < chords.length; i++) {
      chords[i] = in.getInt();
    }
    return new FlatPath(number, shell, element, PointList.read(in), chords);
  }
}
