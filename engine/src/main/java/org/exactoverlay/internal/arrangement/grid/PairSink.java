package org.exactoverlay.internal.arrangement.grid;

/** Takes one thread's candidate pairs. A pair with a long edge may come more than once. */
public interface PairSink {
  void accept(int edge, int other);

  /**
   * Unless some sink is told this, the sinks get all pairs from different strands whose boxes meet,
   * and that come within two ulps of each other. Otherwise, only the wanted pairs are sure.
   */
  default void missesNearPairs() {}

  /** A sink that only wants the vertices in each edge's box, which are quicker to find. */
  interface OfVertices extends PairSink {
    /** {@code position} is that of a vertex. */
    @Override
    void accept(int edge, int position);
  }
}
