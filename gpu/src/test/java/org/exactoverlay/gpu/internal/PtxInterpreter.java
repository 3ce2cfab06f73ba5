package org.exactoverlay.gpu.internal;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * Executes PTX as NVIDIA's ISA manual defines it, so that the file in the jar is itself tested, and
 * not only the source that it came from. It knows just the instructions that the kernels need.
 */
final class PtxInterpreter implements DeviceProgram {
  private static final int BLOCK = 32;

  private final String ptx;

  PtxInterpreter(String ptx) {
    this.ptx = ptx;
  }

  @Override
  public Edges upload(double[] xy, int[] vertices, NativeResources cleanup) {
    ByteBuffer points = buffer(8 * xy.length);
    points.asDoubleBuffer().put(xy);
    ByteBuffer ids = buffer(4 * vertices.length);
    ids.asIntBuffer().put(vertices);
    return new Resident(points, ids);
  }

  private record Resident(ByteBuffer xy, ByteBuffer vertices) implements Edges {}

  @Override
  public long spareBytes() {
    return Long.MAX_VALUE;
  }

  @Override
  public Lane newLane(int capacity, NativeResources cleanup) {
    return new Memory(
        ptx, Stream.of(64, 16, 8, 32).map(bytes -> buffer(bytes * capacity)).toList());
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  /** An address has its buffer's index in the upper half, so a stray access throws. */
  private record Memory(String ptx, List<ByteBuffer> buffers) implements Lane {
    @Override
    public ByteBuffer input(KernelInput input) {
      return buffers.get(input.argument);
    }

    @Override
    public ByteBuffer await() {
      return buffers.get(3);
    }

    @Override
    public void submit(Kernel kernel, int count, Edges resident) {
      List<ByteBuffer> used =
          resident instanceof Resident edges
              ? List.of(edges.xy, edges.vertices, buffers.get(2), buffers.get(3))
              : buffers;
      int body = ptx.indexOf("\n{", ptx.indexOf(".entry " + kernel.function + "("));
      List<String[]> code =
          ptx.substring(body + 2, ptx.indexOf("\n}", body))
              .lines()
              .map(line -> line.replaceAll("//.*|[,;{}\\[\\]]", " ").strip())
              .filter(line -> !line.isEmpty() && !line.startsWith("."))
              .map(line -> line.split("\\s+"))
              .toList();
      long[] arguments = {0, 1L << 32, 2L << 32, count, 3L << 32};
      for (long i = 0; i < (count / BLOCK + 1) * BLOCK; i++) {
        Map<String, Long> registers = new HashMap<>();
        registers.putAll(
            Map.of("%ctaid.x", i / BLOCK, "%ntid.x", (long) BLOCK, "%tid.x", i % BLOCK));
        for (int k = 0; k < arguments.length; k++) {
          registers.put(kernel.function + "_param_" + k, arguments[k]);
        }
        new GpuThread(used, registers).run(code);
      }
    }
  }

  /** Registers hold doubles as their bits, and 32-bit integers sign-extended. */
  private record GpuThread(List<ByteBuffer> buffers, Map<String, Long> registers) {
    void run(List<String[]> code) {
      for (int at = 0; !code.get(at)[0].equals("ret"); at++) {
        String[] words = code.get(at);
        if (words[0].startsWith("@")) {
          if ((value(words[0].replaceAll("[@!]", "")) != 0) == words[0].contains("!")) {
            continue;
          }
          words = Arrays.copyOfRange(words, 1, words.length);
        }
        if (words[0].startsWith("bra")) {
          at = code.stream().map(line -> line[0]).toList().indexOf(words[1] + ":");
        } else if (words[0].startsWith("st.global")) {
          store(words);
        } else if (words[0].startsWith("ld.global")) {
          load(words);
        } else if (!words[0].endsWith(":")) {
          registers.put(words[1], compute(words));
        }
      }
    }

    private long value(String operand) {
      int plus = operand.indexOf('+');
      if (plus > 0) {
        return value(operand.substring(0, plus)) + value(operand.substring(plus + 1));
      }
      if (operand.startsWith("0d")) {
        return Long.parseUnsignedLong(operand.substring(2), 16);
      }
      return registers.containsKey(operand) ? registers.get(operand) : Long.parseLong(operand);
    }

    private void load(String[] words) {
      long address = value(words[words.length - 1]);
      ByteBuffer buffer = buffers.get((int) (address >> 32));
      int size = words[0].endsWith("64") ? 8 : 4;
      if (address % (size * (words.length - 2)) != 0) {
        throw new AssertionError("Misaligned: " + String.join(" ", words));
      }
      for (int k = 1, at = (int) address; k < words.length - 1; k++, at += size) {
        registers.put(words[k], size == 8 ? buffer.getLong(at) : buffer.getInt(at));
      }
    }

    private void store(String[] words) {
      long address = value(words[1]);
      ByteBuffer buffer = buffers.get((int) (address >> 32));
      switch (words[0]) {
        case "st.global.u8" -> buffer.put((int) address, (byte) value(words[2]));
        case "st.global.f64" -> buffer.putLong((int) address, value(words[2]));
        default -> throw new AssertionError("Not interpreted: " + words[0]);
      }
    }

    private long compute(String[] words) {
      long[] v = Arrays.stream(words, 2, words.length).mapToLong(this::value).toArray();
      double[] d = Arrays.stream(v).mapToDouble(Double::longBitsToDouble).toArray();
      return switch (words[0]) {
        case "mov.u16", "mov.u32", "mov.f64", "ld.param.u32", "ld.param.u64" -> v[0];
        case "cvta.to.global.u64", "cvt.s64.s32" -> v[0];
        case "selp.b16", "selp.b32", "selp.s32", "selp.f64" -> v[2] != 0 ? v[0] : v[1];
        case "add.s64" -> v[0] + v[1];
        case "mul.wide.s32" -> v[0] * v[1];
        case "mul.lo.s32" -> (int) (v[0] * v[1]);
        case "mad.lo.s32" -> (int) (v[0] * v[1] + v[2]);
        case "shl.b32" -> (int) (v[0] << v[1]);
        case "and.pred" -> v[0] & v[1];
        case "setp.ge.s32" -> v[0] >= v[1] ? 1 : 0;
        case "setp.gt.s32" -> v[0] > v[1] ? 1 : 0;
        case "setp.lt.s32" -> v[0] < v[1] ? 1 : 0;
        case "setp.ne.s32" -> v[0] != v[1] ? 1 : 0;
        case "setp.gt.f64" -> d[0] > d[1] ? 1 : 0;
        case "setp.lt.f64" -> d[0] < d[1] ? 1 : 0;
        case "setp.le.f64" -> d[0] <= d[1] ? 1 : 0;
        case "setp.geu.f64" -> d[0] < d[1] ? 0 : 1;
        case "setp.leu.f64" -> d[0] > d[1] ? 0 : 1;
        default -> Double.doubleToRawLongBits(arithmetic(words[0], d));
      };
    }
  }

  private static double arithmetic(String operation, double[] d) {
    return switch (operation) {
      case "neg.f64" -> -d[0];
      case "abs.f64" -> Math.abs(d[0]);
      case "min.f64" -> Double.isNaN(d[0]) || d[1] < d[0] ? d[1] : d[0];
      case "max.f64" -> Double.isNaN(d[0]) || d[1] > d[0] ? d[1] : d[0];
      case "add.rm.f64", "add.rp.f64" ->
          round(operation, d, d[0] + d[1], r -> r.compareTo(exact(d[0]).add(exact(d[1]))));
      case "fma.rm.f64", "fma.rp.f64" ->
          round(
              operation,
              d,
              Math.fma(d[0], d[1], d[2]),
              r -> r.compareTo(exact(d[0]).multiply(exact(d[1])).add(exact(d[2]))));
      case "div.rm.f64", "div.rp.f64" ->
          round(
              operation,
              d,
              d[0] / d[1],
              r -> r.multiply(exact(d[1])).compareTo(exact(d[0])) * exact(d[1]).signum());
      default -> throw new AssertionError("Not interpreted: " + operation);
    };
  }

  /** Corrects the nearest result, given how a number compares with the real one. */
  private static double round(
      String operation, double[] operands, double nearest, ToIntFunction<BigDecimal> compare) {
    if (!Arrays.stream(operands).allMatch(Double::isFinite)) {
      return nearest;
    }
    double excess = Double.isInfinite(nearest) ? nearest : compare.applyAsInt(exact(nearest));
    if (operation.contains(".rm.")) {
      return excess > 0 ? Math.nextDown(nearest) : nearest;
    }
    return excess < 0 ? Math.nextUp(nearest) : nearest;
  }

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }
}
