package org.exactoverlay.bench.overlay;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.exactoverlay.testkit.Prerequisites;

/** Two years of farm parcels from GeoPackage to GeoPackage, against GDAL's copying the inputs. */
final class ParcelSection implements Section {
  private static final int USUAL_COUNT = 500_000;
  private static final long MOST_RESIDENT = 2_000_000_000L;
  private static final double TWO_THREADS = 1.7;
  private static final String THREADS = "threads";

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
    return Stream.concat(JOBS.stream().map(Job::name), Stream.of(THREADS)).toList();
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
    Path folder = layers();
    long parcels = rows(folder.resolve("before.gpkg"));
    Job job = JOBS.get(name.equals(THREADS) ? 0 : cases().indexOf(name));
    String title = Units.count(parcels) + " parcels: `" + job.command + "`";
    List<Long> rows = new ArrayList<>(parcels == USUAL_COUNT ? List.of(job.rows) : List.of());
    // Runs this long need no warm-up.
    Effort cold = new Effort(effort.runs(), true, false);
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
    double copying = effort.alone() ? Double.NaN : 0;
    for (String word : job.words()) {
      copying += word.endsWith(".gpkg") && !effort.alone() ? copy(folder.resolve(word)) : 0;
    }
    Command ours = command(job, folder, rows);
    double seconds = Race.medians(cold, ours.contender())[0];
    Row row =
        Row.against(title, seconds, "`ogr2ogr`'s copy", copying, job.target)
            .noting(
                "%s; peak resident size %s, of at most %s"
                    .formatted(
                        describe(rows, parcels),
                        Units.megabytes(ours.peakBytes()),
                        Units.megabytes(MOST_RESIDENT)));
    return ours.peakBytes() > MOST_RESIDENT ? row.missed() : row;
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
          rows.add(rows(out));
          Disagreement.unlessEqual("the number of rows", rows.get(0), rows.get(rows.size() - 1));
        });
  }

  /** The folder of the layers, which are made if they are not there. */
  private static Path layers() throws IOException {
    int count = Integer.getInteger("parcels.count", USUAL_COUNT);
    Path usual = Programs.workFolder().resolve("parcels-" + count);
    Path folder = Path.of(System.getProperty("parcels.dir", usual.toString())).toAbsolutePath();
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

  /** The seconds that a copy takes. The cases of one run have one parent, and share the figure. */
  private static double copy(Path input) throws IOException {
    ProcessHandle run = ProcessHandle.current().parent().orElseThrow();
    String stamp = run.pid() + " " + run.info().startInstant().orElseThrow() + " " + input;
    Path note = Programs.workFolder().resolve("copy-of-" + input.getFileName() + ".txt");
    List<String> noted = Files.exists(note) ? Files.readAllLines(note) : List.of();
    if (noted.contains(stamp)) {
      return Double.parseDouble(noted.get(0));
    }
    Prerequisites.require(Programs.isInstalled("ogr2ogr"), "ogr2ogr (apt-get install gdal-bin)");
    Path out = note.resolveSibling("copy.gpkg");
    Files.deleteIfExists(out);
    // Reading it first gives the copy as warm a file cache as our runs have.
    try (InputStream bytes = Files.newInputStream(input)) {
      bytes.transferTo(OutputStream.nullOutputStream());
    }
    double seconds =
        new Contender<>(
                "ogr2ogr", () -> Programs.run("ogr2ogr", out, input), Programs.Exit::orThrow)
            .time();
    Disagreement.unlessEqual("the copy's number of rows", rows(input), rows(out));
    Race.log("ogr2ogr " + input.getFileName(), List.of(seconds));
    Files.delete(out);
    Files.write(note, List.of(String.valueOf(seconds), stamp));
    return seconds;
  }

  /** Of a GeoPackage's one layer. */
  private static long rows(Path file) {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      String table;
      try (ResultSet names = statement.executeQuery("SELECT table_name FROM gpkg_contents")) {
        table = names.getString(1).replace("\"", "\"\"");
      }
      try (ResultSet count = statement.executeQuery("SELECT count(*) FROM \"" + table + "\"")) {
        return count.getLong(1);
      }
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot count the rows of " + file, e);
    }
  }
}
