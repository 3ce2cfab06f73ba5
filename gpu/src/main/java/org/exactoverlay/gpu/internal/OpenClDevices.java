package org.exactoverlay.gpu.internal;

import static org.exactoverlay.gpu.internal.OpenClProgram.check;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.exactoverlay.gpu.internal.DetectedDevice.Kind;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Asks every OpenCL platform for its devices: separate GPUs, then built-in ones, then the rest. */
final class OpenClDevices {
  /** CL_PLATFORM_NOT_FOUND_KHR, the loader's answer when no vendor's driver is registered. */
  private static final int NO_PLATFORM = -1001;

  /** What primitives.cl relies on. */
  private static final long IEEE_DOUBLES =
      CL.CL_FP_DENORM | CL.CL_FP_INF_NAN | CL.CL_FP_ROUND_TO_NEAREST | CL.CL_FP_FMA;

  private record Ranked(DetectedDevice card, int rank) {}

  private OpenClDevices() {}

  static List<DetectedDevice> list() {
    List<Ranked> found = new ArrayList<>();
    for (cl_platform_id platform : platforms()) {
      // One vendor's broken driver must not hide another's devices.
      try {
        for (cl_device_id device : devices(platform)) {
          found.add(describe(platform, device, found.size()));
        }
      } catch (DeviceException e) {
        found.add(
            new Ranked(
                DetectedDevice.none(Device.OPENCL, Kind.UNREACHABLE, DetectedDevice.reason(e)), 3));
      }
    }
    return found.isEmpty()
        ? List.of(
            DetectedDevice.none(Device.OPENCL, Kind.ABSENT, "no OpenCL driver reports a device"))
        : found.stream().sorted(Comparator.comparingInt(Ranked::rank)).map(Ranked::card).toList();
  }

  /** Why a device with this CL_DEVICE_DOUBLE_FP_CONFIG cannot bound a result. */
  static Optional<String> problemWithDoubles(long config) {
    if (config == 0) {
      return Optional.of("it has no double precision (fp64)");
    }
    return (config & IEEE_DOUBLES) == IEEE_DOUBLES
        ? Optional.empty()
        : Optional.of("its double precision is not IEEE 754");
  }

  private static cl_platform_id[] platforms() {
    int[] count = {0};
    int result = CL.clGetPlatformIDs(0, null, count);
    if (result != NO_PLATFORM) {
      check("clGetPlatformIDs", result);
    }
    cl_platform_id[] platforms = new cl_platform_id[count[0]];
    if (count[0] > 0) {
      check("clGetPlatformIDs", CL.clGetPlatformIDs(count[0], platforms, null));
    }
    return platforms;
  }

  private static cl_device_id[] devices(cl_platform_id platform) {
    int[] count = {0};
    int result = CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count);
    if (result == CL.CL_DEVICE_NOT_FOUND || (result == CL.CL_SUCCESS && count[0] == 0)) {
      return new cl_device_id[0];
    }
    check("clGetDeviceIDs", result);
    cl_device_id[] devices = new cl_device_id[count[0]];
    check(
        "clGetDeviceIDs",
        CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, count[0], devices, null));
    return devices;
  }

  private static Ranked describe(cl_platform_id platform, cl_device_id device, int index) {
    long type = number(device, CL.CL_DEVICE_TYPE);
    boolean cpu = (type & CL.CL_DEVICE_TYPE_CPU) != 0;
    Kind kind = !cpu && (type & CL.CL_DEVICE_TYPE_GPU) != 0 ? Kind.GPU : Kind.OTHER;
    String name = name(device) + (cpu ? " (runs on the CPU)" : "");
    DetectedDevice card =
        problem(device)
            .map(problem -> DetectedDevice.unusable(Device.OPENCL, name, kind, problem))
            .orElse(
                new DetectedDevice(
                    Device.OPENCL,
                    index,
                    name,
                    kind,
                    null,
                    cleanup -> new OpenClProgram(platform, device, cleanup)));
    return new Ranked(card, kind != Kind.GPU ? 2 : sharesHostMemory(device) ? 1 : 0);
  }

  private static Optional<String> problem(cl_device_id device) {
    if (!flag(device, CL.CL_DEVICE_AVAILABLE)) {
      return Optional.of("its driver says that it is not available");
    }
    if (!flag(device, CL.CL_DEVICE_COMPILER_AVAILABLE)) {
      return Optional.of("its driver has no compiler");
    }
    if (!flag(device, CL.CL_DEVICE_ENDIAN_LITTLE)) {
      return Optional.of("it is big-endian");
    }
    return problemWithDoubles(number(device, CL.CL_DEVICE_DOUBLE_FP_CONFIG));
  }

  @SuppressWarnings("deprecation") // Drivers still answer, and nothing has replaced the query.
  private static boolean sharesHostMemory(cl_device_id device) {
    return flag(device, CL.CL_DEVICE_HOST_UNIFIED_MEMORY);
  }

  /** A 64-bit property; 0 if the driver does not know it, as is so for fp64 before OpenCL 1.2. */
  static long number(cl_device_id device, int property) {
    long[] value = {0};
    int result = CL.clGetDeviceInfo(device, property, Sizeof.cl_long, Pointer.to(value), null);
    return result == CL.CL_SUCCESS ? value[0] : 0;
  }

  private static boolean flag(cl_device_id device, int property) {
    int[] value = {0};
    int result = CL.clGetDeviceInfo(device, property, Sizeof.cl_int, Pointer.to(value), null);
    return result == CL.CL_SUCCESS && value[0] != 0;
  }

  private static String name(cl_device_id device) {
    byte[] text = new byte[1024];
    check(
        "clGetDeviceInfo",
        CL.clGetDeviceInfo(device, CL.CL_DEVICE_NAME, text.length, Pointer.to(text), null));
    return new String(text, StandardCharsets.UTF_8).split("\0", -1)[0].strip();
  }
}
