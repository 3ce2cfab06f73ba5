package org.exactoverlay.qgis.internal.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.exactoverlay.Defect;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.wire.Message;
import org.exactoverlay.qgis.internal.wire.Refusal;
import org.exactoverlay.qgis.internal.wire.WkbOutput;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The places that the user should look at. The plugin adds the names of layers and features. */
final class Issues {
  private static final Geometry NO_AREA = Layer.collection(List.of());

  private record Issue(
      String kind,
      int layer,
      List<Integer> features,
      String reason,
      Coordinate place,
      Geometry area) {}

  private final List<Issue> issues = new ArrayList<>();

  void add(String kind, List<Defect> defects) {
    for (Defect defect : defects) {
      add(
          kind,
          defect.layer(),
          List.of(defect.feature()),
          defect.reason(),
          defect.location(),
          NO_AREA);
    }
  }

  /** A negative layer is none. */
  void add(
      String kind,
      int layer,
      List<Integer> features,
      String reason,
      Coordinate place,
      Geometry shape) {
    Geometry area = shape.getDimension() == 2 ? shape : NO_AREA;
    issues.add(
        new Issue(
            kind.toLowerCase(Locale.ROOT),
            layer,
            features,
            reason + Refusal.at(place),
            place,
            area));
  }

  /** Texts have a line for each issue. */
  Message message(boolean withAreas) {
    List<Geometry> areas = withAreas ? issues.stream().map(Issue::area).toList() : List.of();
    WkbOutput wkb = new WkbOutput(areas, 2, true);
    return Message.of("done")
        .with("kinds", String.join("\n", issues.stream().map(Issue::kind).toList()))
        .with("reasons", String.join("\n", issues.stream().map(Issue::reason).toList()))
        .with("layers", issues.stream().mapToInt(Issue::layer).toArray())
        .withLists("features", issues.stream().map(Issue::features).toList())
        .with(
            "xy",
            issues.stream().flatMapToDouble(i -> DoubleStream.of(i.place.x, i.place.y)).toArray())
        .with("type", wkb.type())
        .with("areas", wkb.collection(areas));
  }
}
