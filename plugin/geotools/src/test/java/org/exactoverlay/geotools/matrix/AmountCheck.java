package org.exactoverlay.geotools.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.exactoverlay.testkit.oracle.Moments;
import org.exactoverlay.testkit.oracle.TrueOverlay;
import org.exactoverlay.testkit.random.Site;

/** Checks the numbers of a tabulation and of a join, which are sizes on the ground. */
final class AmountCheck {
  private final Inputs inputs;
  private final int dimension;
  private final Map<List<Integer>, Moments> overlaps;
  private final Map<List<Integer>, Double> amounts;
  private final Map<List<Integer>, Moments> wholes;
  private final Leeway leeway;

  AmountCheck(Cell cell) {
    inputs = cell.inputs();
    dimension = inputs.lowestDimension();
    overlaps = inputs.truth.pieces(dimension, TrueOverlay::pairs);
    amounts = inputs.truth.sharedOut(dimension);
    wholes = inputs.truth.pieces(dimension, Expectations.WHOLE);
    leeway = new Leeway(cell, TrueOverlay::pairs);
  }

  void tabulation(List<Row> rows) {
    String field = List.of("count", "length", "area").get(dimension);
    Set<List<Integer>> named = new HashSet<>();
    for (Row row : rows) {
      List<Integer> pair = row.ids("a_id", "b_id");
      assertTrue(named.add(pair), () -> "two rows for " + pair);
      assertTrue(overlaps.containsKey(pair) || leeway.of(pair) > 0, () -> pair + " do not overlap");
      assertEquals(amount(pair), row.number(field), error(pair), () -> "the size of " + pair);
      double whole = whole(pair.get(0));
      assertEquals(
          amount(pair) / whole,
          row.number("share"),
          2 * (error(pair) + error(wholes, pair.subList(0, 1), 0)) / whole,
          () -> "the share of " + pair);
    }
    for (List<Integer> pair : overlaps.keySet()) {
      assertTrue(named.contains(pair) || amount(pair) <= error(pair), () -> "no row for " + pair);
    }
  }

  void join(List<Row> rows) {
    Map<List<Integer>, Moments> covered = inputs.truth.pieces(dimension, Expectations.CLIPPED);
    for (Row row : rows) {
      List<Integer> own = row.ids("a_id");
      List<List<Integer>> pairs =
          inputs.numbers(1).stream()
              .map(other -> List.of(own.get(0), other))
              .filter(pair -> overlaps.containsKey(pair) || leeway.of(pair) > 0)
              .toList();
      count(row, pairs);
      largestAndMean(row, pairs);
      if (inputs.dimension(1) == dimension) {
        sum(row, pairs);
      }
      if (inputs.dimension(0) == dimension) {
        double whole = whole(own.get(0));
        assertEquals(
            covered.getOrDefault(own, Moments.NONE).ground() / whole,
            row.number("share"),
            (error(covered, own, leeway.of(own)) + error(wholes, own, 0)) / whole,
            () -> "the share of " + own);
      }
    }
  }

  /** An overlap counts however thin it is, unless snapping can close it. */
  private void count(Row row, List<List<Integer>> pairs) {
    double least = 0;
    double most = 0;
    for (List<Integer> pair : pairs) {
      boolean byShare = inputs.dimension(1) == 0;
      double error = error(pair);
      int sure = leeway.of(pair) == 0 || amount(pair) > error ? 1 : 0;
      least += byShare ? Math.max(0, Math.min(1, amount(pair) - error)) : sure;
      most += byShare ? Math.min(1, amount(pair) + error) : 1;
    }
    double count = row.number("count");
    assertTrue(
        least <= count && count <= most,
        row.ids("a_id") + " has a count of " + count + ", not from " + least + " to " + most);
  }

  private void largestAndMean(Row row, List<List<Integer>> pairs) {
    List<Integer> named = row.ids("a_id", "b_id");
    double weights = 0;
    double weighted = 0;
    double errors = 0;
    for (List<Integer> pair : pairs) {
      double most = named.size() == 1 ? 0 : amount(named) + error(named);
      assertTrue(amount(pair) - error(pair) <= most, () -> pair + " overlap more than " + named);
      weights += amount(pair);
      weighted += amount(pair) * Inputs.value(pair.get(1));
      errors += error(pair);
    }
    assertTrue(named.size() == 1 || pairs.contains(named), () -> named + " do not overlap");
    assertEquals(
        named.size() == 1, row.numberOrNull("value_mean") == null, "whether it has no mean");
    if (weights > 2 * errors) {
      assertEquals(
          weighted / weights,
          row.number("value_mean"),
          2 * Inputs.GREATEST_VALUE * errors / weights,
          () -> "the mean of " + named.get(0));
    }
  }

  private void sum(Row row, List<List<Integer>> pairs) {
    double sum = 0;
    double errors = 0;
    for (List<Integer> pair : pairs) {
      List<Integer> other = pair.subList(1, 2);
      double perSize = Inputs.value(other.get(0)) / whole(other.get(0));
      sum += perSize * amount(pair);
      errors += 2 * perSize * (error(pair) + error(wholes, other, 0));
    }
    assertEquals(sum, row.number("value_sum"), errors, () -> "the sum of " + row.ids("a_id"));
  }

  private double amount(List<Integer> pair) {
    return amounts.getOrDefault(pair, 0.0);
  }

  private double whole(int feature) {
    return wholes.getOrDefault(List.of(feature), Moments.NONE).ground();
  }

  private double error(List<Integer> pair) {
    return error(overlaps, pair, leeway.of(pair));
  }

  private double error(Map<List<Integer>, Moments> sizes, List<Integer> row, double extra) {
    Moments size = sizes.getOrDefault(row, Moments.NONE);
    double relative = inputs.site == Site.DEGREES ? 1e-6 : 1e-12;
    return (size.slack() + extra) * inputs.gauge.groundPerUnit(dimension)
        + relative * Math.abs(size.ground());
  }
}
