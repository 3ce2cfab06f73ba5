package org.exactoverlay.gpu.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Map;
import org.exactoverlay.Device;
import org.exactoverlay.testkit.Prerequisites;

/** The test-only libcuda.so.1 in src/test/stand-in, and its controls. */
final class StandIn {
  static final Path FOLDER = Commands.MODULE.resolve("target/stand-in");

  /** A machine on which AUTO finds the stand-in, and no OpenCL GPU. */
  static final DriverProbe MACHINE =
      new DriverProbe("Linux", "amd64", Map.of("LD_LIBRARY_PATH", "."), FOLDER.toFile());

  private static boolean loaded;

  private StandIn() {}

  /**
   * Loads the stand-in ahead of JCuda, which then binds to it even where there is a real driver.
   */
  static synchronized DetectedDevice card() {
    DriverProbe machine = DriverProbe.current();
    Prerequisites.require(machine.supportsCuda() && !machine.isWindows(), "Linux on x86-64");
    Prerequisites.program("nvcc");
    if (!loaded) {
      Commands.runWith(
          Map.of("JAVA_HOME", System.getProperty("java.home")),
          Commands.MODULE.resolve("src/test/stand-in/build"),
          FOLDER);
      System.load(FOLDER.resolve("libcuda.so.1").toString());
      loaded = true;
    }
    return DriverLoader.cards(Device.CUDA, MACHINE).get(0);
  }

  /** A healthy device with no context. */
  static void reset() {
    if (loaded) {
      fail("", 0, 0);
      set("memory", 1L << 32);
      set("capability", 7);
      set("compute mode", 0);
      set("directed rounding", 1);
    }
    ProgramLease.of(card(), program -> {}).end(false);
    set("faults", 0);
  }

  static void assertNothingHeld() {
    assertEquals("", takeMisuse());
    for (String held :
        new String[] {"device bytes", "pinned bytes", "streams", "pushed contexts"}) {
      assertEquals(0, get(held), held);
    }
  }

  /** Makes a driver call fail once, after it has succeeded so many more times. */
  static native void fail(String call, int successes, int error);

  static native void set(String setting, long value);

  /** A setting, or the count of a call, of a kernel's pairs or of a kind of live object. */
  static native long get(String name);

  static native String takeMisuse();
}
