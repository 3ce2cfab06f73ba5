package org.exactoverlay.cli.internal.files;

import java.io.IOException;
import java.nio.file.Path;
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

  // A batch of the geometries that guide a partial read. It fits the least heap, and does not grow
  // with the heap, since the boxes and so the rows that are read would change with it.
  private static final int BATCH_FEATURES = 50_000;
  private static final int BATCH_POINTS = 180_000;

  private final Request request;
  private final ProgressMeter meter;
  private final List<Future<LayerFile>> whole = new ArrayList<>();

  /** Each layer's files, and their size. */
  private final List<List<Path>> files = new ArrayList<>();

  private final long[] bytes;
  private final int partial;

  /** Whether a layer without a CRS guided the partial read. Only that read's thread uses it. */
  private boolean guidedBlind;

  private final Optional<Future<LayerFile>> part;

  public Reads(Request request, Background background, ProgressMeter meter) {
    this.meter = meter;
    this.request = request;
    bytes = new long[request.inputs.size()];
    for (int layer = 0; layer < bytes.length; layer++) {
      files.add(list(layer));
      bytes[layer] = files.get(layer).stream().mapToLong(file -> file.toFile().length()).sum();
    }
    partial = partialLayer();
    for (int layer = 0; layer < request.inputs.size(); layer++) {
      if (layer != partial) {
        whole.add(start(background, layer, ReadingFlags.options(request, layer)));
      }
    }
    part = partial == NONE ? Optional.empty() : Optional.of(startPart(background));
  }

  private List<Path> list(int layer) {
    try {
      return LayerFiles.list(request.inputs.get(layer), ReadingFlags.options(request, layer));
    } catch (IOException e) {
      // Reading the layer tells of it.
      return List.of();
    }
  }

  private Future<LayerFile> startPart(Background background) {
    ReadOptions options = ReadingFlags.options(request, partial);
    return background.start(
        () -> {
          LayerFile near = read(partial, options.withWindow(this::window));
          if (!guidedBlind || Inputs.crsByFile(request, partial, near).isEmpty()) {
            return near;
          }
          // The guide was taken to be in each file's CRS, and can be in only one.
          near.close();
          return read(partial, options);
        });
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
    ManyFiles.checkOutputs(request, layer, files.get(layer));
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
    List<LayerFile> layers = new ArrayList<>();
    for (Future<LayerFile> read : whole) {
      layers.add(Background.await(read));
    }
    if (part.isPresent()) {
      layers.add(partial, Background.await(part.get()));
    }
    return new Inputs(request, layers);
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
          && outweighsGuides(layer)
          && (largest == NONE || bytes[layer] > bytes[largest])) {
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
   * Of many files, any that can be passed over is worth a short wait.
   */
  private boolean outweighsGuides(int layer) {
    long guides = 0;
    for (int guide : guides(layer)) {
      boolean chosen =
          request.value("--layer", guide).isPresent()
              || !request.values("--where", guide).isEmpty();
      guides += chosen ? 0 : bytes[guide];
    }
    return bytes[layer] >= Math.max(LARGE_BYTES, LARGE_RATIO * guides)
        || (files.get(layer).size() > 1 && guides < Math.max(LARGE_BYTES, bytes[layer]));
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

  private LayerFile awaitWhole(int layer) throws IOException {
    return Background.await(whole.get(layer < partial ? layer : layer - 1));
  }

  /** What a layer without a CRS is taken to be in: that of the first layer that has one. */
  private Optional<String> firstCrs(Optional<String> ofPartial) throws IOException {
    Optional<String> crs = Optional.empty();
    for (int layer = 0; crs.isEmpty() && layer < bytes.length; layer++) {
      crs =
          layer == partial
              ? ofPartial
              : Inputs.crs(request, layer, awaitWhole(layer)).map(CrsDefinition::spelling);
    }
    return crs;
  }

  private List<Geometry> batch(SimpleFeatureIterator features) {
    List<Geometry> batch = new ArrayList<>();
    long room = BATCH_POINTS;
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
      Optional<String> stated = request.value("--crs", partial).or(() -> own);
      Optional<String> crs = stated.isPresent() ? stated : firstCrs(stated);
      for (int guide : guides(partial)) {
        LayerFile file = awaitWhole(guide);
        if (!Inputs.crsByFile(request, guide, file).isEmpty()) {
          return Optional.empty();
        }
        Optional<CrsDefinition> from = Inputs.crs(request, guide, file);
        if (from.isEmpty()) {
          guidedBlind = true;
          Optional<String> first = firstCrs(stated);
          from = first.equals(crs) ? from : Optional.of(CrsDefinition.parse(first.orElseThrow()));
        }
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
