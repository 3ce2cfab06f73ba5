package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
    Command big = command(Units.count(large.size()), Command.OURS, large, SMALL_HEAP);
    Command little = command(Units.count(small.size()), Command.OURS, small, SMALL_HEAP);
    // Runs of minutes need no warm-up.
    double[] seconds =
        Race.medians(new Effort(effort.runs(), true, false), little.contender(), big.contender());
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
            command("this one", Command.OURS, job, LARGE_HEAP).contender(),
            command("earlier", Path.of(launcher), job, LARGE_HEAP).contender());
    return against(
        "File to file, where it fits: " + buildings(count), "the earlier build", seconds);
  }

  /** The heap is the same in both, so that only the way of working differs. */
  private static Row tiles(StreamingJob job, Effort effort) throws IOException {
    double[] seconds =
        Race.medians(
            effort,
            command("tiles", Command.OURS, job, LARGE_HEAP, "--memory", "128m").contender(),
            command("in memory", Command.OURS, job, LARGE_HEAP).contender());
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

  /** A job as a process, whose temporary files go beside its result. */
  private static Command command(
      String name, Path launcher, StreamingJob job, String javaOptions, String... more)
      throws IOException {
    List<Object> words = new ArrayList<>(List.of(job.operation(), job.first(), job.second()));
    words.addAll(List.of(more));
    String options = javaOptions + " -Djava.io.tmpdir=" + Programs.workFolder();
    return new Command(name, launcher, options, words, "gpkg", job::check);
  }
}
