package org.exactoverlay.internal.arrangement.filter;

/**
 * Certified floating-point answers for batches of questions about one set of edges. This is the one
 * interface that the CPU and the GPUs implement. An answer is either true in real arithmetic or
 * {@link #UNDECIDED}, for any finite coordinates, so the choice of filter cannot change a result.
 *
 * <p>Vertex {@code v} lies at {@code xy[2v], xy[2v + 1]}, and edge {@code e} runs from vertex
 * {@code vertices[e]} to vertex {@code vertices[e + 1]}. An edge may have length zero. Several
 * threads use a filter at once, each with batches of its own.
 */
public interface PairFilter extends AutoCloseable {
  /** The filter cannot tell. */
  byte UNDECIDED = 0;

  /** The two closed edges have no point in common. */
  byte DISJOINT = 1;

  /** The edges cross at one point, which is inside both. */
  byte CROSSING = 2;

  /** The vertex is strictly left of the edge's line. */
  byte LEFT = 3;

  /** The vertex is strictly right of the edge's line. */
  byte RIGHT = 4;

  /** A buffer of pairs, for one thread at a time. */
  interface Batch extends AutoCloseable {
    /** Where the caller writes ids, two to a pair. Its length gives the batch's capacity. */
    int[] pairs();

    /**
     * Begins to classify the first {@code count} pairs of edges, and may return before it is done.
     * The caller leaves the batch alone until {@link #verdicts}, and fills another meanwhile.
     */
    void start(int count);

    /** Waits for {@link #start}: DISJOINT, CROSSING or UNDECIDED for each pair. */
    byte[] verdicts();

    /**
     * Encloses the crossings of the first {@code count} pairs of edges, which are known to cross.
     * Each gets four numbers, low x, high x, low y and high y, that bound the offset from the start
     * of the pair's first edge to the crossing. An offset is far more precise than a position, and
     * usually decides the nearest double. A bound that is not known is infinite or NaN.
     */
    double[] crossingOffsets(int count);

    /**
     * For the first {@code count} pairs of an edge and a vertex: LEFT, RIGHT or UNDECIDED. Point
     * location is a search made of these.
     */
    byte[] sides(int count);

    /** Whether a new batch would run on a faster device. This one still works. */
    default boolean isSuperseded() {
      return false;
    }

    /** Gives the batch back, also while it is running. */
    @Override
    void close();
  }

  /**
   * A new batch.
   *
   * @param expectedPairs a hint that keeps small jobs from paying for large buffers
   */
  Batch newBatch(int expectedPairs);

  /** What has done the work, for people. */
  String name();

  /** Whether the answers come from interval arithmetic, rather than from a semi-static bound. */
  boolean usesIntervals();

  /** Frees all that the filter holds, its open batches included. */
  @Override
  void close();
}
