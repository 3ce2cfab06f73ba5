package org.exactoverlay.internal.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntToLongFunction;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.overlay.Dimensions;
import org.exactoverlay.internal.spill.ByteSink;
import org.exactoverlay.internal.tile.Census;
import org.exactoverlay.internal.tile.FlatFeature;
import org.exactoverlay.internal.tile.Intake;
import org.exactoverlay.internal.tile.TilePlan;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The input in a temporary file, as it came. In memory it keeps one byte for each feature. */
final class InputSpill implements AutoCloseable {
  private static final int SAMPLE = 1 << 17;

  private final Budget budget;
  private final Job job;
  private final IntToLongFunction groups;
  private final Buckets file;
  private final Census census;
  private final ByteSink[] masks;
  private final List<Defect> defects = new ArrayList<>();
  private final List<@Nullable Geometry> batch = new ArrayList<>();
  private long batchWeight;
  private int layer;

  /** {@code groups} gives each feature of a layer the number of its group. */
  InputSpill(int layers, IntToLongFunction groups, Budget budget, Job job) {
    this.budget = budget;
    this.job = job;
    this.groups = groups;
    census = new Census(layers, SAMPLE);
    masks = new ByteSink[layers];
    Arrays.setAll(masks, any -> new ByteSink());
    file = new Buckets(job.options().tempDir(), 1, budget.buffers());
  }

  /** The layers come in turn. */
  void add(int toLayer, @Nullable Geometry geometry, long weight) {
    if (toLayer != layer || batchWeight > budget.batch()) {
      writeBatch();
    }
    layer = toLayer;
    batch.add(geometry);
    batchWeight += weight;
  }

  private void writeBatch() {
    int first = masks[layer].size();
    Intake intake;
    try {
      intake =
          Intake.of(layer, batch, i -> first + (long) i, i -> groups.applyAsLong(first + i), job);
    } catch (InvalidFeatureException e) {
      throw new InvalidFeatureException(placed(e.defect(), first));
    }
    batch.clear();
    batchWeight = 0;
    masks[layer].putBytes(intake.masks(), 0, intake.masks().length);
    for (Defect defect : intake.defects()) {
      defects.add(placed(defect, first));
    }
    // An invalid polygon is sure to be of its layer's dimension.
    if (!defects.isEmpty() && dimension(defects.get(0)) == 2) {
      failIfAsked();
    }
    for (FlatFeature feature : intake.features()) {
      census.add(feature);
      file.add(0, feature::write);
    }
  }

  private Defect placed(Defect defect, int first) {
    return new Defect(layer, first + defect.feature(), defect.reason(), defect.location());
  }

  private void failIfAsked() {
    if (job.options().invalidInput() == InvalidInput.FAIL && !defects.isEmpty()) {
      throw new InvalidFeatureException(defects.get(0));
    }
  }

  private int dimension(Defect defect) {
    return dimension(defect.layer(), defect.feature());
  }

  /** That of a feature's highest part. */
  int dimension(int ofLayer, int feature) {
    return Dimensions.highest(masks[ofLayer].array()[feature]);
  }

  int size(int ofLayer) {
    return masks[ofLayer].size();
  }

  /** Ends the input, and returns each layer's dimension. */
  int[] finish() {
    writeBatch();
    file.flush(0);
    int[] dimensions = new int[masks.length];
    Arrays.setAll(dimensions, i -> Dimensions.ofLayer(i, masks[i].array(), 0, size(i), job));
    return dimensions;
  }

  Census census() {
    return census;
  }

  /**
   * The invalid features that a plan would use, in order. It refuses them if the options say so.
   */
  List<Defect> defects(TilePlan plan) {
    defects.removeIf(defect -> !plan.uses(defect.layer(), dimension(defect)));
    failIfAsked();
    return defects;
  }

  /**
   * Visits the features on all threads. {@code progress} hears, on this one, what share is done.
   */
  void forEach(Consumer<FlatFeature> visitor, DoubleConsumer progress) {
    int blocks = file.blocks(0);
    job.workers()
        .forRanges(
            blocks,
            1,
            (block, end, worker) -> {
              for (ByteBuffer in = file.read(0, block); in.hasRemaining(); ) {
                visitor.accept(FlatFeature.read(in));
              }
              if (worker == 0) {
                progress.accept((double) end / blocks);
              }
            });
  }

  /** Gives back the file, and keeps what it knows of each feature. */
  @Override
  public void close() {
    file.close();
  }
}
