package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Prerequisites;

/** Two years of farm parcels from GeoPackage to GeoPackage, against GDAL's copying the inputs. */
final class ParcelSection implements Section {
  private static final int USUAL_COUNT = 500_000;

  private static final double TWO_THREADS = 1.7;
  private static final String THREADS = "threads";
  private static final String QGIS = "qgis";

  /** A command whose words that end in {@code .gpkg} are its inputs, and its rows as usual. */
  private record Job(String name, String command, long rows, double target) {
    List<String> words() {
      return List.of(command.split(" ", -1));
    }
  }

  private static final List<Job> JOBS =
      List.of(
          new Job("intersection", "intersection before.gpkg after.gpkg", 1_175_016, 1),
          new Job("union", "union before.gpkg after.gpkg", 1_474_995, 0.8),
          new Job("dissolve", "dissolve before.gpkg --explode", 31_250, 1),
          new Job("dissolve-by", "dissolve before.gpkg --by kind --explode", 405_308, 1),
          new Job("sym-difference", "sym-difference before.gpkg regions.gpkg", 364_129, 1));

  @Override
  public String name() {
    return "parcels";
  }

  @Override
  public List<String> cases() {
    return Stream.concat(JOBS.stream().map(Job::name), Stream.of(THREADS, QGIS)).toList();
  }

  @Override
  public Duration limit() {
    return Duration.ofMinutes(30);
  }

  /** The work is in other processes. */
  @Override
  public int heapGigabytes() {
    return 1;
  }

  @Override
  public Row measure(String name, Effort effort) throws IOException {
    // Runs this long need no warm-up.
    Effort cold = new Effort(effort.runs(), true, false);
    if (name.equals(QGIS)) {
      return againstQgis(cold);
    }
    int count = Integer.getInteger("parcels.count", USUAL_COUNT);
    Path usual = Programs.workFolder().resolve("parcels-" + count);
    Path folder =
        layers(
            count, Path.of(System.getProperty("parcels.dir", usual.toString())).toAbsolutePath());
    long parcels = GdalCopy.rows(folder.resolve("before.gpkg"));
    Job job = JOBS.get(name.equals(THREADS) ? 0 : cases().indexOf(name));
    String title = Units.count(parcels) + " parcels: `" + job.command + "`";
    List<Long> rows = new ArrayList<>(parcels == USUAL_COUNT ? List.of(job.rows) : List.of());
    if (name.equals(THREADS)) {
      double[] seconds =
          Race.medians(
              cold,
              command(job, folder, rows, "--threads", "2").contender(),
              command(job, folder, rows, "--threads", "1").contender());
      return Row.atLeast(
              title + " on two threads",
              Units.time(seconds[0]),
              "one thread: " + Units.time(seconds[1]),
              seconds[1] / seconds[0],
              TWO_THREADS)
          .noting(describe(rows, parcels));
    }
    Command ours = command(job, folder, rows);
    double seconds = Race.medians(cold, ours.contender())[0];
    List<Path> inputs =
        job.words().stream().filter(word -> word.endsWith(".gpkg")).map(folder::resolve).toList();
    Row row =
        GdalCopy.against(
            title,
            ours,
            seconds,
            inputs,
            new GdalCopy.Target(job.target, Command.MOST_RESIDENT),
            effort);
    return row.noting(describe(rows, parcels) + "; " + row.detail());
  }

  /** The intersection at a tenth of the size. Both must give the same area. */
  private static Row againstQgis(Effort effort) throws IOException {
    Prerequisites.require(Tool.QGIS.isInstalled(), Tool.QGIS.howToInstall());
    Tool.OURS.version();
    int count = USUAL_COUNT / 10;
    Path folder = layers(count, Programs.workFolder().resolve("parcels-" + count));
    Path out = Programs.workFolder().resolve("parcels-out.gpkg");
    List<Double> areas = new ArrayList<>();
    Function<Tool, Contender<?>> contender =
        tool ->
            new Contender<>(
                tool.title,
                () ->
                    tool.run(
                        Map.of(),
                        tool.arguments(
                            "intersection",
                            folder.resolve("before.gpkg"),
                            folder.resolve("after.gpkg"),
                            out)),
                exit -> {
                  exit.orThrow();
                  areas.add(Figures.area(LayerFiles.read(out)));
                  Disagreement.unlessClose(
                      "The area", areas.get(0), areas.get(areas.size() - 1), 1e-9 * areas.get(0));
                  Programs.remove(out);
                });
    Files.deleteIfExists(out);
    double[] seconds = Race.against(effort, contender.apply(Tool.OURS), contender.apply(Tool.QGIS));
    return Row.against(
        Units.count(count) + " parcels: `intersection`",
        seconds[0],
        "QGIS " + Tool.QGIS.version(),
        seconds[1],
        Double.NaN);
  }

  private static String describe(List<Long> rows, long parcels) {
    return Units.count(rows.get(0))
        + (parcels == USUAL_COUNT ? " rows" : " rows, whose number is not known at this size");
  }

  /** Each run adds its count of rows to the list, and must have the first that is there. */
  private static Command command(Job job, Path folder, List<Long> rows, String... more)
      throws IOException {
    List<Object> words = new ArrayList<>();
    job.words().forEach(word -> words.add(word.endsWith(".gpkg") ? folder.resolve(word) : word));
    words.addAll(List.of(more));
    return new Command(
        (job.name + " " + String.join(" ", more)).strip(),
        Command.OURS,
        "",
        words,
        "gpkg",
        out -> {
          rows.add(GdalCopy.rows(out));
          Disagreement.unlessEqual("the number of rows", rows.get(0), rows.get(rows.size() - 1));
        });
  }

  /** The folder of the layers, which are made if they are not there. */
  private static Path layers(int count, Path folder) throws IOException {
    if (!Files.exists(folder.resolve("regions.gpkg"))) {
      Path generator = Prerequisites.shared("tools/parcels.py");
      Prerequisites.require(
          Programs.run("/usr/bin/python3", "-c", "import numpy, osgeo").code() == 0,
          "Python's GDAL (apt-get install python3-gdal python3-numpy)");
      // The last file comes last, so a stopped run leaves no half of a layer to be taken as whole.
      Path scratch = Files.createTempDirectory(Files.createDirectories(folder), "writing");
      Programs.run("/usr/bin/python3", generator, scratch, count).orThrow();
      for (String name : List.of("before.gpkg", "after.gpkg", "regions.gpkg")) {
        Files.move(scratch.resolve(name), folder.resolve(name));
      }
      Files.delete(scratch);
    }
    return folder;
  }
}
