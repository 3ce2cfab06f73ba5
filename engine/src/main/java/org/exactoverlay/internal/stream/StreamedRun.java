package org.exactoverlay.internal.stream;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.PieceSink;
import org.exactoverlay.Stage;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.internal.extract.Features;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.overlay.LayerCombination;
import org.exactoverlay.internal.tile.TileRules;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Takes features one by one. It holds them while they fit, and from then on spills them all. */
public final class StreamedRun implements AutoCloseable {
  private static final int FEATURES_PER_CHECK = 1 << 10;

  private final @Nullable LayerOperation operation;
  private final Job job;
  private final Budget budget;
  private final Groups groups = new Groups();
  private final List<List<@Nullable Geometry>> held = new ArrayList<>();
  private final int[] counts;
  // Of all layers, or 0 if that is not known.
  private final long expected;
  private long added;
  private long heldWeight;
  private @Nullable Geometry model;
  private @Nullable InputSpill spill;

  /** {@code operation} is null for a dissolve. The sources are only asked for their sizes. */
  public StreamedRun(
      @Nullable LayerOperation operation, List<? extends Iterable<?>> sources, Job job) {
    this.operation = operation;
    this.job = job;
    budget = Budget.of(job.options(), job.workers().threads());
    counts = new int[sources.size()];
    sources.forEach(any -> held.add(new ArrayList<>()));
    expected =
        sources.stream().allMatch(Collection.class::isInstance)
            ? sources.stream().mapToLong(source -> ((Collection<?>) source).size()).sum()
            : 0;
  }

  /** The next feature of a dissolve. */
  public void addWithKey(@Nullable Geometry geometry, @Nullable Object key) {
    groups.add(key);
    add(0, geometry);
  }

  /** The layers come in turn. */
  public void add(int layer, @Nullable Geometry geometry) {
    if (model == null && geometry != null) {
      model = geometry.getFactory().createGeometryCollection();
      model.setSRID(geometry.getSRID());
    }
    long weight = Budget.weight(geometry);
    refuseIfTooLarge(layer, geometry, weight);
    counts[layer]++;
    if (++added % FEATURES_PER_CHECK == 0) {
      boolean shows = spill != null && expected > 0;
      job.begin(
          Stage.EXTRACT,
          shows ? TiledRun.READ * Math.min(1, (double) added / (double) expected) : 0);
    }
    if (spill != null) {
      spill.add(layer, geometry, weight);
      return;
    }
    held.get(layer).add(geometry);
    heldWeight += weight;
    if (heldWeight > budget.memory() && TileRules.allow(job.options())) {
      beginSpill();
    } else if (heldWeight > budget.wholeLimit()) {
      throw new TooLargeException(
          "Snapping and sliver merging need whole layers in memory. These need over "
              + budget.shortOf(heldWeight / 2));
    }
  }

  private void refuseIfTooLarge(int layer, @Nullable Geometry geometry, long weight) {
    if (counts[layer] == Integer.MAX_VALUE - 8) {
      throw new TooLargeException("Layer " + layer + " has over two billion features");
    }
    if (geometry != null && weight > budget.wholeLimit()) {
      throw new TooLargeException(
          layer,
          counts[layer],
          "it is one geometry of %s vertices, which needs %s"
              .formatted(geometry.getNumPoints(), budget.shortOf(weight)));
    }
  }

  private void beginSpill() {
    InputSpill opened = new InputSpill(counts.length, groups::of, budget, job);
    spill = opened;
    for (int layer = 0; layer < counts.length; layer++) {
      List<@Nullable Geometry> geometries = held.set(layer, List.of());
      for (int i = 0; i < geometries.size(); i++) {
        Geometry geometry = geometries.set(i, null);
        opened.add(layer, geometry, Budget.weight(geometry));
      }
    }
  }

  /** After the last feature. */
  public OverlayReport finish(PieceSink sink) {
    if (spill != null) {
      Geometry first = model == null ? new GeometryFactory().createGeometryCollection() : model;
      TileRules rules =
          TileRules.of(operation, counts.length, job.options(), first.getPrecisionModel());
      return new TiledRun(spill, rules, budget, job).run(groups, first, sink);
    }
    LayerResult result = inMemory();
    sink.begin(result.report());
    result.pieces().forEach(sink::accept);
    return result.report();
  }

  private LayerResult inMemory() {
    Features features = new Features(held);
    held.clear();
    if (operation != null) {
      return LayerCombination.overlay(operation, features, job);
    }
    return LayerCombination.dissolve(
        features, IntStream.range(0, counts[0]).mapToObj(groups::of).toList(), job);
  }

  @Override
  public void close() {
    if (spill != null) {
      spill.close();
    }
  }
}
