package org.exactoverlay.bench.overlay;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Stage;
import org.locationtech.jts.geom.Geometry;

/** How the time for each {@link Shape} grows, against n log n plus the size of the output. */
final class ShapeSection implements Section {
  // Over a factor of ten, n to the power 1.5 grows about 2.6 times as much as n log n.
  private static final double NEAR = 2;

  @Override
  public String name() {
    return "shapes";
  }

  @Override
  public List<String> cases() {
    return Arrays.stream(Shape.values()).map(Shape::toString).toList();
  }

  @Override
  public boolean has(String name) {
    String[] parts = name.split(":", 2);
    return shape(parts[0]).isPresent()
        && (parts.length == 1
            || (parts[1].matches("[0-9]{1,8}") && Integer.parseInt(parts[1]) >= Shape.SMALLEST));
  }

  @Override
  public Duration limit() {
    return Duration.ofSeconds(90);
  }

  @Override
  public Row measure(String name, Effort effort) {
    String[] parts = name.split(":", 2);
    Shape shape = shape(parts[0]).orElseThrow();
    int size = parts.length == 1 ? shape.size : Integer.parseInt(parts[1]);
    Sized large = new Sized(shape, size);
    String measure = "Shape: " + large.name + " " + shape.things;
    if (parts.length == 2) {
      double seconds = Race.medians(effort, large.contender())[0];
      return Row.single(measure, Units.time(seconds), "", Row.Verdict.UNJUDGED)
          .noting(large.counts + "; " + large.stages);
    }
    Sized small = new Sized(shape, shape.size / 10);
    double[] seconds = Race.medians(effort, small.contender(), large.contender());
    System.err.println("  " + large.stages);
    double growth = large.work() / small.work();
    return Row.atMost(
            measure,
            Units.time(seconds[1]),
            "a tenth: " + Units.time(seconds[0]),
            seconds[1] / seconds[0],
            NEAR * growth)
        .noting("n log n + output grows " + Units.plain(growth) + "×; " + large.counts);
  }

  private static Optional<Shape> shape(String name) {
    return Arrays.stream(Shape.values()).filter(s -> s.toString().equals(name)).findFirst();
  }

  /** A shape at one size, and what its last run showed. */
  private static final class Sized {
    private final String name;
    private final Problem problem;
    private final long edgesIn;
    private long edgesOut;
    private String counts = "";
    private String stages = "";

    Sized(Shape shape, int size) {
      name = Units.count(size);
      problem = shape.of(size);
      edgesIn = problem.edges();
    }

    Contender<LayerResult> contender() {
      return new Contender<>(name, problem::solve, this::check);
    }

    double work() {
      return edgesIn * Math.log((double) edgesIn) / Math.log(2) + edgesOut;
    }

    private void check(LayerResult result) {
      List<Geometry> pieces = Figures.geometries(result.pieces());
      problem.check(pieces);
      edgesOut = Figures.edges(pieces);
      OverlayReport report = result.report();
      counts =
          "%s edges in, %s out, %s crossings"
              .formatted(
                  Units.count(edgesIn), Units.count(edgesOut), Units.count(report.crossings()));
      stages =
          Arrays.stream(Stage.values())
              .map(
                  stage ->
                      stage.name().toLowerCase(Locale.ROOT)
                          + " "
                          + Units.time(report.time(stage).toNanos() / 1e9))
              .collect(Collectors.joining(", "));
    }
  }
}
