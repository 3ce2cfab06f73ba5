package org.exactoverlay.bench.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Times contenders in turns, so that a change in the machine's speed meets them all. */
final class Race {
  private static final double WARM_UP_SECONDS = 3;
  private static final double TIMED_SECONDS = 5;
  private static final int MOST_EXTRA_ROUNDS = 8;

  private Race() {}

  /** Our median and the peer's, which is NaN where peers are left out. */
  static double[] against(Effort effort, Contender<?> ours, Contender<?> peer) {
    return effort.alone()
        ? new double[] {medians(effort, ours)[0], Double.NaN}
        : medians(effort, ours, peer);
  }

  /** The median seconds of each, after a warm-up. Short races get extra rounds. */
  static double[] medians(Effort effort, Contender<?>... contenders) {
    return medians(effort, 1, contenders);
  }

  /** The same with a share of the usual warm-up and extra rounds, for a JVM that is warm. */
  static double[] medians(Effort effort, double share, Contender<?>... contenders) {
    List<List<Double>> times = new ArrayList<>();
    for (Contender<?> contender : contenders) {
      times.add(new ArrayList<>());
      double warmed = 0;
      while (!effort.quick() && warmed < share * WARM_UP_SECONDS) {
        warmed += contender.time();
      }
    }
    int most = effort.runs() + (effort.quick() ? 0 : MOST_EXTRA_ROUNDS);
    double timed = share * TIMED_SECONDS;
    double spent = 0;
    for (int round = 0; round < effort.runs() || (round < most && spent < timed); round++) {
      for (int i = 0; i < contenders.length; i++) {
        // Nobody pays for another's garbage.
        Heap.live();
        double seconds = contenders[i].time();
        times.get(i).add(seconds);
        spent += seconds;
      }
    }
    for (int i = 0; i < contenders.length; i++) {
      log(contenders[i].name(), times.get(i));
    }
    return times.stream().mapToDouble(Race::median).toArray();
  }

  /** Shows every run, so that a reader can judge the spread. */
  static void log(String name, List<Double> seconds) {
    String all = seconds.stream().map(Units::time).collect(Collectors.joining(", "));
    System.err.println("  " + name + ": " + all);
  }

  static double median(List<Double> values) {
    double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
