package org.exactoverlay.cli.internal.commands;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.cli.internal.arguments.Request;
import org.exactoverlay.cli.internal.files.Background;
import org.exactoverlay.cli.internal.files.IdleFlags;
import org.exactoverlay.cli.internal.files.Inputs;
import org.exactoverlay.cli.internal.files.Outputs;
import org.exactoverlay.cli.internal.files.Reads;
import org.exactoverlay.cli.internal.preview.Backdrop;
import org.exactoverlay.cli.internal.preview.Preview;
import org.exactoverlay.cli.internal.report.Exit;
import org.exactoverlay.cli.internal.report.Json;
import org.exactoverlay.cli.internal.report.Outcome;
import org.exactoverlay.cli.internal.report.ProgressMeter;
import org.exactoverlay.cli.internal.report.Reporter;
import org.exactoverlay.formats.CrsDefinition;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.OverlayLayer;

/** One command on layers: check the targets, read, overlay, write and report. */
public final class LayerCommand {
  private final Request request;
  private final Reporter reporter;
  private final Outputs outputs;
  private final ProgressMeter meter;
  private final List<String> warnings = new ArrayList<>();
  private long lapStart = System.nanoTime();

  /** What outlives the inputs, whose memory is free again by the time of writing. */
  private record Overlaid(
      FeatureResult result,
      Optional<CrsDefinition> crs,
      List<Preview.Layer> backdrop,
      Duration reading) {}

  public LayerCommand(Request request, Reporter reporter) {
    this.request = request;
    this.reporter = reporter;
    outputs = new Outputs(request);
    meter = new ProgressMeter(reporter, request.inputs.size(), System::nanoTime);
  }

  public Exit run() throws IOException {
    try (meter) {
      meter.read(0, 0);
      Overlaid overlaid = overlay();
      try (FeatureResult result = overlaid.result) {
        return finish(overlaid, result);
      }
    }
  }

  private Exit finish(Overlaid overlaid, FeatureResult result) throws IOException {
    Duration overlaying = lap();
    write(result, overlaid.crs);
    if (request.has("--preview")) {
      Preview.Layer drawn = Backdrop.of(request.tool, result, overlaid.backdrop.get(0));
      outputs.writePlainFile(
          "--preview", Preview.draw(overlaid.backdrop, drawn, result.issues(), this::warn));
    }
    Outcome outcome =
        new Outcome(
            request, result, warnings, outputs.paths(), overlaid.reading, overlaying, lap());
    if (request.has("--report")) {
      String json = Json.report(outcome) + "\n";
      outputs.writePlainFile("--report", json.getBytes(StandardCharsets.UTF_8));
    }
    meter.finished(result.features().size());
    reporter.finished(outcome);
    boolean problems = request.tool.result() == Tool.Result.FINDINGS && !result.issues().isEmpty();
    return problems ? Exit.PROBLEMS_FOUND : Exit.OK;
  }

  private Overlaid overlay() throws IOException {
    try (Inputs inputs = read()) {
      warn(inputs.warnings());
      List<OverlayLayer> layers = inputs.layers();
      FeatureOverlay overlay = request.overlay(layers, meter).rowListener(meter);
      Duration reading = lap();
      FeatureResult result = overlay.run();
      warn(result.warnings());
      List<Preview.Layer> backdrop =
          request.has("--preview")
              ? Backdrop.of(request, request.overlay(layers, ProgressMonitor.NONE))
              : List.of();
      return new Overlaid(result, inputs.resultCrs(), backdrop, reading);
    }
  }

  private Inputs read() throws IOException {
    try (Background background = new Background()) {
      warn(IdleFlags.check(request));
      Reads reads = new Reads(request, background, meter);
      outputs.check();
      Inputs inputs = reads.await();
      outputs.checkTables(inputs);
      return inputs;
    }
  }

  /** Writing keeps one core busy, so another looks for the slivers that the summary counts. */
  private void write(FeatureResult result, Optional<CrsDefinition> crs) throws IOException {
    int rows = result.features().size();
    meter.written(0, rows);
    // JTS caches a geometry's envelope with no lock, so the writers never ask it for one.
    try (Background background = new Background()) {
      Future<Boolean> slivers = background.start(result::hasManySlivers);
      warn(outputs.writeLayers(result, crs, done -> meter.written(done, rows)));
      Background.await(slivers);
    }
  }

  private void warn(List<String> messages) {
    for (String message : messages) {
      warn(message);
    }
  }

  private void warn(String message) {
    if (!warnings.contains(message)) {
      warnings.add(message);
      reporter.warning(message);
    }
  }

  private Duration lap() {
    long start = lapStart;
    lapStart = System.nanoTime();
    return Duration.ofNanos(lapStart - start);
  }
}
