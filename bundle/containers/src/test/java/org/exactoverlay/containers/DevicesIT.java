package org.exactoverlay.containers;

import static org.exactoverlay.containers.Container.JTS;
import static org.exactoverlay.containers.Container.OVERLAY;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.exactoverlay.containers.Container.Client;
import org.exactoverlay.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.osgi.framework.Bundle;

/** Native libraries inside the container. */
class DevicesIT extends ContainerTestBase {
  private static boolean standInLoaded;

  @Test
  void openClRuns() throws Exception {
    Prerequisites.require(
        Files.exists(Path.of("/etc/OpenCL/vendors/pocl.icd")), "PoCL (pocl-opencl-icd)");
    assertRunsBeforeAndAfterARefresh("OpenCL");
    assertContains("OPENCL: ", operator().call("shell", "exact:devices"));
  }

  /** The real JCuda, over the GPU module's stand-in for NVIDIA's driver. */
  @Test
  void cudaRuns() throws Exception {
    Prerequisites.require(
        OS.LINUX.isCurrentOs() && System.getProperty("os.arch").equals("amd64"), "Linux on x86-64");
    Prerequisites.program("nvcc");
    if (!standInLoaded) {
      Path folder = Path.of("target", "stand-in").toAbsolutePath();
      Path script = Prerequisites.root().resolve("gpu/src/test/stand-in/build");
      ProcessBuilder build = new ProcessBuilder(script.toString(), folder.toString());
      build.environment().put("JAVA_HOME", System.getProperty("java.home"));
      Process process = build.redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(0, process.waitFor(), output);
      System.load(folder.resolve("libcuda.so.1").toString());
      standInLoaded = true;
    }
    long others = liveContexts();
    Bundle overlay = assertRunsBeforeAndAfterARefresh("CUDA");
    assertEquals(others + 1, liveContexts());
    overlay.stop();
    assertEquals(others, liveContexts());
  }

  /** As the stand-in counts them. */
  private static native long liveContexts();

  /** A refresh makes a new class loader, which must load the native library again. */
  private Bundle assertRunsBeforeAndAfterARefresh(String device) throws Exception {
    launch(Map.of("org.exactoverlay.device", device));
    container.start(JTS);
    Bundle overlay = container.start(OVERLAY);
    Client client = geometryClient();
    List<Object> outcome = client.call("device", SQUARE, SHIFTED);
    assertContains(device, outcome.get(0));
    assertEquals(1.0, outcome.get(1));
    container.refresh(overlay);
    assertEquals(outcome, client.call("device", SQUARE, SHIFTED));
    return overlay;
  }
}
