package org.exactoverlay.gpu.internal;

import org.exactoverlay.Device;
import org.exactoverlay.testkit.Prerequisites;

/** The devices that tests run on: the CUDA stand-in, and the best OpenCL device (PoCL in CI). */
final class TestDevices {
  private TestDevices() {}

  static DetectedDevice require(Device device) {
    if (device == Device.CUDA) {
      return StandIn.card();
    }
    DetectedDevice card = DriverLoader.cards(Device.OPENCL, DriverProbe.current()).get(0);
    Prerequisites.require(card.problem() == null, "an OpenCL device (pocl-opencl-icd)");
    return card;
  }

  static FilterSelfTest.Subject subject(Device device) {
    DetectedDevice card = require(device);
    return (xy, vertices) -> DeviceFilter.open(card, xy, vertices);
  }
}
