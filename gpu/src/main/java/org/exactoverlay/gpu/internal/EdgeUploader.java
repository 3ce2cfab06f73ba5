package org.exactoverlay.gpu.internal;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.exactoverlay.gpu.internal.DeviceProgram.Edges;
import org.exactoverlay.gpu.internal.DeviceProgram.Lane;
import org.jspecify.annotations.Nullable;

/**
 * Gets a filter's coordinates to the device. Each batch carries those of its own pairs until that
 * has cost as much as all the edges would. Then all go up once, and later batches carry only ids.
 * So the coordinates sent are at most twice those of the better way, which cannot be known ahead.
 */
final class EdgeUploader {
  private final DeviceProgram program;
  private final double[] xy;
  private final int[] vertices;
  private final NativeResources cleanup = new NativeResources();
  private long bytesBeforeAll;
  private @Nullable Edges resident;

  EdgeUploader(DeviceProgram program, double[] xy, int[] vertices, long spareBytes) {
    this.program = program;
    this.xy = xy;
    this.vertices = vertices;
    long allBytes = (long) Double.BYTES * xy.length + (long) Integer.BYTES * vertices.length;
    // The other half of the device's memory is for the lanes.
    bytesBeforeAll = allBytes <= spareBytes / 2 ? allBytes : Long.MAX_VALUE;
  }

  /** Runs the kernel on {@code count} pairs, the first of which is pair {@code from}. */
  void submit(Lane lane, Kernel kernel, int[] pairs, int from, int count) {
    Edges edges = residentFor(count);
    if (edges == null) {
      gather(lane, kernel, pairs, from, count);
    } else {
      lane.input(KernelInput.PAIRS).asIntBuffer().put(pairs, 2 * from, 2 * count);
    }
    lane.submit(kernel, count, edges);
  }

  private synchronized @Nullable Edges residentFor(int pairs) {
    if (resident == null) {
      bytesBeforeAll -= KernelInput.XY.bytes(pairs) + KernelInput.VERTICES.bytes(pairs);
      if (bytesBeforeAll < 0) {
        resident = program.upload(xy, vertices, cleanup);
      }
    }
    return resident;
  }

  /** Pair {@code i} becomes vertices {@code 4i} to {@code 4i + 3} of the lane's own edges. */
  private void gather(Lane lane, Kernel kernel, int[] pairs, int from, int count) {
    DoubleBuffer ownXy = lane.input(KernelInput.XY).asDoubleBuffer();
    IntBuffer ownVertices = lane.input(KernelInput.VERTICES).asIntBuffer();
    IntBuffer ownPairs = lane.input(KernelInput.PAIRS).asIntBuffer();
    for (int i = 0; i < 2 * count; i++) {
      int id = pairs[2 * from + i];
      boolean isVertex = kernel == Kernel.SIDES && i % 2 == 1;
      for (int end = 0; end < 2; end++) {
        int vertex = isVertex ? id : vertices[id + end];
        ownXy.put(xy[2 * vertex]).put(xy[2 * vertex + 1]);
        ownVertices.put(2 * i + end);
      }
      ownPairs.put(2 * i);
    }
  }

  /** Says whether that succeeded. No kernel may be running. */
  boolean free() {
    return cleanup.run();
  }
}
