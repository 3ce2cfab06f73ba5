package org.exactoverlay.catalogue;

import java.util.List;

/** The options that sum several features up in a new field. Each id names its statistic. */
public final class StatisticOptions {
  private static final Option GROUP_COUNT =
      Option.named(
              "count",
              Option.Type.FLAG,
              "Count features",
              "Adds the number of features in the group, as count.")
          .only(Tool.DISSOLVE)
          .build();

  private static final Option GROUP_SUM =
      Option.named("sum", Option.Type.NUMERIC_FIELD, "Sum", "Adds the group's total, as FIELD_sum.")
          .only(Tool.DISSOLVE)
          .measures()
          .qgisId("SUM_FIELDS")
          .build();

  private static final Option GROUP_MEAN =
      Option.named(
              "mean",
              Option.Type.NUMERIC_FIELD,
              "Mean",
              "Adds the mean over the group's features, as FIELD_mean.")
          .only(Tool.DISSOLVE)
          .build();

  private static final Option GROUP_MIN =
      Option.named("min", Option.Type.FIELD, "Least", "Adds the group's least value, as FIELD_min.")
          .only(Tool.DISSOLVE)
          .alias("--least")
          .build();

  private static final Option GROUP_MAX =
      Option.named(
              "max",
              Option.Type.FIELD,
              "Greatest",
              "Adds the group's greatest value, as FIELD_max.")
          .only(Tool.DISSOLVE)
          .alias("--greatest")
          .build();

  private static final Option GROUP_LIST =
      Option.named(
              "list",
              Option.Type.FIELD,
              "List",
              "Adds the group's distinct values, as the text FIELD_list.")
          .only(Tool.DISSOLVE)
          .build();

  private static final Option LARGEST =
      Option.named(
              "largest",
              Option.Type.FIELD,
              "Largest",
              "Takes this field from the feature with the largest overlap.")
          .only(Tool.JOIN)
          .ofSecondLayer()
          .build();

  private static final Option MEAN =
      Option.named(
              "mean",
              Option.Type.NUMERIC_FIELD,
              "Mean",
              "Adds the mean of this field, weighted by area or length, as FIELD_mean.")
          .only(Tool.JOIN)
          .ofSecondLayer()
          .build();

  private static final Option SUM =
      Option.named(
              "sum",
              Option.Type.NUMERIC_FIELD,
              "Sum",
              "Apportions this field by area or length, and adds it up as FIELD_sum.")
          .only(Tool.JOIN)
          .ofSecondLayer()
          .build();

  private static final Option COUNT =
      Option.named(
              "count",
              Option.Type.FLAG,
              "Count features",
              "Adds the number of overlapping features, as count.")
          .only(Tool.JOIN)
          .build();

  static final List<Option> ALL =
      List.of(
          LARGEST,
          MEAN,
          SUM,
          COUNT,
          GROUP_COUNT,
          GROUP_SUM,
          GROUP_MEAN,
          GROUP_MIN,
          GROUP_MAX,
          GROUP_LIST);

  private StatisticOptions() {}

  /** Those of one tool, in the order of their columns. */
  public static List<Option> of(Tool tool) {
    return ALL.stream().filter(option -> option.appliesTo(tool)).toList();
  }
}
