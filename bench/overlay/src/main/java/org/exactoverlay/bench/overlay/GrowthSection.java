package org.exactoverlay.bench.overlay;

import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.locationtech.jts.geom.Geometry;

/** Each {@link EverydayJob} with ten times the features. */
final class GrowthSection implements Section {
  private static final int TIMES = 10;
  private static final double MOST_TIME = 12;
  private static final double MOST_MEMORY = 11;
  private static final int MARGIN_PERCENT = 15;

  @Override
  public String name() {
    return "growth";
  }

  @Override
  public List<String> cases() {
    return Arrays.stream(EverydayJob.values()).map(EverydayJob::toString).toList();
  }

  @Override
  public boolean usesDefaultCollector() {
    return true;
  }

  @Override
  public int heapGigabytes() {
    return 12;
  }

  @Override
  public Row measure(String name, Effort effort) {
    EverydayJob job = EverydaySection.named(name);
    List<Geometry> communes = EverydaySection.communes();
    Run one = new Run(job.of(communes, 1), effort);
    Run ten = new Run(job.of(communes, TIMES), effort);
    double output = (double) ten.vertices / one.vertices;
    double memory = (double) ten.peak / one.peak;
    Row row =
        Row.atMost(
            "Ten times: " + job.title,
            Units.time(ten.seconds),
            "a tenth: " + Units.time(one.seconds),
            ten.seconds / one.seconds,
            Math.max(MOST_TIME, output));
    return (memory > Math.max(MOST_MEMORY, output) ? row.missed() : row)
        .noting(
            "%s× the peak memory (%s); the output grows %s×"
                .formatted(Units.plain(memory), Units.megabytes(ten.peak), Units.plain(output)));
  }

  /** The job at one size. */
  private static final class Run {
    private final double seconds;
    private final long peak;
    private long vertices;

    Run(LayerJob job, Effort effort) {
      OverlayOptions options = OverlayOptions.defaults();
      Consumer<LayerResult> count =
          result -> vertices = Totals.of(Figures.geometries(result.pieces())).vertices();
      seconds = Race.medians(effort, new Contender<>("ours", () -> job.solve(options), count))[0];
      try {
        peak =
            WorkingMemory.of(
                    monitor -> job.solve(options.withMonitor(monitor)), count, MARGIN_PERCENT)
                .peak();
      } finally {
        Reference.reachabilityFence(job);
      }
    }
  }
}
