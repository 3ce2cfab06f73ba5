package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.exactoverlay.formats.CrsDefinition;
import org.exactoverlay.formats.LayerFile;
import org.exactoverlay.formats.LayerFiles;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.testkit.Prerequisites;
import org.locationtech.jts.geom.Envelope;

/** A folder of GeoParquet files as one layer, against one file. Each file is a square of a grid. */
final class PartsSection implements Section {
  private static final int FILES = 500;
  private static final int BUILDINGS = 20_000;
  private static final int BUILDINGS_ACROSS = 142;
  private static final int PLOT_METRES = 14;
  private static final int FILES_ACROSS = 25;
  private static final int FILE_METRES = 2000;

  /** Java itself holds about half of these. */
  private static final int OPEN_FILES = 128;

  @Override
  public String name() {
    return "parts";
  }

  @Override
  public List<String> cases() {
    return List.of("site", "all");
  }

  @Override
  public boolean has(String name) {
    return name.matches("(site|all)(:[1-9][0-9]{0,3})?");
  }

  @Override
  public Duration limit() {
    return Duration.ofHours(1);
  }

  @Override
  public Row measure(String name, Effort effort) throws IOException {
    int count = name.contains(":") ? Integer.parseInt(name.replaceFirst(".*:", "")) : FILES;
    Path folder = Files.createDirectories(Programs.workFolder().resolve("parts-" + count));
    for (int file = 0; file < count; file++) {
      if (!Files.exists(part(folder, file))) {
        write(buildings(file), part(folder, file));
      }
    }
    Envelope site = buildings(count / 2).get((BUILDINGS_ACROSS + 1) * (BUILDINGS_ACROSS / 2));
    site.expandBy(150);
    Path mask = folder.resolveSibling("parts-site.gpkg");
    write(List.of(site), mask);
    double weighted = weighted(buildings(count / 2), site);
    StreamingJob job = new StreamingJob("clip", folder, mask, count, weighted);
    String files = Units.count(count) + " GeoParquet files of " + Units.count(BUILDINGS);
    Tool.OURS.version();
    if (name.startsWith("site")) {
      double[] seconds =
          Race.medians(effort, clip(job, folder), clip(job, part(folder, count / 2)));
      return row("A site clipped from " + files, "the one relevant file", seconds, 2);
    }
    Path whole = folder.resolveSibling("parts-" + count + ".parquet");
    if (!Files.exists(whole)) {
      convert(folder, whole);
    }
    // That option has every feature read, and adds little else.
    String[] all = {"--invalid", "fail"};
    double[] seconds = Race.medians(effort, clip(job, folder, all), clip(job, whole, all));
    return row("Every row read from " + files, "one file of the same rows", seconds, 1.2);
  }

  private static Row row(String measure, String base, double[] seconds, double most) {
    String against = base + ": " + Units.time(seconds[1]);
    return Row.atMost(measure, Units.time(seconds[0]), against, seconds[0] / seconds[1], most)
        .noting("with --memory 1g and at most " + OPEN_FILES + " open files");
  }

  private static Path part(Path folder, int file) {
    return folder.resolve(String.format(Locale.ROOT, "part-%05d.parquet", file));
  }

  private static List<Envelope> buildings(int file) {
    Random random = new Random(file);
    List<Envelope> buildings = new ArrayList<>();
    for (int i = 0; i < BUILDINGS; i++) {
      int column = FILE_METRES * (file % FILES_ACROSS) + PLOT_METRES * (i % BUILDINGS_ACROSS);
      int row = FILE_METRES * (file / FILES_ACROSS) + PLOT_METRES * (i / BUILDINGS_ACROSS);
      double x = 480_000 + column + 2 * random.nextDouble();
      double y = 5_500_000 + row + 2 * random.nextDouble();
      buildings.add(new Envelope(x, x + random.nextDouble(6, 11), y, y + random.nextDouble(6, 11)));
    }
    return buildings;
  }

  /** What {@link StreamingJob#check} must find. */
  private static double weighted(List<Envelope> buildings, Envelope site) {
    double sum = 0;
    for (int i = 0; i < buildings.size(); i++) {
      sum += BuildingFiles.year(i) * buildings.get(i).intersection(site).getArea();
    }
    return sum;
  }

  private static void write(List<Envelope> boxes, Path target) throws IOException {
    WriteOptions options = WriteOptions.defaults().withCrs(CrsDefinition.parse("EPSG:25832"));
    StreamingJob.write(
        target, options, boxes.size(), () -> i -> Figures.FACTORY.toGeometry(boxes.get(i)));
  }

  private static void convert(Path source, Path target) throws IOException {
    LayerFile layer = LayerFiles.read(source, ReadOptions.defaults());
    WriteOptions options = WriteOptions.defaults().withCrs(CrsDefinition.parse("EPSG:25832"));
    LayerFiles.write(layer.featuresWithoutCrs(), target, options.withOverwrite(true));
    layer.close();
  }

  private static Contender<Programs.Exit> clip(StreamingJob job, Path input, String... more)
      throws IOException {
    Path out = Programs.workFolder().resolve("parts-out.gpkg");
    List<Object> words =
        new ArrayList<>(List.of("sh", "-c", "ulimit -n " + OPEN_FILES + " && exec \"$@\"", "sh"));
    words.addAll(List.of(Prerequisites.root().resolve("exact-overlay"), "clip", input));
    words.addAll(List.of(job.second(), "-o", out, "--overwrite", "--memory", "1g"));
    words.addAll(List.of("--temp-dir", Programs.workFolder()));
    words.addAll(List.of(more));
    return new Contender<>(
        input.toString(),
        () -> Programs.run(Map.of(), words),
        exit -> {
          exit.orThrow().lines().filter(s -> s.startsWith("Time:")).forEach(System.err::println);
          job.check(out);
        });
  }
}
