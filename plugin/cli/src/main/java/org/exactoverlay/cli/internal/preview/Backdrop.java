package org.exactoverlay.cli.internal.preview;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.cli.internal.files.Inputs;
import org.exactoverlay.geotools.FeatureResult;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Geometry;

/** Gathers the geometries that a preview draws. */
public final class Backdrop {
  private Backdrop() {}

  /** The inputs, in the first one's CRS. */
  public static List<Preview.Layer> of(Request request, Inputs inputs) throws IOException {
    CoordinateReferenceSystem target =
        inputs.features(0).getSchema().getCoordinateReferenceSystem();
    List<Preview.Layer> layers = new ArrayList<>();
    for (int layer = 0; layer < request.inputs.size(); layer++) {
      SimpleFeatureCollection features = inputs.features(layer);
      List<Geometry> geometries = geometries(features);
      CoordinateReferenceSystem source = features.getSchema().getCoordinateReferenceSystem();
      String label = request.label(layer);
      try {
        if (layer > 0 && !inputs.sameCrs() && source != null && target != null) {
          MathTransform transform = CRS.findMathTransform(source, target, true);
          for (int i = 0; i < geometries.size(); i++) {
            geometries.set(i, JTS.transform(geometries.get(i), transform));
          }
        }
        layers.add(new Preview.Layer(label, geometries));
      } catch (FactoryException | TransformException e) {
        layers.add(new Preview.Layer(label + " (cannot be drawn in this CRS)", List.of()));
      }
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

  public static List<Geometry> geometries(SimpleFeatureCollection features) {
    List<Geometry> geometries = new ArrayList<>();
    try (SimpleFeatureIterator iterator = features.features()) {
      while (iterator.hasNext()) {
        if (iterator.next().getDefaultGeometry() instanceof Geometry g && !g.isEmpty()) {
          geometries.add(g);
        }
      }
    }
    return geometries;
  }
}
