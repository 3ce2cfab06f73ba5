package org.exactoverlay.geotools.internal.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.exactoverlay.Omission;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.geotools.OmittedFeature;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.text.Words;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** A run's omissions, in the user's names. */
final class Omissions {
  private Omissions() {}

  /**
   * Adds a warning for each layer and cause, and an issue for each feature that vanished.
   *
   * @param ofEmpty takes the line on features with no geometry, of which an overlay loses nothing
   */
  static List<OmittedFeature> tell(
      Run run, List<Omission> ofEngine, List<Issue> issues, List<String> ofEmpty) {
    List<OmittedFeature> omitted = new ArrayList<>();
    for (int index = 0; index < run.tables.size(); index++) {
      InputLayer layer = run.tables.get(index);
      Map<Omission.Cause, List<Integer>> byCause = new EnumMap<>(Omission.Cause.class);
      Iterable<Omission> all =
          () -> Stream.concat(run.omissions.stream(), ofEngine.stream()).iterator();
      for (Omission omission : all) {
        if (omission.layer() == index && !wasEmptied(omission, layer)) {
          byCause
              .computeIfAbsent(omission.cause(), cause -> new ArrayList<>())
              .add(omission.feature());
          omitted.add(
              new OmittedFeature(layer.name(), layer.id(omission.feature()), omission.cause()));
        }
      }
      byCause.forEach(
          (cause, features) ->
              (cause == Omission.Cause.NO_GEOMETRY ? ofEmpty : run.warnings)
                  .add(sentence(layer, cause, features)));
      for (int feature : byCause.getOrDefault(Omission.Cause.VANISHED, List.of())) {
        Geometry geometry = layer.geometries().get(feature);
        Coordinate place = geometry.getCoordinate();
        String detail =
            layer.describe(feature)
                + ": too small or thin to leave a piece at "
                + Words.place(place);
        issues.add(
            new Issue(
                Issue.Kind.VANISHED,
                layer.name(),
                List.of(layer.id(feature)),
                detail,
                place,
                geometry.getFactory().createPoint(place)));
      }
    }
    return List.copyOf(omitted);
  }

  /**
   * Features of a lower dimension, and those too far away to reproject, were emptied on purpose.
   */
  private static boolean wasEmptied(Omission omission, InputLayer layer) {
    return omission.cause() == Omission.Cause.NO_GEOMETRY
        && !layer.attributes().cameEmpty(omission.feature());
  }

  private static String sentence(InputLayer layer, Omission.Cause cause, List<Integer> features) {
    String count = Words.count(features.size(), "feature");
    return switch (cause) {
      case NO_GEOMETRY ->
          "%s has %s with no geometry: %s."
              .formatted(layer.name(), count, layer.describe(features));
      case VANISHED ->
          "%s has %s too small or thin to leave a piece: %s."
              .formatted(layer.name(), count, layer.describe(features));
      case LOWER_DIMENSION ->
          "%s has %s, so its %s were left out. They are in %s, starting with %s."
              .formatted(
                  layer.name(),
                  Words.kind(layer.dimension()),
                  layer.dimension() == 2 ? "lines and points" : "points",
                  count,
                  layer.describe(features.get(0)));
    };
  }
}
