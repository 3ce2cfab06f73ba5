package org.exactoverlay.internal.arrangement.extract;

import org.exactoverlay.internal.base.flat.Ragged;

/**
 * Sequences of vertex ids, end to end in one array. An edge is named by the position of its first
 * vertex, so a line's last position names no edge.
 *
 * <p>A directed line is {@code 2 * line} forwards, and {@code 2 * line + 1} backwards.
 */
public record Polylines(int[] starts, int[] vertices) {
  public int count() {
    return starts.length - 1;
  }

  public int positions() {
    return starts[starts.length - 1];
  }

  public int edges() {
    return positions() - count();
  }

  /** The position of a line's first vertex. */
  public int first(int line) {
    return starts[line];
  }

  /** The position of a line's last vertex. */
  public int last(int line) {
    return starts[line + 1] - 1;
  }

  public int edges(int line) {
    return last(line) - first(line);
  }

  public int lineAt(int position) {
    return Ragged.rowAt(starts, position);
  }

  public int from(int edge) {
    return vertices[edge];
  }

  public int to(int edge) {
    return vertices[edge + 1];
  }

  /** The vertex that is {@code steps} along a directed line. */
  public int along(int directed, int steps) {
    return vertices[
        (directed & 1) == 0 ? first(directed >> 1) + steps : last(directed >> 1) - steps];
  }

  /** Whether the line is one point, held twice. */
  public boolean isPoint(int line) {
    return from(first(line)) == to(first(line));
  }
}
