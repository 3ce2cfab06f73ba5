package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.exactoverlay.geotools.internal.input.Progress;
import org.exactoverlay.geotools.internal.input.Reprojected;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.projection.Extents;
import org.exactoverlay.internal.crs.projection.Projector;
import org.exactoverlay.internal.crs.shift.ShiftGrid;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Moves one layer into another CRS: to longitude and latitude, across to the other datum, through
 * the window in which the target is valid, and onto its plane.
 */
final class Reprojection {
  private static final double FORWARD_METRES = 0.05;

  /** Degrees across, beyond which a feature's share of itself is not trusted to the projection. */
  private static final double FAR = 5;

  /** The target cannot hold a feature that matters. */
  static final class OutOfRange extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final int feature;

    OutOfRange(int feature) {
      this.feature = feature;
    }
  }

  private final InputLayer layer;
  private final Projector target;
  private final Window window;
  private final @Nullable Footprint reach;
  private final Unprojection unprojection;
  private final Unprojection unshifted;
  private final Densifier forward;
  private final Measure ellipsoid;
  private final int dimension;
  private final Map<Integer, Double> wholes = new HashMap<>();
  private final List<Defect> defects = new ArrayList<>();

  /**
   * @param reach where the layer can matter; null if all of it must be kept
   */
  Reprojection(
      InputLayer layer, CoordinateTransform transform, Box domain, @Nullable Footprint reach) {
    this.layer = layer;
    this.reach = reach;
    target = transform.to();
    window = new Window(domain);
    unprojection = new Unprojection(transform.from(), transform.shift(), window.box().west());
    unshifted = new Unprojection(transform.from(), null, window.box().west());
    forward = new Forward(transform.target().unit());
    ellipsoid = new Measure(Frame.inDegrees(transform.target().datum().ellipsoid()));
    dimension = layer.dimension();
  }

  /**
   * @param index the layer's, for its defects
   */
  InputLayer apply(LayerCrs crs, int index, InvalidInput invalid, Progress progress) {
    InputLayer moved =
        layer.withGeometries(
            feature -> {
              try {
                return move(index, feature, invalid);
              } catch (CrsException e) {
                throw new InvalidLayerException(
                    "%s, %s: %s. The layer's CRS may be wrong; --crs names another."
                        .formatted(layer.name(), layer.describe(feature), e.reason()),
                    e);
              } catch (ShiftGrid.Uncovered e) {
                return beyondGrid(feature, e);
              }
            },
            progress);
    return moved.in(crs, new Reprojected(dimension, wholes, defects));
  }

  /** Nothing, for a feature that is too far away to matter. The reach allows for the shift. */
  private Geometry beyondGrid(int feature, ShiftGrid.Uncovered cause) {
    Geometry geometry = layer.geometries().get(feature);
    if (isOutOfReach(unshifted.apply(geometry))) {
      return Paths.like(geometry, List.of());
    }
    throw new InvalidLayerException(
        "%s, %s: %s. Cut the layer to the grid's area, or leave the grid out.%s"
            .formatted(
                layer.name(),
                layer.describe(feature),
                cause.getMessage(),
                reach == null
                    ? ""
                    : " With this layer's CRS as --target-crs, the other is shifted instead."),
        cause);
  }

  private boolean isOutOfReach(List<Geometry> parts) {
    return reach != null && parts.stream().noneMatch(part -> reach.meets(Paths.box(part)));
  }

  private Geometry move(int index, int feature, InvalidInput invalid) {
    Geometry geometry = layer.geometries().get(feature);
    List<Geometry> parts = unprojection.apply(geometry);
    if (isOutOfReach(parts)) {
      return Paths.like(geometry, List.of());
    }
    requireRoom(feature, parts);
    boolean seamed = dimension == 2 && parts.stream().anyMatch(this::meetsSeam);
    if (!seamed || geometry.isValid()) {
      return place(feature, geometry, parts, seamed);
    }
    // Cutting repairs what it is given, so a fault of the input is dealt with, and named, first.
    LayerResult sound = LayerOverlay.dissolve(List.of(geometry), Window.ENGINE);
    Geometry repaired = Paths.FACTORY.buildGeometry(Paths.partsOf(sound));
    Geometry placed = place(feature, repaired, unprojection.apply(repaired), true);
    for (Defect defect : sound.report().repaired()) {
      if (invalid == InvalidInput.FAIL) {
        throw new InvalidLayerException(
            "%s, %s: %s at %s"
                .formatted(
                    layer.name(),
                    layer.describe(feature),
                    defect.reason(),
                    Words.place(defect.location())),
            null);
      }
      defects.add(new Defect(index, feature, defect.reason(), nearestInWindow(defect.location())));
    }
    return invalid == InvalidInput.SKIP && !sound.report().repaired().isEmpty()
        ? Paths.like(geometry, List.of())
        : placed;
  }

  private Coordinate nearestInWindow(Coordinate point) {
    Coordinate place = unprojection.apply(Paths.FACTORY.createPoint(point)).get(0).getCoordinate();
    Box box = window.box();
    double longitude = Math.max(box.west(), Math.min(box.east(), box.near(place.x)));
    return forward.image(
        new Coordinate(longitude, Math.max(box.south(), Math.min(box.north(), place.y))));
  }

  private void requireRoom(int feature, List<Geometry> parts) {
    for (Geometry part : parts) {
      Box box = Paths.box(part);
      if (!window.box().covers(box)
          && (reach == null || !reach.within(box).allMatch(window.box()::covers))) {
        throw new OutOfRange(feature);
      }
    }
  }

  /** Whether the part is cut, or has an edge that either map draws and the Earth lacks. */
  private boolean meetsSeam(Geometry part) {
    Box wider = Paths.box(part).grown(Extents.SHIFT);
    return !window.holds(wider)
        || unprojection.meetsTear(wider)
        || !wider.overlaps(new Box(180, -90, 180, 90)).isEmpty();
  }

  private Geometry place(int feature, Geometry model, List<Geometry> parts, boolean seamed) {
    List<Geometry> placed = new ArrayList<>();
    Envelope extent = new Envelope();
    for (Geometry part : parts) {
      extent.expandToInclude(part.getEnvelopeInternal());
      placed.addAll(project(window.cut(part)));
    }
    if (Math.max(extent.getWidth(), extent.getHeight()) > FAR
        || !parts.stream().allMatch(part -> window.box().covers(Paths.box(part)))) {
      wholes.put(feature, parts.stream().mapToDouble(part -> ellipsoid.of(part, dimension)).sum());
    }
    Geometry whole = Paths.like(model, placed);
    // The two sides of a seam may have come together.
    return seamed && !whole.isValid()
        ? Paths.like(model, Paths.partsOf(LayerOverlay.dissolve(placed, Window.ENGINE)))
        : whole;
  }

  /** The pieces of one part. Those of a line join again where the map is not torn. */
  private List<Geometry> project(List<Geometry> pieces) {
    if (dimension != 1) {
      return pieces.stream().map(piece -> Paths.map(piece, this::onPlane)).toList();
    }
    List<List<Coordinate>> lines = new ArrayList<>();
    pieces.forEach(piece -> Window.extend(lines, onPlane(Paths.of(piece).get(0))));
    return lines.stream().map(line -> Paths.part(1, List.of(line))).toList();
  }

  private List<Coordinate> onPlane(List<Coordinate> path) {
    return target.isGeographic() ? path.stream().map(forward::image).toList() : forward.map(path);
  }

  private final class Forward extends Densifier {
    private final double unit;

    Forward(double unit) {
      super(FORWARD_METRES, 4);
      this.unit = unit;
    }

    @Override
    void move(Coordinate point) {
      double[] image = {point.x, point.y};
      if (!target.forward(image)) {
        throw new CrsException("cannot reproject longitude and latitude " + Words.place(point));
      }
      point.x = image[0];
      point.y = image[1];
    }

    @Override
    Coordinate place(Coordinate point, Coordinate image) {
      return point;
    }

    @Override
    double stray(Coordinate image, Coordinate from, Coordinate to) {
      return unit * Distance.pointToSegment(image, from, to);
    }
  }
}
