package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Piece;
import org.exactoverlay.StreamingOverlay;
import org.exactoverlay.bench.overlay.Row.Verdict;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Prerequisites;
import org.exactoverlay.testkit.random.Places;
import org.locationtech.jts.geom.Geometry;

/** Layers far larger than the heap, and what the means to take them cost a layer that fits. */
final class StreamingSection implements Section {
  private static final int BUILDINGS = 10_000_000;
  private static final int COPIES = 20;
  private static final int FITTING = 300_000;
  private static final double MARGIN = 1.2;

  /** Both sizes get one compiler, where the launcher would choose by the size of the files. */
  private static final String SMALL_HEAP = "-Xmx1g -XX:TieredStopAtLevel=4";

  private static final String LARGE_HEAP = "-Xmx4g";
  private static final String TIME = "/usr/bin/time";

  @Override
  public String name() {
    return "streaming";
  }

  @Override
  public List<String> cases() {
    return List.of("buildings", "districts", "fits", "earlier", "tiles");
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
    int usual =
        parts[0].equals("buildings") ? BUILDINGS : parts[0].equals("districts") ? COPIES : FITTING;
    int size = parts.length == 1 ? usual : Integer.parseInt(parts[1]);
    int tenth = Math.max(1, size / 10);
    return switch (parts[0]) {
      case "buildings" ->
          growth(
              "buildings × communes",
              StreamingJob.buildings(size),
              StreamingJob.buildings(tenth),
              effort);
      case "districts" ->
          growth(
              "edges of districts united",
              StreamingJob.districts(size),
              StreamingJob.districts(tenth),
              effort);
      case "fits" -> fits(size, effort);
      case "earlier" -> earlier(size, effort);
      default -> tiles(StreamingJob.buildings(size), effort);
    };
  }

  private static Row growth(String what, StreamingJob large, StreamingJob small, Effort effort)
      throws IOException {
    Command big = new Command(Units.count(large.size()), ours(), large, SMALL_HEAP, List.of());
    Command little = new Command(Units.count(small.size()), ours(), small, SMALL_HEAP, List.of());
    // Runs of minutes need no warm-up.
    double[] seconds =
        Race.medians(new Effort(effort.runs(), true, false), little.contender(), big.contender());
    return Row.atMost(
            "Streamed within -Xmx1g, GeoPackage to GeoPackage: " + big.name + " " + what,
            Units.time(seconds[1]),
            little.name + ": " + Units.time(seconds[0]),
            seconds[1] / seconds[0],
            MARGIN * large.size() / small.size())
        .noting("peak resident size " + big.peak() + " and " + little.peak());
  }

  /** The engine's streaming form against its list form, in this JVM. */
  private static Row fits(int count, Effort effort) {
    List<Geometry> communes = Layer.COMMUNES.read();
    List<List<Geometry>> layers = List.of(new Places(communes, 1).buildings(count), communes);
    double area = new BuildingAreas(communes).of(layers.get(0));
    Consumer<List<Piece>> check =
        pieces ->
            Disagreement.unlessClose(
                "The area", area, Figures.area(Figures.geometries(pieces)), 1e-9 * area);
    OverlayOptions options = OverlayOptions.defaults();
    Supplier<List<Piece>> streamed =
        () -> {
          List<Piece> pieces = new ArrayList<>();
          StreamingOverlay.overlay(LayerOperation.INTERSECTION, layers, options, pieces::add);
          return pieces;
        };
    Supplier<List<Piece>> listed =
        () -> LayerOverlay.overlay(LayerOperation.INTERSECTION, layers, options).pieces();
    double[] seconds =
        Race.medians(
            effort,
            new Contender<>("StreamingOverlay", streamed, check),
            new Contender<>("LayerOverlay", listed, check));
    return against("Source to sink, in memory: " + buildings(count), "lists", seconds);
  }

  /** The command line against another installation's, such as one that holds all in memory. */
  private static Row earlier(int count, Effort effort) throws IOException {
    String launcher = System.getProperty("earlier.launcher", "");
    Prerequisites.require(!launcher.isEmpty(), "JAVA_OPTS=-Dearlier.launcher=FILE");
    Programs.run(launcher, "--version").orThrow();
    StreamingJob job = StreamingJob.buildings(count);
    double[] seconds =
        Race.medians(
            effort,
            new Command("this one", ours(), job, LARGE_HEAP, List.of()).contender(),
            new Command("earlier", launcher, job, LARGE_HEAP, List.of()).contender());
    return against(
        "File to file, where it fits: " + buildings(count), "the earlier build", seconds);
  }

  /** The heap is the same in both, so that only the way of working differs. */
  private static Row tiles(StreamingJob job, Effort effort) throws IOException {
    double[] seconds =
        Race.medians(
            effort,
            new Command("tiles", ours(), job, LARGE_HEAP, List.of("--memory", "128m")).contender(),
            new Command("in memory", ours(), job, LARGE_HEAP, List.of()).contender());
    return Row.single(
            "File to file, forced through tiles by --memory 128m: " + buildings(job.size()),
            Units.time(seconds[0]),
            "",
            Verdict.UNJUDGED)
        .noting(
            Units.plain(seconds[0] / seconds[1])
                + "× the "
                + Units.time(seconds[1])
                + " in memory");
  }

  private static Row against(String measure, String other, double[] seconds) {
    return Row.atMost(
        measure,
        Units.time(seconds[0]),
        other + ": " + Units.time(seconds[1]),
        seconds[0] / seconds[1],
        MARGIN);
  }

  private static String buildings(long count) {
    return Units.count(count) + " buildings × communes";
  }

  /** Built by now, so that no run pays for that. */
  private static String ours() {
    Tool.OURS.version();
    return Prerequisites.root().resolve("exact-overlay").toString();
  }

  /** A job as a process, whose temporary files go beside its result. */
  private static final class Command {
    final String name;
    private final StreamingJob job;
    private final Map<String, String> variables;
    private final List<Object> words = new ArrayList<>();
    private final Path out = Programs.workFolder().resolve("streaming-out.gpkg");
    private final Path usage = out.resolveSibling("streaming-usage.txt");
    private long peakBytes;

    Command(String name, String launcher, StreamingJob job, String javaOptions, List<String> more)
        throws IOException {
      Prerequisites.require(Files.isExecutable(Path.of(TIME)), "GNU time (apt-get install time)");
      this.name = name;
      this.job = job;
      variables =
          Map.of("EXACT_OVERLAY_OPTS", javaOptions + " -Djava.io.tmpdir=" + Programs.workFolder());
      words.addAll(List.of(TIME, "-f", "%M", "-o", usage, launcher, job.operation()));
      words.addAll(List.of(job.first(), job.second(), "-o", out));
      words.addAll(more);
      Files.deleteIfExists(out);
      // The launcher makes its class-data archive on the first command that names a file.
      Programs.run(launcher, job.operation(), job.second(), "--help").orThrow();
    }

    Contender<Programs.Exit> contender() {
      return new Contender<>(name, () -> Programs.run(variables, words), this::check);
    }

    private void check(Programs.Exit exit) {
      exit.orThrow().lines().filter(line -> line.startsWith("Time:")).forEach(System.err::println);
      job.check(out);
      try {
        peakBytes = Math.max(peakBytes, 1024 * Long.parseLong(Files.readString(usage).strip()));
        Files.delete(out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    String peak() {
      return Units.megabytes(peakBytes);
    }
  }
}
