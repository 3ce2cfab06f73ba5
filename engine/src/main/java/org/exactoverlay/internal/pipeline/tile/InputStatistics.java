package org.exactoverlay.internal.pipeline.tile;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.internal.pipeline.table.GeometryStatistics;
import org.exactoverlay.internal.pipeline.table.VertexSample;
import org.locationtech.jts.geom.Envelope;

/**
 * What a plan needs to know of all features: their extents, and a sample of their vertices that is
 * as dense as the work. Counts of parts of the input can be added up.
 */
public final class InputStatistics implements Serializable {
  private static final long serialVersionUID = 1L;
  private final VertexSample sample;
  // By layer, and then by dimension.
  private final Envelope[][] extents;
  private final long[][] edges;

  /** Its own sample has at most {@code capacity} vertices, which is even. */
  public InputStatistics(int layers, int capacity) {
    sample = new VertexSample(capacity);
    extents = new Envelope[layers][];
    Arrays.setAll(extents, i -> new Envelope[] {new Envelope(), new Envelope(), new Envelope()});
    edges = new long[layers][3];
  }

  /** Of whole layers, from what was gathered as they were read. */
  public static InputStatistics of(List<GeometryStatistics> layers) {
    InputStatistics inputStatistics = new InputStatistics(layers.size(), 2);
    for (int layer = 0; layer < layers.size(); layer++) {
      for (int dimension = 0; dimension < 3; dimension++) {
        inputStatistics.extents[layer][dimension].init(layers.get(layer).finiteExtent(dimension));
        inputStatistics.edges[layer][dimension] = layers.get(layer).edges(dimension);
      }
      inputStatistics.sample.addAll(layers.get(layer).sample());
    }
    return inputStatistics;
  }

  public void add(FlatFeature feature) {
    Envelope extent = extents[feature.layer()][feature.dimension()];
    for (FlatPath path : feature.paths()) {
      double[] xy = path.points().xy();
      int points = xy.length / 2;
      for (int p = 0; p < points; p++) {
        extent.expandToInclude(xy[2 * p], xy[2 * p + 1]);
      }
      edges[feature.layer()][feature.dimension()] += Math.max(1, points - 1);
      sample.add(points, (point, axis) -> xy[2 * point + axis]);
    }
  }

  /** Takes in another part's, with all of its sample. No feature may be added afterwards. */
  public InputStatistics addAll(InputStatistics other) {
    for (int layer = 0; layer < extents.length; layer++) {
      for (int dimension = 0; dimension < 3; dimension++) {
        extents[layer][dimension].expandToInclude(other.extents[layer][dimension]);
        edges[layer][dimension] += other.edges[layer][dimension];
      }
    }
    sample.addAll(other.sample);
    return this;
  }

  /** Of a layer's features of one dimension; empty for a negative one. */
  Envelope extent(int layer, int dimension) {
    return dimension < 0 ? new Envelope() : extents[layer][dimension];
  }

  /** In layers of these dimensions. */
  public long edges(int[] dimensions) {
    long sum = 0;
    for (int layer = 0; layer < dimensions.length; layer++) {
      sum += dimensions[layer] < 0 ? 0 : edges[layer][dimensions[layer]];
    }
    return sum;
  }

  VertexSample sample() {
    return sample;
  }
}
