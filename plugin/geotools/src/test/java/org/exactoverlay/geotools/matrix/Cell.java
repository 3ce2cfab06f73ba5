package org.exactoverlay.geotools.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.ArgumentsBuilder;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.FeatureOverlay;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.FeatureTools;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.testkit.TileSize;
import org.exactoverlay.testkit.oracle.Validity;
import org.geotools.data.DataUtilities;
import org.locationtech.jts.geom.Geometry;

/** One run of a tool, and the checks that hold whatever the tool. */
record Cell(Tool tool, Inputs inputs, Variant variant) {
  /** What a run gave. Only a check's issues are asked for. */
  record Answer(List<Row> rows, List<Issue> issues) {}

  /** Throws an {@link AssertionError} that says what is wrong, or what the tool throws. */
  void check() {
    List<List<Geometry>> given =
        IntStream.range(0, inputs.layers.size())
            .mapToObj(layer -> inputs.copy(layer, variant.hasMeasures()))
            .toList();
    if (!isTaken()) {
      assertThrows(InvalidLayerException.class, () -> run(given));
      return;
    }
    Answer answer = run(given);
    for (int layer = 0; layer < given.size(); layer++) {
      assertEquals(inputs.layers.get(layer), given.get(layer), "the input after the run");
    }
    for (Row row : answer.rows) {
      assertEquals(Optional.empty(), Validity.fault(row.geometry()), () -> "the row " + row);
    }
    assertTrue(Expectations.check(this, answer), "Expectations has no rule for this tool's answer");
  }

  /** A tool that keeps something of every layer needs them to have one dimension. */
  private boolean isTaken() {
    for (int layer = 0; layer < inputs.kinds.size(); layer++) {
      boolean mixed = tool.keepsWhole(layer) && inputs.dimension(layer) != inputs.dimension(0);
      if (mixed || !tool.dimensions(layer).contains(inputs.dimension(layer))) {
        return false;
      }
    }
    return tool != Tool.UNION || inputs.kinds.size() > 1 || inputs.dimension(0) == 2;
  }

  double limit() {
    return variant.limit(inputs.site);
  }

  private Answer run(List<List<Geometry>> given) {
    ArgumentsBuilder arguments = Arguments.builder(tool);
    if (Variant.offers(tool, "keep-ids")) {
      arguments.add("keep-ids", "true");
    }
    if (!variant.option.isEmpty()) {
      arguments.add(variant.option, BigDecimal.valueOf(limit()).toPlainString());
    }
    Expectations.ask(this, arguments);
    FeatureOverlay overlay =
        FeatureTools.overlay(
            arguments.build(),
            IntStream.range(0, given.size())
                .mapToObj(layer -> inputs.withFields(layer, given.get(layer)))
                .toList());
    int vertices = inputs.features.stream().mapToInt(Geometry::getNumPoints).sum();
    try (FeatureResult result =
        variant.hasTiles() ? TileSize.atMost(vertices / 3, overlay::run) : overlay.run()) {
      List<Row> rows = new ArrayList<>();
      DataUtilities.list(result.features()).forEach(feature -> rows.add(new Row(feature)));
      return new Answer(rows, tool.result() == Tool.Result.FINDINGS ? result.issues() : List.of());
    }
  }

  @Override
  public String toString() {
    return tool.word() + " " + inputs.kinds + " " + inputs.site + " " + variant;
  }
}
