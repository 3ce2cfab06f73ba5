package org.exactoverlay.openjump;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Prerequisites;
import org.exactoverlay.testkit.Workload;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The zip, unpacked for the OpenJUMP at {@code openjump.home}, which is itself left as it is. */
class OpenJumpIT {
  private static final Path HOME = Path.of(System.getProperty("openjump.home"));
  private static final Path TARGET = Path.of(System.getProperty("ext.dir")).getParent();
  private static final Properties SEEN = new Properties();

  @TempDir static Path work;

  @BeforeAll
  static void useOpenJump() throws Exception {
    Path extensions = Files.createDirectory(work.resolve("lib ext"));
    Path zip = TARGET.resolve("exact-overlay-openjump.zip");
    execute(extensions, List.of(Prerequisites.program("jar").toString(), "xf", zip.toString()));
    try (Stream<Path> installed = Files.list(HOME.resolve("lib/ext"))) {
      for (Path file : installed.toList()) {
        // The installation may hold an older Exact Overlay, whose files are then left out.
        Path link = extensions.resolve(file.getFileName());
        if (!Files.exists(link)) {
          Files.createSymbolicLink(link, file);
        }
      }
    }
    Path notes = work.resolve("notes.properties");
    List<String> command = new ArrayList<>();
    command.addAll(List.of(Prerequisites.program("xvfb-run").toString(), "-a"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String internal :
        List.of(
            "com.sun.java.swing.plaf.motif",
            "com.sun.imageio.spi",
            "com.sun.imageio.plugins.tiff")) {
      command.add("--add-exports=java.desktop/" + internal + "=ALL-UNNAMED");
    }
    command.addAll(
        List.of(
            "-Djava.system.class.loader=com.vividsolutions.jump.workbench.plugin.PlugInClassLoader",
            "-Djava.io.tmpdir=" + Files.createDirectory(work.resolve("tmp")),
            "-Duser.language=en",
            "-Dlog.dir=" + work + File.separator,
            "-Danalyst.notes=" + notes,
            "-cp",
            String.join(
                File.pathSeparator,
                HOME.resolve("bin").toString(),
                HOME.resolve("lib/*").toString(),
                TARGET.resolve("test-classes").toString()),
            "org.exactoverlay.openjump.Analyst",
            "-state",
            work.toString(),
            "-default-plugins",
            HOME.resolve("bin/default-plugins.xml").toString(),
            "-extensions-directory",
            extensions.toString(),
            Layer.COUNTIES.file().toString(),
            shapefile(Layer.AQUIFERS, "aquifers.shp"),
            shapefile(Layer.HOUSE, "house.shp"),
            shapefile(Layer.SENATE, "senate.shp"),
            oneCountyIn("custom_albers"),
            oneCountyIn("nad83_respelt")));
    execute(work, command);
    try (Reader in = Files.newBufferedReader(notes)) {
      SEEN.load(in);
    }
  }

  @Test
  void countyAquiferHasTheReferenceAreaTheCrsAndBothLayersFields() {
    Workload reference = Workload.COUNTY_AQUIFER;
    assertEquals(reference.area(), Double.parseDouble(seen("area")), reference.tolerance());
    List<String> fields = List.of(seen("fields").split(","));
    assertTrue(fields.containsAll(List.of("fips", "name", "AQ_NAME", "AQ_CODE")), seen("fields"));
    assertTrue(seen("aquifers.of.lubbock").contains("High Plains aquifer"));
    assertEquals("4269", seen("srid"));
  }

  @Test
  void aPrjWithNoCodeIsUnderstoodAndStaysWithTheResult() {
    double whole = Double.parseDouble(seen("area.in.albers"));
    assertEquals(1, Double.parseDouble(seen("area.with.nad83_respelt")) / whole, 1e-3);
    assertEquals(1, Double.parseDouble(seen("area.with.counties")) / whole, 1e-3);
  }

  @Test
  void theSummaryIsInTheOutputWindow() {
    assertTrue(seen("output").contains("Repaired 8 invalid features"), seen("output"));
  }

  @Test
  void theResultAndItsRepairsAreOneStepToUndo() {
    assertEquals(
        "Repairs and slivers of the intersection;Intersection (counties, aquifers);"
            + seen("layers.before"),
        seen("layers.after"));
    assertEquals(seen("layers.before"), seen("layers.undone"));
    assertEquals(seen("layers.after"), seen("layers.redone"));
  }

  @Test
  void cancellingMidwayLeavesNothingBehind() {
    assertTrue(Integer.parseInt(seen("cancelled.at")) < 100);
    assertEquals(seen("layers.redone"), seen("layers.cancelled"));
    assertEquals("0", seen("processes"));
  }

  @Test
  void aSelectionIsHonouredAndSettingsAreRemembered() {
    assertEquals("1", seen("clipped"));
    assertEquals("true", seen("issues.remembered"));
  }

  @Test
  void geoToolsIsNotOnOpenJumpsClassPath() {
    assertEquals("false", seen("geotools.on.class.path"));
  }

  @Test
  void theContainersCacheIsGoneOnExit() throws IOException {
    try (var files = Files.list(work.resolve("tmp"))) {
      assertEquals(List.of(), files.filter(f -> f.toString().contains("felix")).toList());
    }
  }

  @Test
  void java8CanLoadTheClassThatOpenJumpLooksFor() throws IOException {
    try (ZipFile jar = new ZipFile(TARGET.resolve("ext/exact-overlay-openjump.jar").toFile())) {
      ZipEntry entry = jar.getEntry("org/exactoverlay/openjump/ExactOverlayExtension.class");
      assertEquals(52, ByteBuffer.wrap(jar.getInputStream(entry).readNBytes(8)).getShort(6));
    }
  }

  private static String seen(String key) {
    assertTrue(SEEN.containsKey(key), key);
    return SEEN.getProperty(key);
  }

  private static String shapefile(Layer layer, String name) throws Exception {
    String target = work.resolve(name).toString();
    execute(
        work,
        List.of(Prerequisites.program("ogr2ogr").toString(), target, layer.file().toString()));
    return target;
  }

  private static String oneCountyIn(String system) throws Exception {
    Path prj = Prerequisites.shared("faults/places/" + system + ".prj");
    String target = work.resolve(system + ".shp").toString();
    execute(
        work,
        List.of(
            Prerequisites.program("ogr2ogr").toString(),
            "-t_srs",
            prj.toString(),
            "-where",
            "name = 'Albemarle'",
            target,
            Layer.COUNTIES.file().toString()));
    Files.write(work.resolve(system + ".prj"), Files.readAllBytes(prj));
    return target;
  }

  private static void execute(Path folder, List<String> command) throws Exception {
    Path log = TARGET.resolve("openjump-test.log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), "No end; see " + log);
      assertEquals(0, process.exitValue(), "See " + log);
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }
}
