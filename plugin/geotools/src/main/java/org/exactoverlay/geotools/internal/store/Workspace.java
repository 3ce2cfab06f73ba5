package org.exactoverlay.geotools.internal.store;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.spill.ByteSink;
import org.exactoverlay.internal.spill.Codec;
import org.exactoverlay.internal.spill.GeometryCodec;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * Makes a run's lists, and removes their files when it ends. Beside the engine's memory, the input
 * geometries may hold a quarter as much, their attributes an eighth, and the rows a quarter.
 */
public final class Workspace implements AutoCloseable {
  private final long memory;
  private final Path folder;
  private final @Nullable String unsplittable;
  private final Store.Budget geometries;
  private final Store.Budget attributes;
  private final List<Store<?>> stores = new ArrayList<>();
  private final Set<String> layersHeld = new LinkedHashSet<>();
  private long heldWhole;

  /**
   * @param unsplittable the operation or setting that needs every geometry in memory, if any
   */
  public Workspace(OverlayOptions options, @Nullable String unsplittable) {
    memory = options.memory();
    folder = options.tempDir();
    this.unsplittable = unsplittable;
    geometries = new Store.Budget(memory / 4);
    attributes = new Store.Budget(memory / 8);
  }

  public List<Geometry> geometries() {
    return unsplittable == null ? open(new Geometries(), geometries) : new ArrayList<>();
  }

  /**
   * Accounts for a geometry that was read. One that cannot go to a file needs as much again for its
   * edges and pieces, so layers that outweigh the engine's half of the heap cannot fit.
   */
  public void admit(Geometry geometry, String layer) {
    if (unsplittable != null) {
      layersHeld.add(layer);
      heldWhole += GeometryCodec.weight(geometry);
      if (heldWhole > memory) {
        throw new TooLargeException(
            "%s %s not fit in %s MB of memory, and %s needs whole layers there."
                .formatted(
                    String.join(" and ", layersHeld),
                    layersHeld.size() == 1 ? "does" : "do",
                    Words.number(memory >> 19),
                    unsplittable));
      }
    }
  }

  public Store<@Nullable Object[]> attributes() {
    return open(new RowCodec(), attributes);
  }

  /** Where an input is on disk the engine may need all of its share, so the rows hold little. */
  public Store<@Nullable Object[]> rows() {
    boolean large = stores.stream().anyMatch(Store::isSpilled);
    return open(new RowCodec(), new Store.Budget(memory / (large ? 16 : 4)));
  }

  private <T> Store<T> open(Codec<T> codec, Store.Budget budget) {
    Store<T> store = new Store<>(codec, folder, budget);
    stores.add(store);
    return store;
  }

  /** Lets a list outlive the run, and gives what removes its file. */
  @SuppressWarnings("ReferenceEquality") // Lists are equal by their items.
  public Runnable handOver(Store<?> store) {
    stores.removeIf(own -> own == store);
    return store.isSpilled() ? store::close : () -> {};
  }

  @Override
  public void close() {
    stores.forEach(Store::close);
  }

  private static final class Geometries implements Codec<Geometry> {
    private final GeometryCodec codec = new GeometryCodec();

    @Override
    public void write(Geometry geometry, ByteSink out) {
      codec.write(geometry, out);
    }

    @Override
    public Geometry read(ByteBuffer in) {
      return Objects.requireNonNull(codec.read(in));
    }

    @Override
    public long weight(Geometry geometry) {
      return GeometryCodec.weight(geometry);
    }
  }
}
