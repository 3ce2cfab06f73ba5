package org.exactoverlay.gpu.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.gpu.Devices;
import org.exactoverlay.internal.arrangement.filter.PairFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users are told. Libraries load once to a process, so most of these start their own. */
class DevicesTest {
  @TempDir Path temp;

  /** Opens a filter on each device named, and prints what happens. */
  static final class Child {
    public static void main(String[] devices) {
      for (String device : devices) {
        try (PairFilter filter =
            new DeviceProvider()
                .open(
                    Device.valueOf(device),
                    new double[0],
                    new int[0],
                    warning -> System.out.println("warning: " + warning))) {
          System.out.println(filter.getClass().getSimpleName());
        } catch (DeviceException e) {
          System.out.println("error: " + e.getMessage());
        }
      }
    }
  }

  private String child(Map<String, String> environment, String without, String... devices) {
    String path =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !new File(entry).getName().startsWith(without))
            .collect(Collectors.joining(File.pathSeparator));
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "--enable-native-access=ALL-UNNAMED",
            "-Djava.io.tmpdir=" + temp,
            "-Xlog:class+load:file=" + temp.resolve("classes.log"),
            "-cp",
            path,
            Child.class.getName());
    return Commands.runWith(environment, Stream.concat(java, Stream.of(devices)).toArray());
  }

  private static Map<String, String> withStandIn() {
    StandIn.card();
    return Map.of("LD_LIBRARY_PATH", StandIn.FOLDER.toString());
  }

  private static void assumeNoGpu() {
    DriverProbe machine = DriverProbe.current();
    assumeFalse(machine.hasDriver(Device.CUDA) || machine.mayHaveGpu(Device.OPENCL), "Has a GPU");
  }

  @Test
  void listsEachKindAndEachPassesItsSelfTest() {
    StandIn.card();
    TestDevices.require(Device.OPENCL);
    List<Devices.Info> devices = Devices.list();
    for (int i = 0; i < 3; i++) {
      Devices.Info info = devices.get(i);
      assertEquals(List.of(Device.CPU, Device.CUDA, Device.OPENCL).get(i), info.device());
      assertTrue(info.problem().isEmpty(), info.toString());
      Devices.SelfTest test = info.selfTest();
      assertTrue(test.passed() && test.summary().startsWith("10,000 edge pairs"), test.summary());
    }
  }

  @Test
  void withoutAGpuAutoIsSilentAndLoadsNeitherLibrary() throws IOException {
    assumeNoGpu();
    assertEquals("CpuFilter\n", child(Map.of(), "none", "AUTO"));
    String classes = Files.readString(temp.resolve("classes.log"));
    assertTrue(classes.contains(" org.exactoverlay.gpu.internal.DriverProbe "));
    assertFalse(classes.contains(" jcuda.") || classes.contains(" org.jocl."));
  }

  @Test
  void namedDevicesThatAreMissingAreClearErrors() throws IOException {
    assumeNoGpu();
    TestDevices.require(Device.OPENCL);
    Path noVendors = Files.createDirectory(temp.resolve("vendors"));
    assertEquals(
        """
        error: CUDA cannot start: no NVIDIA driver is installed
        error: OpenCL cannot start: no OpenCL driver reports a device
        """,
        child(Map.of("OCL_ICD_VENDORS", noVendors.toString()), "none", "CUDA", "OPENCL"));
  }

  @Test
  void aMissingLibraryIsOneWarningForAutoAndAnErrorByName() {
    assumeNoGpu();
    assertEquals(
        """
        warning: CUDA cannot start: JCuda is not on the class path. \
        The CPU did the work instead, with the same result.
        CpuFilter
        error: CUDA cannot start: JCuda is not on the class path
        """,
        child(withStandIn(), "jcuda", "AUTO", "CUDA"));
  }

  @Test
  void aMissingNativeLibraryIsNamedWithoutAStackTrace() {
    List<String> lines = child(withStandIn(), "jcuda-natives", "CUDA", "CUDA").lines().toList();
    assertEquals(List.of(lines.get(0), lines.get(0)), lines);
    assertTrue(lines.get(0).contains("libJCudaDriver"), lines.get(0));
  }

  @Test
  void aStaleLibraryInTheTemporaryFolderIsIgnoredAndNothingIsLeftThere() throws IOException {
    Files.writeString(temp.resolve("libJCudaDriver-12.6.0-linux-x86_64.so"), "half-written");
    assertEquals("FallbackFilter\n", child(withStandIn(), "none", "AUTO"));
    assertEquals(2, temp.toFile().list().length, Arrays.toString(temp.toFile().list()));
  }
}
