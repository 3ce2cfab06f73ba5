package org.exactoverlay.bench.overlay;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.exactoverlay.geotools.OverlayLayer;
import org.exactoverlay.testkit.random.Kind;
import org.exactoverlay.testkit.random.Site;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.locationtech.jts.geom.Geometry;

/** The layers of the matrix's cells, which are kept while there is room and the site stays. */
final class MatrixLayers {
  private static final int DETAIL = 32;

  private record Key(Kind kind, Site site, int count, int seed) {}

  private record Made(List<Geometry> geometries, OverlayLayer features) {}

  private final Map<Key, SoftReference<Made>> kept = new HashMap<>();

  /** A cell's layers, of about so many features each. */
  List<OverlayLayer> features(MatrixCell cell, int count) {
    return of(cell, count).stream().map(Made::features).toList();
  }

  /** The geometries of {@link #features}. */
  List<List<Geometry>> geometries(MatrixCell cell, int count) {
    return of(cell, count).stream().map(Made::geometries).toList();
  }

  private List<Made> of(MatrixCell cell, int count) {
    kept.keySet().removeIf(key -> key.site != cell.site());
    return IntStream.range(0, cell.kinds().size())
        .mapToObj(layer -> get(new Key(cell.kinds().get(layer), cell.site(), count, layer)))
        .toList();
  }

  private Made get(Key key) {
    SoftReference<Made> reference = kept.get(key);
    Made made = reference == null ? null : reference.get();
    if (made == null) {
      made = make(key);
      kept.put(key, new SoftReference<>(made));
    }
    return made;
  }

  private static Made make(Key key) {
    List<Geometry> geometries = key.kind.layer(key.site, key.count, DETAIL, key.seed);
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.setName("layer" + key.seed);
    builder.setCRS(null);
    builder.add("geometry", Geometry.class);
    SimpleFeatureType type = builder.buildFeatureType();
    List<SimpleFeature> features = new ArrayList<>();
    for (Geometry geometry : geometries) {
      features.add(SimpleFeatureBuilder.build(type, List.of(geometry), "f" + features.size()));
    }
    OverlayLayer layer = OverlayLayer.of(new ListFeatureCollection(type, features));
    return new Made(geometries, key.site.crs().map(layer::inCrs).orElse(layer));
  }
}
