package org.exactoverlay.geotools.internal.run;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Ruler;
import org.exactoverlay.geotools.RowListener;
import org.exactoverlay.geotools.internal.crs.CrsSettings;
import org.exactoverlay.geotools.internal.crs.Frame;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.geotools.api.util.ProgressListener;
import org.jspecify.annotations.Nullable;

/** What the user asked of one overlay. Immutable. */
public final class Settings {
  public static final Settings DEFAULTS = new Settings();

  private static final double SUSPICIOUS_METRES = 500;

  // Set only on a copy that nobody else has yet, which then goes behind a final field.
  private OverlayOptions options = OverlayOptions.defaults();
  private final Map<Limit, Quantity> limits = new EnumMap<>(Limit.class);
  private long memory;
  private @Nullable Path tempDir;
  CrsSettings crs = CrsSettings.DEFAULTS;
  boolean explodes;
  @Nullable ProgressListener listener;
  RowListener rows = (read, made) -> {};

  private Settings() {}

  private Settings with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.options = options;
    copy.limits.putAll(limits);
    copy.memory = memory;
    copy.tempDir = tempDir;
    copy.crs = crs;
    copy.explodes = explodes;
    copy.listener = listener;
    copy.rows = rows;
    change.accept(copy);
    return copy;
  }

  public Settings withOptions(OverlayOptions value) {
    return with(copy -> copy.options = value);
  }

  public Settings withLimit(Limit limit, String text) {
    return with(copy -> copy.limits.put(limit, Quantity.parse(limit, text)));
  }

  public Settings withCrs(UnaryOperator<CrsSettings> change) {
    return with(copy -> copy.crs = change.apply(crs));
  }

  public Settings withListener(ProgressListener value) {
    return with(copy -> copy.listener = value);
  }

  public Settings withRowListener(RowListener value) {
    return with(copy -> copy.rows = value);
  }

  public Settings withMemory(long bytes) {
    return with(copy -> copy.memory = bytes);
  }

  public Settings withTempDir(Path folder) {
    return with(copy -> copy.tempDir = folder);
  }

  public Settings exploding() {
    return with(copy -> copy.explodes = true);
  }

  /** The engine's options, with its half of the memory and the folder, but not yet the limits. */
  OverlayOptions options() {
    long heap = Math.min(memory, Runtime.getRuntime().maxMemory());
    OverlayOptions sized = memory == 0 ? options : options.withMemory(Math.max(1, heap / 2));
    return tempDir == null ? sized : sized.withTempDir(tempDir);
  }

  /** A setting that needs whole layers in memory, in words. */
  @Nullable String unsplittable() {
    for (Limit limit : Limit.values()) {
      Quantity quantity = limits.get(limit);
      boolean isSet = quantity == null ? limit.in(options) > 0 : quantity.value().signum() > 0;
      if (isSet && limit != Limit.GRID) {
        return "a " + limit.label;
      }
    }
    return null;
  }

  /** In the unit of the ruler of the options that {@link #resolve} gave. */
  double gapWidth(InputLayer first) {
    Quantity width = limits.get(Limit.GAP_WIDTH);
    if (width == null || width.value().signum() == 0) {
      return 0;
    }
    boolean onMap = width.metric() && !Frame.of(first).geographic();
    return onMap
        ? width.inUnits(Limit.GAP_WIDTH, Frame.of(first).unitLength())
        : width.value().doubleValue();
  }

  /** The engine's options, with the limits in terms of the first layer's coordinates. */
  OverlayOptions resolve(InputLayer first, List<String> warnings) {
    OverlayOptions resolved = options();
    boolean onEllipsoid = false;
    for (Map.Entry<Limit, Quantity> entry : limits.entrySet()) {
      Limit limit = entry.getKey();
      Quantity quantity = entry.getValue();
      double value = quantity.value().doubleValue();
      if (quantity.metric() && value > 0) {
        Frame frame = Frame.of(first);
        if (!frame.known()) {
          throw new IllegalArgumentException(
              "%s has no CRS, so a unit means nothing in it. Give the %s as a plain number."
                  .formatted(first.name(), limit.label));
        } else if (!frame.geographic()) {
          value = quantity.inUnits(limit, frame.unitLength());
        } else if (limit == Limit.GRID) {
          throw new IllegalArgumentException(
              first.name()
                  + " is in degrees, whose length varies. Give the grid size as a plain number:"
                  + " 1e-7 is about 1 cm.");
        } else {
          onEllipsoid = true;
        }
      } else {
        warnOfDegrees(first, limit, quantity, warnings);
      }
      resolved = limit.set(resolved, value);
      if (limit != Limit.GRID) {
        resolved = resolved.withRuler(Ruler.PLANAR);
      }
    }
    requireOneUnit(resolved, onEllipsoid);
    return onEllipsoid ? resolved.withRuler(Frame.of(first).ruler(first.name())) : resolved;
  }

  /** Someone who writes a large plain number for a geographic layer likely thinks in metres. */
  private static void warnOfDegrees(
      InputLayer first, Limit limit, Quantity quantity, List<String> warnings) {
    LayerCrs system = first.system();
    if (system == null || !system.isUnderstood()) {
      return;
    }
    Frame frame = Frame.of(first);
    double metres =
        Math.pow(quantity.value().doubleValue(), 1.0 / limit.power) * frame.metresPerUnit();
    if (frame.geographic() && metres > SUSPICIOUS_METRES) {
      warnings.add(
          "The %s %s has no unit, so it is in %s, as %s is. A degree is up to 111 km."
              .formatted(
                  limit.label,
                  quantity.value(),
                  limit.power == 1 ? "degrees" : "square degrees",
                  first.name()));
    }
  }

  /** The engine measures snapping and slivers with one ruler. */
  private void requireOneUnit(OverlayOptions resolved, boolean onEllipsoid) {
    boolean rulerReplaced = !resolved.ruler().equals(options.ruler());
    for (Limit limit : Limit.values()) {
      Quantity quantity = limits.get(limit);
      boolean isSet = limit.in(resolved) > 0 || (quantity != null && quantity.value().signum() > 0);
      if (limit == Limit.GRID || !isSet) {
        continue;
      }
      boolean inMetres = quantity != null && quantity.metric();
      if ((onEllipsoid && !inMetres) || (rulerReplaced && quantity == null)) {
        throw new IllegalArgumentException(
            "Give the %s a unit too: all distances and areas but the grid's share one measure."
                .formatted(limit.label));
      }
    }
  }
}
