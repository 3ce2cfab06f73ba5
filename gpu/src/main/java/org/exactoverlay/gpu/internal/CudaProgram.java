package org.exactoverlay.gpu.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntSupplier;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUctx_flags;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;
import org.exactoverlay.DeviceException;
import org.jspecify.annotations.Nullable;

/**
 * The kernels on a CUDA device, through the driver API. The context is our own rather than the
 * primary one, so that it can be destroyed after a fault without harm to the host program's.
 */
final class CudaProgram implements DeviceProgram {
  /** Four warps. Even at the limit of 255 registers a thread, a block fits every card. */
  private static final int BLOCK = 128;

  private final CUcontext context = new CUcontext();
  private final Map<Kernel, CUfunction> functions = new EnumMap<>(Kernel.class);

  CudaProgram(CUdevice device, NativeResources cleanup) {
    // By default a waiting thread spins, on a core that could be making the next batch.
    int flags = CUctx_flags.CU_CTX_SCHED_BLOCKING_SYNC;
    check("cuCtxCreate", JCudaDriver.cuCtxCreate(context, flags, device));
    cleanup.add(() -> check("cuCtxDestroy", JCudaDriver.cuCtxDestroy(context)));
    check("cuCtxPopCurrent", JCudaDriver.cuCtxPopCurrent(new CUcontext()));

    CUmodule module = new CUmodule();
    byte[] ptx = (Kernel.source("filter.ptx") + "\0").getBytes(StandardCharsets.US_ASCII);
    call("cuModuleLoadData", () -> JCudaDriver.cuModuleLoadData(module, ptx));
    for (Kernel kernel : Kernel.values()) {
      CUfunction function = new CUfunction();
      call(
          "cuModuleGetFunction",
          () -> JCudaDriver.cuModuleGetFunction(function, module, kernel.function));
      functions.put(kernel, function);
    }
  }

  /** JCuda's own exceptions are a switch for the whole process, so the codes are read instead. */
  static void check(String call, int result) {
    if (result != CUresult.CUDA_SUCCESS) {
      throw new DeviceException(
          call + " gave " + CUresult.stringFor(result) + " (" + result + ")", null);
    }
  }

  /** Makes the context current for one call only: the threads belong to the host program. */
  private void call(String name, IntSupplier call) {
    check("cuCtxPushCurrent", JCudaDriver.cuCtxPushCurrent(context));
    try {
      check(name, call.getAsInt());
    } finally {
      JCudaDriver.cuCtxPopCurrent(new CUcontext());
    }
  }

  @Override
  public Edges upload(double[] xy, int[] vertices, NativeResources cleanup) {
    CUdeviceptr deviceXy = copy(Pointer.to(xy), (long) Double.BYTES * xy.length, cleanup);
    CUdeviceptr deviceVertices =
        copy(Pointer.to(vertices), (long) Integer.BYTES * vertices.length, cleanup);
    // A copy from pageable memory may return before it lands, and the lanes' streams do not wait.
    call("cuCtxSynchronize", JCudaDriver::cuCtxSynchronize);
    return new CudaEdges(deviceXy, deviceVertices);
  }

  private record CudaEdges(CUdeviceptr xy, CUdeviceptr vertices) implements Edges {}

  @Override
  public long spareBytes() {
    long[] free = {0};
    call("cuMemGetInfo", () -> JCudaDriver.cuMemGetInfo(free, new long[1]));
    return free[0];
  }

  @Override
  public Lane newLane(int capacity, NativeResources cleanup) {
    return new CudaLane(capacity, cleanup);
  }

  private CUdeviceptr copy(Pointer from, long bytes, NativeResources cleanup) {
    CUdeviceptr to = allocate(bytes, cleanup);
    if (bytes > 0) {
      call("cuMemcpyHtoD", () -> JCudaDriver.cuMemcpyHtoD(to, from, bytes));
    }
    return to;
  }

  /** Aligned for any type. The driver refuses a size of zero. */
  private CUdeviceptr allocate(long bytes, NativeResources cleanup) {
    CUdeviceptr memory = new CUdeviceptr();
    call("cuMemAlloc", () -> JCudaDriver.cuMemAlloc(memory, Math.max(1, bytes)));
    cleanup.add(() -> call("cuMemFree", () -> JCudaDriver.cuMemFree(memory)));
    return memory;
  }

  private Pointer pin(long bytes, NativeResources cleanup) {
    Pointer memory = new Pointer();
    call("cuMemHostAlloc", () -> JCudaDriver.cuMemHostAlloc(memory, bytes, 0));
    cleanup.add(() -> call("cuMemFreeHost", () -> JCudaDriver.cuMemFreeHost(memory)));
    return memory;
  }

  private final class CudaLane implements Lane {
    private final CUdeviceptr[] deviceInputs = new CUdeviceptr[KernelInput.ALL.size()];
    private final Pointer[] hostInputs = new Pointer[KernelInput.ALL.size()];
    private final CUdeviceptr deviceAnswers;
    private final Pointer hostAnswers;
    private final CUstream stream = new CUstream();

    CudaLane(long capacity, NativeResources cleanup) {
      for (KernelInput input : KernelInput.ALL) {
        deviceInputs[input.argument] = allocate(input.bytes(capacity), cleanup);
        hostInputs[input.argument] = pin(input.bytes(capacity), cleanup);
      }
      deviceAnswers = allocate(capacity * Kernel.LARGEST_ANSWER_BYTES, cleanup);
      hostAnswers = pin(capacity * Kernel.LARGEST_ANSWER_BYTES, cleanup);
      int flags = CUstream_flags.CU_STREAM_NON_BLOCKING;
      call("cuStreamCreate", () -> JCudaDriver.cuStreamCreate(stream, flags));
      cleanup.add(() -> call("cuStreamDestroy", () -> JCudaDriver.cuStreamDestroy(stream)));
      // Destroying a stream does not wait for it, and the buffers are freed next.
      cleanup.add(this::synchronize);
    }

    @Override
    public ByteBuffer input(KernelInput input) {
      return hostInputs[input.argument].getByteBuffer();
    }

    @Override
    public void submit(Kernel kernel, int count, @Nullable Edges resident) {
      long answerBytes = (long) count * kernel.answerBytes;
      int blocks = (count + BLOCK - 1) / BLOCK;
      CudaEdges edges =
          resident == null ? new CudaEdges(deviceInputs[0], deviceInputs[1]) : (CudaEdges) resident;
      Pointer arguments =
          Pointer.to(
              Pointer.to(edges.xy),
              Pointer.to(edges.vertices),
              Pointer.to(deviceInputs[KernelInput.PAIRS.argument]),
              Pointer.to(new int[] {count}),
              Pointer.to(deviceAnswers));
      for (KernelInput input : KernelInput.sentBeside(resident)) {
        CUdeviceptr to = deviceInputs[input.argument];
        Pointer from = hostInputs[input.argument];
        call(
            "cuMemcpyHtoDAsync",
            () -> JCudaDriver.cuMemcpyHtoDAsync(to, from, input.bytes(count), stream));
      }
      call(
          "cuLaunchKernel",
          () ->
              JCudaDriver.cuLaunchKernel(
                  functions.get(kernel), blocks, 1, 1, BLOCK, 1, 1, 0, stream, arguments, null));
      call(
          "cuMemcpyDtoHAsync",
          () -> JCudaDriver.cuMemcpyDtoHAsync(hostAnswers, deviceAnswers, answerBytes, stream));
    }

    @Override
    public ByteBuffer await() {
      synchronize();
      return hostAnswers.getByteBuffer();
    }

    private void synchronize() {
      call("cuStreamSynchronize", () -> JCudaDriver.cuStreamSynchronize(stream));
    }
  }
}
