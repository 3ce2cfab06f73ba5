package org.exactoverlay.bench.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link Calls} under JMH, whose forks take this JVM's options. */
final class CallSection implements Section {
  private static final int ITERATIONS_PER_FORK = 3;
  private static final int WARM_UP_ITERATIONS = 4;

  @Override
  public String name() {
    return "calls";
  }

  @Override
  public List<String> cases() {
    return Stream.of("intersection", "union")
        .flatMap(
            operation ->
                Stream.of("10", "100", "10000", "1000000", "lopsided")
                    .map(size -> operation + "-" + size))
        .toList();
  }

  @Override
  public Row measure(String name, Effort effort) {
    String[] parts = name.split("-", 2);
    boolean lopsided = parts[1].equals("lopsided");
    Calls calls = named(name);
    calls.prepare();
    calls.check();
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    while (ours.size() < effort.runs()) {
      ours.addAll(fork("timeOurs", calls, effort));
      theirs.addAll(effort.alone() ? List.of(Double.NaN) : fork("timeJts", calls, effort));
    }
    String measure =
        "One %s: %s%s vertices"
            .formatted(parts[0], lopsided ? "100 against " : "", Units.count(calls.verticesA));
    double target = calls.verticesA >= 10_000 ? 2 : 1;
    return Row.against(measure, Race.median(ours), "JTS", Race.median(theirs), target);
  }

  /** A case's operation and sizes. */
  static Calls named(String name) {
    String[] parts = name.split("-", 2);
    boolean lopsided = parts[1].equals("lopsided");
    Calls calls = new Calls();
    calls.union = parts[0].equals("union");
    calls.verticesA = lopsided ? 1_000_000 : Integer.parseInt(parts[1]);
    calls.verticesB = lopsided ? 100 : calls.verticesA;
    return calls;
  }

  /** The seconds per call in each iteration of one fork. */
  private static List<Double> fork(String method, Calls calls, Effort effort) {
    Options options =
        new OptionsBuilder()
            .include(Calls.class.getName() + "." + method)
            .param("verticesA", String.valueOf(calls.verticesA))
            .param("verticesB", String.valueOf(calls.verticesB))
            .param("union", String.valueOf(calls.union))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .warmupIterations(effort.quick() ? 0 : WARM_UP_ITERATIONS)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(effort.quick() ? 1 : ITERATIONS_PER_FORK)
            .measurementTime(TimeValue.milliseconds(500))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    List<Double> seconds = new ArrayList<>();
    try {
      for (BenchmarkResult fork : new Runner(options).runSingle().getBenchmarkResults()) {
        for (IterationResult iteration : fork.getIterationResults()) {
          seconds.add(iteration.getPrimaryResult().getScore());
        }
      }
    } catch (RunnerException e) {
      throw new IllegalStateException("JMH could not run " + method, e);
    }
    Race.log(method, seconds);
    return seconds;
  }
}
