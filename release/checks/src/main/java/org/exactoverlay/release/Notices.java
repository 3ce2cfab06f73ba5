package org.exactoverlay.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * The third-party notices of one download, from the files that are in it. Maven's metadata would
 * not do: jars hold libraries that their POMs do not name, and we unpack some jars into ours.
 */
public final class Notices {
  static final String FILE = "THIRD-PARTY-NOTICES.txt";

  private static final Pattern ARCHIVE = Pattern.compile(".*\\.(jar|bundle)");
  private static final Pattern CODE = Pattern.compile(".*\\.(class|so|dll|dylib|jnilib)");
  private static final Pattern OURS = Pattern.compile("org/exactoverlay/.*|module-info\\.class");
  private static final Pattern RELOCATION = Pattern.compile("^META-INF/(private|versions/\\d+)/");
  private static final Pattern OWN_NOTICE =
      Pattern.compile("(?i)META-INF/(.*/)?[^/]*(NOTICE|LICEN[CS]E|_lic\\.txt)[^/]*");
  private static final String RULE = "\n" + "=".repeat(100) + "\n";

  private record Library(
      String name, List<String> files, List<String> licences, String text, Set<String> places) {}

  private final Path data;
  private final List<Library> libraries = new ArrayList<>();
  private final Map<String, String> placesOfOwnNotices = new LinkedHashMap<>();
  private final Set<String> unknown = new TreeSet<>();

  /**
   * @param data the folder with libraries.txt and licences/
   * @param download an archive or a folder
   */
  Notices(Path data, Path download) throws IOException {
    this.data = data;
    for (String block : Files.readString(data.resolve("libraries.txt")).split("\n\n", -1)) {
      List<String> lines = block.lines().toList();
      if (!block.startsWith("#")) {
        String text = String.join("\n", lines.subList(3, lines.size()));
        libraries.add(
            new Library(
                lines.get(0), words(lines.get(1)), words(lines.get(2)), text, new TreeSet<>()));
      }
    }
    try (Stream<Path> files = Files.walk(download)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name = file.getFileName().toString();
        if (file.equals(download) || ARCHIVE.matcher(name).matches()) {
          try (InputStream in = Files.newInputStream(file)) {
            scan(name, in, !file.equals(download));
          }
        }
      }
    }
  }

  /**
   * Writes the notices of a download into a folder in it. Takes the data, the download and that.
   */
  public static void main(String[] args) throws IOException {
    Path download = Path.of(args[1]);
    Notices notices = new Notices(Path.of(args[0]), download);
    notices.unknown().forEach(place -> System.err.println("libraries.txt does not cover " + place));
    if (Files.isDirectory(download)) {
      Files.writeString(download.resolve(args[2]).resolve(FILE), notices.text());
      return;
    }
    try (FileSystem archive = FileSystems.newFileSystem(download)) {
      Path file = Files.writeString(archive.getPath(args[2], FILE), notices.text());
      // The date of its neighbour, so that the build stays reproducible.
      FileTime time = Files.getLastModifiedTime(file.resolveSibling("LICENSE"));
      Files.setLastModifiedTime(file, time);
    }
  }

  private static List<String> words(String line) {
    return List.of(line.substring(line.indexOf(':') + 1).strip().split(" +", -1));
  }

  private void scan(String archive, InputStream in, boolean nested) throws IOException {
    ZipInputStream zip = new ZipInputStream(in);
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      String path = RELOCATION.matcher(entry.getName()).replaceFirst("");
      if (entry.isDirectory() || path.endsWith(FILE)) {
        continue;
      }
      if (ARCHIVE.matcher(path).matches()) {
        scan(path.substring(path.lastIndexOf('/') + 1), zip, true);
      } else if (nested && OWN_NOTICE.matcher(path).matches()) {
        addOwnNotice(path + " of " + archive, new String(zip.readAllBytes(), UTF_8));
      } else if (!claim(path, archive)
          && CODE.matcher(path).matches()
          && !OURS.matcher(path).matches()) {
        unknown.add(path.substring(0, path.lastIndexOf('/') + 1) + " in " + archive);
      }
    }
  }

  private boolean claim(String path, String archive) {
    boolean claimed = false;
    for (Library library : libraries) {
      if (library.files.stream().anyMatch(path::startsWith)) {
        library.places.add(archive);
        claimed = true;
      }
    }
    return claimed;
  }

  /** Many jars carry the Apache licence and nothing more, and that is printed once. */
  private void addOwnNotice(String place, String text) {
    String plain = text.replace("\r", "").strip();
    if (!(plain.startsWith("Apache License") && plain.endsWith("limitations under the License."))) {
      placesOfOwnNotices.putIfAbsent(plain, place);
    }
  }

  /** The folders of code that belong neither to us nor to a library that we know. */
  Set<String> unknown() {
    return unknown;
  }

  String text() throws IOException {
    StringBuilder text =
        new StringBuilder(
            "Besides Exact Overlay, this download holds the following. Their licences come after"
                + " the list,\nand then the notices that they carry themselves.\n");
    Set<String> licences = new TreeSet<>();
    for (Library library : libraries) {
      if (!library.places.isEmpty()) {
        licences.addAll(library.licences);
        text.append('\n').append(library.name).append('\n');
        text.append(library.text.indent(2));
        text.append("  Licence: ").append(String.join(", ", library.licences)).append('\n');
        text.append("  In: ").append(String.join(", ", library.places)).append('\n');
      }
    }
    for (String licence : licences) {
      text.append(RULE).append("Licence: ").append(licence).append("\n\n");
      text.append(Files.readString(data.resolve("licences").resolve(licence + ".txt")));
    }
    placesOfOwnNotices.forEach(
        (notice, place) ->
            text.append(RULE).append(place).append("\n\n").append(notice).append('\n'));
    return text.toString();
  }
}
