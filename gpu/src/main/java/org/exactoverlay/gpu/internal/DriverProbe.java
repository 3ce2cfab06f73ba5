package org.exactoverlay.gpu.internal;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.exactoverlay.Device;

/**
 * What a few file look-ups tell about GPUs, without loading a library.
 *
 * @param root where the file system starts, on Linux
 */
record DriverProbe(String os, String arch, Map<String, String> environment, File root) {
  private static final List<String> LIBRARY_FOLDERS =
      List.of(
          "usr/lib/x86_64-linux-gnu",
          "usr/lib64",
          "usr/lib",
          "usr/lib/wsl/lib",
          "usr/local/nvidia/lib64",
          "run/opengl-driver/lib");

  static DriverProbe current() {
    return new DriverProbe(
        System.getProperty("os.name", ""),
        System.getProperty("os.arch", ""),
        System.getenv(),
        new File("/"));
  }

  boolean isWindows() {
    return os.startsWith("Windows");
  }

  private boolean isX64() {
    return arch.equals("amd64") || arch.equals("x86_64");
  }

  /** Whether JCuda has a native library for this platform. */
  boolean supportsCuda() {
    return isX64() && (isWindows() || os.equals("Linux"));
  }

  boolean hasDriver(Device device) {
    if (isWindows()) {
      String library = device == Device.CUDA ? "nvcuda.dll" : "OpenCL.dll";
      String windows = environment.getOrDefault("SystemRoot", "C:\\Windows");
      return new File(new File(windows, "System32"), library).exists();
    }
    if (os.startsWith("Mac")) {
      return device == Device.OPENCL;
    }
    return hasLibrary(device == Device.CUDA ? "libcuda.so.1" : "libOpenCL.so.1");
  }

  /** False where loading the driver is sure, or nearly sure, to find no usable GPU. */
  boolean mayHaveGpu(Device device) {
    if (device == Device.CUDA) {
      return supportsCuda() && hasDriver(device);
    }
    if (!os.equals("Linux")) {
      // Apple's own GPUs have no doubles, and JOCL has no library for Windows on ARM.
      return isX64() && hasDriver(device);
    }
    // Many programs pull in the OpenCL loader, and merely listing PoCL's devices loads LLVM.
    return hasGpuNode() && hasVendorBesidesPocl() && hasDriver(device);
  }

  private boolean hasLibrary(String name) {
    List<String> folders = new ArrayList<>(LIBRARY_FOLDERS);
    folders.addAll(Arrays.asList(environment.getOrDefault("LD_LIBRARY_PATH", "").split(":", -1)));
    for (String folder : folders) {
      if (new File(root, folder + "/" + name).exists()) {
        return true;
      }
    }
    // ldconfig's cache holds the path of each library in the system's other folders.
    try (InputStream cache = new FileInputStream(new File(root, "etc/ld.so.cache"))) {
      return new String(cache.readAllBytes(), StandardCharsets.ISO_8859_1).contains("/" + name);
    } catch (IOException e) {
      return false;
    }
  }

  private boolean hasGpuNode() {
    for (String node : List.of("dri", "kfd", "nvidiactl", "dxg")) {
      if (new File(root, "dev/" + node).exists()) {
        return true;
      }
    }
    return false;
  }

  private boolean hasVendorBesidesPocl() {
    if (environment.containsKey("OCL_ICD_VENDORS")
        || environment.containsKey("OCL_ICD_FILENAMES")) {
      return true;
    }
    String[] vendors = new File(root, "etc/OpenCL/vendors").list();
    return vendors != null
        && Arrays.stream(vendors).anyMatch(name -> name.endsWith(".icd") && !name.contains("pocl"));
  }
}
