package org.exactoverlay.formats.internal.parts;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * The files that a folder or a pattern stands for. What may hold features is never passed over
 * without a word.
 */
public final class Listing {
  /** After a format's extension, these mark data that cannot be read as it is. */
  private static final Set<String> WRAPPERS =
      Set.of("gz", "bz2", "xz", "zst", "7z", "snappy", "part", "crdownload");

  /** Their logs say which of the files are current. */
  private static final Set<String> TABLE_LOGS = Set.of("_delta_log", ".hoodie");

  private final Path base;
  private final Function<Path, @Nullable Format> formats;
  private final Warnings warnings;

  /** By name below the base. */
  private final SortedMap<String, Path> files = new TreeMap<>();

  private final Set<Path> foldersSeen = new HashSet<>();

  /** The function picks a format by extension. */
  public Listing(Path path, Function<Path, @Nullable Format> formats, Warnings warnings)
      throws IOException {
    this.formats = formats;
    this.warnings = warnings;
    base = Patterns.base(path);
    if (!Patterns.isPattern(path)) {
      addFolder(path);
      return;
    }
    List<Path> matches = Patterns.matches(path);
    if (matches.isEmpty()) {
      throw new IOException("there is no such file, and none that it matches as a pattern");
    }
    if (TABLE_LOGS.stream().anyMatch(log -> Files.exists(base.resolve(log)))) {
      warnings.add("its files belong to a table with a log, and may hold rows that were deleted");
    }
    for (Path match : matches) {
      add(match);
    }
  }

  /** Whether the path stands for any number of files. */
  public static boolean isMany(Path path) {
    return isFolder(path) || Patterns.isPattern(path);
  }

  /** A File Geodatabase is a file to us. */
  static boolean isFolder(Path path) {
    return Files.isDirectory(path) && !FileNames.extension(path).equals("gdb");
  }

  /** Hadoop's rule, which also covers {@code __MACOSX}. */
  static boolean isHidden(Path path) {
    String name = FileNames.name(path);
    return (name.startsWith(".") && !name.equals(".") && !name.equals(".."))
        || (name.startsWith("_") && !name.contains("="));
  }

  /** The folder's name, less an extension such as Spark's recipes give it. */
  public String layerName() {
    Path folder = base.toAbsolutePath().normalize();
    String name = formats.apply(folder) == null ? FileNames.name(folder) : FileNames.stem(folder);
    return name.isEmpty() ? "layer" : name;
  }

  private void add(Path entry) throws IOException {
    if (entry.equals(base) || (isFolder(entry) && !isHidden(entry))) {
      addFolder(entry);
    } else if (FileNames.name(entry).equals("_temporary")) {
      warnings.add("its folder _temporary shows that the job which wrote it may not have finished");
    } else if (!isFolder(entry)) {
      files.put(name(entry), entry);
    }
  }

  private void addFolder(Path folder) throws IOException {
    if (!foldersSeen.add(folder.toRealPath())) {
      return;
    }
    for (Path entry : Patterns.entries(folder)) {
      if (TABLE_LOGS.contains(FileNames.name(entry))) {
        throw new IOException(
            name(entry)
                + " marks a table that keeps its deleted rows in old files. Export it as plain Parquet.");
      }
      add(entry);
    }
  }

  private String name(Path entry) {
    StringJoiner name = new StringJoiner("/");
    int first = base.toString().isEmpty() ? 0 : base.getNameCount();
    entry.subpath(first, entry.getNameCount()).forEach(step -> name.add(step.toString()));
    return name.toString();
  }

  /** In the order of their names, less the files that the caller is about to write. */
  public List<Part> parts(Collection<Path> outputs) throws IOException {
    List<Part> candidates = new ArrayList<>();
    List<Path> existing = outputs.stream().filter(Files::exists).toList();
    for (Map.Entry<String, Path> file : files.entrySet()) {
      Format format = format(file.getValue());
      if (format != null && isAmong(file.getValue(), existing)) {
        warnings.add(Problems.quote(file.getKey()) + " is an output of this run, and is not read");
      } else if (format != null) {
        candidates.add(new Part(file.getValue(), file.getKey(), format));
      }
    }
    List<Part> parts = withoutCompanions(candidates);
    if (parts.isEmpty()) {
      throw new IOException("it has no file of a format that is read");
    }
    return parts;
  }

  private static boolean isAmong(Path file, List<Path> others) throws IOException {
    for (Path other : others) {
      if (Files.exists(file) && Files.isSameFile(file, other)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Format format(Path file) throws IOException {
    Format format = formats.apply(file);
    String extension = FileNames.extension(file);
    if (isHidden(file)) {
      if (format != null && FileNames.name(file).startsWith("_") && !mayDescribe(file)) {
        warnings.add(Problems.quote(name(file)) + " is passed over, as its name starts with _");
      }
      return null;
    } else if (extension.isEmpty()) {
      return isParquet(file) ? formats.apply(file.resolveSibling("a.parquet")) : null;
    }
    Path inner = file.resolveSibling(FileNames.stem(file));
    if (WRAPPERS.contains(extension) && formats.apply(inner) != null && !Files.exists(inner)) {
      throw new Part.Unreadable(
          file, new IOException("it is packed, or its download is unfinished"));
    }
    return format;
  }

  /** Athena and Trino give their files no extension. */
  private static boolean isParquet(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(4), StandardCharsets.US_ASCII).equals("PAR1");
    }
  }

  /** Metadata goes by these extensions as often as features do. */
  private static boolean mayDescribe(Path file) {
    return List.of("xml", "json").contains(FileNames.extension(file));
  }

  /** Leaves out {@code roads.shp.xml}, and {@code roads.json} beside {@code roads.parquet}. */
  private List<Part> withoutCompanions(List<Part> candidates) {
    Map<Path, Part> byStem = new HashMap<>();
    boolean warned = false;
    for (Part part : candidates) {
      Part twin = mayDescribe(part.path()) ? null : byStem.putIfAbsent(stem(part.path()), part);
      if (twin != null && !warned) {
        warned = true;
        warnings.add(
            "%s and %s are both read. If they hold the same features, choose with a pattern."
                .formatted(Problems.quote(twin.name()), Problems.quote(part.name())));
      }
    }
    List<Part> parts = new ArrayList<>();
    for (Part part : candidates) {
      Path stem = stem(part.path());
      Part described = byStem.getOrDefault(stem, byStem.get(stem(stem)));
      boolean xml = FileNames.extension(part.path()).equals("xml");
      boolean note =
          xml && (formats.apply(stem) != null || FileNames.extension(stem).equals("aux"));
      if (!note && (described == null || !mayDescribe(part.path()))) {
        parts.add(part);
      } else if (!xml) {
        warnings.add(
            "a .json file that has another file's name is taken to describe it, and is not read");
      }
    }
    return parts;
  }

  private static Path stem(Path file) {
    return file.resolveSibling(FileNames.stem(file));
  }
}
