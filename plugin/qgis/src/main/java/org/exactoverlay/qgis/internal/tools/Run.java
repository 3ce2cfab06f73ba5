package org.exactoverlay.qgis.internal.tools;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.exactoverlay.Device;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Stage;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.ArgumentsBuilder;
import org.exactoverlay.catalogue.Catalogue;
import org.exactoverlay.catalogue.CrsOptions;
import org.exactoverlay.catalogue.GeometryOptions;
import org.exactoverlay.catalogue.Option;
import org.exactoverlay.catalogue.RunningOptions;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.qgis.internal.input.Frame;
import org.exactoverlay.qgis.internal.input.Layer;
import org.exactoverlay.qgis.internal.placing.Alignment;
import org.exactoverlay.qgis.internal.wire.Message;
import org.exactoverlay.qgis.internal.wire.Plugin;
import org.exactoverlay.qgis.internal.wire.Refusal;
import org.locationtech.jts.geom.Geometry;

/** One run of a tool. Distances and areas are in metres, or in units where there is no CRS. */
public final class Run {
  final Plugin plugin;
  final Message request;
  final List<Layer> layers;
  final Arguments arguments;
  final Frame frame;
  final OverlayOptions options;

  /** The request has the tool, the overlay's frame, and the options that name no field. */
  public Run(Plugin plugin, Message request, List<Layer> layers) {
    this.plugin = plugin;
    this.request = request;
    this.layers = layers;
    Tool tool = Tool.named(request.text("tool")).orElseThrow();
    ArgumentsBuilder builder = Arguments.builder(tool);
    for (Option option : Catalogue.options(tool)) {
      if (request.has("--" + option.id())) {
        builder.add(option.id(), request.text("--" + option.id()));
      }
    }
    arguments = builder.build();
    frame = Frame.of(request.doubles("frame"));
    options =
        OverlayOptions.defaults()
            .withInvalidInput(InvalidInput.valueOf(word(GeometryOptions.INVALID)))
            .withDevice(Device.valueOf(word(RunningOptions.DEVICE)))
            .withThreads((int) amount(RunningOptions.THREADS))
            .withInterpolation(arguments.isOn(GeometryOptions.INTERPOLATION))
            .withGridSize(amount(GeometryOptions.GRID))
            .withRuler(frame.ruler())
            .withSnapDistance(
                Math.max(amount(GeometryOptions.SNAP), amount(GeometryOptions.SNAP_WITHIN)))
            .withMinWidth(amount(GeometryOptions.MIN_WIDTH))
            .withMinArea(amount(GeometryOptions.MIN_AREA))
            .withMonitor(this::progress);
  }

  String word(Option option) {
    return arguments.valueOrDefault(option).toUpperCase(Locale.ROOT).replace('-', '_');
  }

  double amount(Option option) {
    return Double.parseDouble(arguments.valueOrDefault(option));
  }

  private void progress(Stage stage, double fraction) {
    plugin.send(Message.of("progress").with("stage", stage.name()).with("fraction", fraction));
  }

  /** Sends the geometries and the issues, and gives the last message. */
  public Message execute() {
    if (arguments.isOn(CrsOptions.ON_ELLIPSOID) && !frame.isOnEarth()) {
      throw new Refusal(0, -1, "it has no CRS, so it cannot be measured on the ellipsoid.");
    }
    new Alignment(plugin, frame, options).align(layers, arguments.tool()::keepsWhole);
    return Tools.apply(this);
  }

  boolean wantsIssues() {
    return request.has("issues");
  }

  boolean explodes() {
    return arguments.isOn(GeometryOptions.EXPLODE);
  }

  List<Row> exploded(List<Row> rows) {
    return explodes() ? rows.stream().flatMap(row -> row.parts().stream()).toList() : rows;
  }

  /** A row for each feature of the first layer that was not skipped. */
  List<Row> featureRows(OverlayReport report, IntFunction<Geometry> geometry) {
    BitSet skipped = new BitSet();
    report.skipped().stream()
        .filter(defect -> defect.layer() == 0)
        .forEach(defect -> skipped.set(defect.feature()));
    return IntStream.range(0, geometries(0).size())
        .filter(feature -> !skipped.get(feature))
        .mapToObj(feature -> Row.ofFeature(feature, geometry.apply(feature)))
        .toList();
  }

  List<Geometry> geometries(int layer) {
    return layers.get(layer).geometries();
  }

  int dimension(int layer) {
    return layers.get(layer).dimension();
  }

  /** Stops unless each layer holds what the catalogue says that the tool takes. */
  void requireDimensions() {
    for (Layer layer : layers) {
      List<Integer> allowed = arguments.tool().dimensions(layer.index());
      if (!allowed.contains(layer.dimension())) {
        String kinds = String.join(" or ", allowed.stream().map(Layer::kind).toList());
        throw new Refusal(
            layer.index(),
            -1,
            "it has " + Layer.kind(layer.dimension()) + ", and the tool needs " + kinds + ".");
      }
    }
  }

  /** For a second look at geometries that the main job has seen: they move nothing. */
  OverlayOptions plainOptions() {
    return OverlayOptions.defaults().withThreads(options.threads()).withDevice(options.device());
  }
}
