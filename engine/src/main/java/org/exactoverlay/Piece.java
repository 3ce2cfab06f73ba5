package org.exactoverlay;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Geometry;

/** One row of a layer overlay. Not for implementing: it may gain methods. */
public interface Piece {
  /** What {@link #source} returns for a layer that has no feature in this piece. */
  int NONE = -1;

  /** Valid, not empty and of one dimension; a multi-geometry where it has several parts. */
  Geometry geometry();

  /**
   * The index of the feature of that layer which this piece came from, or {@link #NONE}. Layers
   * that only cut (in a clip, difference or update) give {@code NONE}. After a dissolve or flatten
   * it is the first of {@link #sources}.
   */
  default int source(int layer) {
    List<Integer> all = sources(layer);
    return all.isEmpty() ? NONE : all.get(0);
  }

  /** The indices of all features of that layer which this piece came from, ascending. */
  List<Integer> sources(int layer);

  /**
   * The piece's size by some additive measure, such as length or the number of points. A point or a
   * stretch of line on the border between zones is in a piece for each, and counts here by its
   * share, so that those pieces add up to the whole.
   */
  default double measure(ToDoubleFunction<? super Geometry> size) {
    return size.applyAsDouble(geometry());
  }
}
