package org.exactoverlay.gpu.internal;

import java.util.function.Function;
import org.exactoverlay.Device;
import org.exactoverlay.DeviceException;
import org.jspecify.annotations.Nullable;

/**
 * A device that a driver reports, or the reason why there is none.
 *
 * @param index its place in the driver's list
 * @param problem why it is not worth starting, or null
 * @param builder starts the device; throws if that fails
 */
record DetectedDevice(
    Device device,
    int index,
    String name,
    Kind kind,
    @Nullable String problem,
    Function<NativeResources, DeviceProgram> builder) {

  enum Kind {
    GPU,
    /** A CPU or another processor behind OpenCL. */
    OTHER,
    /** The driver has no device, or is not installed. */
    ABSENT,
    /** The driver is installed but cannot be reached, so there may be a GPU behind it. */
    UNREACHABLE
  }

  static DetectedDevice unusable(Device device, String name, Kind kind, String problem) {
    return new DetectedDevice(
        device,
        -1,
        name,
        kind,
        problem,
        cleanup -> {
          throw new DeviceException(problem, null);
        });
  }

  static DetectedDevice none(Device device, Kind kind, String problem) {
    return unusable(device, "none", kind, problem);
  }

  static String api(Device device) {
    return device == Device.CUDA ? "CUDA" : "OpenCL";
  }

  /** Such as "CUDA device GeForce GTX 1070 Ti". */
  String title() {
    return api(device) + (kind == Kind.GPU || kind == Kind.OTHER ? " device " + name : "");
  }

  /** The exception that users see. {@code what} is such as "cannot start". */
  DeviceException failure(String what, Throwable cause) {
    return new DeviceException(title() + " " + what + ": " + reason(cause), cause);
  }

  /** What went wrong, without what {@link #failure} put before it. */
  static String reason(Throwable fault) {
    if (!(fault instanceof DeviceException)) {
      return fault.toString();
    }
    return fault.getCause() == null ? String.valueOf(fault.getMessage()) : reason(fault.getCause());
  }
}
