package org.exactoverlay.internal.crs.shift;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.exactoverlay.internal.crs.registry.Borders;

/** Samples of where a layer matters. Each is a longitude from Greenwich and a latitude. */
final class Places {
  private static final double METRES_PER_DEGREE = 111_320;

  private final List<double[]> all;
  private final Map<String, Integer> byCountry = new HashMap<>();

  Places(List<double[]> all) {
    this.all = all;
    for (double[] place : all) {
      Borders.countriesAt(place[0], place[1]).forEach(iso -> byCountry.merge(iso, 1, Integer::sum));
    }
  }

  static double metres(double[] a, double[] b) {
    return METRES_PER_DEGREE
        * Math.hypot((a[0] - b[0]) * Math.cos(Math.toRadians(a[1])), a[1] - b[1]);
  }

  List<double[]> all() {
    return all;
  }

  /**
   * The countries that any place counts as being in. Near a border that is the one with most of the
   * samples, so that a layer which ends at the border is not torn just short of it.
   */
  List<String> countriesAt(double[] place) {
    List<String> near = Borders.countriesAt(place[0], place[1]);
    if (near.size() < 2) {
      return near;
    }
    int most = near.stream().mapToInt(this::samplesIn).max().orElseThrow();
    return near.stream().filter(iso -> samplesIn(iso) == most).toList();
  }

  /** Whether the place is in the route's area, and not just in the box round a neighbour's. */
  boolean suits(Route route, double[] place) {
    return route.distance(place) == 0 && !route.isForeignTo(countriesAt(place));
  }

  /** How many of the samples the route is meant for. */
  long suited(Route route) {
    return all.stream().filter(place -> suits(route, place)).count();
  }

  private int samplesIn(String country) {
    return byCountry.getOrDefault(country, 0);
  }
}
