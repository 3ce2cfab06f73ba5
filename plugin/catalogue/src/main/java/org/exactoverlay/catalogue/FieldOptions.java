package org.exactoverlay.catalogue;

import java.util.List;

/** The options on which fields reach the result, and how. Each one's help says what it does. */
public final class FieldOptions {
  public static final Option GROUP_BY =
      Option.named(
              "by", Option.Type.FIELD, "Group by", "Merges only features that agree in this field.")
          .only(Tool.DISSOLVE)
          .qgisId("FIELD")
          .build();

  public static final Option CLASS_BY =
      Option.named(
              "by",
              Option.Type.FIELD,
              "Class",
              "Groups the zones into classes, where overlaps count once.")
          .only(Tool.TABULATE)
          .ofSecondLayer()
          .qgisId("FIELD")
          .build();

  /** A lone empty name keeps no field. */
  public static final Option KEEP =
      Option.named("field", Option.Type.FIELD, "Keep", "Keeps only the fields so named.")
          .except(Tool.CHECK)
          .perLayer()
          .hostName("fields")
          .build();

  public static final Option APPORTION =
      Option.named(
              "apportion",
              Option.Type.NUMERIC_FIELD,
              "Apportion",
              "Shares a number out: a third of a feature's area or length gets a third of it.")
          .except(Tool.CHECK, Tool.DISSOLVE, Tool.CROSSINGS, Tool.JOIN, Tool.CLEAN)
          .perLayer()
          .measures()
          .advanced()
          .build();

  public static final Option ADD_UP =
      Option.named(
              "apportion",
              Option.Type.NUMERIC_FIELD,
              "Add up",
              "Puts the group's total in this field, in place of its first feature's value.")
          .only(Tool.DISSOLVE)
          .perLayer()
          .measures()
          .qgisId("SUM")
          .build();

  public static final Option KEEP_IDS =
      Option.named(
              "keep-ids",
              Option.Type.FLAG,
              "Add the source features' ids",
              "Adds the source features' ids as a_id, b_id, ...")
          .except(Tool.CHECK)
          .advanced()
          .build();

  static final List<Option> ALL = List.of(GROUP_BY, CLASS_BY, KEEP, APPORTION, ADD_UP, KEEP_IDS);

  private FieldOptions() {}
}
