package org.exactoverlay.geotools.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.Omission;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.TooLargeException;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.crs.Alignment;
import org.exactoverlay.geotools.internal.crs.Measure;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerSpec;
import org.exactoverlay.geotools.internal.input.MixedLayers;
import org.exactoverlay.geotools.internal.input.Progress;
import org.exactoverlay.geotools.internal.store.Workspace;
import org.exactoverlay.geotools.internal.text.Words;
import org.geotools.api.util.ProgressListener;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One overlay under way: its layers in one CRS, its options, and what it has to tell the user. */
public final class Run {
  public final List<InputLayer> tables = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final List<Omission> omissions = new ArrayList<>();
  public final Workspace workspace;
  public final Progress progress;
  public final OverlayOptions options;

  public final boolean onEllipsoid;
  public final boolean explodes;
  public final double gapWidth;
  private @Nullable Measure measure;

  private Run(Tool tool, List<LayerSpec> layers, Settings settings, Workspace workspace) {
    this.workspace = workspace;
    List<InputLayer> read = new ArrayList<>();
    progress = new Progress(settings.options().monitor(), settings.listener, settings.rows);
    for (LayerSpec layer : layers) {
      int index = read.size();
      InputLayer table =
          MixedLayers.highestOnly(
              InputLayer.read(layer, workspace, progress),
              feature ->
                  omissions.add(new Omission(index, feature, Omission.Cause.LOWER_DIMENSION)),
              progress);
      if (table.size() == 0 && layer.source().unread() > 0) {
        warnings.add(
            "None of the %s of %s lies near the other layers. Either they cover different places, or one has the wrong CRS."
                .formatted(Words.count(layer.source().unread(), "feature"), table.name()));
      } else if (table.size() == 0) {
        warnings.add(table.name() + " has no features to overlay.");
      }
      read.add(table);
    }
    tables.addAll(
        new Alignment(settings.crs, settings.options().invalidInput(), notes, warnings, progress)
            .align(read, tool::keepsWhole));
    if (!tool.streams(layers.size())) {
      tables.replaceAll(InputLayer::decoded);
    }
    options = settings.resolve(first(), warnings).withMonitor(progress).withPool(workspace.pool());
    explodes = settings.explodes;
    gapWidth = settings.gapWidth(first());
    onEllipsoid = settings.crs.onEllipsoid();
  }

  /** The layers' geometries as an operation would get them. Any files go with the lists. */
  public static List<List<Geometry>> prepare(Tool tool, List<LayerSpec> layers, Settings settings) {
    Workspace workspace = new Workspace(settings.options(), null);
    try {
      Run run = new Run(tool, layers, settings, workspace);
      // A copy, since the caller may close the files.
      run.tables.replaceAll(layer -> layer.withGeometries(layer.geometries()::get, run.progress));
      return run.geometries();
    } catch (RuntimeException e) {
      workspace.close();
      throw e;
    }
  }

  /** Reads the layers and applies the operation, keeping the listener informed. */
  public static FeatureResult execute(
      Tool tool,
      List<LayerSpec> layers,
      Settings settings,
      Function<Run, FeatureResult> operation) {
    ProgressListener listener = settings.listener;
    if (listener == null) {
      return readAndApply(tool, layers, settings, operation);
    }
    listener.started();
    try {
      FeatureResult result = readAndApply(tool, layers, settings, operation);
      for (String warning : result.warnings()) {
        listener.warningOccurred("Exact Overlay", "", warning);
      }
      listener.progress(100);
      listener.complete();
      return result;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      listener.exceptionOccurred(e);
      throw e;
    }
  }

  private static FeatureResult readAndApply(
      Tool tool,
      List<LayerSpec> layers,
      Settings settings,
      Function<Run, FeatureResult> operation) {
    String unsplittable =
        tool.streams(layers.size())
            ? settings.unsplittable()
            : tool == Tool.UNION ? "the union of one layer" : tool.word();
    try (Workspace workspace = new Workspace(settings.options(), unsplittable)) {
      return new Run(tool, layers, settings, workspace).apply(operation);
    }
  }

  private FeatureResult apply(Function<Run, FeatureResult> operation) {
    try {
      return operation.apply(this);
    } catch (InvalidFeatureException e) {
      Defect defect = e.defect();
      throw new InvalidLayerException(
          tables.get(defect.layer()).name() + ", " + describe(defect), e);
    } catch (TooLargeException e) {
      TooLargeException named = new TooLargeException(culprit(e) + ": " + e.reason());
      named.initCause(e);
      throw named;
    }
  }

  private String culprit(TooLargeException e) {
    if (e.layer() == TooLargeException.NONE) {
      return tables.stream().map(InputLayer::name).collect(Collectors.joining(" and "));
    }
    InputLayer table = tables.get(e.layer());
    return table.name()
        + (e.feature() == TooLargeException.NONE ? "" : ", " + table.describe(e.feature()));
  }

  public InputLayer first() {
    return tables.get(0);
  }

  /** Of geometries in the result's CRS, as the user asked. */
  public Measure measure() {
    if (measure == null) {
      measure = onEllipsoid ? Measure.onEllipsoid(first()) : Measure.of(first());
    }
    return measure;
  }

  public List<List<Geometry>> geometries() {
    return tables.stream().map(InputLayer::geometries).toList();
  }

  /** Options for a second look at geometries that the main job has seen: they move nothing. */
  public OverlayOptions plainOptions() {
    return OverlayOptions.defaults()
        .withThreads(options.threads())
        .withDevice(options.device())
        .withMemory(options.memory())
        .withTempDir(options.tempDir())
        .withPool(workspace.pool())
        .withMonitor(progress.silent());
  }

  public String describe(Defect defect) {
    return tables.get(defect.layer()).describe(defect.feature())
        + ": "
        + defect.reason()
        + " at "
        + Words.place(defect.location());
  }
}
