package org.exactoverlay;

/** The steps of an overlay, in order. */
public enum Stage {
  /** Reading coordinates, and merging equal vertices and edges. */
  EXTRACT,
  /** Finding the edges that meet: grid, filter and exact decisions. */
  INTERSECT,
  /** Rounding crossings to doubles, and keeping each vertex on its side of each edge. */
  ROUND,
  /** Finding the faces and the features that cover each. */
  LABEL,
  /** Building the result's geometries. */
  ASSEMBLE
}
