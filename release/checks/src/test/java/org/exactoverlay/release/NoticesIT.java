package org.exactoverlay.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every library in a download is named in it, with its licence. */
class NoticesIT {
  private static final Path ROOT = Prerequisites.root();
  private static final Path DATA = ROOT.resolve("release/notices");
  private static final String VERSION = System.getProperty("project.version");

  @ParameterizedTest
  @CsvSource({
    "plugin/cli/target/exact-overlay-@-dist.zip, exact-overlay-@, true",
    "plugin/qgis/target/exact-overlay-qgis.zip, exact_overlay, false",
    "plugin/openjump/target/ext, exact-overlay, true",
    "bundle/agent/target/exact-overlay-agent.jar, META-INF, false",
    "plugin/spark/target/exact-overlay-spark.jar, META-INF, false",
    "bundle/osgi/target/exact-overlay-bundle-@.jar, META-INF,",
    "bundle/geotools/target/exact-overlay-geotools-bundle-@.jar, META-INF, true"
  })
  void aDownloadHasTheNoticesOfAllThatIsInIt(String path, String place, Boolean hasEpsg)
      throws IOException {
    Path download = ROOT.resolve(path.replace("@", VERSION));
    Notices notices = new Notices(DATA, download);
    assertEquals(Set.of(), notices.unknown(), "Add these to release/notices/libraries.txt");
    String packed = read(download, place.replace("@", VERSION) + "/" + Notices.FILE);
    assertEquals(notices.text(), packed);
    if (hasEpsg != null) {
      assertEquals(hasEpsg, packed.contains("EPSG dataset terms of use"));
      assertEquals(hasEpsg, packed.contains("GNU LESSER GENERAL PUBLIC LICENSE"));
    }
  }

  /** We may not pass these two on, so they have no entry, and a download with either fails. */
  @Test
  void aLibraryWithoutANoticeIsFoundInsideAnotherJar(@TempDir Path folder) throws IOException {
    Path inner = folder.resolve("inner.jar");
    try (FileSystem jar = FileSystems.newFileSystem(inner, Map.of("create", true))) {
      Files.createFile(
          Files.createDirectories(jar.getPath("javax/media/jai")).resolve("JAI.class"));
      Files.createFile(Files.createDirectories(jar.getPath("lib")).resolve("libJNvPTXCompiler.so"));
      Files.createFile(Files.createDirectories(jar.getPath("picocli")).resolve("Help.class"));
    }
    Path outer = folder.resolve("outer.zip");
    try (FileSystem zip = FileSystems.newFileSystem(outer, Map.of("create", true))) {
      Files.copy(inner, zip.getPath("inner.jar"));
    }
    Notices notices = new Notices(DATA, outer);
    assertEquals(Set.of("javax/media/jai/ in inner.jar", "lib/ in inner.jar"), notices.unknown());
    assertTrue(notices.text().contains("Remko Popma"));
    assertFalse(notices.text().contains("GeoTools"));
  }

  private static String read(Path download, String file) throws IOException {
    if (Files.isDirectory(download)) {
      return Files.readString(download.resolve(file));
    }
    try (FileSystem archive = FileSystems.newFileSystem(download)) {
      return Files.readString(archive.getPath(file));
    }
  }
}
