package org.exactoverlay.internal.tools.cut;

/** A closed part of an input edge, in the edge's direction. It may be one point. */
record Stretch(int edge, Place from, Place to) {
  static Stretch whole(double[] xy, int edge) {
    return new Stretch(edge, Place.of(xy, edge), Place.of(xy, edge + 1));
  }
}
