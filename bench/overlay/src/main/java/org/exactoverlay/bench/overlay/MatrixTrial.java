package org.exactoverlay.bench.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.bench.overlay.Stopwatch.Lap;
import org.exactoverlay.geotools.OverlayLayer;

/**
 * Measures one cell. Its layers grow by steps of √10 until a run is long enough to be timed, so
 * each cell takes about as long, however large its output. A short miss is measured again.
 */
final class MatrixTrial {
  private static final double MOST_GROWTH = 15;
  private static final double CANCEL_SECONDS = 2;
  private static final double ENOUGH_SECONDS = 0.015;
  private static final double LIMIT_SECONDS = 2;
  private static final int MOST_FEATURES = 30_000;
  private static final int RETRIES = 2;
  // A collection or the compiler can add this much to a run.
  private static final double NOISY_SECONDS = 0.15;

  /** The ways to miss. */
  enum Target {
    GROWTH,
    JTS,
    CANCEL,
    LIMIT
  }

  /** A target that the cell missed, by so many times. */
  record Miss(MatrixCell cell, Target target, double factor, String figures) {
    @Override
    public String toString() {
      return cell + " " + figures;
    }
  }

  final List<Miss> misses = new ArrayList<>();

  /** Whether it came through all of its runs. */
  boolean ended;

  /** Whether it has a JTS baseline. */
  boolean raced;

  /** The longest that a cancelled run went on. */
  double overrun;

  /** How many features each layer had in the longest run that was timed. */
  int features;

  private final MatrixCell cell;
  private final MatrixLayers layers;
  private final Stopwatch watch;
  private final double scale;

  MatrixTrial(MatrixCell cell, MatrixLayers layers, Stopwatch watch, double scale) {
    this.cell = cell;
    this.layers = layers;
    this.watch = watch;
    this.scale = scale;
  }

  void run(boolean alone) {
    List<Lap> laps = new ArrayList<>();
    int step = 0;
    for (; ; step++) {
      features = count(step);
      Lap lap = lap(features, scale * LIMIT_SECONDS);
      if (lap.wasCancelled()) {
        miss(Target.LIMIT, 1, "is unfinished after " + Units.time(scale * LIMIT_SECONDS));
        return;
      }
      laps.add(lap);
      boolean enough = lap.seconds() >= scale * ENOUGH_SECONDS || features >= scale * MOST_FEATURES;
      if (enough && step >= 2) {
        break;
      }
    }
    Lap large = laps.get(step);
    growth(laps.get(step - 2), count(step - 2), large);
    if (!alone) {
      MatrixBaseline.of(cell, layers, features).ifPresent(this::race);
    }
    // Ten times the input again, cancelled at a seeded moment.
    double moment = new Random(cell.toString().hashCode()).nextDouble(0.2, 3);
    lap(count(step + 2), moment * Math.min(large.seconds(), 4 * scale * ENOUGH_SECONDS));
    ended = true;
  }

  /** 3, 10, 30, 100 and so on. */
  private static int count(int step) {
    return (step % 2 == 0 ? 3 : 10) * (int) Math.pow(10, Math.floorDiv(step, 2));
  }

  private void growth(Lap small, int fewer, Lap large) {
    double output = (double) large.size() / Math.max(1, small.size());
    double input = (double) vertices(features) / vertices(fewer);
    double allowed = Math.max(MOST_GROWTH * input / 10, small.size() > 0 ? output : 0);
    double before = small.seconds();
    double after = large.seconds();
    for (int retry = 0; retry < RETRIES && isDoubtful(after, allowed * before); retry++) {
      before = Math.min(before, lap(fewer, scale * LIMIT_SECONDS).seconds());
      after = Math.min(after, lap(features, scale * LIMIT_SECONDS).seconds());
    }
    if (after > allowed * before) {
      miss(
          Target.GROWTH,
          after / before / allowed,
          "takes %s, %s× the time for %s× the input and %s× the output"
              .formatted(
                  Units.time(after),
                  Units.plain(after / before),
                  Units.plain(input),
                  Units.plain(output)));
    }
  }

  /** JTS is stopped once it has clearly lost. */
  private void race(MatrixBaseline baseline) {
    double ours = Double.POSITIVE_INFINITY;
    double theirs = Double.POSITIVE_INFINITY;
    for (int run = 0; run == 0 || (run <= RETRIES && isDoubtful(ours, theirs)); run++) {
      ours = Math.min(ours, ours(scale * LIMIT_SECONDS, baseline::byEngine).seconds());
      theirs = Math.min(theirs, watch.time(1.5 * ours, baseline::byJts).seconds());
    }
    raced = true;
    if (ours > theirs) {
      miss(
          Target.JTS,
          ours / theirs,
          "takes %s, %s× JTS's time".formatted(Units.time(ours), Units.plain(ours / theirs)));
    }
  }

  /** Whether a time is over its bound by no more than noise might add. */
  private static boolean isDoubtful(double seconds, double bound) {
    return seconds > bound && seconds < 1.5 * bound + NOISY_SECONDS;
  }

  private long vertices(int count) {
    return layers.geometries(cell, count).stream().mapToLong(g -> Totals.of(g).vertices()).sum();
  }

  private Lap lap(int count, double limit) {
    List<OverlayLayer> inputs = layers.features(cell, count);
    return ours(limit, monitor -> cell.run(inputs, monitor));
  }

  private Lap ours(double limit, ToLongFunction<ProgressMonitor> work) {
    Lap lap = watch.time(limit, work);
    overrun = Math.max(overrun, lap.overrun());
    if (lap.overrun() > CANCEL_SECONDS) {
      miss(
          Target.CANCEL,
          lap.overrun() / CANCEL_SECONDS,
          "or ten times as many, goes on for " + Units.time(lap.overrun()) + " once cancelled");
    }
    return lap;
  }

  private void miss(Target target, double factor, String figures) {
    misses.add(new Miss(cell, target, factor, "of " + Units.count(features) + " " + figures));
  }
}
