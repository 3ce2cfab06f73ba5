package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.bench.overlay.MatrixTrial.Miss;
import org.exactoverlay.bench.overlay.MatrixTrial.Target;
import org.exactoverlay.bench.overlay.Row.Verdict;
import org.exactoverlay.geotools.InvalidLayerException;

/** Every tool on every pairing of kinds of layer, in one JVM: growth, JTS and cancelling. */
final class MatrixSection implements Section {
  private static final String ALL = "all";
  private static final double WARM_UP_SECONDS = 10;

  @Override
  public String name() {
    return "matrix";
  }

  @Override
  public List<String> cases() {
    return List.of(ALL);
  }

  @Override
  public boolean has(String name) {
    return !cells(name).isEmpty();
  }

  @Override
  public Duration limit() {
    return Duration.ofHours(12);
  }

  @Override
  public int heapGigabytes() {
    return 6;
  }

  @Override
  public Row measure(String name, Effort effort) throws IOException {
    double scale = Double.parseDouble(System.getProperty("matrix.scale", "1"));
    MatrixLayers layers = new MatrixLayers();
    List<MatrixCell> cells =
        cells(name).stream()
            .sorted(Comparator.comparing(MatrixCell::site))
            .filter(cell -> isTaken(cell, layers))
            .toList();
    List<MatrixTrial> trials = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    try (Stopwatch watch = new Stopwatch(Boolean.getBoolean("matrix.cpu"))) {
      if (!effort.quick()) {
        warmUp(cells, layers, watch, effort);
      }
      for (MatrixCell cell : cells) {
        MatrixTrial trial = new MatrixTrial(cell, layers, watch, scale);
        trials.add(trial);
        try {
          trial.run(effort.alone());
          trial.misses.forEach(miss -> System.err.println("  " + miss));
        } catch (RuntimeException e) {
          failures.add(cell + " of " + Units.count(trial.features) + " " + e);
          System.err.println("  " + failures.get(failures.size() - 1));
          if (e instanceof Stopwatch.Runaway) {
            break;
          }
        }
      }
    }
    return summary(name, cells.size(), trials, failures);
  }

  private static List<MatrixCell> cells(String name) {
    return MatrixCell.all().stream()
        .filter(cell -> name.equals(ALL) || cell.matches(name))
        .toList();
  }

  /** A tool refuses layers of the wrong dimensions at any size. */
  private static boolean isTaken(MatrixCell cell, MatrixLayers layers) {
    try {
      cell.run(layers.features(cell, 3), ProgressMonitor.NONE);
      return true;
    } catch (InvalidLayerException e) {
      return false;
    }
  }

  /** Runs cells from all over the matrix, and JTS on them, at a small size. */
  private static void warmUp(
      List<MatrixCell> cells, MatrixLayers layers, Stopwatch watch, Effort effort) {
    List<MatrixCell> sample =
        new ArrayList<>(cells.stream().filter(cell -> cell.site() == cells.get(0).site()).toList());
    Collections.shuffle(sample, new Random(1));
    double spent = 0;
    for (int i = 0; spent < WARM_UP_SECONDS && !sample.isEmpty(); i++) {
      MatrixCell cell = sample.get(i % sample.size());
      spent += watch.time(0.03, monitor -> cell.run(layers.features(cell, 100), monitor)).seconds();
      Optional<MatrixBaseline> baseline = MatrixBaseline.of(cell, layers, 30);
      if (baseline.isPresent() && !effort.alone()) {
        spent += watch.time(0.1, baseline.get()::byJts).seconds();
      }
    }
  }

  private static Row summary(
      String name, int cells, List<MatrixTrial> trials, List<String> failures) throws IOException {
    List<Miss> misses =
        trials.stream()
            .flatMap(trial -> trial.misses.stream())
            .sorted(Comparator.comparing(Miss::target).thenComparingDouble(miss -> -miss.factor()))
            .toList();
    List<String> lines = new ArrayList<>(failures);
    misses.forEach(miss -> lines.add(miss.target().name().toLowerCase(Locale.ROOT) + ": " + miss));
    Path list = Files.write(Programs.workFolder().resolve("matrix-misses.txt"), lines);
    System.err.println("  Wrote the misses to " + list);

    StringJoiner detail = new StringJoiner("; ");
    for (Target target : Target.values()) {
      List<Miss> own = misses.stream().filter(miss -> miss.target() == target).toList();
      detail.add(
          target.name().toLowerCase(Locale.ROOT)
              + (own.isEmpty() ? ": no miss" : ": " + own.size() + ", at worst " + own.get(0)));
    }
    detail.add(trials.stream().filter(trial -> trial.raced).count() + " have a JTS baseline");
    double overrun = trials.stream().mapToDouble(trial -> trial.overrun).max().orElse(0);
    detail.add("the slowest cancelling took " + Units.time(overrun));
    int[] sizes = trials.stream().mapToInt(trial -> trial.features).sorted().toArray();
    if (sizes.length > 0) {
      detail.add("the median layer has " + Units.count(sizes[sizes.length / 2]) + " features");
    }
    if (!failures.isEmpty()) {
      detail.add(failures.size() + " failed, and " + (cells - trials.size()) + " were not run");
    }
    long met = trials.stream().filter(trial -> trial.ended && trial.misses.isEmpty()).count();
    return Row.single(
            "The matrix of tools and kinds of layer: " + name,
            Units.count(met) + " of " + Units.count(cells) + " cells",
            "all",
            failures.isEmpty() ? Verdict.of(met == cells) : Verdict.FAILED)
        .noting(detail.toString());
  }
}
