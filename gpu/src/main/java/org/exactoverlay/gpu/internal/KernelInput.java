package org.exactoverlay.gpu.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arrays that every kernel reads, each with the room that one pair can need in it. */
enum KernelInput {
  XY(0, 8 * Double.BYTES),
  VERTICES(1, 4 * Integer.BYTES),
  PAIRS(2, 2 * Integer.BYTES);

  static final List<KernelInput> ALL = List.of(values());

  /** Its place among a kernel's arguments. */
  final int argument;

  private final int bytesPerPair;

  KernelInput(int argument, int bytesPerPair) {
    this.argument = argument;
    this.bytesPerPair = bytesPerPair;
  }

  /** What a batch must upload, given the edges that are on the device already. */
  static List<KernelInput> sentBeside(DeviceProgram.@Nullable Edges resident) {
    return resident == null ? ALL : List.of(PAIRS);
  }

  static long totalBytes(long pairs) {
    return XY.bytes(pairs) + VERTICES.bytes(pairs) + PAIRS.bytes(pairs);
  }

  long bytes(long pairs) {
    return pairs * bytesPerPair;
  }
}
