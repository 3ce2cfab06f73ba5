package org.exactoverlay.internal.crs.shift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.registry.RegisteredShift;
import org.exactoverlay.internal.crs.registry.Registry;
import org.jspecify.annotations.Nullable;

/** Searches the published shifts as a graph of datums. */
final class Routes {
  private static final int MAX_STEPS = 4;

  /** Degrees outside its area at which a shift is still used, as for waters off its coast. */
  static final double MARGIN = 2;

  private final Map<String, List<RegisteredShift>> byDatum = new HashMap<>();
  private final Map<String, Ellipsoid> ellipsoids = new HashMap<>();
  private final Map<String, Integer> stepsToEnd = new HashMap<>();
  private final List<Route> found = new ArrayList<>();

  private Routes() {}

  /** Those that are meant for any of the places, or nearly, with the most preferred first. */
  static List<Route> between(Datum source, Datum target, List<double[]> places) {
    return near(RegisteredShift.formulas().stream(), places).search(source, target);
  }

  /** As {@link #between}, but those of which one step needs a grid. They cannot be applied. */
  static List<Route> withGrid(Datum source, Datum target, List<double[]> places) {
    Stream<RegisteredShift> all =
        Stream.concat(RegisteredShift.formulas().stream(), RegisteredShift.grids().stream());
    return near(all, places).search(listed(source), listed(target)).stream()
        .filter(route -> route.grids().size() == 1)
        .toList();
  }

  /** Without a shift of its own. */
  private static Datum listed(Datum datum) {
    Datum listed = datum.code() == null ? null : Registry.datum(datum.code());
    return listed == null ? datum : listed;
  }

  private static Routes near(Stream<RegisteredShift> shifts, List<double[]> places) {
    Routes routes = new Routes();
    shifts
        .filter(
            shift -> places.stream().anyMatch(at -> shift.area().distance(at[0], at[1]) <= MARGIN))
        .forEach(routes::add);
    return routes;
  }

  /** The direct ones, wherever they are meant for. */
  static List<Route> anywhere(Datum source, Datum target) {
    Routes routes = new Routes();
    List<@Nullable String> ends = Arrays.asList(source.code(), target.code(), Registry.WGS84_DATUM);
    for (RegisteredShift shift : RegisteredShift.formulas()) {
      if (ends.contains(shift.from()) && ends.contains(shift.to())) {
        routes.add(shift);
      }
    }
    return routes.search(source, target);
  }

  private List<Route> search(Datum source, Datum target) {
    String start = node(source, "source");
    String end = node(target, "target");
    stepsToEnd.put(end, 0);
    for (int steps = 1; steps <= MAX_STEPS; steps++) {
      for (String reached : List.copyOf(stepsToEnd.keySet())) {
        for (RegisteredShift shift : shiftsOf(reached)) {
          stepsToEnd.putIfAbsent(across(shift, reached), steps);
        }
      }
    }
    // Two steps more than the least, since the shortest ways may be meant for other places.
    int limit =
        Math.min(MAX_STEPS, stepsToEnd.getOrDefault(start, -1) + (start.equals(end) ? 0 : 2));
    walk(new ArrayList<>(List.of(start)), new ArrayList<>(), limit);
    found.sort(Route.PREFERENCE);
    return found;
  }

  /** A datum with a shift of its own is joined to WGS 84 by that alone. */
  private String node(Datum datum, String role) {
    if (datum.toWgs84().isEmpty()) {
      return Objects.requireNonNullElse(datum.code(), role);
    }
    double[] values = Arrays.copyOf(datum.toWgs84().stream().mapToDouble(v -> v).toArray(), 10);
    ellipsoids.put(role, datum.ellipsoid());
    add(
        new RegisteredShift(
            "",
            "the TOWGS84 of " + datum.name(),
            role,
            Registry.WGS84_DATUM,
            Double.NaN,
            Box.WORLD,
            List.of(),
            values,
            ""));
    return role;
  }

  private void walk(List<String> path, List<Step> steps, int left) {
    String here = path.get(path.size() - 1);
    int needed = stepsToEnd.getOrDefault(here, Integer.MAX_VALUE);
    if (needed == 0) {
      found.add(new Route(steps));
      return;
    }
    for (RegisteredShift shift : needed > left ? List.<RegisteredShift>of() : shiftsOf(here)) {
      String next = across(shift, here);
      if (!path.contains(next) && stepsToEnd.getOrDefault(next, MAX_STEPS) < left) {
        path.add(next);
        steps.add(new Step(shift, shift.to().equals(here), ellipsoid(here), ellipsoid(next), null));
        walk(path, steps, left - 1);
        steps.remove(steps.size() - 1);
        path.remove(path.size() - 1);
      }
    }
  }

  private void add(RegisteredShift shift) {
    byDatum.computeIfAbsent(shift.from(), key -> new ArrayList<>()).add(shift);
    byDatum.computeIfAbsent(shift.to(), key -> new ArrayList<>()).add(shift);
  }

  private List<RegisteredShift> shiftsOf(String datum) {
    return byDatum.getOrDefault(datum, List.of());
  }

  private static String across(RegisteredShift shift, String datum) {
    return shift.from().equals(datum) ? shift.to() : shift.from();
  }

  private Ellipsoid ellipsoid(String datum) {
    return ellipsoids.computeIfAbsent(
        datum, code -> Objects.requireNonNull(Registry.datum(code)).ellipsoid());
  }
}
