package org.exactoverlay.geotools.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.geotools.OverlayLayer;
import org.exactoverlay.testkit.oracle.Gauge;
import org.exactoverlay.testkit.oracle.TrueOverlay;
import org.exactoverlay.testkit.random.Kind;
import org.exactoverlay.testkit.random.Site;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateXYM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.geom.util.GeometryEditor;

/**
 * The one or two layers that several cells share, and their true overlay. Features are numbered
 * through both, and each one's id is its number.
 */
final class Inputs {
  static final int GREATEST_VALUE = 7;

  final List<Kind> kinds;
  final Site site;
  final List<List<Geometry>> layers;
  final List<Geometry> features = new ArrayList<>();
  final Gauge gauge;
  final TrueOverlay truth;

  Inputs(List<Kind> kinds, Site site, List<List<Geometry>> layers) {
    this.kinds = kinds;
    this.site = site;
    this.layers = layers;
    layers.forEach(features::addAll);
    gauge = new Gauge(site.extent(), site == Site.DEGREES);
    truth = new TrueOverlay(layers.get(0), features.subList(firstCount(), features.size()), gauge);
  }

  /**
   * At most one layer is a heap deep enough to be thinned. Those with many crossings are costly, so
   * the seed gives them that depth in few pairings.
   */
  static Inputs of(List<Kind> kinds, Site site, long seed) {
    List<List<Geometry>> layers = new ArrayList<>();
    int deep = kinds.size() == 1 || Math.floorMod(seed, 4) == 1 ? 0 : 1;
    boolean crowded = kinds.size() == 1 || Math.floorMod(seed, 4) < 2;
    for (Kind kind : kinds) {
      boolean isDeep = layers.size() == deep;
      int count =
          switch (kind) {
            case DISCS -> isDeep && crowded && !kinds.contains(Kind.CORRIDORS) ? 52 : 6;
            case CORRIDORS -> isDeep && (kinds.size() == 1 || seed % 8 == 0) ? 52 : 3;
            case DUPLICATES, INVALID -> isDeep ? 60 : 8;
            case TRACKS -> 6;
            case POINTS -> 60;
            default -> 16;
          };
      int detail = kind == Kind.CORRIDORS && count > 3 ? 4 : 8;
      layers.add(kind.layer(site, count, detail, 2 * seed + layers.size()));
    }
    return new Inputs(kinds, site, layers);
  }

  int firstCount() {
    return layers.get(0).size();
  }

  int dimension(int layer) {
    return kinds.get(layer).dimension();
  }

  int lowestDimension() {
    return kinds.stream().mapToInt(Kind::dimension).min().orElseThrow();
  }

  int highestDimension() {
    return kinds.stream().mapToInt(Kind::dimension).max().orElseThrow();
  }

  /** The numbers of a layer's features. */
  List<Integer> numbers(int layer) {
    int first = layer * firstCount();
    return IntStream.range(first, first + layers.get(layer).size()).boxed().toList();
  }

  /** A feature's field {@code value}. */
  static double value(int feature) {
    return 1 + feature % GREATEST_VALUE;
  }

  /** A feature's field {@code group}. The first group has nearly all of a large layer. */
  static int group(int feature) {
    return feature % 25 == 2 || feature == 3 ? 1 : 0;
  }

  /**
   * A feature's M is its number plus this plane, so interpolation along any edge keeps to that, and
   * a vertex shows whose M it has.
   */
  double plane(Coordinate at) {
    return (3 * (at.x - site.extent().getMinX()) - 7 * (at.y - site.extent().getMinY()))
        / site.side();
  }

  /** A layer of new geometries, as a caller would hand it over. */
  List<Geometry> copy(int layer, boolean measured) {
    return numbers(layer).stream()
        .map(feature -> measured ? measured(feature) : features.get(feature).copy())
        .toList();
  }

  OverlayLayer withFields(int layer, List<Geometry> geometries) {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName(layer == 0 ? "a" : "b");
    builder.setCRS(null);
    builder.add("geom", Geometry.class);
    builder.add("value", Double.class);
    builder.add("group", Integer.class);
    SimpleFeatureType type = builder.buildFeatureType();
    List<SimpleFeature> rows = new ArrayList<>();
    for (int feature : numbers(layer)) {
      Object[] values = {geometries.get(rows.size()), value(feature), group(feature)};
      rows.add(SimpleFeatureBuilder.build(type, values, type.getTypeName() + "." + feature));
    }
    OverlayLayer bare = OverlayLayer.of(new ListFeatureCollection(type, rows));
    return site.crs().map(bare::inCrs).orElse(bare);
  }

  private Geometry measured(int feature) {
    return new GeometryEditor()
        .edit(
            features.get(feature),
            new GeometryEditor.CoordinateSequenceOperation() {
              @Override
              public CoordinateSequence edit(CoordinateSequence path, Geometry part) {
                Coordinate[] points = new Coordinate[path.size()];
                for (int i = 0; i < points.length; i++) {
                  Coordinate at = path.getCoordinate(i);
                  points[i] = new CoordinateXYM(at.x, at.y, feature + plane(at));
                }
                return new CoordinateArraySequence(points, 3, 1);
              }
            });
  }
}
