package org.exactoverlay.geotools.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.exactoverlay.Defect;
import org.exactoverlay.InvalidFeatureException;
import org.exactoverlay.Omission;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.crs.Alignment;
import org.exactoverlay.geotools.internal.crs.Measure;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerSpec;
import org.exactoverlay.geotools.internal.input.MixedLayers;
import org.exactoverlay.geotools.internal.input.Progress;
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
  public final Progress progress;
  public final OverlayOptions options;

  public final boolean onEllipsoid;
  public final boolean explodes;
  public final double gapWidth;
  private @Nullable Measure measure;

  private Run(List<LayerSpec> layers, IntPredicate keptWhole, Settings settings) {
    List<InputLayer> read = new ArrayList<>();
    progress = new Progress(settings.options.monitor(), settings.listener);
    for (LayerSpec layer : layers) {
      int index = read.size();
      InputLayer table =
          MixedLayers.highestOnly(
              InputLayer.read(layer, progress),
              feature ->
                  omissions.add(new Omission(index, feature, Omission.Cause.LOWER_DIMENSION)));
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
        new Alignment(settings.crs, settings.options.invalidInput(), notes, warnings, progress)
            .align(read, keptWhole));
    options = settings.resolve(first(), warnings).withMonitor(progress);
    explodes = settings.explodes;
    gapWidth = settings.gapWidth(first());
    onEllipsoid = settings.crs.onEllipsoid();
  }

  /** The layers' geometries as an operation would get them. */
  public static List<List<Geometry>> prepare(
      List<LayerSpec> layers, IntPredicate keptWhole, Settings settings) {
    return new Run(layers, keptWhole, settings).geometries();
  }

  /** Reads the layers and applies the operation, keeping the listener informed. */
  public static FeatureResult execute(
      List<LayerSpec> layers,
      IntPredicate keptWhole,
      Settings settings,
      Function<Run, FeatureResult> operation) {
    ProgressListener listener = settings.listener;
    if (listener == null) {
      return new Run(layers, keptWhole, settings).apply(operation);
    }
    listener.started();
    try {
      FeatureResult result = new Run(layers, keptWhole, settings).apply(operation);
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

  private FeatureResult apply(Function<Run, FeatureResult> operation) {
    try {
      return operation.apply(this);
    } catch (InvalidFeatureException e) {
      Defect defect = e.defect();
      throw new InvalidLayerException(
          tables.get(defect.layer()).name() + ", " + describe(defect), e);
    }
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
