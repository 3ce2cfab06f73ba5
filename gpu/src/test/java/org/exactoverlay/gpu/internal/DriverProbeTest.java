package org.exactoverlay.gpu.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.internal.arrangement.filter.CpuFilter;
import org.jocl.CL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which devices are considered, on made-up file systems. */
class DriverProbeTest {
  @TempDir Path root;

  private DriverProbe machine(String os, String arch, String... files) throws IOException {
    for (String file : files) {
      Files.createDirectories(root.resolve(file).getParent());
      Files.createFile(root.resolve(file));
    }
    return new DriverProbe(os, arch, Map.of("SystemRoot", root.toString()), root.toFile());
  }

  @Test
  void poclIsNoReasonToLoadOpenCl() throws IOException {
    DriverProbe pocl =
        machine(
            "Linux", "amd64", "usr/lib/libOpenCL.so.1", "etc/OpenCL/vendors/pocl.icd", "dev/dri");
    assertTrue(pocl.hasDriver(Device.OPENCL));
    assertFalse(pocl.mayHaveGpu(Device.OPENCL));
    assertFalse(pocl.mayHaveGpu(Device.CUDA));
    assertTrue(machine("Linux", "amd64", "etc/OpenCL/vendors/amd.icd").mayHaveGpu(Device.OPENCL));
  }

  @Test
  void findsNvidiasDriverOnLinuxAndWindows() throws IOException {
    assertFalse(machine("Windows 11", "amd64").mayHaveGpu(Device.CUDA));
    assertTrue(machine("Windows 11", "amd64", "System32/nvcuda.dll").mayHaveGpu(Device.CUDA));
    assertTrue(machine("Linux", "amd64", "usr/lib/wsl/lib/libcuda.so.1").mayHaveGpu(Device.CUDA));
  }

  @Test
  void findsADriverThatOnlyLdconfigKnows() throws IOException {
    DriverProbe linux = machine("Linux", "aarch64", "etc/ld.so.cache");
    assertEquals(
        "no OpenCL driver is installed", DriverLoader.cards(Device.OPENCL, linux).get(0).problem());
    Files.writeString(root.resolve("etc/ld.so.cache"), "\0/opt/rocm/lib/libOpenCL.so.1\0");
    assertTrue(linux.hasDriver(Device.OPENCL));
  }

  @Test
  void cudaOnAMacIsAClearError() throws IOException {
    DriverProbe mac = machine("Mac OS X", "aarch64");
    assertFalse(mac.mayHaveGpu(Device.OPENCL));
    DeviceException error =
        assertThrows(
            DeviceException.class,
            () -> new DeviceProvider(mac).open(Device.CUDA, new double[0], new int[0], text -> {}));
    assertEquals("CUDA cannot start: it needs Linux or Windows on x86-64", error.getMessage());
  }

  @Test
  void autoNeverPicksAnOpenClCpu() throws IOException {
    DetectedDevice card = TestDevices.require(Device.OPENCL);
    assumeTrue(card.kind() != DetectedDevice.Kind.GPU, "There is a GPU");
    DriverProbe hopeful =
        machine("Linux", "amd64", "usr/lib/libOpenCL.so.1", "etc/OpenCL/vendors/a.icd", "dev/dri");
    assertTrue(hopeful.mayHaveGpu(Device.OPENCL));
    List<String> warnings = new ArrayList<>();
    assertInstanceOf(
        CpuFilter.class,
        new DeviceProvider(hopeful).open(Device.AUTO, new double[0], new int[0], warnings::add));
    assertEquals(List.of(), warnings);
  }

  @Test
  void openClDevicesNeedIeeeDoubles() {
    long flushing = CL.CL_FP_INF_NAN | CL.CL_FP_ROUND_TO_NEAREST | CL.CL_FP_FMA;
    assertEquals(
        Optional.of("it has no double precision (fp64)"), OpenClDevices.problemWithDoubles(0));
    assertTrue(OpenClDevices.problemWithDoubles(flushing).isPresent());
    assertEquals(Optional.empty(), OpenClDevices.problemWithDoubles(flushing | CL.CL_FP_DENORM));
  }
}
