package org.exactoverlay.geotools;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.exactoverlay.CleanRules;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.internal.input.LayerSpec;
import org.exactoverlay.geotools.internal.operations.Check;
import org.exactoverlay.geotools.internal.operations.Clean;
import org.exactoverlay.geotools.internal.operations.Cuts;
import org.exactoverlay.geotools.internal.operations.Dissolve;
import org.exactoverlay.geotools.internal.operations.Join;
import org.exactoverlay.geotools.internal.operations.Overlays;
import org.exactoverlay.geotools.internal.operations.Tabulation;
import org.geotools.api.data.FeatureSource;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.feature.FeatureCollection;

/**
 * The features and fields that go into an overlay. Immutable: each method returns a changed copy,
 * or an overlay to configure and {@linkplain FeatureOverlay#run run}.
 */
public final class OverlayLayer {
  private final LayerSpec spec;

  private OverlayLayer(LayerSpec spec) {
    this.spec = spec;
  }

  /** All features of a collection. */
  public static OverlayLayer of(FeatureCollection<SimpleFeatureType, SimpleFeature> features) {
    return new OverlayLayer(LayerSpec.of(features));
  }

  /** All features of a source. */
  public static OverlayLayer of(FeatureSource<SimpleFeatureType, SimpleFeature> source) {
    return of(source, Query.ALL);
  }

  /** What a query gives. The geometry is read even where the query's properties leave it out. */
  public static OverlayLayer of(
      FeatureSource<SimpleFeatureType, SimpleFeature> source, Query query) {
    return new OverlayLayer(LayerSpec.of(source, query));
  }

  /** What messages call this layer. The default is its type name. */
  public OverlayLayer named(String name) {
    return new OverlayLayer(spec.withName(name));
  }

  /**
   * The layer's CRS, in place of its schema's, with x as longitude or easting. The result's schema
   * has a CRS only if the first layer's schema has one, so GeoTools' referencing need never start.
   *
   * @param crs a code such as {@code EPSG:27700} or {@code ESRI:54009}, the text of a .prj file,
   *     WKT 1 or 2, or PROJJSON
   */
  public OverlayLayer inCrs(String crs) {
    return new OverlayLayer(spec.withCrs(crs));
  }

  /**
   * For a layer that was gathered from files in several CRSs, as {@code LayerFile.crsByFile} tells.
   * Each file's features are brought into the result's CRS as those of a layer are.
   *
   * @param crsByFile the CRS, as for {@link #inCrs}, of the features whose id has this name before
   *     its last colon. The other features are in the layer's.
   */
  public OverlayLayer inCrsByFile(Map<String, String> crsByFile) {
    return new OverlayLayer(spec.withCrsByFile(crsByFile));
  }

  /**
   * Says that so many more features were not read, because they lie far from the other layers. It
   * changes only the summary and the warnings.
   */
  public OverlayLayer withUnread(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("The number of unread features is negative: " + count);
    }
    return new OverlayLayer(spec.withUnread(count));
  }

  /** Only the features that pass this filter, and any earlier ones. */
  public OverlayLayer where(Filter filter) {
    return new OverlayLayer(spec.withFilter(filter));
  }

  /** Carries only these fields into the result, in this order. The default is all of them. */
  public OverlayLayer fields(String... names) {
    return new OverlayLayer(spec.withFields(List.of(names)));
  }

  /**
   * Shares these numeric fields out: a piece with a third of its feature's area (or length, or
   * points) gets a third of the value, as a double. A piece of several features gets the sum.
   */
  public OverlayLayer apportion(String... names) {
    return new OverlayLayer(spec.withApportioned(List.of(names)));
  }

  /** Adds a field with the id of the feature that each piece came from, less the type name. */
  public OverlayLayer keepIds(String fieldName) {
    return new OverlayLayer(spec.withIdField(fieldName));
  }

  /** A row for each combination of one feature from every layer, with all their fields. */
  public FeatureOverlay intersection(OverlayLayer other, OverlayLayer... more) {
    return overlay(LayerOperation.INTERSECTION, other, more);
  }

  /** A row for each combination of features; the fields of a layer that is absent are null. */
  public FeatureOverlay union(OverlayLayer other, OverlayLayer... more) {
    return overlay(LayerOperation.UNION, other, more);
  }

  /**
   * Each polygon feature cut by the others that overlap it: a row for each feature on each part.
   */
  public FeatureOverlay union() {
    return new FeatureOverlay(Tool.UNION, List.of(spec), Cuts::selfUnion);
  }

  /** The rows of the union that lie in this layer. */
  public FeatureOverlay identity(OverlayLayer other, OverlayLayer... more) {
    return overlay(LayerOperation.IDENTITY, other, more);
  }

  /** Each feature of this layer, less the others, with this layer's fields. */
  public FeatureOverlay difference(OverlayLayer other, OverlayLayer... more) {
    return overlay(LayerOperation.DIFFERENCE, other, more);
  }

  /** Each feature of each layer, less all other layers, with the fields of all. */
  public FeatureOverlay symDifference(OverlayLayer other, OverlayLayer... more) {
    return overlay(LayerOperation.SYM_DIFFERENCE, other, more);
  }

  /** Each feature of this layer, where all the others cover it, with this layer's fields. */
  public FeatureOverlay clip(OverlayLayer other, OverlayLayer... more) {
    return overlay(LayerOperation.CLIP, other, more);
  }

  /** Each feature of each layer, less all later layers. Fields of one name and type are merged. */
  public FeatureOverlay update(OverlayLayer other, OverlayLayer... more) {
    return overlay(LayerOperation.UPDATE, other, more);
  }

  /** Any of the operations on two or more layers. */
  public FeatureOverlay overlay(
      LayerOperation operation, OverlayLayer other, OverlayLayer... more) {
    List<LayerSpec> layers = new ArrayList<>(List.of(spec, other.spec));
    for (OverlayLayer layer : more) {
      layers.add(layer.spec);
    }
    Tool tool = Tool.valueOf(operation.name());
    return new FeatureOverlay(tool, layers, run -> Overlays.overlay(run, operation));
  }

  /**
   * A row for each group of features that agree in these fields, or one row if none is given. A row
   * has its first feature's values, and the sum of any {@linkplain #apportion apportioned} field.
   */
  public FeatureOverlay dissolve(String... by) {
    return dissolve(List.of(by), List.of());
  }

  /** As {@link #dissolve(String...)}, with a column for each statistic of a group's features. */
  public FeatureOverlay dissolve(List<String> by, List<Statistic> statistics) {
    List<String> keys = List.copyOf(by);
    List<Statistic> wanted = statistics.stream().distinct().toList();
    return new FeatureOverlay(Tool.DISSOLVE, List.of(spec), run -> Dissolve.of(run, keys, wanted));
  }

  /**
   * This layer's polygons or lines, cut wherever the other's lines or borders pass. Each piece is a
   * row, with this layer's fields. A cut that ends inside a polygon cuts nothing, and gets a
   * warning.
   */
  public FeatureOverlay split(OverlayLayer blades) {
    return new FeatureOverlay(Tool.SPLIT, List.of(spec, blades.spec), Cuts::split);
  }

  /** A point where this layer's lines or borders meet the other's, with the fields of both. */
  public FeatureOverlay crossings(OverlayLayer other) {
    return new FeatureOverlay(Tool.CROSSINGS, List.of(spec, other.spec), Cuts::crossings);
  }

  /**
   * This layer's features, uncut, with a column for each statistic of the other's features that
   * overlap them, and the {@code share} of each that those cover, from 0 to 1. There is no share
   * where the other layer has a lower dimension. Any {@linkplain #fields fields} chosen of the
   * other layer come from the largest overlap.
   */
  public FeatureOverlay join(OverlayLayer other, Statistic... statistics) {
    List<Statistic> wanted = Stream.of(statistics).distinct().toList();
    return new FeatureOverlay(Tool.JOIN, List.of(spec, other.spec), run -> Join.of(run, wanted));
  }

  /** As {@link #clean(CleanRules.Overlaps)}, where overlaps go by the longest border. */
  public FeatureOverlay clean() {
    return clean(CleanRules.Overlaps.LONGEST_BORDER);
  }

  /**
   * This polygon layer as a valid coverage, with a row for each feature. The issues list each
   * change. See also {@link FeatureOverlay#gapWidth} and {@link FeatureOverlay#snap}.
   */
  public FeatureOverlay clean(CleanRules.Overlaps overlaps) {
    CleanRules rules = CleanRules.defaults().withOverlaps(overlaps);
    return new FeatureOverlay(Tool.CLEAN, List.of(spec), run -> Clean.of(run, rules));
  }

  /** As {@link #clean()}, where an overlap goes to the greatest value of this field. */
  public FeatureOverlay cleanByField(String field) {
    return new FeatureOverlay(Tool.CLEAN, List.of(spec), run -> Clean.byField(run, field));
  }

  /**
   * Splits overlaps: a row for each set of features that covers some area, with their {@code
   * count}, their {@code ids}, and the sum of any {@linkplain #apportion apportioned} field.
   */
  public FeatureOverlay flatten() {
    return new FeatureOverlay(Tool.FLATTEN, List.of(spec), Overlays::flatten);
  }

  /**
   * A table with no geometry: the {@code area} of each of this layer's features in each zone, and
   * its {@code share} of the feature, from 0 to 1. Lines give a {@code length} and points a {@code
   * count}. Measures are in metres, on the ellipsoid for a geographic layer.
   *
   * @param by fields of the zones that make classes; where zones of one class overlap, the area
   *     counts once. With none, each zone is its own class.
   */
  public FeatureOverlay tabulate(OverlayLayer zones, String... by) {
    List<String> keys = List.of(by);
    return new FeatureOverlay(
        Tool.TABULATE, List.of(spec, zones.spec), run -> Tabulation.of(run, keys));
  }

  /** Finds invalid features, overlaps and gaps. The result has a point for each. */
  public FeatureOverlay check() {
    return new FeatureOverlay(Tool.CHECK, List.of(spec), Check::of);
  }
}
