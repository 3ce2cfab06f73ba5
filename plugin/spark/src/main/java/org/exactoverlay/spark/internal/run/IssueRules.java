package org.exactoverlay.spark.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.exactoverlay.InvalidInput;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.pipeline.tile.TilePlan;
import org.exactoverlay.spark.internal.input.Entry;
import org.exactoverlay.spark.internal.input.Input;
import org.exactoverlay.spark.internal.input.Layer;
import org.exactoverlay.spark.internal.task.Settings;

/**
 * What there is to say of a layer's rows.
 *
 * @param used whether features of the layer's dimension take part
 * @param whole whether each of those is owed a piece
 */
record IssueRules(Layer layer, int dimension, boolean used, boolean whole, boolean skips)
    implements Serializable {
  record Issue(String kind, String detail) {}

  private static final List<String> NAMES = List.of("points", "lines", "polygons");

  static IssueRules of(Input input, TilePlan plan, Settings settings) {
    int number = input.layer().number();
    return new IssueRules(
        input.layer(),
        input.dimension(),
        plan.uses(number, input.dimension()),
        RowRule.has(plan.rules().rows().whole(), number),
        settings.invalid() == InvalidInput.SKIP);
  }

  /** What a layer of this dimension holds. */
  static String name(int dimension) {
    return NAMES.get(dimension);
  }

  long group(Entry entry) {
    return layer.group(entry.id(), entry.keys());
  }

  private boolean takesPart(Entry entry) {
    return used && entry.dimension() == dimension && (!skips || entry.defect().isEmpty());
  }

  /** Whether it is owed a piece, though no tile hears of it. */
  boolean isOwedUnseen(Entry entry) {
    return whole && takesPart(entry) && !entry.hasFeature();
  }

  List<Issue> issues(Entry entry, Set<Long> vanishedGroups) {
    if (entry.mask() == 0) {
      return List.of(new Issue("no geometry", "its geometry is null or empty"));
    }
    List<Issue> issues = new ArrayList<>(0);
    if (entry.mask() != 1 << dimension) {
      issues.add(
          new Issue("lower dimension", "parts that are not " + name(dimension) + " were left out"));
    }
    if (used && entry.dimension() == dimension && !entry.defect().isEmpty()) {
      issues.add(new Issue(skips ? "skipped" : "repaired", entry.defect()));
    }
    if (takesPart(entry) && vanishedGroups.contains(group(entry))) {
      issues.add(new Issue("vanished", "it is too small or thin to leave a piece"));
    }
    return issues;
  }
}
