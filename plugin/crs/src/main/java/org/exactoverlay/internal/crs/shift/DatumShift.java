package org.exactoverlay.internal.crs.shift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.registry.RegisteredShift;
import org.exactoverlay.internal.crs.registry.Registry;
import org.jspecify.annotations.Nullable;

/**
 * The shift between two datums for the places where a layer matters.
 *
 * <p>One shift is used throughout if it stays near the best one for each place. Otherwise each
 * point takes the best one for where it is, as in PROJ. Either way the result depends on the point
 * alone, so neighbours stay neighbours.
 */
public final class DatumShift {
  /** Metres that count as harmless. */
  static final double FEW = 3;

  private final List<Route> routes;
  private final Places places;
  private final List<String> assumptions;
  private final double @Nullable [] unknownAt;

  private DatumShift(
      List<Route> routes, Places places, List<String> assumptions, double @Nullable [] unknownAt) {
    this.routes = routes;
    this.places = places;
    this.assumptions = assumptions;
    this.unknownAt = unknownAt;
  }

  /** With no grid. Each place is a longitude from Greenwich and a latitude. */
  public static DatumShift between(Datum source, Datum target, List<double[]> places) {
    if (places.isEmpty() || source.coincides(target)) {
      return new DatumShift(List.of(), new Places(List.of()), List.of(), null);
    }
    Places located = new Places(places);
    DatumShift published = choose(source, target, located, List.of());
    if (published.unknownAt == null) {
      return published;
    }
    List<String> assumptions = new ArrayList<>();
    Datum from = standIn(source, places, assumptions);
    Datum to = standIn(target, places, assumptions);
    return assumptions.isEmpty() ? published : choose(from, to, located, assumptions);
  }

  /**
   * Through the grid, whichever way round it fits. {@link #apply} then throws {@link
   * ShiftGrid.Uncovered} for a place outside it.
   *
   * @param doubts is told, in a clause, what could not be checked
   * @throws CrsException if the grid is for other datums
   */
  public static DatumShift byGrid(
      ShiftGrid grid, Datum source, Datum target, List<double[]> places, Consumer<String> doubts) {
    GridFit.Fit fit = new GridFit(grid, source, target, places).find();
    Optional.ofNullable(fit.doubt()).ifPresent(doubts);
    return new DatumShift(List.of(fit.route()), new Places(places), List.of(), null);
  }

  private static DatumShift choose(
      Datum source, Datum target, Places located, List<String> assumptions) {
    List<double[]> places = located.all();
    List<Route> near = Routes.between(source, target, places);
    List<Route> used = new ArrayList<>();
    List<Route> best = new ArrayList<>();
    List<Route> elsewhere = null;
    double[] unknownAt = null;
    // A layer may spill over the edge of a shift's area, but one that is all outside has no shift.
    boolean inside =
        near.stream()
            .anyMatch(route -> places.stream().anyMatch(place -> route.distance(place) == 0));
    for (double[] place : places) {
      Route route = best(near, place, located);
      if (route == null || route.distance(place) > Routes.MARGIN || !inside) {
        if (route == null || route.distance(place) > Routes.MARGIN) {
          elsewhere = elsewhere == null ? Routes.anywhere(source, target) : elsewhere;
          route = best(elsewhere, place, located);
        }
        if (route == null || !route.movesLittle(List.of(place))) {
          unknownAt = place;
        }
      }
      best.add(route);
      if (route != null && !used.contains(route)) {
        used.add(route);
      }
    }
    used.sort(Route.PREFERENCE);
    Route one =
        used.stream()
            .sorted(Comparator.comparingInt(route -> -Collections.frequency(best, route)))
            .filter(
                route ->
                    IntStream.range(0, places.size())
                        .allMatch(i -> agree(route, best.get(i), places.get(i))))
            .findFirst()
            .orElse(null);
    return new DatumShift(one == null ? used : List.of(one), located, assumptions, unknownAt);
  }

  private static boolean agree(Route route, @Nullable Route best, double[] place) {
    return best == null || Places.metres(route.image(place), best.image(place)) <= FEW;
  }

  /**
   * The first that is meant for the place. Failing that, the first of those that are least far
   * outside their boxes.
   */
  private static @Nullable Route best(List<Route> routes, double[] place, Places located) {
    List<String> countries = located.countriesAt(place);
    Route nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Route route : routes) {
      double distance = route.distance(place);
      if (distance == 0 && !route.isForeignTo(countries)) {
        return route;
      } else if (distance < least) {
        nearest = route;
        least = distance;
      }
    }
    return nearest;
  }

  /**
   * WGS 84, for a datum with no shift that can be taken for it. A datum on GRS 80 was measured from
   * satellites, and is within a metre or two, but for a few that have published shifts. A sphere's
   * latitudes are by custom the ellipsoid's.
   */
  private static Datum standIn(Datum datum, List<double[]> places, List<String> assumptions) {
    Datum wgs84 = Objects.requireNonNull(Registry.datum(Registry.WGS84_DATUM));
    Ellipsoid shape = datum.ellipsoid();
    if (datum.coincides(wgs84) || !Routes.anywhere(datum, wgs84).isEmpty()) {
      return datum;
    } else if (shape.flattening() == 0 && shape.within(30_000, wgs84.ellipsoid())) {
      assumptions.add(datum.name() + " is a sphere, whose latitudes are by custom those of WGS 84");
    } else if (isGeocentric(shape) && (datum.code() != null || !hasDisplacedTwin(places))) {
      assumptions.add(
          datum.name()
              + " has no published shift, and is taken as WGS 84, which such datums match within about 2 m");
    } else {
      return datum;
    }
    return wgs84;
  }

  static boolean isGeocentric(Ellipsoid shape) {
    return shape.within(0.01, new Ellipsoid("GRS 1980", 6378137, 298.257222101));
  }

  /** Whether an unnamed datum on GRS 80 could be one like the Greek, which is 300 m from WGS 84. */
  private static boolean hasDisplacedTwin(List<double[]> places) {
    return RegisteredShift.formulas().stream()
        .filter(shift -> shift.to().equals(Registry.WGS84_DATUM) && shift.values().length > 2)
        .filter(shift -> Arrays.stream(shift.values(), 0, 3).anyMatch(t -> Math.abs(t) > 20))
        .filter(
            shift ->
                places.stream().allMatch(place -> shift.area().distance(place[0], place[1]) == 0))
        .anyMatch(
            shift ->
                isGeocentric(Objects.requireNonNull(Registry.datum(shift.from())).ellipsoid()));
  }

  /** A place for which no shift is known, where one of over a few metres may be needed. */
  public Optional<double[]> unknownAt() {
    return Optional.ofNullable(unknownAt);
  }

  public boolean isNil() {
    return routes.stream().allMatch(Route::isNil);
  }

  /** The worst that the shifts state, in metres; 0 if they state none. */
  public double accuracy() {
    return routes.stream().mapToDouble(Route::accuracy).filter(Double::isFinite).max().orElse(0);
  }

  public boolean usesGrid() {
    return routes.stream().anyMatch(route -> !route.grids().isEmpty());
  }

  /** For the datums that this shift is between. None where they are within a few metres. */
  public Optional<BetterGrid> betterGrid(Datum source, Datum target) {
    if (usesGrid()
        || (unknownAt == null
            && routes.stream().allMatch(route -> route.movesLittle(places.all())))) {
      return Optional.empty();
    }
    double error = routes.stream().mapToDouble(this::error).max().orElse(Double.NaN);
    boolean known = unknownAt == null && !Double.isNaN(error);
    return BetterGrid.find(source, target, places, known ? error : Double.POSITIVE_INFINITY);
  }

  private double error(Route route) {
    return isMeantHere(route) ? route.error() : Double.NaN;
  }

  private boolean isMeantHere(Route route) {
    return places.all().isEmpty() || places.suited(route) > 0;
  }

  /** Whether the shifts are meant for some of the places, but not for all. */
  public boolean overreaches() {
    return routes.stream().anyMatch(this::isMeantHere)
        && places.all().stream()
            .anyMatch(place -> routes.stream().noneMatch(route -> places.suits(route, place)));
  }

  /** The shifts with their accuracy, and what was assumed. Empty if the datum stays. */
  public String describe() {
    return describe(", accurate to %s m");
  }

  /**
   * As {@link #describe}, where the datum is known to need a grid. No formula follows its warps.
   */
  public String describeAsRough() {
    return describe(", which may be worse here than its stated %s m");
  }

  private String describe(String claim) {
    List<String> parts = new ArrayList<>(assumptions);
    for (Route route : routes) {
      if (route.steps().isEmpty()) {
        continue;
      }
      if (Double.isNaN(route.accuracy())) {
        parts.add(route + ", of unstated accuracy");
      } else if (!isMeantHere(route)) {
        parts.add(route + ", which is meant for another area, and so of unstated accuracy here");
      } else {
        parts.add(route + claim.formatted(Route.brief(route.accuracy())));
      }
    }
    return String.join("; ", parts);
  }

  /** In place. The longitude keeps its number of turns. */
  public void apply(double[] place) {
    Route route = routes.size() == 1 ? routes.get(0) : best(routes, place, places);
    if (route != null) {
      route.apply(place);
    }
  }
}
