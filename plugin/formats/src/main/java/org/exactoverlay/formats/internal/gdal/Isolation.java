package org.exactoverlay.formats.internal.gdal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.TextFiles;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Zips;

/**
 * Copies a data set into an empty folder under names of our own, less whatever would send GDAL to
 * another file. Nothing that GDAL writes beside its input then lands among the user's files.
 */
public final class Isolation {
  static final String STEM = "exact_overlay_input";

  private static final Pattern GEODATABASE_FILE =
      Pattern.compile("(?i)a\\p{XDigit}{8}\\.(gdbtable|gdbtablx|gdbindexes)");
  private static final Pattern LINKED_TABLES =
      Pattern.compile("(?i)\\bcreate\\W+view|\\bopen\\W+table|IsSeamless\\W+true");
  private static final Pattern INCLUDE = Pattern.compile("(?i)<\\s*(?:[^\\s<>:]*:)?include\\b");
  private static final int MAX_DESCRIPTION = 16 << 20;

  private Isolation() {}

  /** Whether the zip holds a File Geodatabase. */
  public static boolean holdsGeodatabase(List<? extends ZipEntry> entries) {
    return entries.stream().anyMatch(entry -> isGeodatabaseFile(entry.getName()));
  }

  private static boolean isGeodatabaseFile(String name) {
    return GEODATABASE_FILE.matcher(Zips.lastName(name)).matches();
  }

  /** Returns what GDAL is to open. */
  static Path copy(Converted format, Path path, Path folder, ReadOptions options, Warnings warnings)
      throws IOException {
    String extension = FileNames.extension(path);
    return switch (format) {
      case FILE_GEODATABASE ->
          geodatabase(path, Files.createDirectory(folder.resolve(STEM + ".gdb")));
      case MAP_INFO -> mapInfo(path, folder, extension);
      case GML -> gml(path, folder, warnings);
      case KML ->
          extension.equals("kmz")
              ? kmz(path, folder)
              : Xml.copy(path, folder.resolve(STEM + ".kml"));
      case DXF -> dxf(path, folder);
      case TOPO_JSON -> {
        // GDAL reads JSON only as UTF-8.
        Path copy = folder.resolve(STEM + ".topojson");
        try (Reader in =
                TextFiles.open(path, TextFiles.charset(path, options.encoding(), warnings));
            Writer out = TextFiles.create(copy)) {
          in.transferTo(out);
        }
        yield copy;
      }
    };
  }

  private static Path geodatabase(Path path, Path copy) throws IOException {
    if (Files.isDirectory(path)) {
      try (Stream<Path> files = Files.list(path)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          if (isGeodatabaseFile(FileNames.name(file))) {
            Problems.checkInterrupt();
            Files.copy(file, copy.resolve(FileNames.name(file).toLowerCase(Locale.ROOT)));
          }
        }
      }
      return copy;
    }
    try (ZipFile zip = Zips.open(path)) {
      List<? extends ZipEntry> entries =
          zip.stream().filter(entry -> isGeodatabaseFile(entry.getName())).toList();
      Zips.checkTotal(entries, Files.size(path));
      for (ZipEntry entry : entries) {
        Path file = copy.resolve(Zips.lastName(entry.getName()).toLowerCase(Locale.ROOT));
        if (Files.exists(file)) {
          throw new IOException(
              "the zip holds several File Geodatabases. Unpack it, and name one.");
        }
        Zips.unpack(zip, entry, Files.size(path), file);
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw Zips.damaged(e);
    }
    return copy;
  }

  /** Documents in a KMZ may link to each other, so all are kept, in a zip that we have checked. */
  private static Path kmz(Path path, Path folder) throws IOException {
    Path copy = folder.resolve(STEM + ".kmz");
    Path document = folder.resolve("unpacked");
    try (ZipFile zip = Zips.open(path);
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
      List<? extends ZipEntry> entries =
          zip.stream()
              .filter(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith(".kml"))
              .filter(entry -> !Zips.lastName(entry.getName()).startsWith("._"))
              .toList();
      if (entries.isEmpty()) {
        throw new IOException("it holds no KML document");
      }
      Zips.checkTotal(entries, Files.size(path));
      out.setLevel(Deflater.NO_COMPRESSION);
      for (ZipEntry entry : entries) {
        Zips.unpack(zip, entry, Files.size(path), document);
        out.putNextEntry(new ZipEntry(entry.getName()));
        Files.copy(Xml.copy(document, folder.resolve("recoded")), out);
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw Zips.damaged(e);
    }
    return copy;
  }

  /** GDAL reads a drawing as far as it goes, and does not miss the mark at its end. */
  private static Path dxf(Path path, Path folder) throws IOException {
    try (BinaryInput in = new BinaryInput(path, "it")) {
      long tail = Math.min(in.size(), 1024);
      if (!ISO_8859_1.decode(in.at(in.size() - tail, tail)).toString().contains("EOF")) {
        throw Problems.damaged("it does not end with EOF as DXF does");
      }
    }
    return Files.copy(path, folder.resolve(STEM + ".dxf"));
  }

  private static Path mapInfo(Path path, Path folder, String extension) throws IOException {
    boolean table = extension.equals("tab");
    if (table && LINKED_TABLES.matcher(description(path)).find()) {
      throw new IOException(
          "it is a view or a seamless table, made of other files. Name those one by one.");
    }
    for (String companion : table ? List.of("dat", "dbf", "map", "id", "ind") : List.of("mid")) {
      Path file = FileNames.companion(path, companion);
      if (Files.isRegularFile(file)) {
        Files.copy(file, folder.resolve(STEM + "." + companion));
      }
    }
    return Files.copy(path, folder.resolve(STEM + "." + extension));
  }

  /** A schema beside the file gives the fields their types. */
  private static Path gml(Path path, Path folder, Warnings warnings) throws IOException {
    for (String companion : List.of("xsd", "gfs")) {
      Path file = FileNames.companion(path, companion);
      if (!Files.isRegularFile(file)) {
        continue;
      }
      if (companion.equals("gfs") && seconds(file) < seconds(path)) {
        warnings.add("its .gfs is older than it and is ignored, as in GDAL");
      } else if (INCLUDE.matcher(description(file)).find()) {
        warnings.add(
            "its ."
                + companion
                + " includes other files and is ignored, so the fields' types come from their values");
      } else {
        Files.copy(file, folder.resolve(STEM + "." + companion));
      }
    }
    Path copy = Xml.copy(path, folder.resolve(STEM + ".gml"));
    GmlHead head = new GmlHead(copy);
    head.warnIfPaged(warnings);
    head.warnIfOverruled(folder.resolve(STEM + ".gfs"), warnings);
    // A .gfs that was copied is current, and must look so.
    return Files.setLastModifiedTime(copy, FileTime.fromMillis(0));
  }

  private static long seconds(Path file) throws IOException {
    return Files.getLastModifiedTime(file).to(TimeUnit.SECONDS);
  }

  private static String description(Path file) throws IOException {
    if (Files.size(file) > MAX_DESCRIPTION) {
      throw new IOException("its ." + FileNames.extension(file) + " file is absurdly long");
    }
    return Files.readString(file, ISO_8859_1);
  }
}
