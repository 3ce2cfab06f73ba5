package org.exactoverlay.formats;

import static org.exactoverlay.formats.Fixtures.assertSays;
import static org.exactoverlay.formats.Fixtures.column;
import static org.exactoverlay.formats.Fixtures.named;
import static org.exactoverlay.formats.Fixtures.read;
import static org.exactoverlay.formats.Fixtures.run;
import static org.exactoverlay.formats.Fixtures.shapes;
import static org.exactoverlay.formats.Fixtures.wkt;
import static org.exactoverlay.formats.Fixtures.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Scanner;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.exactoverlay.formats.internal.Staging;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** Whatever stops a write, the folder is as it was. */
class SafeWritingTest {
  @TempDir Path folder;

  static List<String> extensions() {
    return Fixtures.EXTENSIONS;
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (File file : folder.toFile().listFiles()) {
      contents.put(
          file.getName(),
          file.isFile() ? HexFormat.of().formatHex(Files.readAllBytes(file.toPath())) : "folder");
    }
    return contents;
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void overwritingNeedsTheOption(String extension) throws IOException {
    Path path = write(named("old"), folder.resolve("a." + extension));
    Map<String, String> before = contents();
    assertSays(
        assertThrows(
            IOException.class, () -> LayerFiles.write(named("new"), path, WriteOptions.defaults())),
        path.toString(),
        "--overwrite");
    assertEquals(before, contents());
    assertEquals(List.of("new"), column(read(write(named("new"), path)), "name"));
    assertEquals(before.keySet(), contents().keySet());
  }

  @ParameterizedTest
  @MethodSource("extensions")
  void anInterruptInMidWriteChangesNothing(String extension) throws IOException {
    Path path = write(named("old"), folder.resolve("a." + extension));
    Map<String, String> before = contents();
    Thread writer = Thread.currentThread();
    Geometry tripwire =
        new LineString(
            ((LineString) wkt("LINESTRING (0 0, 1 1)")).getCoordinateSequence(),
            new GeometryFactory()) {
          @Override
          public CoordinateSequence getCoordinateSequence() {
            writer.interrupt();
            return super.getCoordinateSequence();
          }
        };
    IOException e = assertThrows(IOException.class, () -> write(shapes(tripwire), path));
    assertTrue(Thread.interrupted());
    assertSays(e, "interrupted");
    assertEquals(before, contents());
  }

  /** A limit on the size of files fails a write as a full disk does. */
  @Test
  void aFullDiskChangesNothing() throws Exception {
    Path shell = Prerequisites.program("bash");
    for (String extension : Fixtures.EXTENSIONS) {
      write(named("old"), folder.resolve("a." + extension));
    }
    Map<String, String> before = contents();
    String output =
        run(
            Stream.concat(
                    Stream.of(shell, "-c", "ulimit -f 2000 && exec \"$@\"", "-"),
                    Stream.of(Fixtures.java(LargeWrites.class.getName(), folder.toString())))
                .toArray());
    assertEquals(
        2 * Fixtures.EXTENSIONS.size(),
        output.lines().filter(line -> line.startsWith("Cannot write")).count(),
        output);
    assertEquals(before, contents());
  }

  static final class LargeWrites {
    public static void main(String[] args) {
      Geometry line =
          new GeometryFactory()
              .createLineString(
                  new PackedCoordinateSequence.Double(
                      new Random(1).doubles(600_000).toArray(), 2, 0));
      for (String extension : Fixtures.EXTENSIONS) {
        // With no memory it is a temporary file that fails.
        for (long memory : new long[] {0, Long.MAX_VALUE}) {
          try {
            LayerFiles.write(
                shapes(line),
                Path.of(args[0], "a." + extension),
                WriteOptions.defaults().withOverwrite(true).withMemory(memory));
          } catch (IOException e) {
            System.out.println(e.getMessage());
          }
        }
      }
    }
  }

  @Test
  void aKillChangesNothingAndTheNextWriteClearsUp() throws Exception {
    Path path = write(named("old"), folder.resolve("a.gpkg"));
    Path other = write(named("other"), folder.resolve("b.fgb"));
    Map<String, String> before = contents();
    Process process =
        new ProcessBuilder(
                Stream.of(Fixtures.java(StalledWrite.class.getName(), path.toString()))
                    .map(Object::toString)
                    .toList())
            .start();
    try {
      assertEquals('!', process.getInputStream().read());
      write(named("other"), other);
      assertEquals(before.size() + 1, contents().size(), "a live write keeps its folder");
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertEquals(before.size() + 1, contents().size());
    write(named("other"), other);
    assertEquals(before, contents());
  }

  static final class StalledWrite {
    public static void main(String[] args) throws IOException {
      LongConsumer stall =
          rows -> {
            System.out.println("!");
            // Until the kill, or the end of the parent's pipe.
            new Scanner(System.in, StandardCharsets.UTF_8).nextLine();
          };
      LayerFiles.write(
          Generated.buildings(5000),
          Path.of(args[0]),
          WriteOptions.defaults().withOverwrite(true).withProgress(stall));
    }
  }

  @Test
  void originalsThatAKillLeftHalfMovedAreKeptAndNamed() throws IOException {
    Path left = Files.createDirectory(folder.resolve(".exact-overlay-0-0.tmp"));
    for (String name : List.of("lock", "old.shp", "new.shp")) {
      Files.writeString(left.resolve(name), name);
    }
    assertSays(
        LayerFiles.write(named("new"), folder.resolve("b.fgb"), WriteOptions.defaults()),
        "killed",
        left.toString());
    assertEquals("old.shp", Files.readString(left.resolve("old.shp")));
  }

  @Test
  void aFailedMovePutsTheOriginalsBack() throws IOException {
    Path shp = write(named("old"), folder.resolve("a.shp"));
    Map<String, String> before = contents();
    try (Staging staging = new Staging(shp, new Warnings(shp))) {
      for (String extension : List.of("shp", "prj", "dbf")) {
        Files.writeString(staging.file(extension), "new");
      }
      assertThrows(
          IOException.class,
          () ->
              staging.commit(List.of(shp, folder.resolve("gone/a.prj"), folder.resolve("a.dbf"))));
    }
    assertEquals(before, contents());
  }

  @Test
  void staleCompanionsGoAndAStrayOneIsNotOverwrittenUnasked() throws IOException {
    Files.writeString(folder.resolve("a.DBF"), "someone's table");
    Files.writeString(folder.resolve("a.qix"), "old index");
    Files.writeString(folder.resolve("a.prj"), "old CRS");
    Path shp = folder.resolve("a.shp");
    assertSays(
        assertThrows(IOException.class, () -> LayerFiles.checkTarget(shp, WriteOptions.defaults())),
        "a.DBF exists");
    write(named("new"), shp);
    assertEquals(Set.of("a.shp", "a.shx", "a.DBF", "a.cpg"), contents().keySet());
  }

  @Test
  void aLinkStaysALinkAndPermissionsStay() throws IOException {
    Path real = write(named("old"), folder.resolve("real.fgb"));
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
    write(named("new"), Files.createSymbolicLink(folder.resolve("link.fgb"), real));
    assertEquals(List.of("new"), column(read(real), "name"));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
  }

  @Test
  void aBadTargetIsFoundBeforehand() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.gpkg"), "not a database");
    Map<Path, String> targets =
        Map.of(
            folder.resolve("x/a.shp"),
            "no folder",
            folder.resolve("a.kml"),
            ".gpkg",
            Files.createDirectory(folder.resolve("d.csv")),
            "not an ordinary file",
            notes,
            "not a GeoPackage");
    targets.forEach(
        (path, cause) ->
            assertSays(
                assertThrows(
                    IOException.class,
                    () ->
                        LayerFiles.checkTarget(path, WriteOptions.defaults().withOverwrite(true))),
                cause));
  }
}
