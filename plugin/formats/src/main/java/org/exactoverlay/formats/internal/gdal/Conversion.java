package org.exactoverlay.formats.internal.gdal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Warnings;

/** Runs GDAL's programs on one isolated data set, with no shell. */
final class Conversion {
  /** The table that {@link #run} writes. */
  static final String TABLE = "converted";

  static final String KEY = "exact_overlay_id";
  static final String SHAPE = "exact_overlay_shape";

  private static final Pattern MIF_COLLECTION = Pattern.compile("(?i)\\s*collection\\s+(\\d)\\s*");

  private static final Pattern DRIVER = Pattern.compile("(?m)^ +(.+?) -[a-z, ]+- \\(");
  private static final Pattern COMPLAINT = Pattern.compile("(ERROR|Warning)(?: \\d+)?: ?(.+)");

  /**
   * Warnings about the GeoPackage in between, which say nothing about the user's file. The last is
   * given wrongly for the id 0.
   */
  private static final Pattern IRRELEVANT =
      Pattern.compile("GeoPackage|GPKG|gpkg_|Feature id not preserved");

  private static final Map<String, String> SETTINGS =
      Map.ofEntries(
          // No driver is to fetch anything. Should one try, curl refuses this proxy unconnected.
          Map.entry("GDAL_HTTP_PROXY", "offline://"),
          Map.entry("GDAL_HTTPS_PROXY", "offline://"),
          Map.entry("PROJ_NETWORK", "OFF"),
          Map.entry("GML_DOWNLOAD_SCHEMA", "NO"),
          Map.entry("GML_DOWNLOAD_WFS_SCHEMA", "NO"),
          Map.entry("GML_SKIP_RESOLVE_ELEMS", "ALL"),
          Map.entry("GML_USE_SCHEMA_IMPORT", "NO"),
          Map.entry("GML_PARSER", "EXPAT"),
          Map.entry("LIBKML_EXTERNAL_STYLE", "NO"),
          Map.entry("LIBKML_READ_GROUND_OVERLAY", "NO"),
          Map.entry("OGR_ARC_STEPSIZE", "1"),
          Map.entry("OGR_GEOJSON_MAX_OBJ_SIZE", "0"),
          Map.entry("OGR_SQLITE_SYNCHRONOUS", "OFF"),
          Map.entry("CPL_DEBUG", "OFF"));

  private final Installation gdal;
  private final Converted format;
  private final Path input;
  private final Path folder;
  private final Warnings warnings;
  private final long inputBytes;
  private final List<String> drivers = new ArrayList<>();
  private final Map<String, Long> counts = new HashMap<>();
  private final List<String> names = new ArrayList<>();

  /** The layers that have geometry and features. */
  private final List<String> likely = new ArrayList<>();

  /** The folder is an empty one, for what GDAL writes. */
  Conversion(Installation gdal, Converted format, Path input, Path folder, Warnings warnings)
      throws IOException {
    this.gdal = gdal;
    this.format = format;
    this.input = input;
    this.folder = folder;
    this.warnings = warnings;
    inputBytes = bytes(FileNames.folder(input));
    findLayers();
  }

  private void findLayers() throws IOException {
    for (Matcher driver = DRIVER.matcher(execute("ogr2ogr", List.of(), List.of("--formats")));
        driver.find(); ) {
      drivers.add(driver.group(1));
    }
    if (Collections.disjoint(drivers, format.drivers())) {
      throw new IOException(
          "the GDAL in " + gdal.folder() + " lacks the driver " + format.drivers().get(0));
    }
    List<String> arguments =
        List.of("-ro", "-so", "-al", "-noextent", "-nomd", "-fields=NO", input.toString());
    for (String line : execute("ogrinfo", format.drivers(), arguments).lines().toList()) {
      if (line.startsWith("Layer name: ")) {
        names.add(line.substring("Layer name: ".length()));
        likely.add(names.get(names.size() - 1));
      } else if (!names.isEmpty()) {
        String name = names.get(names.size() - 1);
        if (line.matches("Feature Count: \\d{1,18}")) {
          counts.put(name, Long.valueOf(line.substring("Feature Count: ".length())));
        }
        if (line.equals("Geometry: None") || line.equals("Feature Count: 0")) {
          likely.remove(name);
        }
      }
    }
    if (names.isEmpty()) {
      throw new IOException("GDAL finds no layer in it");
    }
  }

  /** Plain tables and empty layers count only where there is nothing else. */
  List<String> layers() {
    return likely.isEmpty() ? names : likely;
  }

  String chooseLayer(Optional<String> wanted) throws IOException {
    return Problems.chooseLayer(wanted.isEmpty() ? layers() : names, wanted);
  }

  /** Some drivers stop without a word where a file is cut short. */
  void checkWhole(String layer, long converted) throws IOException {
    long count = counts.getOrDefault(layer, 0L);
    if (converted < count && FileNames.extension(input).equals("mif")) {
      count -= collectionParts();
    }
    if (converted < count) {
      throw Problems.damaged("GDAL counts " + count + " features in it and reads " + converted);
    }
  }

  /** GDAL counts the parts of a MIF's collections as features too. */
  private long collectionParts() throws IOException {
    try (Stream<String> lines = Files.lines(input, ISO_8859_1)) {
      return lines
          .map(MIF_COLLECTION::matcher)
          .filter(Matcher::matches)
          .mapToLong(collection -> Long.parseLong(collection.group(1)))
          .sum();
    }
  }

  /** The layer as a GeoPackage, with its arcs and its features' ids. */
  Path run(String layer) throws IOException {
    Path target = folder.resolve(TABLE + ".gpkg");
    Files.deleteIfExists(target);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-f",
                "GPKG",
                "-nln",
                TABLE,
                "-preserve_fid",
                "-unsetFieldWidth",
                "-forceNullable"));
    for (String option : List.of("SPATIAL_INDEX=NO", "FID=" + KEY, "GEOMETRY_NAME=" + SHAPE)) {
      arguments.addAll(List.of("-lco", option));
    }
    arguments.addAll(List.of(target.toString(), input.toString()));
    if (names.size() > 1) {
      // A name from the file goes into no command line, where it could pass for an option.
      if (layer.endsWith("\\") || layer.contains("\\\"")) {
        throw new IOException("GDAL cannot be asked for a layer named " + Problems.quote(layer));
      }
      String quoted = layer.replace("\"", "\\\"");
      Path query = Files.writeString(folder.resolve("query"), "SELECT * FROM \"" + quoted + "\"");
      arguments.addAll(List.of("-dialect", "OGRSQL", "-sql", "@" + query));
    }
    List<String> allowed = new ArrayList<>(format.drivers());
    allowed.add("GPKG");
    execute("ogr2ogr", allowed, arguments);
    Meshes.leaveOut(target, warnings);
    return target;
  }

  /**
   * Returns what the program printed. GDAL before 3.7 has no -if, so the other drivers are skipped.
   */
  private String execute(String program, List<String> allowed, List<String> arguments)
      throws IOException {
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    List<String> command = new ArrayList<>(List.of(gdal.program(program).toString()));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile());
    Map<String, String> environment = builder.environment();
    environment
        .keySet()
        .removeIf(name -> name.equalsIgnoreCase("no_proxy") || name.equals("CPL_LOG"));
    environment.putAll(SETTINGS);
    environment.put(
        "GDAL_SKIP",
        drivers.stream()
            .filter(driver -> !allowed.contains(driver))
            .collect(Collectors.joining(",")));
    gdal.completeEnvironment(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      await(process);
    } finally {
      process.destroyForcibly().onExit().join();
    }
    report(start(errors), process.exitValue());
    return start(output);
  }

  /** A small file can describe a huge layer, as by blocks within blocks in DXF. */
  private void await(Process process) throws IOException {
    long ticksLeft = 10 * (60 + inputBytes / 50_000);
    try {
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        if (--ticksLeft < 0 || bytes(folder) > (32 << 20) + 200 * inputBytes) {
          throw new IOException(
              "GDAL needs far more time or space for it than a file of its size should");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  /** GDAL ends well after some errors, such as a file that is cut short, with part of the layer. */
  private void report(String errors, int status) throws IOException {
    int passedOn = 0;
    for (String line : errors.lines().toList()) {
      Matcher complaint = COMPLAINT.matcher(line);
      if (complaint.matches() && complaint.group(1).equals("ERROR")) {
        throw refusal(": " + plain(complaint.group(2)));
      } else if (complaint.matches() && !IRRELEVANT.matcher(line).find() && passedOn++ < 5) {
        warnings.add("GDAL says: " + plain(complaint.group(2)));
      }
    }
    if (status != 0) {
      boolean unrecognised = errors.isBlank() || errors.contains("Unable to open");
      throw refusal(
          unrecognised
              ? ". It may be cut short, damaged or of another format."
              : ": " + plain(errors.strip()));
    }
  }

  private IOException refusal(String detail) {
    return new IOException("GDAL cannot read it as " + format.title() + detail);
  }

  private String plain(String message) {
    String text =
        message.replace(FileNames.folder(input) + File.separator, "").replace(Isolation.STEM, "*");
    return text.substring(0, Math.min(text.length(), 300)).replaceAll("\\p{Cc}", " ");
  }

  private static String start(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(16 << 20), UTF_8);
    }
  }

  /** By {@code File}, for which one that has just been deleted has no length. */
  private static long bytes(Path path) {
    File[] files = path.toFile().listFiles();
    return files == null
        ? path.toFile().length()
        : Stream.of(files).mapToLong(file -> bytes(file.toPath())).sum();
  }
}
