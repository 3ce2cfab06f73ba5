package org.exactoverlay.gpu.internal;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The kernels, built in a context on one device: all that differs between CUDA and OpenCL. Any
 * thread may call. A fault is a RuntimeException. What a method acquires goes on the {@link
 * NativeResources} that it is given, also when the method then fails.
 */
interface DeviceProgram {
  /** The device memory that is left, as far as the driver tells. */
  long spareBytes();

  /** Copies all edges to the device. */
  Edges upload(double[] xy, int[] vertices, NativeResources cleanup);

  /** A lane for up to this many pairs. Its cleanup waits for work that is under way. */
  Lane newLane(int capacity, NativeResources cleanup);

  /** Edges in device memory, which only the program that made them can use. */
  interface Edges {}

  /** A queue with pinned and device buffers, for one thread at a time. Lanes run concurrently. */
  interface Lane {
    /** Pinned, in native byte order. */
    ByteBuffer input(KernelInput input);

    /**
     * Queues the input's upload, the kernel and the answers' download. The count is positive.
     *
     * @param resident the edges that the pairs name, or null if they are in this lane's input
     */
    void submit(Kernel kernel, int count, @Nullable Edges resident);

    /** Waits for what was submitted, and gives the answers in native byte order. */
    ByteBuffer await();
  }
}
