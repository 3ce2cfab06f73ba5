package org.exactoverlay.internal.crs.shift;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.exactoverlay.internal.crs.registry.RegisteredShift;

/** A way from one datum to another, by one or more shifts. */
final class Route {
  /** EPSG's before Esri's; then the most direct, the most accurate, and the first published. */
  static final Comparator<Route> PREFERENCE =
      Comparator.comparing(Route::isEsri)
          .thenComparingLong(Route::length)
          .thenComparingDouble(Route::accuracy)
          .thenComparing(Comparator.comparingDouble(Route::size).reversed());

  private final List<Step> steps;
  private final List<Step> moving;

  /** The countries of each step that was fitted to some. */
  private final List<List<String>> homes;

  Route(List<Step> steps) {
    this.steps = List.copyOf(steps);
    moving = steps.stream().filter(step -> !step.isNil()).toList();
    homes =
        moving.stream()
            .filter(step -> !step.isSlight())
            .map(step -> step.shift().countries())
            .filter(countries -> !countries.isEmpty())
            .toList();
  }

  /** A number of metres, to three digits. */
  static String brief(double metres) {
    return new BigDecimal(metres, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  List<Step> steps() {
    return steps;
  }

  List<RegisteredShift> grids() {
    return shifts().filter(RegisteredShift::needsGrid).toList();
  }

  private Stream<RegisteredShift> shifts() {
    return steps.stream().map(Step::shift);
  }

  boolean isEsri() {
    return shifts().anyMatch(shift -> shift.code().startsWith("ESRI"));
  }

  /** A change of prime meridian is no step. */
  long length() {
    return shifts().filter(shift -> shift.values().length != 2 || shift.accuracy() != 0).count();
  }

  private double size() {
    return shifts().mapToDouble(shift -> shift.area().size()).min().orElse(0);
  }

  /** In metres; NaN if a step states none. */
  double accuracy() {
    return shifts().mapToDouble(RegisteredShift::accuracy).sum();
  }

  /** As {@link #accuracy}, less that of the nil shifts, which no grid would make up for. */
  double error() {
    return moving.stream().mapToDouble(step -> step.shift().accuracy()).sum();
  }

  /** Whether a step is meant for other countries only. The open sea is foreign to none. */
  boolean isForeignTo(List<String> countries) {
    for (List<String> own : homes) {
      if (!countries.isEmpty() && Collections.disjoint(own, countries)) {
        return true;
      }
    }
    return false;
  }

  boolean movesLittle(List<double[]> places) {
    return places.stream().allMatch(place -> Places.metres(place, image(place)) <= DatumShift.FEW);
  }

  boolean isNil() {
    return moving.isEmpty();
  }

  /** How many degrees the place is outside the area for which the route is meant. */
  double distance(double[] place) {
    double farthest = 0;
    for (Step step : steps) {
      farthest = Math.max(farthest, step.shift().area().distance(place[0], place[1]));
    }
    return farthest;
  }

  void apply(double[] place) {
    for (Step step : moving) {
      step.apply(place);
    }
  }

  double[] image(double[] place) {
    double[] moved = {place[0], place[1]};
    apply(moved);
    return moved;
  }

  @Override
  public String toString() {
    return shifts()
        .map(
            shift ->
                shift.code().startsWith("EPSG")
                    ? shift.name() + " [" + shift.code() + "]"
                    : shift.name())
        .collect(Collectors.joining(" and "));
  }
}
