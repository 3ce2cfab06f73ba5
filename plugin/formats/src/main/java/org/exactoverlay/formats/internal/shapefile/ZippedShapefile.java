package org.exactoverlay.formats.internal.shapefile;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WriteOptions;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Source;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Zips;
import org.exactoverlay.formats.internal.gdal.Converted;
import org.exactoverlay.formats.internal.gdal.Isolation;
import org.exactoverlay.formats.internal.storage.TempFolder;
import org.exactoverlay.formats.internal.storage.Workspace;

/** A Shapefile in a zip. It is unpacked under names of our own, never those in the archive. */
public final class ZippedShapefile implements Format {
  @Override
  public Layer read(Path path, ReadOptions options, Workspace space, Warnings warnings)
      throws IOException {
    try (ZipFile zip = Zips.open(path);
        TempFolder scratch = space.newFolder()) {
      List<ZipEntry> entries = new ArrayList<>(Collections.list(zip.entries()));
      List<String> bases = bases(entries);
      if (bases.isEmpty() && Isolation.holdsGeodatabase(entries)) {
        return Converted.FILE_GEODATABASE.read(path, options, space, warnings);
      }
      String base = choose(bases, options.layer());
      Path folder = scratch.folder("unpacked");
      for (String extension : extensions()) {
        Path file = folder.resolve("layer." + extension);
        for (ZipEntry entry : entries) {
          String name = entry.getName();
          if (name.equalsIgnoreCase(base + "." + extension)
              && (name.startsWith(base) || !Files.exists(file))) {
            Zips.unpack(zip, entry, Files.size(path), file);
          }
        }
      }
      return Shapefile.read(
          folder.resolve("layer.shp"), Zips.lastName(base), options, space, warnings);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw Zips.damaged(e);
    }
  }

  @Override
  public List<String> layers(Path path) throws IOException {
    try (ZipFile zip = Zips.open(path)) {
      return bases(new ArrayList<>(Collections.list(zip.entries()))).stream().sorted().toList();
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw Zips.damaged(e);
    }
  }

  @Override
  public void readEach(
      Path path, ReadOptions options, Workspace space, Warnings warnings, LayerVisitor visitor)
      throws IOException {
    if (Format.wantsEveryLayer(options) && layers(path).isEmpty() && holdsGeodatabase(path)) {
      Converted.FILE_GEODATABASE.readEach(path, options, space, warnings, visitor);
    } else {
      Format.super.readEach(path, options, space, warnings, visitor);
    }
  }

  private static boolean holdsGeodatabase(Path path) throws IOException {
    try (ZipFile zip = Zips.open(path)) {
      return Isolation.holdsGeodatabase(Collections.list(zip.entries()));
    }
  }

  private static List<String> extensions() {
    List<String> extensions = new ArrayList<>(List.of("shp"));
    extensions.addAll(Shapefile.COMPANIONS);
    return extensions;
  }

  /** Each Shapefile's path in the archive, less its extension. */
  private static List<String> bases(List<ZipEntry> entries) {
    List<String> bases = new ArrayList<>();
    for (ZipEntry entry : entries) {
      String name = entry.getName();
      // macOS adds a "._" twin of every file.
      if (name.toLowerCase(Locale.ROOT).endsWith(".shp") && !Zips.lastName(name).startsWith("._")) {
        bases.add(name.substring(0, name.length() - 4));
      }
    }
    return bases;
  }

  private static String choose(List<String> bases, Optional<String> wanted) throws IOException {
    if (bases.isEmpty()) {
      throw new IOException("the zip holds no Shapefile. Unpack it, and name the file inside.");
    }
    if (wanted.filter(bases::contains).isPresent()) {
      return wanted.get();
    }
    Optional<String> base = wanted.map(name -> name.replaceFirst("(?i)\\.shp$", ""));
    List<String> alike =
        bases.stream().filter(b -> Zips.lastName(b).equalsIgnoreCase(base.orElse(null))).toList();
    return alike.size() == 1 ? alike.get(0) : Problems.chooseLayer(bases, base);
  }

  @Override
  public void write(
      Source source, Staging staging, WriteOptions options, Workspace space, Warnings warnings)
      throws IOException {
    Layer layer = source.gather();
    Shapefile.write(layer, staging, space, warnings);
    String base = layer.name().replaceFirst("(?i)\\.shp$", "").replaceAll("[/\\\\:]", "_");
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(staging.file())))) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (String extension : extensions()) {
        Problems.checkInterrupt();
        if (Files.exists(staging.file(extension))) {
          zip.putNextEntry(new ZipEntry(base + "." + extension));
          Files.copy(staging.file(extension), zip);
        }
      }
    }
  }
}
