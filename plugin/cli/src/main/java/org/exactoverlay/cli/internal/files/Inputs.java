package org.exactoverlay.cli.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.formats.CrsDefinition;
import org.exactoverlay.formats.LayerFile;
import org.exactoverlay.geotools.OverlayLayer;
import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * The input layers, once they are read. Their CRSs go as text, because starting GeoTools'
 * referencing costs as much as a large overlay.
 */
public final class Inputs implements AutoCloseable {
  private final Request request;
  private final List<LayerFile> files;

  Inputs(Request request, List<LayerFile> files) {
    this.request = request;
    this.files = files;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(ManyFiles.warnings(request, files));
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

  private Optional<CrsDefinition> crs(int layer) {
    return crs(request, layer, files.get(layer));
  }

  /** The file's CRS as it spells it, unless the user gave another. */
  static Optional<CrsDefinition> crs(Request request, int layer, LayerFile file) {
    return request.value("--crs", layer).map(text -> given("--crs", text)).or(file::crs);
  }

  /** {@code --crs} speaks for all of a layer's files. */
  static Map<String, String> crsByFile(Request request, int layer, LayerFile file) {
    return request.value("--crs", layer).isPresent() ? Map.of() : file.crsByFile();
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
      LayerFile file = files.get(layer);
      OverlayLayer all =
          request
              .select(OverlayLayer.of(features(request, layer, file)), layer)
              .withUnread(file.unread())
              .inCrsByFile(crsByFile(request, layer, file));
      layers.add(crs(layer).map(crs -> all.inCrs(crs.spelling())).orElse(all));
    }
    return layers;
  }

  @Override
  public void close() {
    files.forEach(LayerFile::close);
  }

  /** The features that pass {@code --where}. */
  static SimpleFeatureCollection features(Request request, int layer, LayerFile file)
      throws IOException {
    SimpleFeatureCollection features = file.featuresWithoutCrs();
    for (String cql : request.values("--where", layer)) {
      features = Selections.where(features, cql, request.label(layer));
    }
    return features;
  }
}
