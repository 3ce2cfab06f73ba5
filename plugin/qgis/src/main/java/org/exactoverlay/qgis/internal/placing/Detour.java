package org.exactoverlay.qgis.internal.placing;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.Defect;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.GroundMeasure;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.qgis.internal.input.Frame;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Refusal;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Moves a layer that the target map cannot take as it is: to longitude and latitude, through boxes
 * on which the map is continuous, and onto the map.
 */
final class Detour {
  private final Layer layer;
  private final Frame target;
  private final TargetMap map;
  private final List<Envelope> boxes;
  private final InvalidInput invalid;
  private final GroundMeasure ground;

  /** Whether each feature was cut, or has an edge that a map draws and the Earth lacks. */
  private final boolean[] seamed;

  Detour(Layer layer, Frame target, TargetMap map, List<Envelope> boxes, InvalidInput invalid) {
    this.layer = layer;
    this.target = target;
    this.map = map;
    this.boxes = boxes;
    this.invalid = invalid;
    ground = target.inDegrees().measure();
    seamed = new boolean[layer.geometries().size()];
  }

  /** Replaces the layer's geometries. */
  void move(PointMap toDegrees) {
    List<Geometry> features = layer.geometries();
    List<List<List<Coordinate[]>>> lifted =
        Paths.mapped(features, Densifier.toGlobe(toDegrees, layer.frame()));
    List<Geometry> kept = new ArrayList<>();
    for (int i = 0; i < features.size(); i++) {
      if (Paths.isLost(lifted.get(i))) {
        throw new Refusal(
            layer.index(), i, "cannot reproject it: it is off its own map. The CRS may be wrong.");
      }
      kept.add(cut(i, lifted.set(i, List.of())));
    }
    List<List<List<Coordinate[]>>> images =
        Paths.mapped(kept, new Densifier(map, target.inDegrees(), target));
    for (int i = 0; i < features.size(); i++) {
      if (Paths.isLost(images.get(i))) {
        throw outOfRange(i);
      }
      Geometry image = Paths.like(features.get(i), layer.dimension(), images.get(i));
      requireRightSideOut(i, kept.get(i), image);
      features.set(i, seamed[i] && image.getDimension() == 2 ? mended(i, image) : image);
    }
  }

  private Geometry cut(int feature, List<List<Coordinate[]>> paths) {
    List<GlobePart> parts = paths.stream().map(p -> new GlobePart(layer.dimension(), p)).toList();
    List<Geometry> kept = new ArrayList<>();
    boolean isWhole = true;
    for (GlobePart part : parts) {
      Geometry whole = part.wholeIn(boxes);
      isWhole &= whole != null;
      kept.addAll(whole == null ? part.cutTo(boxes) : List.of(whole));
    }
    Geometry result = Layer.collection(kept);
    Envelope box = result.getEnvelopeInternal();
    seamed[feature] =
        !isWhole || box.getWidth() >= 359 || box.getMinY() <= -90 || box.getMaxY() >= 90;
    if (!isWhole && !kept.isEmpty()) {
      double all = parts.stream().mapToDouble(part -> part.size(ground)).sum();
      double left = ground.of(result, layer.dimension());
      layer.setKeptShare(feature, left < all ? left / all : 1);
    }
    return result;
  }

  /** A ring round a place that has no image, such as the antipode, maps to its own outside. */
  private void requireRightSideOut(int feature, Geometry places, Geometry image) {
    for (Geometry part : Layer.parts(places)) {
      // In square degrees: large enough for its inner point to be far from the edges.
      if (part.getArea() > 1e-2 * part.getLength() && part.isValid()) {
        Coordinate inside = part.getInteriorPoint().getCoordinate();
        double[] xy = map.apply(new double[] {inside.x, inside.y});
        if (!SimplePointInAreaLocator.isContained(new Coordinate(xy[0], xy[1]), image)) {
          throw outOfRange(feature);
        }
      }
    }
  }

  /** Joins the sides of a seam. That also repairs, so a fault of the input is dealt with here. */
  private Geometry mended(int feature, Geometry image) {
    Geometry input = layer.geometries().get(feature);
    for (Defect defect :
        LayerOverlay.dissolve(List.of(input), OverlayOptions.defaults()).report().repaired()) {
      String reason = defect.reason() + Refusal.at(defect.location());
      if (invalid == InvalidInput.FAIL) {
        throw new Refusal(layer.index(), feature, reason);
      }
      // The fault may lie in what was cut off, so the mark is on what is left.
      String marked = reason + " in its own CRS, marked";
      layer.defects().add(new Defect(layer.index(), feature, marked, image.getCoordinate()));
      if (invalid == InvalidInput.SKIP) {
        return Layer.collection(List.of());
      }
    }
    return ExactOverlay.union(Layer.parts(image));
  }

  private Refusal outOfRange(int feature) {
    return new Refusal(
        layer.index(),
        feature,
        "cannot reproject it, since the result needs it where the overlay's CRS does not reach."
            + " Choose a target CRS that holds both layers, such as EPSG:4326.");
  }
}
