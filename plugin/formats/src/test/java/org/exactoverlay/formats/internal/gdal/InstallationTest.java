package org.exactoverlay.formats.internal.gdal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstallationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "PATH, tools, tools, ''",
    "ProgramFiles, ., QGIS 3.34.4/bin, .exe",
    "OSGEO4W_ROOT, osgeo, osgeo/bin, .exe",
    "QGIS_PREFIX_PATH, osgeo/apps/qgis-ltr, osgeo/bin, .exe",
    "QGIS_PREFIX_PATH, QGIS.app/Contents/MacOS, QGIS.app/Contents/MacOS/bin, ''"
  })
  void gdalIsFoundBesideQgis(String variable, String value, String place, String suffix)
      throws IOException {
    Path programs = Files.createDirectories(folder.resolve(place));
    for (String name : List.of("ogr2ogr", "ogrinfo")) {
      assertTrue(Files.createFile(programs.resolve(name + suffix)).toFile().setExecutable(true));
    }
    Map<String, String> environment =
        Map.of(variable, folder.resolve(value).normalize().toString());
    assertEquals(
        new Installation(programs, suffix),
        Installation.first(Installation.candidates(environment)));
  }

  @Test
  void theWorkingFolderIsNeverSearched() {
    String path = String.join(File.pathSeparator, ".", "", "data");
    assertTrue(Installation.candidates(Map.of("PATH", path)).stream().allMatch(Path::isAbsolute));
  }
}
