package org.exactoverlay.cli.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.LongConsumer;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.cli.internal.report.Failure;
import org.exactoverlay.cli.internal.report.ProgressMeter;
import org.exactoverlay.formats.CrsDefinition;
import org.exactoverlay.formats.LayerFile;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.Surroundings;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * The input files while they are read, all at once. Of one that is far larger than the others, only
 * the part near them is read, where the rest cannot reach the result.
 */
public final class Reads {
  /** A smaller file is read in less time than Java takes to start. */
  private static final long LARGE_BYTES = 1 << 20;

  /** The large file waits for the others, which must therefore be quick to read. */
  private static final int LARGE_RATIO = 3;

  private static final int NONE = -1;

  /** The least heap that a feature needs where its layer is held whole: a point, twice. */
  private static final int LEAST_FEATURE_BYTES = 256;

  // A batch of the geometries that guide a partial read.
  private static final int BATCH_FEATURES = 50_000;
  private static final int HEAP_PER_BATCH_POINT = 512;

  private final Request request;
  private final ProgressMeter meter;
  private final List<Future<LayerFile>> whole = new ArrayList<>();
  private final int partial;
  private final Optional<Future<LayerFile>> part;

  public Reads(Request request, Background background, ProgressMeter meter) {
    this.meter = meter;
    this.request = request;
    partial = partialLayer();
    for (int layer = 0; layer < request.inputs.size(); layer++) {
      if (layer != partial) {
        whole.add(start(background, layer, ReadingFlags.options(request, layer)));
      }
    }
    part =
        partial == NONE
            ? Optional.empty()
            : Optional.of(
                start(
                    background,
                    partial,
                    ReadingFlags.options(request, partial).withWindow(this::window)));
  }

  private Future<LayerFile> start(Background background, int layer, ReadOptions options) {
    return background.start(() -> read(layer, options));
  }

  private LayerFile read(int layer, ReadOptions options) throws IOException {
    Optional<String> whole =
        request.values("--where", layer).isEmpty() ? request.needsWholeLayers() : Optional.empty();
    long most = whole.isPresent() ? request.heap() / LEAST_FEATURE_BYTES : Long.MAX_VALUE;
    LongConsumer progress =
        rows -> {
          if (rows > most) {
            throw new TooLargeException(
                "%s does not fit in %s MB of memory, and %s needs whole layers there."
                    .formatted(request.label(layer), request.heap() >> 20, whole.orElseThrow()));
          }
          meter.read(layer, rows);
        };
    try {
      return LayerFiles.read(request.inputs.get(layer), options.withProgress(progress));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (Failure.isOutOfMemory(e)) {
        throw new TooLargeException(
            Failure.fullHeap() + ", while reading " + request.label(layer) + ".");
      }
      throw e;
    }
  }

  public Inputs await() throws IOException {
    List<LayerFile> files = new ArrayList<>();
    for (Future<LayerFile> read : whole) {
      files.add(Background.await(read));
    }
    if (part.isPresent()) {
      files.add(partial, Background.await(part.get()));
    }
    return new Inputs(request, files);
  }

  private int partialLayer() {
    if (request.inputs.size() < 2 || needsEveryFeature()) {
      return NONE;
    }
    int largest = NONE;
    for (int layer = 0; layer < request.inputs.size(); layer++) {
      // A filter's count, and the kind of geometry that passes it, need all the rows.
      if (!request.tool.keepsWhole(layer)
          && request.values("--where", layer).isEmpty()
          && bytes(layer) >= LARGE_BYTES
          && outweighsGuides(layer)
          && (largest == NONE || bytes(layer) > bytes(largest))) {
        largest = layer;
      }
    }
    return largest;
  }

  /** A distance or an area lets a feature move or merge across a gap. */
  private boolean needsEveryFeature() {
    for (Option option : Catalogue.options(request.tool)) {
      Option.Type type = option.type();
      boolean moves =
          type == Option.Type.DISTANCE || type == Option.Type.AREA || type == Option.Type.GRID_SIZE;
      if ((moves && request.has(option.flags().get(0)))
          || (option.id().equals("invalid")
              && request.arguments.valueOrDefault(option).equalsIgnoreCase("fail"))) {
        return true;
      }
    }
    return false;
  }

  /**
   * The size of a file says nothing about one of its tables, or about the rows that pass a filter.
   */
  private boolean outweighsGuides(int layer) {
    long guides = 0;
    for (int guide : guides(layer)) {
      boolean chosen =
          request.value("--layer", guide).isPresent()
              || !request.values("--where", guide).isEmpty();
      guides += chosen ? 0 : bytes(guide);
    }
    return bytes(layer) >= LARGE_RATIO * guides;
  }

  /** The first layer matters where any other is, and the others matter where the first is. */
  private List<Integer> guides(int layer) {
    List<Integer> guides = new ArrayList<>();
    for (int other = 0; other < request.inputs.size(); other++) {
      if ((other == 0) != (layer == 0)) {
        guides.add(other);
      }
    }
    return guides;
  }

  private long bytes(int layer) {
    return request.inputs.get(layer).toFile().length();
  }

  private List<Geometry> batch(SimpleFeatureIterator features) {
    List<Geometry> batch = new ArrayList<>();
    long room = request.heap() / HEAP_PER_BATCH_POINT;
    while (room >= 0 && batch.size() < BATCH_FEATURES && features.hasNext()) {
      if (features.next().getDefaultGeometry() instanceof Geometry geometry) {
        batch.add(geometry);
        room -= geometry.getNumPoints();
      }
    }
    return batch;
  }

  /** On the large file's thread. */
  private Optional<List<Envelope>> window(Optional<String> own) {
    List<Envelope> boxes = new ArrayList<>();
    try {
      Optional<String> crs = request.value("--crs", partial).or(() -> own);
      for (int guide : guides(partial)) {
        LayerFile file = Background.await(whole.get(guide < partial ? guide : guide - 1));
        Optional<CrsDefinition> from = Inputs.crs(request, guide, file);
        try (SimpleFeatureIterator features = Inputs.features(request, guide, file).features()) {
          while (features.hasNext()) {
            Optional<List<Envelope>> near =
                new Surroundings(batch(features), from)
                    .boxesIn(request.has("--assume-same-crs") ? Optional.empty() : crs);
            if (near.isEmpty()) {
              return near;
            }
            boxes.addAll(near.get());
          }
        }
      }

      return Optional.of(boxes);
    } catch (IOException | IllegalArgumentException e) {
      // That is another layer's fault or an option's, and the main thread meets it too.
      return Optional.empty();
    }
  }
}
