package org.exactoverlay.bench.devices;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.exactoverlay.Device;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Stage;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/**
 * One layer intersection on several devices, as a Markdown table.
 *
 * @param labels the devices, the CPU first
 */
record Comparison(List<List<Geometry>> layers, Map<Device, String> labels, int runs) {
  private record Sample(
      Device device,
      Map<Stage, Double> stages,
      double total,
      long candidates,
      Candidates.Replay replay) {
    double millis(Stage stage) {
      return stages.getOrDefault(stage, Double.NaN);
    }
  }

  /** Throws if a device's result differs from the CPU's in any bit. */
  void print(PrintStream out) {
    Candidates candidates = Recorder.capture(() -> overlay(Device.OPENCL));
    byte[][] expected = bits(overlay(Device.CPU));
    List<Sample> samples = new ArrayList<>();
    // Devices take turns, so that a drift in the machine's speed hits all alike. Run 0 warms up.
    for (int run = 0; run <= runs; run++) {
      for (Device device : labels.keySet()) {
        System.gc();
        long start = System.nanoTime();
        LayerResult result = overlay(device);
        double total = (System.nanoTime() - start) / 1e6;
        if (!Arrays.deepEquals(expected, bits(result))) {
          throw new IllegalStateException("The result on " + device + " differs from the CPU's");
        }
        OverlayReport report = result.report();
        Map<Stage, Double> stages =
            Arrays.stream(Stage.values())
                .collect(Collectors.toMap(s -> s, s -> report.time(s).toNanos() / 1e6));
        Candidates.Replay replay = candidates.replay(device);
        if (run > 0) {
          samples.add(new Sample(device, stages, total, candidates.count(), replay));
        }
      }
    }
    table(samples, out);
  }

  private LayerResult overlay(Device device) {
    return LayerOverlay.overlay(
        LayerOperation.INTERSECTION, layers, OverlayOptions.defaults().withDevice(device));
  }

  private static byte[][] bits(LayerResult result) {
    WKBWriter writer = new WKBWriter();
    return result.pieces().stream().map(p -> writer.write(p.geometry())).toArray(byte[][]::new);
  }

  private void table(List<Sample> samples, PrintStream out) {
    String stages =
        Arrays.stream(Stage.values())
            .map(stage -> stage.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(" | "));
    out.println(
        "| device | candidates | undecided | failure rate | open | filter | filter speed-up | "
            + stages
            + " | overlay | overlay speed-up |");
    out.println("|---" + "|---:".repeat(8 + Stage.values().length) + "|");
    Map<Device, List<Sample>> byDevice =
        samples.stream().collect(Collectors.groupingBy(Sample::device));
    List<Sample> cpu = byDevice.getOrDefault(Device.CPU, List.of());
    labels.forEach(
        (device, label) -> out.println(row(label, byDevice.getOrDefault(device, List.of()), cpu)));
  }

  private static String row(String label, List<Sample> own, List<Sample> cpu) {
    Sample any = own.get(0);
    double filter = median(own, s -> s.replay().classify());
    double total = median(own, Sample::total);
    return String.format(
        Locale.ROOT,
        "| %s | %,d | %,d | %.4f%% | %.1f | %.1f | %.2f× | %s | %.0f | %.2f× |",
        label,
        any.candidates(),
        any.replay().undecided(),
        100.0 * any.replay().undecided() / Math.max(1, any.candidates()),
        median(own, s -> s.replay().open()),
        filter,
        median(cpu, s -> s.replay().classify()) / filter,
        Arrays.stream(Stage.values())
            .map(stage -> String.format(Locale.ROOT, "%.0f", median(own, s -> s.millis(stage))))
            .collect(Collectors.joining(" | ")),
        total,
        median(cpu, Sample::total) / total);
  }

  private static double median(List<Sample> samples, ToDoubleFunction<Sample> measure) {
    double[] sorted = samples.stream().mapToDouble(measure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
