package org.exactoverlay.geotools.internal.run;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.Ruler;
import org.exactoverlay.geotools.internal.crs.CrsSettings;
import org.exactoverlay.geotools.internal.crs.Frame;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.input.LayerCrs;
import org.geotools.api.util.ProgressListener;
import org.jspecify.annotations.Nullable;

/** What the user asked of one overlay. Immutable. */
public final class Settings {
  public static final Settings DEFAULTS =
      new Settings(OverlayOptions.defaults(), Map.of(), CrsSettings.DEFAULTS, null, false);

  private static final double SUSPICIOUS_METRES = 500;

  public final OverlayOptions options;
  final CrsSettings crs;
  final boolean explodes;
  public final @Nullable ProgressListener listener;
  private final Map<Limit, Quantity> limits;

  private Settings(
      OverlayOptions options,
      Map<Limit, Quantity> limits,
      CrsSettings crs,
      @Nullable ProgressListener listener,
      boolean explodes) {
    this.explodes = explodes;
    this.options = options;
    this.limits = limits;
    this.crs = crs;
    this.listener = listener;
  }

  public Settings withOptions(OverlayOptions value) {
    return new Settings(value, limits, crs, listener, explodes);
  }

  public Settings withLimit(Limit limit, String text) {
    Map<Limit, Quantity> changed = new EnumMap<>(Limit.class);
    changed.putAll(limits);
    changed.put(limit, Quantity.parse(limit, text));
    return new Settings(options, changed, crs, listener, explodes);
  }

  public Settings withCrs(UnaryOperator<CrsSettings> change) {
    return new Settings(options, limits, change.apply(crs), listener, explodes);
  }

  public Settings withListener(ProgressListener value) {
    return new Settings(options, limits, crs, value, explodes);
  }

  public Settings exploding() {
    return new Settings(options, limits, crs, listener, true);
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
    OverlayOptions resolved = options;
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
