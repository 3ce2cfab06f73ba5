package org.exactoverlay.gpu.internal;

import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR;
import static jcuda.driver.CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_MODE;
import static org.exactoverlay.gpu.internal.CudaProgram.check;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.CUcomputemode;
import jcuda.driver.CUdevice;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.exactoverlay.Device;
import org.exactoverlay.gpu.internal.DetectedDevice.Kind;

/** Asks NVIDIA's driver for its devices, which it lists fastest first. */
final class CudaDevices {
  /** The shipped PTX's target, sm_30. */
  private static final int MIN_CAPABILITY = 3;

  private CudaDevices() {}

  static List<DetectedDevice> list() {
    int[] count = {0};
    int started = JCudaDriver.cuInit(0);
    // Toolkits ship a stub of the driver to link against, and it does get left on library paths.
    if (started != CUresult.CUDA_ERROR_NO_DEVICE && started != CUresult.CUDA_ERROR_STUB_LIBRARY) {
      check("cuInit", started);
      check("cuDeviceGetCount", JCudaDriver.cuDeviceGetCount(count));
    }
    List<DetectedDevice> cards = new ArrayList<>();
    for (int index = 0; index < count[0]; index++) {
      cards.add(card(index));
    }
    return cards.isEmpty()
        ? List.of(DetectedDevice.none(Device.CUDA, Kind.ABSENT, "the NVIDIA driver finds no card"))
        : cards;
  }

  private static DetectedDevice card(int index) {
    CUdevice device = new CUdevice();
    check("cuDeviceGet", JCudaDriver.cuDeviceGet(device, index));
    byte[] text = new byte[256];
    check("cuDeviceGetName", JCudaDriver.cuDeviceGetName(text, text.length, device));
    String name = new String(text, StandardCharsets.UTF_8).split("\0", -1)[0];
    if (attribute(device, CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR) < MIN_CAPABILITY) {
      return DetectedDevice.unusable(
          Device.CUDA, name, Kind.GPU, "its compute capability is below 3.0");
    }
    if (attribute(device, CU_DEVICE_ATTRIBUTE_COMPUTE_MODE)
        == CUcomputemode.CU_COMPUTEMODE_PROHIBITED) {
      return DetectedDevice.unusable(
          Device.CUDA, name, Kind.GPU, "its compute mode is set to prohibited");
    }
    return new DetectedDevice(
        Device.CUDA, index, name, Kind.GPU, null, cleanup -> new CudaProgram(device, cleanup));
  }

  private static int attribute(CUdevice device, int attribute) {
    int[] value = {0};
    check("cuDeviceGetAttribute", JCudaDriver.cuDeviceGetAttribute(value, attribute, device));
    return value[0];
  }
}
