package org.exactoverlay.qgis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.exactoverlay.testkit.Layer;
import org.exactoverlay.testkit.Prerequisites;
import org.exactoverlay.testkit.Workload;
import org.junit.jupiter.api.Test;

/** Runs the tests in src/test/python on the packaged zip, with the machine's QGIS. */
class QgisIT {
  private static final String PYTHON = System.getProperty("qgis.python");
  private static final Path ZIP = Path.of(System.getProperty("plugin.zip"));
  private static final Path LOG = ZIP.resolveSibling("pytest.log");

  @Test
  void thePluginWorksInQgis() throws Exception {
    Prerequisites.program("qgis");
    Prerequisites.program("xvfb-run");
    Prerequisites.require(
        Files.isExecutable(Path.of(PYTHON))
            && status(new ProcessBuilder(PYTHON, "-c", "import pyproj, pytest, qgis")) == 0,
        "a Python with QGIS, pyproj and pytest (set -Dqgis.python)");
    ProcessBuilder pytest =
        new ProcessBuilder(
            PYTHON, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider", "src/test/python");
    Map<String, String> environment = pytest.environment();
    environment.put("PLUGIN_ZIP", ZIP.toString());
    environment.put("COUNTY_AQUIFER_AREA", Double.toString(Workload.COUNTY_AQUIFER.area()));
    environment.put("FAULTS", Prerequisites.shared("faults").toString());
    for (Layer layer : new Layer[] {Layer.COUNTIES, Layer.AQUIFERS, Layer.HOUSE, Layer.SENATE}) {
      environment.put(layer.name(), layer.file().toString());
    }
    int status = status(pytest);
    System.out.print(Files.readString(LOG));
    assertEquals(0, status, "pytest failed; see " + LOG);
  }

  private static int status(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectErrorStream(true).redirectOutput(LOG.toFile()).start();
    try {
      assertTrue(process.waitFor(15, TimeUnit.MINUTES), "No end; see " + LOG);
      return process.exitValue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }
}
