package org.exactoverlay.bench.overlay;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.testkit.Layer;
import org.locationtech.jts.geom.Geometry;

/** The {@link EverydayJob}s, and a heap of buffers in three roles, against JTS. */
final class EverydaySection implements Section {
  private static final double TARGET = 3;
  private static final double MEAN_TARGET = 8;
  private static final double MOST_VERTICES = 1.1;
  private static final List<String> HEAPS = List.of("heap-zones", "heap-mask", "heap-dissolved");

  @Override
  public String name() {
    return "everyday";
  }

  @Override
  public List<String> cases() {
    return Stream.concat(
            Arrays.stream(EverydayJob.values()).map(EverydayJob::toString), HEAPS.stream())
        .toList();
  }

  @Override
  public boolean usesDefaultCollector() {
    return true;
  }

  @Override
  public Row measure(String name, Effort effort) {
    if (HEAPS.contains(name)) {
      return heap(name, effort);
    }
    EverydayJob job = named(name);
    return race(job.title, job.of(communes(), 1), TARGET, effort);
  }

  static EverydayJob named(String name) {
    return EverydayJob.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  static List<Geometry> communes() {
    return Layer.COMMUNES.read().parallelStream().map(Figures::fixed).toList();
  }

  static boolean isLastJob(String name) {
    return name.equals(EverydayJob.DISSOLVE_ZONES.toString());
  }

  /** The geometric mean, if these rows have every job. */
  static Optional<Row> mean(List<Row> rows) {
    List<String> titles = Arrays.stream(EverydayJob.values()).map(job -> job.title).toList();
    double[] logs =
        rows.stream()
            .filter(row -> titles.contains(row.measure()))
            .mapToDouble(row -> Math.log(row.speedUp()))
            .filter(Double::isFinite)
            .toArray();
    double mean = Math.exp(Arrays.stream(logs).sum() / logs.length);
    return logs.length < titles.size()
        ? Optional.empty()
        : Optional.of(
            Row.atLeast("The everyday jobs' geometric mean", "", "JTS", mean, MEAN_TARGET));
  }

  private static Row heap(String name, Effort effort) {
    Problem zoned = Shape.BUFFERS.of(Shape.BUFFERS.size);
    String buffers = "1,000 buffers that all overlap, ";
    return switch (name) {
      case "heap-zones" ->
          race(
              buffers + "× four zones", new LayerJob.Intersection(zoned.a(), zoned.b()), 1, effort);
      case "heap-mask" ->
          race(buffers + "as a mask", new LayerJob.Clip(zoned.b(), zoned.a()), 1, effort);
      default -> race(buffers + "dissolved", LayerJob.Dissolve.by(zoned.a(), i -> 0), 1, effort);
    };
  }

  private static Row race(String title, LayerJob job, double target, Effort effort) {
    AtomicReference<Totals> ours = new AtomicReference<>();
    AtomicReference<Totals> theirs = new AtomicReference<>();
    double[] seconds =
        Race.against(
            effort,
            new Contender<>(
                "ours",
                () -> job.solve(OverlayOptions.defaults()),
                result -> ours.set(Totals.of(Figures.geometries(result.pieces())))),
            new Contender<>("JTS", job::solveByJts, pieces -> theirs.set(Totals.of(pieces))));
    Row row = Row.against(title, seconds[0], "JTS", seconds[1], target);
    Totals found = Objects.requireNonNull(ours.get());
    Totals expected = theirs.get();
    if (expected == null) {
      return row;
    }
    found.checkAgainst(expected);
    double vertices = (double) found.vertices() / expected.vertices();
    return (vertices > MOST_VERTICES ? row.missed() : row)
        .noting(
            "%s pieces, with %s× JTS's vertices"
                .formatted(Units.count(found.pieces()), Units.plain(vertices)));
  }
}
