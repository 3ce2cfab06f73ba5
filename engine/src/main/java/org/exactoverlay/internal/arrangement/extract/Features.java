package org.exactoverlay.internal.arrangement.extract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.Defect;
import org.exactoverlay.internal.base.flat.IntList;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** The features of all layers, numbered through from 0. */
public final class Features {
  private static final int AHEAD = 64;

  private final List<@Nullable Geometry> geometries;
  private final int[] layerStarts;
  private final Geometry model;

  @SuppressWarnings("unused") // It keeps the compiler from dropping the reads.
  private int prefetched;

  public Features(List<? extends List<? extends Geometry>> layers) {
    layerStarts = new int[layers.size() + 1];
    for (int layer = 0; layer < layers.size(); layer++) {
      layerStarts[layer + 1] = layerStarts[layer] + layers.get(layer).size();
    }
    geometries = new ArrayList<>(layerStarts[layers.size()]);
    layers.forEach(geometries::addAll);
    model = firstOf(geometries);
  }

  /** The same, with another geometry's factory and SRID for the result. */
  public Features withModel(Geometry other) {
    return new Features(geometries, layerStarts, other);
  }

  private Features(List<@Nullable Geometry> geometries, int[] layerStarts, Geometry model) {
    this.geometries = geometries;
    this.layerStarts = layerStarts;
    this.model = model;
  }

  /**
   * Only the numbers, for linework that came from no geometries. {@code starts} end in the count.
   */
  public static Features blank(int[] starts, Geometry model) {
    return new Features(Arrays.asList(new Geometry[starts[starts.length - 1]]), starts, model);
  }

  private static Geometry firstOf(List<@Nullable Geometry> geometries) {
    for (Geometry geometry : geometries) {
      if (geometry != null) {
        return geometry;
      }
    }
    return new GeometryFactory().createGeometryCollection();
  }

  /** With the same numbers, but no geometry for the features that are in none of these lists. */
  public Features only(IntList[] kept) {
    List<@Nullable Geometry> some = Arrays.asList(new Geometry[count()]);
    for (IntList features : kept) {
      for (int i = 0; i < features.size(); i++) {
        some.set(features.get(i), geometry(features.get(i)));
      }
    }
    return new Features(some, layerStarts, model);
  }

  /** The same, with no fixed precision model. */
  public Features floating() {
    return new Features(geometries, layerStarts, new GeometryFactory().createGeometryCollection());
  }

  public int count() {
    return geometries.size();
  }

  public int layers() {
    return layerStarts.length - 1;
  }

  /** The number of a layer's first feature; for {@code layers()}, the count. */
  public int first(int layer) {
    return layerStarts[layer];
  }

  public int layer(int feature) {
    int layer = 0;
    while (layerStarts[layer + 1] <= feature) {
      layer++;
    }
    return layer;
  }

  public @Nullable Geometry geometry(int feature) {
    return geometries.get(feature);
  }

  /**
   * For each step of a loop that ends at {@code end}: now and then, it touches the next geometries.
   * In one tight loop the cache misses overlap, which one by one they do not.
   */
  public void readAhead(int from, int end) {
    if (from % AHEAD != 0) {
      return;
    }
    int sum = 0;
    for (int feature = from; feature < Math.min(end, from + AHEAD); feature++) {
      Geometry geometry = geometry(feature);
      sum += geometry == null ? 0 : geometry.getSRID();
    }
    prefetched = sum;
  }

  /** Leaves a defective feature out from now on. */
  public void skip(Defect defect) {
    geometries.set(first(defect.layer()) + defect.feature(), null);
  }

  public Defect defect(int feature, String reason, Coordinate location) {
    int layer = layer(feature);
    return new Defect(layer, feature - first(layer), reason, location);
  }

  /** A geometry's box. Unlike JTS's envelope, it holds the holes that lie outside their shells. */
  public static Envelope extent(Geometry geometry) {
    Envelope extent = geometry.getEnvelopeInternal();
    includeHoles(geometry, extent);
    return extent;
  }

  private static void includeHoles(Geometry geometry, Envelope extent) {
    if (geometry instanceof Polygon polygon) {
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        extent.expandToInclude(polygon.getInteriorRingN(i).getEnvelopeInternal());
      }
    } else if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        includeHoles(geometry.getGeometryN(i), extent);
      }
    }
  }

  /** The first geometry, whose factory and SRID the result takes. */
  public Geometry model() {
    return model;
  }
}
