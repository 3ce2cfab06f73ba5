package org.exactoverlay.internal.crs.shift;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.definition.Ellipsoid;
import org.exactoverlay.internal.crs.registry.RegisteredShift;
import org.exactoverlay.internal.crs.registry.Registry;
import org.jspecify.annotations.Nullable;

/**
 * Finds which way round a grid leads from one datum to another.
 *
 * <p>A grid names each of its datums in 8 letters of its author's choice. So they are known by
 * those names or by the file's published name, and the ellipsoids must agree. A datum that is known
 * by neither is taken on its ellipsoid, if the grid then agrees with the published shift.
 */
final class GridFit {
  /** Headers round their axes, and GRS 80 stands for WGS 84. */
  static final double AXIS_METRES = 1;

  /** A grid is within this many metres, plus three stated accuracies, of the shift without one. */
  private static final double AGREEMENT = 10;

  /** In metres, for a shift that states none. */
  private static final double USUAL_ACCURACY = 15;

  /**
   * A way through the grid.
   *
   * @param doubt what could not be checked, as a clause
   */
  record Fit(Route route, @Nullable String doubt) {}

  /** How one end of the grid stands to a datum. */
  private enum Match {
    SAME,
    /** Both are modern, and published shifts of a few metres join them. */
    NEAR,
    SAME_ELLIPSOID
  }

  private record Link(Match match, List<Step> steps) {}

  private final ShiftGrid grid;
  private final Datum source;
  private final Datum target;
  private final List<RegisteredShift> listed;
  private final List<double[]> places;

  GridFit(ShiftGrid grid, Datum source, Datum target, List<double[]> places) {
    this.grid = grid;
    this.source = source;
    this.target = target;
    listed =
        RegisteredShift.grids().stream()
            .filter(shift -> shift.grid().equalsIgnoreCase(grid.name()))
            .toList();
    List<double[]> covered = places.stream().filter(this::isCovered).toList();
    this.places = covered.isEmpty() ? List.of(grid.middle()) : covered;
  }

  /**
   * @throws CrsException if there is no way, or if there are two
   */
  Fit find() {
    List<Fit> fits = Stream.of(false, true).flatMap(reversed -> fit(reversed).stream()).toList();
    if (fits.size() == 1) {
      return fits.get(0);
    }
    throw new CrsException(
        "it is from %s to %s, %s from %s to %s"
            .formatted(
                label(grid.header().from()),
                label(grid.header().to()),
                fits.isEmpty() ? "and the shift is" : "which does not tell which way it leads",
                source.name(),
                target.name()));
  }

  private Optional<Fit> fit(boolean reversed) {
    Link before = link(reversed, source, true);
    Link after = link(!reversed, target, false);
    if (before == null
        || after == null
        || (before.match == Match.NEAR && after.match == Match.NEAR)) {
      return Optional.empty();
    }
    List<Step> steps = new ArrayList<>(before.steps);
    steps.add(new Step(asShift(reversed), reversed, source.ellipsoid(), target.ellipsoid(), grid));
    steps.addAll(after.steps);
    Route route = new Route(steps);
    boolean named = before.match != Match.SAME_ELLIPSOID && after.match != Match.SAME_ELLIPSOID;
    DatumShift published = DatumShift.between(source, target, places);
    if (published.unknownAt().isPresent()) {
      String doubt = "only its ellipsoids show that it is meant for these datums";
      return named || (isStated(grid.header().from()) && isStated(grid.header().to()))
          ? Optional.of(new Fit(route, named ? null : doubt))
          : Optional.empty();
    }
    double gap = places.stream().mapToDouble(place -> gap(route, published, place)).max().orElse(0);
    if (gap <= AGREEMENT + 3 * (published.accuracy() > 0 ? published.accuracy() : USUAL_ACCURACY)) {
      return Optional.of(new Fit(route, null));
    }
    String doubt = "it differs by up to " + Math.round(gap) + " m from the shift without a grid";
    return named ? Optional.of(new Fit(route, doubt)) : Optional.empty();
  }

  private static double gap(Route route, DatumShift published, double[] place) {
    double[] other = place.clone();
    published.apply(other);
    try {
      return Places.metres(route.image(place), other);
    } catch (ShiftGrid.Uncovered atTheEdge) {
      return 0;
    }
  }

  /**
   * @param atTarget whether it is the end to which the grid's own direction leads
   * @param inward whether the link leads from the datum to the grid
   */
  private @Nullable Link link(boolean atTarget, Datum datum, boolean inward) {
    Ntv2Header.End end = atTarget ? grid.header().to() : grid.header().from();
    if (!hasShape(end, datum.ellipsoid())) {
      return null;
    }
    List<Datum> known = datums(end, atTarget ? RegisteredShift::to : RegisteredShift::from);
    Datum own = datum.code() == null ? null : Registry.datum(datum.code());
    if (known.isEmpty() || own == null) {
      return new Link(Match.SAME_ELLIPSOID, List.of());
    } else if (known.contains(own)) {
      return new Link(Match.SAME, List.of());
    }
    // A datum with another prime meridian, such as NTF (Paris), is the same but has its own code.
    return known.stream()
        .flatMap(each -> Routes.between(inward ? own : each, inward ? each : own, places).stream())
        .filter(
            route ->
                route.length() == 0
                    || (DatumShift.isGeocentric(own.ellipsoid()) && isShortHere(route)))
        .min(Route.PREFERENCE)
        .map(route -> new Link(route.length() == 0 ? Match.SAME : Match.NEAR, route.steps()))
        .orElse(null);
  }

  private boolean isShortHere(Route route) {
    return route.steps().stream()
        .map(step -> new Route(List.of(step)))
        .allMatch(step -> step.movesLittle(places));
  }

  private List<Datum> datums(Ntv2Header.End end, Function<RegisteredShift, String> side) {
    Stream<Datum> byFile =
        listed.stream().map(side).map(Registry::datum).map(Objects::requireNonNull);
    Stream<Datum> byName =
        end.name().isEmpty()
            ? Stream.empty()
            : Stream.concat(
                Registry.datumsNamed(end.name()).stream(),
                Registry.geographicNamed(end.name()).stream().map(Definition::datum));
    return Stream.concat(byFile, byName)
        .filter(datum -> hasShape(end, datum.ellipsoid()))
        .distinct()
        .toList();
  }

  /** With the accuracy that is published for these very datums, or else the worst for any. */
  private RegisteredShift asShift(boolean reversed) {
    String from = String.valueOf((reversed ? target : source).code());
    String to = String.valueOf((reversed ? source : target).code());
    List<RegisteredShift> own =
        listed.stream()
            .filter(shift -> shift.from().equals(from) && shift.to().equals(to))
            .toList();
    double accuracy =
        (own.isEmpty() ? listed : own)
            .stream().mapToDouble(RegisteredShift::accuracy).max().orElse(Double.NaN);
    String name = "the grid " + grid.name() + (reversed ? " in reverse" : "");
    return new RegisteredShift(
        "", name, from, to, accuracy, Box.WORLD, List.of(), new double[0], grid.name());
  }

  private boolean isCovered(double[] place) {
    try {
      grid.apply(place.clone(), false);
      return true;
    } catch (ShiftGrid.Uncovered e) {
      return false;
    }
  }

  private static boolean isStated(Ntv2Header.End end) {
    return end.major() != 0;
  }

  private static boolean hasShape(Ntv2Header.End end, Ellipsoid shape) {
    return !isStated(end)
        || (Math.abs(end.major() - shape.semiMajorAxis()) <= AXIS_METRES
            && Math.abs(end.minor() - shape.semiMinorAxis()) <= AXIS_METRES);
  }

  private static String label(Ntv2Header.End end) {
    return end.name().isEmpty() ? "an unnamed datum" : end.name();
  }
}
