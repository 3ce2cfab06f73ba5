package org.exactoverlay.internal.pipeline.table;

import org.locationtech.jts.geom.Envelope;

/** What plans, headers and indexes need to know of a column's geometries, gathered as they come. */
public final class GeometryStatistics {
  private static final int SAMPLE = 1 << 12;
  // A tile gets a hundred vertices of the sample or more, however large the layer.
  private static final long MOST_STRIDE = VertexSample.weight(0, 1 << 10);

  private final Envelope extent = new Envelope();
  private final Envelope centres = new Envelope();
  // By dimension.
  private final Envelope[] finiteExtents = {new Envelope(), new Envelope(), new Envelope()};
  private final long[] edges = new long[3];
  private final VertexSample sample = new VertexSample(SAMPLE, MOST_STRIDE);
  // By row.
  private final ByteSink masks = new ByteSink();
  private double longestSide;
  private int mask;
  private int types;
  private Axes axes = Axes.XY;
  private long geometries;
  private long paths;
  private long vertices;
  private int heaviestRow;
  private long heaviest;
  private long heaviestVertices;

  GeometryStatistics() {}

  void add(WkbScanner geometry) {
    masks.putByte(geometry.mask());
    // An empty collection is how a missing geometry is often spelt, and tells nothing of the layer.
    if (geometry.type() != 0 && (geometry.type() != Wkb.COLLECTION || geometry.mask() != 0)) {
      types |= 1 << geometry.type();
    }
    if (geometry.mask() == 0) {
      return;
    }
    mask |= geometry.mask();
    axes = axes.with(geometry.axes());
    geometries++;
    paths += geometry.paths();
    vertices += geometry.points();
    extent.expandToInclude(geometry.box());
    double side = geometry.box().maxExtent();
    longestSide = side > longestSide ? side : longestSide;
    HilbertCurve.addCentre(geometry.box(), centres);
    for (int dimension = 0; dimension < finiteExtents.length; dimension++) {
      finiteExtents[dimension].expandToInclude(geometry.finiteBox(dimension));
    }
    for (int each = 0; each < geometry.paths(); each++) {
      int path = each;
      edges[geometry.dimension(path)] += Math.max(1, geometry.points(path) - 1);
      if (geometry.isFinite()) {
        sample.add(geometry.points(path), (point, axis) -> geometry.ordinate(path, point, axis));
      }
    }
    long weight = VertexSample.weight(geometry.paths(), geometry.points());
    if (weight > heaviest) {
      heaviest = weight;
      heaviestVertices = geometry.points();
      heaviestRow = masks.size() - 1;
    }
  }

  /** A copy. */
  public Envelope extent() {
    return extent.copy();
  }

  /** Of the paths of one dimension whose coordinates are finite. */
  public Envelope finiteExtent(int dimension) {
    return finiteExtents[dimension];
  }

  /** The longest side of any geometry's box. */
  public double longestSide() {
    return longestSide;
  }

  /** The curve through the geometries. */
  public HilbertCurve curve() {
    return new HilbertCurve(centres);
  }

  /** A point counts as one. */
  public long edges(int dimension) {
    return edges[dimension];
  }

  public VertexSample sample() {
    return sample;
  }

  /** By row: a bit for each dimension that it has parts of. The array may be longer. */
  public byte[] masks() {
    return masks.array();
  }

  /** That of the highest part; -1 if there is none. */
  public int dimension() {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(mask);
  }

  /** Whether any part is of a lower one. */
  public boolean isMixed() {
    return Integer.bitCount(mask) > 1;
  }

  /** Whether any geometry is of a {@link Wkb#type}. */
  public boolean hasType(int type) {
    return (types >> type & 1) != 0;
  }

  /** The ordinates that any geometry has. */
  public Axes axes() {
    return axes;
  }

  /** Those that are not empty. */
  public long geometries() {
    return geometries;
  }

  /** Points, lines and rings. */
  public long paths() {
    return paths;
  }

  public long vertices() {
    return vertices;
  }

  /** See {@link VertexSample#weight}. */
  public long weight() {
    return VertexSample.weight(paths, vertices);
  }

  /** The row with the most {@link #weight}. */
  public Heaviest heaviest() {
    return new Heaviest(heaviestRow, heaviestVertices, heaviest);
  }

  /** A row, and its size. */
  public record Heaviest(int row, long vertices, long weight) {}
}
