package org.exactoverlay.cli.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.formats.CrsDefinition;
import org.exactoverlay.formats.LayerFile;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.geotools.OverlayLayer;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * The input layers, in memory. Their CRSs go as text, because starting GeoTools' referencing costs
 * as much as a large overlay.
 */
public final class Inputs {
  private final Request request;
  private final List<LayerFile> files;

  private Inputs(Request request, List<LayerFile> files) {
    this.request = request;
    this.files = files;
  }

  /** Starts reading every file at once. */
  public static List<Future<LayerFile>> start(Request request, Background background) {
    List<Future<LayerFile>> reads = new ArrayList<>();
    for (int layer = 0; layer < request.inputs.size(); layer++) {
      Path path = request.inputs.get(layer);
      ReadOptions options = ReadingFlags.options(request, layer);
      reads.add(background.start(() -> LayerFiles.read(path, options)));
    }
    return reads;
  }

  public static Inputs await(Request request, List<Future<LayerFile>> reads) throws IOException {
    List<LayerFile> files = new ArrayList<>();
    for (Future<LayerFile> read : reads) {
      files.add(Background.await(read));
    }
    return new Inputs(request, files);
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (LayerFile file : files) {
      warnings.addAll(file.warnings());
    }
    return warnings;
  }

  /** The layer's name inside its file. */
  String table(int layer) {
    return files.get(layer).name();
  }

  /** The target CRS, or else the first layer's. */
  public Optional<CrsDefinition> resultCrs() {
    Optional<String> target = request.value("--target-crs", String.class);
    return target.isPresent() ? Optional.of(given("--target-crs", target.get())) : crs(0);
  }

  /** The file's CRS as it spells it, unless the user gave another. */
  private Optional<CrsDefinition> crs(int layer) {
    return request
        .value("--crs", layer)
        .map(text -> given("--crs", text))
        .or(files.get(layer)::crs);
  }

  private static CrsDefinition given(String option, String text) {
    try {
      return CrsDefinition.parse(text);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          option + " " + text + " is unknown. Give one like EPSG:4326, or WKT or PROJJSON.", e);
    }
  }

  public List<OverlayLayer> layers() throws IOException {
    List<OverlayLayer> layers = new ArrayList<>();
    for (int layer = 0; layer < files.size(); layer++) {
      OverlayLayer all = request.select(OverlayLayer.of(features(layer)), layer);
      layers.add(crs(layer).map(crs -> all.inCrs(crs.spelling())).orElse(all));
    }
    return layers;
  }

  /** The features that pass {@code --where}. */
  private SimpleFeatureCollection features(int layer) throws IOException {
    SimpleFeatureCollection features = files.get(layer).featuresWithoutCrs();
    for (String cql : request.values("--where", layer)) {
      features = Selections.where(features, cql, request.label(layer));
    }
    return features;
  }
}
