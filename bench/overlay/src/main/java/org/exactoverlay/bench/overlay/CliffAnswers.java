package org.exactoverlay.bench.overlay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Parts;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** What JTS makes of the cliffs' commands, by routes that are quick for it. */
final class CliffAnswers {
  private CliffAnswers() {}

  /** The check of the totals of a tool's result on these layers. */
  static Consumer<Totals> of(String tool, List<List<Geometry>> layers) {
    List<Geometry> first = layers.get(0);
    List<Geometry> last = layers.get(layers.size() - 1);
    if (tool.equals("clean")) {
      double covered = OverlayNGRobust.union(first).getArea();
      double hull = Figures.FACTORY.buildGeometry(first).convexHull().getArea();
      return found -> {
        Disagreement.unlessEqual("the number of rows", first.size(), found.pieces());
        Disagreement.unlessClose(
            "the area, with its gaps", (covered + hull) / 2, found.size(), (hull - covered) / 2);
      };
    }
    Totals expected =
        switch (tool) {
          case "intersection" -> Totals.of(new LayerJob.Intersection(first, last).solveByJts());
          case "clip" -> Totals.of(new LayerJob.Clip(first, last).solveByJts());
          case "difference" ->
              Totals.of(
                  new LayerJob.Erase(first, List.of(OverlayNGRobust.union(last))).solveByJts());
          case "dissolve" -> Totals.of(List.of(OverlayNGRobust.union(first)));
          case "update" -> {
            List<Geometry> rows = new ArrayList<>(new LayerJob.Erase(first, last).solveByJts());
            rows.addAll(last);
            yield Totals.of(rows);
          }
          case "crossings" -> Totals.of(crossings(first, last));
          case "split" -> Totals.of(split(first, last));
          default -> union(layers);
        };
    return found -> found.checkAgainst(expected);
  }

  private static List<Geometry> crossings(List<Geometry> lines, List<Geometry> zones) {
    PreparedLayer prepared = new PreparedLayer(zones);
    List<Geometry> points = new ArrayList<>();
    for (Geometry line : lines) {
      for (Geometry zone : prepared.meeting(line)) {
        points.addAll(Parts.points(line.intersection(zone.getBoundary())));
      }
    }
    return points;
  }

  /** The lines here do not cross themselves, and the polygons have no holes. */
  private static List<Geometry> split(List<Geometry> features, List<Geometry> blades) {
    List<Geometry> pieces = new ArrayList<>();
    PreparedLayer zones = new PreparedLayer(blades);
    for (Geometry feature : features) {
      if (feature.getDimension() == 2) {
        List<Geometry> both = new ArrayList<>(blades);
        both.add(feature);
        pieces.addAll(faces(both));
      } else {
        pieces.add(feature);
        // Each crossing of a border is found for the zones on both sides, and adds a piece.
        int cuts = crossings(List.of(feature), zones.meeting(feature)).size() / 2;
        pieces.addAll(Collections.nCopies(cuts, Figures.FACTORY.createLineString()));
      }
    }
    return pieces;
  }

  /** Each face is in a row for each choice of one feature from every layer that covers it. */
  private static Totals union(List<List<Geometry>> layers) {
    List<PreparedLayer> prepared = layers.stream().map(PreparedLayer::new).toList();
    Set<List<Object>> rows = new HashSet<>();
    double area = 0;
    for (Geometry face : faces(layers.stream().flatMap(List::stream).toList())) {
      Geometry inside = face.getInteriorPoint();
      List<List<Object>> choices = List.of(List.of());
      for (PreparedLayer layer : prepared) {
        List<List<Object>> longer = new ArrayList<>();
        for (Geometry feature : layer.meeting(inside)) {
          for (List<Object> choice : choices) {
            longer.add(Stream.concat(choice.stream(), Stream.of(feature)).toList());
          }
        }
        choices = longer.isEmpty() ? choices : longer;
      }
      if (!choices.get(0).isEmpty()) {
        rows.addAll(choices);
        area += choices.size() * face.getArea();
      }
    }
    return new Totals(rows.size(), area, 0);
  }

  private static List<? extends Geometry> faces(List<Geometry> geometries) {
    Geometry all = Figures.FACTORY.buildGeometry(geometries);
    Polygonizer polygonizer = new Polygonizer();
    polygonizer.add(OverlayNGRobust.union(LinearComponentExtracter.getGeometry(all, true)));
    return Parts.polygons(polygonizer.getGeometry());
  }
}
