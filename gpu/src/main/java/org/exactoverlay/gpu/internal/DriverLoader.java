package org.exactoverlay.gpu.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.exactoverlay.Device;
import org.exactoverlay.gpu.internal.DetectedDevice.Kind;

/** Loads JCuda and JOCL, either of which may be missing, and asks them for devices. */
final class DriverLoader {
  private static final String TEMP = "java.io.tmpdir";

  // A class that failed to initialise gives its reason only once.
  private static final Map<Device, Optional<String>> LOAD_FAULTS = new EnumMap<>(Device.class);

  private DriverLoader() {}

  /** The CUDA or OpenCL devices, best first. Never empty, and never throws. */
  static List<DetectedDevice> cards(Device device, DriverProbe machine) {
    boolean cuda = device == Device.CUDA;
    if (cuda && !machine.supportsCuda()) {
      return List.of(
          DetectedDevice.none(device, Kind.ABSENT, "it needs Linux or Windows on x86-64"));
    }
    // JOCL prints to standard output if it finds no driver. JCuda fails quietly, so it gets a try.
    if (!cuda && !machine.hasDriver(device)) {
      return List.of(DetectedDevice.none(device, Kind.ABSENT, "no OpenCL driver is installed"));
    }
    Optional<String> fault = load(device, machine);
    if (fault.isPresent()) {
      return List.of(
          machine.hasDriver(device)
              ? DetectedDevice.none(device, Kind.UNREACHABLE, fault.get())
              : DetectedDevice.none(device, Kind.ABSENT, "no NVIDIA driver is installed"));
    }
    try {
      return cuda ? CudaDevices.list() : OpenClDevices.list();
    } catch (RuntimeException | LinkageError e) {
      return List.of(DetectedDevice.none(device, Kind.UNREACHABLE, DetectedDevice.reason(e)));
    }
  }

  private static synchronized Optional<String> load(Device device, DriverProbe machine) {
    return LOAD_FAULTS.computeIfAbsent(
        device,
        key -> {
          String library = device == Device.CUDA ? "JCuda" : "JOCL";
          String main = device == Device.CUDA ? "jcuda.driver.JCudaDriver" : "org.jocl.CL";
          try {
            if (machine.isWindows()) {
              Class.forName(main);
            } else {
              initialiseInPrivateFolder(main);
            }
            return Optional.empty();
          } catch (ClassNotFoundException e) {
            return Optional.of(library + " is not on the class path");
          } catch (IOException | RuntimeException | LinkageError e) {
            return Optional.of(library + "'s native library does not load: " + lastCause(e));
          }
        });
  }

  /**
   * Both libraries unpack themselves to a fixed name in the temporary folder, and load whatever
   * file is there already. In a shared /tmp that could be another process's half-written copy, or
   * another user's code. The property is their only setting for the place. The folder stays until
   * exit, in case another thread read the property meanwhile.
   */
  private static void initialiseInPrivateFolder(String className)
      throws IOException, ClassNotFoundException {
    String shared = System.getProperty(TEMP);
    Path folder = Files.createTempDirectory("exact-overlay-gpu");
    folder.toFile().deleteOnExit();
    System.setProperty(TEMP, folder.toString());
    try {
      Class.forName(className);
    } finally {
      System.setProperty(TEMP, shared);
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(file -> file.toFile().deleteOnExit());
      }
    }
  }

  /** Both libraries put whole stack traces in their message; the last one has the real cause. */
  private static String lastCause(Throwable fault) {
    return fault
        .toString()
        .lines()
        .filter(line -> line.startsWith("java."))
        .reduce((first, second) -> second)
        .orElse(fault.toString());
  }
}
