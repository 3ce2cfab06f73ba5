package org.exactoverlay.geotools.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.shift.BetterGrid;
import org.exactoverlay.internal.crs.shift.DatumShift;
import org.exactoverlay.internal.crs.shift.ShiftGrid;

/** Chooses each layer's datum shift, and tells the user how far it can be trusted. */
final class ShiftChoice {
  /** A shift that is stated to be less accurate than this, in metres, gets a warning. */
  private static final double ROUGH = 15;

  /** A shift, and a note on it if the datum changes. */
  record Chosen(DatumShift shift, Optional<String> note) {}

  private final CrsSettings settings;
  private final List<String> warnings;
  private final List<String> misfits = new ArrayList<>();
  private boolean gridFits;

  ShiftChoice(CrsSettings settings, List<String> warnings) {
    this.settings = settings;
    this.warnings = warnings;
  }

  /** The user's grid if it fits these datums, and otherwise the best shift that needs none. */
  Chosen choose(String layer, Datum source, Datum target, List<double[]> places) {
    Optional<DatumShift> byGrid = byGrid(layer, source, target, places);
    if (byGrid.isPresent()) {
      return new Chosen(byGrid.get(), note(layer, byGrid.get().describe(), ""));
    }
    DatumShift shift = DatumShift.between(source, target, places);
    Optional<BetterGrid> better = shift.betterGrid(source, target);
    String advice = better.map(ShiftChoice::advice).orElse("");
    String beyond =
        shift.overreaches()
            ? " Some of the layer is outside the area for which that is stated."
            : "";
    if (shift.unknownAt().isPresent()) {
      goOnWithout(layer, source, target, shift, advice);
    } else if (better.filter(BetterGrid::matters).isPresent()) {
      warnings.add(
          "%s was shifted from %s without a grid, which may leave it off by several metres or more.%s"
              .formatted(layer, Words.brief(source.name()), advice));
    } else {
      if (shift.accuracy() > ROUGH) {
        warnings.add(
            "The best datum shift known for %s is accurate only to %s m."
                .formatted(layer, Words.number(Math.round(shift.accuracy()))));
      }
      return new Chosen(shift, note(layer, shift.describe(), beyond + advice));
    }
    return new Chosen(shift, note(layer, shift.describeAsRough(), beyond));
  }

  /**
   * Once every layer has its shift. A grid that is named and then not used is a mistake.
   *
   * @param excused whether it may have been meant for a layer that has no features
   */
  void requireGridUsed(boolean excused) {
    ShiftGrid grid = settings.grid();
    if (grid != null && !gridFits && !(excused && misfits.isEmpty())) {
      throw new InvalidLayerException(
          "The grid %s %s Name another grid or none, or another CRS with --crs if one is wrong."
              .formatted(
                  grid.name(),
                  misfits.isEmpty()
                      ? "has nothing to shift, as no layer changes its datum."
                      : String.join(" It ", misfits)),
          null);
    }
  }

  private Optional<DatumShift> byGrid(
      String layer, Datum source, Datum target, List<double[]> places) {
    ShiftGrid grid = settings.grid();
    if (grid == null || source.coincides(target)) {
      return Optional.empty();
    }
    try {
      DatumShift shift =
          DatumShift.byGrid(
              grid,
              source,
              target,
              places,
              doubt ->
                  warnings.add(
                      "The grid %s was used for %s, but %s.".formatted(grid.name(), layer, doubt)));
      gridFits = true;
      return Optional.of(shift);
    } catch (CrsException e) {
      misfits.add("does not fit %s: %s.".formatted(layer, e.reason()));
      return Optional.empty();
    }
  }

  private static Optional<String> note(String layer, String shift, String more) {
    return shift.isEmpty()
        ? Optional.empty()
        : Optional.of("Datum shift for " + layer + ": " + shift + "." + more);
  }

  private static String advice(BetterGrid grid) {
    return " A grid is published for the place: %s. --shift-grid takes it%s."
        .formatted(grid, grid.isNtv2() ? "" : " once it is in NTv2's format");
  }

  private void goOnWithout(
      String layer, Datum source, Datum target, DatumShift shift, String advice) {
    double[] place = shift.unknownAt().orElseThrow();
    String unknown =
        String.format(
            Locale.ROOT,
            "No datum shift without a grid file is known from %s to %s at longitude %.1f, latitude %.1f, so %s may be off by hundreds of metres.%s",
            Words.brief(source.name()),
            Words.brief(target.name()),
            place[0],
            place[1],
            layer,
            advice);
    if (!settings.acceptError()) {
      // A grid that does not fit is the likelier cause.
      requireGridUsed(true);
      throw new InvalidLayerException(
          unknown
              + " Name another CRS with --crs if one is wrong, use --assume-same-crs if the"
              + " coordinates are in one system, or go on with --accept-crs-error."
              + (shift.describe().isEmpty()
                  ? ""
                  : " A --target-crs on the layer's own datum may need no shift there."),
          null);
    }
    warnings.add(unknown);
  }
}
