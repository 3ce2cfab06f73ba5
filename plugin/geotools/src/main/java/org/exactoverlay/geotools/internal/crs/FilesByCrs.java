package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.exactoverlay.Defect;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.exactoverlay.geotools.internal.input.Progress;
import org.exactoverlay.geotools.internal.input.Reprojected;
import org.exactoverlay.geotools.internal.text.Words;
import org.locationtech.jts.geom.Geometry;

/**
 * Splits a layer whose files differ in CRS into one layer for each CRS, and joins those again once
 * they are aligned. Each has all the features, so that they keep their numbers, and the geometries
 * of its own files alone. The first is in the layer's own CRS.
 */
final class FilesByCrs {
  private static final Geometry NOTHING = Paths.FACTORY.createGeometryCollection();

  private final InputLayer layer;
  private final Progress progress;

  /** Which of the groups has each feature. */
  private final int[] groupOf;

  private final List<InputLayer> groups = new ArrayList<>();

  /** The files of one CRS that have features. */
  private record Group(int number, Set<String> files) {}

  FilesByCrs(InputLayer layer, Map<String, String> crsByFile, Progress progress) {
    this.layer = layer;
    this.progress = progress;
    groupOf = new int[crsByFile.isEmpty() ? 0 : layer.size()];
    Map<String, Group> byCrs = new LinkedHashMap<>();
    for (int feature = 0; feature < groupOf.length; feature++) {
      String id = layer.id(feature);
      String file = id.substring(0, Math.max(0, id.lastIndexOf(':')));
      String crs = crsByFile.get(file);
      if (crs != null) {
        Group group =
            byCrs.computeIfAbsent(crs, key -> new Group(byCrs.size() + 1, new LinkedHashSet<>()));
        group.files.add(file);
        groupOf[feature] = group.number;
      }
    }
    groups.add(byCrs.isEmpty() ? layer : only(0));
    byCrs.forEach(
        (crs, group) -> groups.add(named(only(group.number), name(group), LayerCrs.of(crs))));
  }

  private InputLayer only(int group) {
    return layer.withGeometries(
        feature -> groupOf[feature] == group ? layer.geometries().get(feature) : NOTHING, progress);
  }

  private static InputLayer named(InputLayer of, String name, LayerCrs crs) {
    return new InputLayer(
        of.spec().withName(name),
        of.schema(),
        of.workspace(),
        of.attributes(),
        of.geometries(),
        of.survey(),
        crs,
        of.reprojected());
  }

  private String name(Group group) {
    int more = group.files.size() - 1;
    return group.files.iterator().next()
        + (more > 0 ? " and " + Words.number(more) + " more" : "")
        + " of "
        + layer.name();
  }

  List<InputLayer> groups() {
    return groups;
  }

  /** The one layer, from what became of each of the groups. */
  InputLayer join(List<InputLayer> aligned) {
    if (aligned.size() == 1) {
      return aligned.get(0);
    }
    Map<Integer, Double> wholes = new HashMap<>();
    List<Defect> defects = new ArrayList<>();
    for (InputLayer group : aligned) {
      wholes.putAll(group.reprojected().wholes());
      defects.addAll(group.reprojected().defects());
    }
    defects.sort(Comparator.comparingInt(Defect::feature));
    return layer
        .withGeometries(
            feature -> aligned.get(groupOf[feature]).geometries().get(feature), progress)
        .in(aligned.get(0).system(), new Reprojected(layer.dimension(), wholes, defects));
  }
}
