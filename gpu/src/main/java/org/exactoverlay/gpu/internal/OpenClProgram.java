package org.exactoverlay.gpu.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.exactoverlay.DeviceException;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_event;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_platform_id;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;

/** The kernels on an OpenCL device, through calls that OpenCL 1.1 already had. */
final class OpenClProgram implements DeviceProgram {
  /** One size for all launches, because some drivers compile the kernel anew for each size. */
  private static final int GROUP = 64;

  private final cl_device_id device;
  private final cl_context context;
  private final cl_program program;

  OpenClProgram(cl_platform_id platform, cl_device_id device, NativeResources cleanup) {
    this.device = device;
    cl_device_id[] devices = {device};
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, platform);
    context =
        create(
            "clCreateContext",
            code -> CL.clCreateContext(properties, 1, devices, null, null, code));
    cleanup.add(() -> check("clReleaseContext", CL.clReleaseContext(context)));
    String[] source = {Kernel.source("primitives.cl") + Kernel.source("kernels.h")};
    program =
        create(
            "clCreateProgramWithSource",
            code -> CL.clCreateProgramWithSource(context, 1, source, null, code));
    cleanup.add(() -> check("clReleaseProgram", CL.clReleaseProgram(program)));
    // No options: each that concerns arithmetic would break the bounds.
    int built = CL.clBuildProgram(program, 1, devices, "", null, null);
    if (built == CL.CL_BUILD_PROGRAM_FAILURE) {
      throw new DeviceException("its compiler refuses the kernels: " + buildLog(), null);
    }
    check("clBuildProgram", built);
  }

  /** JOCL's own exceptions are a switch for the whole process, so the codes are read instead. */
  static void check(String call, int result) {
    if (result != CL.CL_SUCCESS) {
      throw new DeviceException(
          call + " gave " + CL.stringFor_errorCode(result) + " (" + result + ")", null);
    }
  }

  private static <T> T create(String name, Function<int[], T> call) {
    int[] code = {0};
    T created = call.apply(code);
    check(name, code[0]);
    return created;
  }

  private String buildLog() {
    long[] size = {0};
    CL.clGetProgramBuildInfo(program, device, CL.CL_PROGRAM_BUILD_LOG, 0, null, size);
    byte[] log = new byte[(int) size[0] + 1];
    CL.clGetProgramBuildInfo(
        program, device, CL.CL_PROGRAM_BUILD_LOG, log.length, Pointer.to(log), null);
    return new String(log, StandardCharsets.UTF_8).trim();
  }

  @Override
  public Edges upload(double[] xy, int[] vertices, NativeResources cleanup) {
    return new OpenClEdges(
        copy(Pointer.to(xy), (long) Double.BYTES * xy.length, cleanup),
        copy(Pointer.to(vertices), (long) Integer.BYTES * vertices.length, cleanup));
  }

  private record OpenClEdges(cl_mem xy, cl_mem vertices) implements Edges {}

  /** All of it: OpenCL cannot tell what is in use. */
  @Override
  public long spareBytes() {
    return OpenClDevices.number(device, CL.CL_DEVICE_GLOBAL_MEM_SIZE);
  }

  @Override
  public Lane newLane(int capacity, NativeResources cleanup) {
    return new OpenClLane(capacity, cleanup);
  }

  private cl_mem copy(Pointer from, long bytes, NativeResources cleanup) {
    if (bytes == 0) {
      return allocate(CL.CL_MEM_READ_ONLY, 1, cleanup);
    }
    long flags = CL.CL_MEM_READ_ONLY | CL.CL_MEM_COPY_HOST_PTR;
    return buffer(code -> CL.clCreateBuffer(context, flags, bytes, from, code), cleanup);
  }

  private cl_mem allocate(long flags, long bytes, NativeResources cleanup) {
    return buffer(code -> CL.clCreateBuffer(context, flags, bytes, null, code), cleanup);
  }

  private static cl_mem buffer(Function<int[], cl_mem> call, NativeResources cleanup) {
    cl_mem memory = create("clCreateBuffer", call);
    cleanup.add(() -> check("clReleaseMemObject", CL.clReleaseMemObject(memory)));
    return memory;
  }

  private final class OpenClLane implements Lane {
    private final cl_command_queue queue;
    private final cl_mem[] deviceInputs = new cl_mem[KernelInput.ALL.size()];
    private final cl_mem deviceAnswers;
    private final ByteBuffer[] hostInputs = new ByteBuffer[KernelInput.ALL.size()];
    private final ByteBuffer hostAnswers;
    // A kernel object holds its arguments, so threads cannot share one.
    private final Map<Kernel, cl_kernel> kernels = new EnumMap<>(Kernel.class);
    private final List<cl_event> pending = new ArrayList<>();

    @SuppressWarnings("deprecation") // Its replacement needs OpenCL 2.0.
    OpenClLane(long capacity, NativeResources cleanup) {
      queue =
          create("clCreateCommandQueue", code -> CL.clCreateCommandQueue(context, device, 0, code));
      cleanup.add(() -> check("clReleaseCommandQueue", CL.clReleaseCommandQueue(queue)));
      for (KernelInput input : KernelInput.ALL) {
        deviceInputs[input.argument] =
            allocate(CL.CL_MEM_READ_ONLY, input.bytes(capacity), cleanup);
        hostInputs[input.argument] = pin(input.bytes(capacity), cleanup);
      }
      long answerBytes = capacity * Kernel.LARGEST_ANSWER_BYTES;
      deviceAnswers = allocate(CL.CL_MEM_WRITE_ONLY, answerBytes, cleanup);
      hostAnswers = pin(answerBytes, cleanup);
      for (Kernel kernel : Kernel.values()) {
        cl_kernel handle =
            create("clCreateKernel", code -> CL.clCreateKernel(program, kernel.function, code));
        cleanup.add(() -> check("clReleaseKernel", CL.clReleaseKernel(handle)));
        bind(handle, 2, deviceInputs[KernelInput.PAIRS.argument]);
        bind(handle, 4, deviceAnswers);
        kernels.put(kernel, handle);
      }
      cleanup.add(this::synchronize);
    }

    /** OpenCL's way to pinned memory: a buffer that the driver allocates on the host, mapped. */
    private ByteBuffer pin(long bytes, NativeResources cleanup) {
      cl_mem memory = allocate(CL.CL_MEM_ALLOC_HOST_PTR, bytes, cleanup);
      long access = CL.CL_MAP_READ | CL.CL_MAP_WRITE;
      ByteBuffer mapped =
          create(
              "clEnqueueMapBuffer",
              code ->
                  CL.clEnqueueMapBuffer(
                      queue, memory, true, access, 0, bytes, 0, null, null, code));
      cleanup.add(
          () -> {
            enqueue(
                "clEnqueueUnmapMemObject",
                event -> CL.clEnqueueUnmapMemObject(queue, memory, mapped, 0, null, event));
            synchronize();
          });
      return mapped.order(ByteOrder.nativeOrder());
    }

    private static void bind(cl_kernel kernel, int index, cl_mem memory) {
      check("clSetKernelArg", CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, Pointer.to(memory)));
    }

    @Override
    public ByteBuffer input(KernelInput input) {
      return hostInputs[input.argument];
    }

    @Override
    public void submit(Kernel kernel, int count, @Nullable Edges resident) {
      cl_kernel handle = Objects.requireNonNull(kernels.get(kernel));
      OpenClEdges edges =
          resident == null
              ? new OpenClEdges(deviceInputs[0], deviceInputs[1])
              : (OpenClEdges) resident;
      bind(handle, 0, edges.xy);
      bind(handle, 1, edges.vertices);
      long answerBytes = (long) count * kernel.answerBytes;
      long[] global = {(count + GROUP - 1L) / GROUP * GROUP};
      check(
          "clSetKernelArg",
          CL.clSetKernelArg(handle, 3, Sizeof.cl_int, Pointer.to(new int[] {count})));
      for (KernelInput input : KernelInput.sentBeside(resident)) {
        cl_mem to = deviceInputs[input.argument];
        Pointer from = Pointer.to(hostInputs[input.argument]);
        enqueue(
            "clEnqueueWriteBuffer",
            event ->
                CL.clEnqueueWriteBuffer(
                    queue, to, false, 0, input.bytes(count), from, 0, null, event));
      }
      enqueue(
          "clEnqueueNDRangeKernel",
          event ->
              CL.clEnqueueNDRangeKernel(
                  queue, handle, 1, null, global, new long[] {GROUP}, 0, null, event));
      Pointer answers = Pointer.to(hostAnswers);
      enqueue(
          "clEnqueueReadBuffer",
          event ->
              CL.clEnqueueReadBuffer(
                  queue, deviceAnswers, false, 0, answerBytes, answers, 0, null, event));
      // A driver may otherwise hold the commands back until someone waits for them.
      check("clFlush", CL.clFlush(queue));
    }

    private void enqueue(String name, ToIntFunction<cl_event> call) {
      cl_event event = new cl_event();
      check(name, call.applyAsInt(event));
      pending.add(event);
    }

    @Override
    public ByteBuffer await() {
      synchronize();
      return hostAnswers;
    }

    /** Waits on the events, because clFinish need not report a command that failed as it ran. */
    private void synchronize() {
      cl_event[] events = pending.toArray(new cl_event[0]);
      pending.clear();
      try {
        if (events.length > 0) {
          check("clWaitForEvents", CL.clWaitForEvents(events.length, events));
        }
      } finally {
        for (cl_event event : events) {
          CL.clReleaseEvent(event);
        }
      }
    }
  }
}
