package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.exactoverlay.ExactOverlay;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.Operation;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.testkit.Prerequisites;
import org.exactoverlay.testkit.Workload;
import org.locationtech.jts.geom.Geometry;

/**
 * The everyday jobs, the workloads and the single calls against an earlier build's engine. A case
 * is a whole group in one JVM, and its row is that of the job that fares worst.
 */
final class ReleaseSection implements Section {
  private static final double SHARE_OF_WARM_UP = 0.3;
  private static final int VERTICES_IN_A_RUN = 200_000;
  private static final Map<String, List<String>> GROUPS = new LinkedHashMap<>();

  static {
    GROUPS.put("everyday", Stream.of(EverydayJob.values()).map(EverydayJob::toString).toList());
    GROUPS.put("layers", new LayerSection().cases());
    GROUPS.put("calls", new CallSection().cases());
  }

  @Override
  public String name() {
    return "release";
  }

  @Override
  public List<String> cases() {
    return List.copyOf(GROUPS.keySet());
  }

  @Override
  public boolean has(String name) {
    return GROUPS.containsKey(name) || GROUPS.values().stream().anyMatch(js -> js.contains(name));
  }

  @Override
  public Row measure(String name, Effort effort) throws IOException {
    Path jar = Path.of(System.getProperty("earlier.engine", ""));
    Prerequisites.require(Files.isRegularFile(jar), "JAVA_OPTS=-Dearlier.engine=JAR");
    List<String> jobs = GROUPS.getOrDefault(name, List.of(name));
    List<Geometry> communes =
        isIn("everyday", jobs.get(0)) ? EverydaySection.communes() : List.of();
    List<Row> rows = new ArrayList<>();
    StringJoiner all = new StringJoiner(", ");
    try (EarlierBuild earlier = new EarlierBuild(jar)) {
      for (String job : jobs) {
        // The first job also warms up what the later ones share with it.
        double share = rows.isEmpty() ? 1 : SHARE_OF_WARM_UP;
        double[] seconds = race(job, work(job, communes), earlier, share, effort);
        double ratio = seconds[0] / seconds[1];
        all.add(job + " " + Units.plain(ratio));
        rows.add(
            Row.atMost(
                "Against the earlier build, " + name + (jobs.size() > 1 ? " at worst: " + job : ""),
                Units.time(seconds[0]),
                "earlier: " + Units.time(seconds[1]),
                ratio,
                1));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot link the benchmark to " + jar, e);
    }
    double mean = Math.exp(rows.stream().mapToDouble(r -> Math.log(r.ratio())).sum() / rows.size());
    return Collections.max(rows, Comparator.comparingDouble(Row::ratio))
        .noting(all + "; geometric mean " + Units.plain(mean));
  }

  /** Our median and the earlier build's. All results must have the same totals. */
  @SuppressWarnings("unchecked") // A twin has its model's interfaces.
  private static double[] race(
      String job, Supplier<List<Geometry>> work, EarlierBuild earlier, double share, Effort effort)
      throws ReflectiveOperationException {
    List<Totals> totals = new ArrayList<>();
    Consumer<List<Geometry>> check =
        pieces -> {
          totals.add(Totals.of(pieces));
          totals.get(totals.size() - 1).checkAgainst(totals.get(0));
        };
    return Race.medians(
        effort,
        share,
        new Contender<>(job, work, check),
        new Contender<>("earlier", (Supplier<List<Geometry>>) earlier.twin(work), check));
  }

  private static boolean isIn(String group, String job) {
    return GROUPS.getOrDefault(group, List.of()).contains(job);
  }

  private static Supplier<List<Geometry>> work(String job, List<Geometry> communes) {
    if (isIn("everyday", job)) {
      return new Everyday(EverydaySection.named(job).of(communes, 1));
    }
    if (isIn("layers", job)) {
      Workload workload = Workloads.named(job);
      return new Layers(
          workload.a().read().parallelStream().map(Figures::fixed).toList(),
          workload.b().read().parallelStream().map(Figures::fixed).toList());
    }
    Calls calls = CallSection.named(job);
    List<CallPair> pairs = CallPair.of(calls.verticesA, calls.verticesB);
    return new Repeated(
        pairs.stream().<Geometry>map(CallPair::a).toList(),
        pairs.stream().<Geometry>map(CallPair::b).toList(),
        calls.union,
        Math.max(1, VERTICES_IN_A_RUN / calls.verticesA));
  }

  private record Everyday(LayerJob job) implements Supplier<List<Geometry>> {
    @Override
    public List<Geometry> get() {
      return Figures.geometries(job.solve(OverlayOptions.defaults()).pieces());
    }
  }

  private record Layers(List<Geometry> a, List<Geometry> b) implements Supplier<List<Geometry>> {
    @Override
    public List<Geometry> get() {
      return Figures.geometries(LayerOverlay.intersection(a, b));
    }
  }

  /** So many calls, on the pairs in turn. It keeps each pair's last result. */
  private record Repeated(List<Geometry> a, List<Geometry> b, boolean union, int times)
      implements Supplier<List<Geometry>> {
    @Override
    public List<Geometry> get() {
      Operation operation = union ? Operation.UNION : Operation.INTERSECTION;
      Geometry[] results = new Geometry[Math.min(times, a.size())];
      for (int call = 0; call < times; call++) {
        int pair = call % results.length;
        results[pair] = ExactOverlay.overlay(a.get(pair), b.get(pair), operation);
      }
      return List.of(results);
    }
  }
}
