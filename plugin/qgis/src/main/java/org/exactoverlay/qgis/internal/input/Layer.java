package org.exactoverlay.qgis.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.exactoverlay.Defect;
import org.exactoverlay.qgis.internal.wire.Message;
import org.exactoverlay.qgis.internal.wire.Plugin;
import org.exactoverlay.qgis.internal.wire.WkbInput;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;

/** One input: a geometry for each of QGIS's rows, and the numbers that the tool needs of them. */
public final class Layer {
  private static final List<String> KINDS = List.of("points", "lines", "polygons");

  private final int index;
  private final Message facts;
  private final List<Geometry> geometries;
  private final int dimension;
  private final Map<Integer, Double> keptShares = new HashMap<>();
  private final List<Defect> defects = new ArrayList<>();

  /** Keeps the highest dimension alone, as the engine would, but warns in the user's names. */
  public Layer(int index, List<Geometry> geometries, Message facts, Plugin plugin) {
    this.index = index;
    this.facts = facts;
    this.geometries = geometries;
    int highest = -1;
    for (Geometry geometry : geometries) {
      highest = Math.max(highest, dimensionOf(geometry));
    }
    dimension = highest < 0 ? facts.ints("dimension")[0] : highest;
    if (highest < 0) {
      plugin.warn(index, -1, "it has no features to overlay.");
    } else {
      warnOfEmpties(plugin);
    }
    dropLowerParts(plugin);
  }

  private static int dimensionOf(Geometry geometry) {
    return isMixable(geometry)
        ? parts(geometry).stream().mapToInt(Geometry::getDimension).max().orElse(-1)
        : geometry.isEmpty() ? -1 : geometry.getDimension();
  }

  private static boolean isMixable(Geometry geometry) {
    return geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION);
  }

  private void warnOfEmpties(Plugin plugin) {
    int[] empty =
        IntStream.range(0, geometries.size()).filter(i -> geometries.get(i).isEmpty()).toArray();
    if (empty.length > 0) {
      plugin.warn(index, empty[0], "it has no geometry." + likewise(empty.length));
    }
  }

  private static String likewise(int features) {
    return features == 1 ? "" : " The same holds for " + (features - 1) + " more.";
  }

  private void dropLowerParts(Plugin plugin) {
    int changed = 0;
    int first = 0;
    for (int i = geometries.size() - 1; i >= 0; i--) {
      Geometry geometry = geometries.get(i);
      if (isMixable(geometry) || geometry.getDimension() < dimension) {
        List<Geometry> parts = parts(geometry);
        if (parts.removeIf(part -> part.getDimension() < dimension)) {
          geometries.set(i, collection(parts));
          changed++;
          first = i;
        }
      }
    }
    if (changed > 0) {
      plugin.warn(
          index,
          first,
          "the layer has "
              + kind(dimension)
              + ", so its lower parts were left out."
              + likewise(changed));
    }
  }

  /** The points, lines and polygons that are not empty, from any depth. */
  public static List<Geometry> parts(Geometry geometry) {
    List<Geometry> parts = new ArrayList<>();
    if (geometry instanceof GeometryCollection) {
      for (int i = 0; i < geometry.getNumGeometries(); i++) {
        parts.addAll(parts(geometry.getGeometryN(i)));
      }
    } else if (!geometry.isEmpty()) {
      parts.add(geometry);
    }
    return parts;
  }

  /** Its members may overlap. */
  public static Geometry collection(List<? extends Geometry> parts) {
    return WkbInput.FACTORY.createGeometryCollection(parts.toArray(Geometry[]::new));
  }

  public static String kind(int dimension) {
    return KINDS.get(dimension);
  }

  public int index() {
    return index;
  }

  /** That of the highest geometry, or of the declared type where there is none. */
  public int dimension() {
    return dimension;
  }

  /** Reprojection replaces these in place. */
  public List<Geometry> geometries() {
    return geometries;
  }

  public Envelope extent() {
    Envelope extent = new Envelope();
    geometries.forEach(geometry -> extent.expandToInclude(geometry.getEnvelopeInternal()));
    return extent;
  }

  /** Whether it is in another CRS than the overlay. */
  public boolean moves() {
    return facts.has("frame");
  }

  /** Of the CRS that a layer which {@link #moves} came in. */
  public Frame frame() {
    return Frame.of(facts.doubles("frame"));
  }

  public boolean isGrouped() {
    return facts.has("groups");
  }

  /** Equal for the features of one group. Without groups, each is its own. */
  public List<Integer> groups() {
    int[] groups = isGrouped() ? facts.ints("groups") : new int[geometries.size()];
    if (!isGrouped()) {
      Arrays.setAll(groups, i -> i);
    }
    return Arrays.stream(groups).boxed().toList();
  }

  /** The values of each field that was chosen for this option. NaN is null. */
  public List<double[]> numbers(String option) {
    List<double[]> fields = new ArrayList<>();
    while (facts.has(option + fields.size())) {
      fields.add(facts.doubles(option + fields.size()));
    }
    return fields;
  }

  /** How much of the feature is left, where reprojection cut off what could not matter. */
  public double keptShare(int feature) {
    return keptShares.getOrDefault(feature, 1.0);
  }

  public void setKeptShare(int feature, double share) {
    keptShares.put(feature, share);
  }

  /** The invalid features that reprojection met, and so the overlay will not. */
  public List<Defect> defects() {
    return defects;
  }
}
