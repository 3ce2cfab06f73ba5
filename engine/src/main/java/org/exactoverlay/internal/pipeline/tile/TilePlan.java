package org.exactoverlay.internal.pipeline.tile;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.rounding.PixelGrid;
import org.exactoverlay.internal.pipeline.table.VertexSample;
import org.exactoverlay.internal.tools.overlay.Dimensions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** All that the tiles agree on beforehand. */
public final class TilePlan implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double SHORT_EDGES = 0.95;

  private final TileRules rules;
  private final int[] dimensions;
  private final int dimension;
  private final double magnitude;
  private final double pixel;
  private final Envelope reach;
  private final double margin;
  private final double[][] cells;

  /**
   * Divides the plane.
   *
   * @param dimensions by layer: the highest of its features', those that were skipped included
   * @param tileWeight what one tile's features should weigh, without its halo
   * @param fewestTiles so many at least, if the input has places enough
   * @throws IllegalArgumentException if the operation does not take these dimensions
   */
  public TilePlan(
      TileRules rules,
      int[] dimensions,
      InputStatistics inputStatistics,
      long tileWeight,
      int fewestTiles) {
    this.rules = rules;
    this.dimensions = dimensions.clone();
    LayerOperation operation = rules.operation();
    dimension = operation == null ? dimensions[0] : Dimensions.ofResult(operation, dimensions);
    Envelope all = new Envelope();
    for (int layer = 0; layer < dimensions.length; layer++) {
      all.expandToInclude(
          dimensions[layer] < dimension
              ? new Envelope()
              : inputStatistics.extent(layer, dimensions[layer]));
    }
    magnitude =
        all.isNull()
            ? 0
            : Math.max(
                Math.max(-all.getMinX(), all.getMaxX()), Math.max(-all.getMinY(), all.getMaxY()));
    PixelGrid wanted = rules.grid();
    pixel = wanted != null && wanted.fits(magnitude) ? wanted.size() : 0;
    // A line's edge belongs to the tile where it begins, however far that is from the result.
    reach =
        pixel > 0 || dimension == 1
            ? all
            : reach(all, rules.rows().needed(), dimensions, inputStatistics);
    VertexSample sample = inputStatistics.sample();
    int[] near =
        IntStream.range(0, sample.size())
            .filter(i -> reach.covers(sample.ordinate(i, 0), sample.ordinate(i, 1)))
            .toArray();
    double[] sizes = IntStream.of(near).mapToDouble(sample::edgeSize).sorted().toArray();
    margin = sizes.length == 0 ? 0 : 2 * sizes[(int) (SHORT_EDGES * sizes.length)];
    double weight = IntStream.of(near).mapToDouble(sample::weightOf).sum();
    cells =
        Cells.of(
            sample, near, Math.max(fewestTiles, (int) Math.ceil(weight / (double) tileWeight)));
  }

  /** The box outside of which nothing comes within an ulp of the result. */
  private static Envelope reach(
      Envelope all, long needed, int[] dimensions, InputStatistics inputStatistics) {
    Envelope common = all;
    for (int layer = 0; layer < dimensions.length; layer++) {
      Envelope own = inputStatistics.extent(layer, dimensions[layer]);
      if (RowRule.has(needed, layer)) {
        common =
            own.isNull()
                ? own
                : common.intersection(
                    new Envelope(
                        Math.nextDown(own.getMinX()),
                        Math.nextUp(own.getMaxX()),
                        Math.nextDown(own.getMinY()),
                        Math.nextUp(own.getMaxY())));
      }
    }
    return common;
  }

  public TileRules rules() {
    return rules;
  }

  public int tiles() {
    return cells.length;
  }

  /** That of the pieces. */
  public int dimension() {
    return dimension;
  }

  /** That of a layer. */
  public int dimension(int layer) {
    return dimensions[layer];
  }

  /** Whether a feature is of its layer's dimension, and that can hold a piece. */
  public boolean uses(int layer, int featureDimension) {
    return dimension >= 0 && featureDimension == dimensions[layer] && featureDimension >= dimension;
  }

  /** A bit for each layer of the pieces' dimension. */
  long carriers() {
    return Dimensions.layersOf(dimension, dimensions);
  }

  /** Whether the tiles must agree on which polygons are neighbours before they are overlaid. */
  public boolean needsClusters() {
    return dimension == 2 && pixel == 0 && tiles() > 1;
  }

  /** Null if none was asked for, or it does not fit. */
  @Nullable PixelGrid grid() {
    return pixel > 0 ? rules.grid() : null;
  }

  /** For a grid that was asked for and does not fit. */
  public @Nullable String warning() {
    PixelGrid wanted = rules.grid();
    return wanted != null && pixel == 0 ? wanted.misfit(magnitude) : null;
  }

  /** The size of the grid, or 0. */
  double pixel() {
    return pixel;
  }

  /** The largest coordinate, without sign. */
  double magnitude() {
    return magnitude;
  }

  Envelope reach() {
    return reach;
  }

  /** Few edges are longer than this. */
  double margin() {
    return margin;
  }

  /** See {@link Cells#of}. */
  double[] cell(int tile) {
    return cells[tile];
  }
}
