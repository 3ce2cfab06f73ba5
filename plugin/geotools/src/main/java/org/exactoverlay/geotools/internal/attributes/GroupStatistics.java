package org.exactoverlay.geotools.internal.attributes;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.exactoverlay.geotools.Statistic;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.jspecify.annotations.Nullable;

/** The columns that sum up the features of a dissolved row. */
public final class GroupStatistics {
  private GroupStatistics() {}

  public static void add(Statistic statistic, InputLayer layer, Columns columns) {
    if (statistic.kind() == Statistic.Kind.COUNT) {
      columns.add("count", Integer.class, row -> row.sources(0).size());
      return;
    }
    FieldValues field = new FieldValues(layer, statistic.field());
    String name = field.name() + "_" + statistic.kind().name().toLowerCase(Locale.ROOT);
    Function<ResultRow, Stream<Object>> values =
        row -> row.sources(0).stream().map(field::get).filter(Objects::nonNull);
    switch (statistic.kind()) {
      case SUM -> {
        field.requireNumbers("add up");
        columns.add(
            name,
            Double.class,
            row ->
                total(
                    row, i -> field.number(i) * row.weightOf(i), DoubleSummaryStatistics::getSum));
      }
      case MEAN -> {
        field.requireNumbers("take the mean of");
        columns.add(
            name,
            Double.class,
            row -> total(row, field::number, DoubleSummaryStatistics::getAverage));
      }
      case MIN, MAX -> {
        Comparator<Object> order = field.order("compare");
        Comparator<Object> best = statistic.kind() == Statistic.Kind.MIN ? order : order.reversed();
        columns.add(name, field.type(), row -> values.apply(row).min(best).orElse(null));
      }
      case LIST -> {
        field.requireText("list");
        columns.add(
            name,
            String.class,
            row -> {
              List<String> texts = values.apply(row).map(FieldValues::text).distinct().toList();
              return texts.isEmpty() ? null : String.join(", ", texts);
            });
      }
      default ->
          throw new IllegalArgumentException("A dissolve has no statistic " + statistic.kind());
    }
  }

  private static @Nullable Double total(
      ResultRow row,
      ToDoubleFunction<Integer> value,
      ToDoubleFunction<DoubleSummaryStatistics> wanted) {
    DoubleSummaryStatistics all =
        row.sources(0).stream()
            .mapToDouble(value)
            .filter(number -> !Double.isNaN(number))
            .summaryStatistics();
    return all.getCount() == 0 ? null : wanted.applyAsDouble(all);
  }
}
