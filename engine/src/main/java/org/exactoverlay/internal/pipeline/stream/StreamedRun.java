package org.exactoverlay.internal.pipeline.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.PieceSink;
import org.exactoverlay.Stage;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.table.GeometryStatistics;
import org.exactoverlay.internal.pipeline.table.VertexSample;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.exactoverlay.internal.pipeline.tile.TilePlan;
import org.exactoverlay.internal.pipeline.tile.TileRules;
import org.exactoverlay.internal.pipeline.tile.Tiling;
import org.exactoverlay.internal.tools.overlay.LayerCombination;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Takes layers as columns of WKB, and overlays them in as many tiles as their size asks for. */
public final class StreamedRun implements AutoCloseable {
  /**
   * For tests: a system property that takes the place of {@link #TILE_VERTICES}, whatever the halos
   * then cost.
   */
  private static final String TILE_PROPERTY = "exactoverlay.tileVertices";

  /**
   * The most work for one tile. It fits in the least heap that the command line takes, and larger
   * tiles are no faster. It must not depend on the memory, since the tiling shows in where rings
   * begin.
   */
  private static final int TILE_VERTICES = 1 << 18;

  /**
   * Long edges and deep heaps put most features in most halos, so that each tile repeats the work
   * of all. Where the tiles hold their features more often than this, they are made as much larger.
   */
  private static final int MOST_COPIES = 4;

  private static final int FEATURES_PER_CHECK = 1 << 10;

  private final @Nullable LayerOperation operation;
  private final Job job;
  private final Budget budget;
  private final @Nullable Long testVertices = Long.getLong(TILE_PROPERTY);
  private final Groups groups = new Groups();
  private final List<WkbColumn> layers = new ArrayList<>();
  private final List<WkbColumn> owned = new ArrayList<>();
  // Features of all layers, or 0 if that is not known.
  private final long expected;
  private long added;

  /** {@code operation} is null for a dissolve. The sources are only asked for their sizes. */
  public StreamedRun(
      @Nullable LayerOperation operation, List<? extends Iterable<?>> sources, Job job) {
    this.operation = operation;
    this.job = job;
    budget = Budget.of(job.options(), job.workers().threads());
    expected =
        sources.stream().allMatch(Collection.class::isInstance)
            ? sources.stream().mapToLong(source -> ((Collection<?>) source).size()).sum()
            : 0;
  }

  /** That of the next feature of a dissolve. */
  public void addKey(@Nullable Object key) {
    if (groups.add(key) % FEATURES_PER_CHECK == 0) {
      job.workers().checkpoint();
    }
  }

  /** One that is a column already is used as it is. */
  public void addLayer(Iterable<? extends @Nullable Geometry> geometries) {
    if (geometries instanceof WkbColumn column) {
      layers.add(column.finish());
      refuseWhatCannotFit();
    } else {
      addLayer(geometries, geometry -> geometry);
    }
  }

  public <T> void addLayer(
      Iterable<? extends T> features, Function<? super T, ? extends @Nullable Geometry> geometry) {
    WkbColumn column = new WkbColumn(budget.pool());
    owned.add(column);
    layers.add(column);
    for (T feature : features) {
      if (column.size() == Integer.MAX_VALUE - 8) {
        throw new TooLargeException(
            "Layer " + (layers.size() - 1) + " has over two billion features");
      }
      column.add(geometry.apply(feature));
      if (++added % FEATURES_PER_CHECK == 0) {
        refuseWhatCannotFit();
        double done = expected == 0 ? 0 : Math.min(1, (double) added / (double) expected);
        job.begin(Stage.EXTRACT, TiledRun.READ * done);
      }
    }
    column.finish();
    refuseWhatCannotFit();
  }

  private long weight() {
    return layers.stream().mapToLong(layer -> layer.statistics().weight()).sum();
  }

  private void refuseWhatCannotFit() {
    int layer = layers.size() - 1;
    GeometryStatistics.Heaviest heaviest = layers.get(layer).statistics().heaviest();
    if (heaviest.weight() > budget.wholeLimit()) {
      throw new TooLargeException(
          layer,
          heaviest.row(),
          "it is one geometry of %s vertices, which needs %s"
              .formatted(heaviest.vertices(), budget.shortOf(heaviest.weight())));
    }
    if (!TileRules.allow(job.options()) && weight() > budget.wholeLimit()) {
      throw new TooLargeException(
          "Snapping and sliver merging need whole layers in memory. These need over "
              + budget.shortOf(weight()));
    }
  }

  /** After the last layer and key. */
  public OverlayReport finish(PieceSink sink) {
    if (operation == null) {
      LayerCombination.requireKeys(groups.features(), layers.get(0).size());
    }
    Geometry model =
        layers.stream()
            .map(WkbColumn::model)
            .filter(Objects::nonNull)
            .findFirst()
            .orElseGet(() -> new GeometryFactory().createGeometryCollection());
    long tileWeight = VertexSample.weight(0, testVertices == null ? TILE_VERTICES : testVertices);
    if (TileRules.allow(job.options()) && weight() > tileWeight) {
      TileRules rules =
          TileRules.of(operation, layers.size(), job.options(), model.getPrecisionModel());
      TileInput input = new TileInput(layers, groups::of, budget, job);
      long mostLoad = testVertices == null ? MOST_COPIES * weight() : Long.MAX_VALUE;
      for (; weight() > tileWeight; tileWeight *= MOST_COPIES) {
        // Half, which leaves room for the halo and for a sample's error.
        TilePlan plan = input.plan(rules, Math.max(1, tileWeight / 2));
        try (TileLoads tiles = new TileLoads(new Tiling(plan), budget, job)) {
          if (tiles.fill(input, mostLoad, TiledRun.scattering(job))) {
            return new TiledRun(input, plan, groups, budget, job).run(tiles, model, sink);
          }
        }
      }
      if (weight() > budget.wholeLimit()) {
        throw new TooLargeException(
            "So many features lie at one place, or along the edges that pass it, that they need "
                + budget.shortOf(weight()));
      }
    }
    LayerResult result = asOneTile(model);
    sink.begin(result.report());
    result.pieces().forEach(sink::accept);
    return result.report();
  }

  /** One tile has no halo and no seam, and gets all the threads. */
  private LayerResult asOneTile(Geometry model) {

    List<List<Geometry>> geometries = new ArrayList<>();
    for (WkbColumn layer : layers) {
      Geometry[] all = new Geometry[layer.size()];
      Arrays.setAll(all, row -> layer.orNull(row, WkbColumn.PACKING));
      geometries.add(Arrays.asList(all));
    }
    close();
    Features features = new Features(geometries).withModel(model);
    if (operation != null) {
      return LayerCombination.overlay(operation, features, job);
    }
    return LayerCombination.dissolve(
        features, IntStream.range(0, features.count()).mapToObj(groups::of).toList(), job);
  }

  @Override
  public void close() {
    owned.forEach(WkbColumn::close);
  }
}
