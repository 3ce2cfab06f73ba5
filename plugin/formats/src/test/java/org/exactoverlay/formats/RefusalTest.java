package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertRefused;
import static org.exactoverlay.formats.Fixtures.named;
import static org.exactoverlay.formats.Fixtures.patch;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.sample;
import static org.exactoverlay.formats.Fixtures.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are cut short or lie. The build runs these in a heap of 128 MB. */
class RefusalTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "shp, shp",
    "shp, dbf",
    "zip, zip",
    "gpkg, gpkg",
    "geojson, geojson",
    "geojsonl, geojsonl",
    "fgb, fgb",
    "csv, csv",
    "parquet, parquet"
  })
  void aTruncatedFileIsNotReadInPart(String extension, String victim) throws IOException {
    Path path =
        write(read(sample("counties.shp")).featuresWithoutCrs(), folder.resolve("a." + extension));
    byte[] whole = Files.readAllBytes(folder.resolve("a." + victim));
    for (int size : new int[] {whole.length - 40, whole.length / 2, 150}) {
      Files.write(folder.resolve("a." + victim), Arrays.copyOf(whole, size));
      assertRefused(path, "cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shp", "zip", "gpkg", "geojson", "fgb", "parquet", "docx"})
  void soIsAMissingEmptyOrForeignFile(String extension) throws IOException {
    Path path = folder.resolve("a." + extension);
    assertRefused(path, "no such file");
    assertRefused(Files.createFile(path), extension.equals("docx") ? ".gpkg" : "empty");
    assertRefused(Files.writeString(path, "<html>404 Not Found</html>".repeat(50)));
  }

  @Test
  void countsAreCheckedBeforeMemoryIsTaken() throws IOException {
    Path shp = folder.resolve("a.shp");
    for (int offset : new int[] {144, 148}) {
      patch(write(named("a"), shp), bytes -> bytes.putInt(offset, Integer.MAX_VALUE));
      assertRefused(shp, "feature 0", "2147483647");
    }
    write(named("a"), shp);
    patch(folder.resolve("a.dbf"), bytes -> bytes.putInt(4, -1));
    assertRefused(shp, "1 shapes", "4294967295 rows");
    Path fgb = write(named("a"), folder.resolve("a.fgb"));
    patch(fgb, bytes -> bytes.putInt(8, Integer.MAX_VALUE));
    assertRefused(fgb, "damaged");
  }

  @Test
  void aZipBombIsRefusedWhetherOrNotItAdmitsItsSize() throws IOException {
    Path path = folder.resolve("a.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
      zip.putNextEntry(new ZipEntry("a.shp"));
      for (int i = 0; i < 200; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    assertRefused(path, "zip bomb", "200 MB");
    patch(path, bytes -> bytes.putInt(bytes.getInt(bytes.limit() - 6) + 24, 1000));
    assertRefused(path, "larger than it claims");
  }

  @Test
  void absurdNestingIsRefused() throws IOException {
    Path json = folder.resolve("a.geojson");
    for (String start :
        List.of("{\"coordinates\":", "{\"properties\":{\"a\":", "{\"other\":", "{\"crs\":")) {
      assertRefused(Files.writeString(json, start + "[".repeat(1_000_000)), "nested");
    }
    assertRefused(Files.writeString(json, "{\"geometries\":[".repeat(100_000)), "nested");
    assertRefused(Files.writeString(json, "{\"features\":[".repeat(100_000)), "nested");
    assertRefused(
        Files.writeString(folder.resolve("a.csv"), "WKT\n" + "GEOMETRYCOLLECTION(".repeat(100_000)),
        "nested");
    Path shp = write(named("a"), folder.resolve("a.shp"));
    Files.writeString(folder.resolve("a.prj"), "A[".repeat(10_000));
    assertRefused(shp, "nested");
  }

  @Test
  void aSmallFileCannotAskForAHugeTable() throws IOException {
    String wide =
        IntStream.range(0, 1900).mapToObj(i -> "\"" + i + "\":1").collect(Collectors.joining(","));
    Path json = folder.resolve("a.geojson");
    String blanks = "{\"geometry\":null}".repeat(30_000);
    assertRefused(
        Files.writeString(json, blanks + "{\"geometry\":null,\"properties\":{" + wide + "}}"),
        "nearly all empty");
    assertRefused(
        Files.writeString(folder.resolve("a.csv"), "a,".repeat(5000) + "\n1\n"), "1998 fields");
  }
}
