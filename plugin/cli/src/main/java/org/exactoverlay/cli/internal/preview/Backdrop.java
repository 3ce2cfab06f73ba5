package org.exactoverlay.cli.internal.preview;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.FeatureResult;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Geometry;

/** Finds the geometries that a preview draws. */
public final class Backdrop {
  private Backdrop() {}

  /** The inputs, in the result's CRS. */
  public static List<Preview.Layer> of(Request request, FeatureOverlay overlay) {
    List<Preview.Layer> layers = new ArrayList<>();
    for (List<Geometry> geometries : overlay.inputGeometries()) {
      layers.add(
          new Preview.Layer(
              request.label(layers.size()),
              consumer -> geometries.stream().filter(g -> !g.isEmpty()).forEach(consumer)));
    }
    return layers;
  }

  /** The result; for a check, the overlaps and gaps; for a table, the features that it is about. */
  public static Preview.Layer of(Tool tool, FeatureResult result, Preview.Layer firstInput) {
    if (tool.result() == Tool.Result.FINDINGS) {
      return new Preview.Layer(tool.word(), geometries(result.issueAreas()));
    }
    return new Preview.Layer(
        tool.word() + ": " + result.features().size(),
        tool.result() == Tool.Result.TABLE
            ? firstInput.geometries()
            : geometries(result.features()));
  }

  private static Preview.Geometries geometries(SimpleFeatureCollection features) {
    return consumer -> {
      try (SimpleFeatureIterator iterator = features.features()) {
        while (iterator.hasNext()) {
          if (iterator.next().getDefaultGeometry() instanceof Geometry g && !g.isEmpty()) {
            consumer.accept(g);
          }
        }
      }
    };
  }
}
