package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Layers far larger than the heap. */
final class StreamingSection implements Section {
  private static final int BUILDINGS = 10_000_000;
  private static final int COPIES = 20;

  private static final double MARGIN = 1.2;

  /** Both sizes get one compiler, where the launcher would choose by the size of the files. */
  private static final String SMALL_HEAP = "-Xmx1g -XX:TieredStopAtLevel=4";

  @Override
  public String name() {
    return "streaming";
  }

  @Override
  public List<String> cases() {
    return List.of("gpkg", "parquet", "buildings", "districts");
  }

  @Override
  public boolean has(String name) {
    String[] parts = name.split(":", 2);
    return cases().contains(parts[0]) && (parts.length == 1 || parts[1].matches("[1-9][0-9]{0,8}"));
  }

  @Override
  public Duration limit() {
    return Duration.ofHours(2);
  }

  @Override
  public Row measure(String name, Effort effort) throws IOException {
    String[] parts = name.split(":", 2);
    int usual = parts[0].equals("districts") ? COPIES : BUILDINGS;
    int size = parts.length == 1 ? usual : Integer.parseInt(parts[1]);
    int tenth = Math.max(1, size / 10);
    return switch (parts[0]) {
      case "buildings" ->
          growth(
              "buildings × communes",
              StreamingJob.buildings(size, "gpkg"),
              StreamingJob.buildings(tenth, "gpkg"),
              effort);
      case "districts" ->
          growth(
              "edges of districts united",
              StreamingJob.districts(size),
              StreamingJob.districts(tenth),
              effort);
      case "gpkg" -> againstCopy(size, effort);
      default -> asParquet(size, effort);
    };
  }

  private static Row growth(String what, StreamingJob large, StreamingJob small, Effort effort)
      throws IOException {
    Command big = command(Units.count(large.size()), large, SMALL_HEAP);
    Command little = command(Units.count(small.size()), small, SMALL_HEAP);
    double[] seconds = Race.medians(cold(effort), little.contender(), big.contender());
    return Row.atMost(
            "Streamed within -Xmx1g, GeoPackage to GeoPackage: " + big.name + " " + what,
            Units.time(seconds[1]),
            little.name + ": " + Units.time(seconds[0]),
            seconds[1] / seconds[0],
            MARGIN * large.size() / small.size())
        .noting(
            "peak resident size "
                + Units.megabytes(big.peakBytes())
                + " and "
                + Units.megabytes(little.peakBytes()));
  }

  private static Row againstCopy(int count, Effort effort) throws IOException {
    StreamingJob job = StreamingJob.buildings(count, "gpkg");
    Command ours = command("GeoPackage", job, "");
    double seconds = seconds(ours, count, effort);
    GdalCopy.Target target = new GdalCopy.Target(2.5, Command.MOST_RESIDENT);
    return GdalCopy.against(
        buildings(count), ours, seconds, List.of(job.first(), job.second()), target, effort);
  }

  private static Row asParquet(int count, Effort effort) throws IOException {
    Command parquet = command("GeoParquet", StreamingJob.buildings(count, "parquet"), "");
    double ours = seconds(parquet, count, effort);
    double usual =
        seconds(command("GeoPackage", StreamingJob.buildings(count, "gpkg"), ""), count, effort);
    return parquet.within(
        Command.MOST_RESIDENT,
        Row.atMost(
            buildings(count) + ", GeoParquet in and out",
            Units.time(ours),
            "GeoPackage: " + Units.time(usual),
            ours / usual,
            1));
  }

  private static double seconds(Command command, int count, Effort effort) throws IOException {
    return OncePerRun.seconds(
        command.name + "-" + count, () -> Race.medians(cold(effort), command.contender())[0]);
  }

  /** Runs of minutes need no warm-up. */
  private static Effort cold(Effort effort) {
    return new Effort(effort.runs(), true, false);
  }

  private static String buildings(long count) {
    return Units.count(count) + " buildings × communes";
  }

  /** Its result is in the format of its first layer. */
  private static Command command(String name, StreamingJob job, String javaOptions)
      throws IOException {
    return new Command(
        name,
        Command.OURS,
        javaOptions + " -Djava.io.tmpdir=" + Programs.workFolder(),
        List.of(job.operation(), job.first(), job.second()),
        job.isParquet() ? "parquet" : "gpkg",
        job::check);
  }
}
