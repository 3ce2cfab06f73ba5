package org.exactoverlay;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.exactoverlay.internal.arrangement.assemble.RowPiece;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.assemble.Rows;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.LineworkReader;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.locate.IndexedLayers;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.planning.plan.CollapsedEdges;
import org.exactoverlay.internal.planning.plan.PolygonPlan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.locationtech.jts.geom.Geometry;

/** Many layers that overlap themselves go into one arrangement, and get the bits of their tasks. */
class ManyLayersTest {
  @ParameterizedTest
  @EnumSource(names = {"UNION", "IDENTITY"})
  void oneArrangementGivesTheBitsOfTheTasksFromFewerEdges(LayerOperation operation) {
    for (int seed = 0; seed < Integer.getInteger("rounds", 1); seed++) {
      Town town = new Town(seed + 100L * operation.ordinal(), 3);
      List<List<Geometry>> layers = new ArrayList<>();
      for (int layer = 0; layer < 6; layer++) {
        layers.add(new ArrayList<>(town.discs(3, 1)));
      }
      // Hairlines, and a border that two layers share, leave some pieces to their tasks.
      layers.get(2).addAll(town.zones().subList(0, 4));
      layers.get(4).add(layers.get(1).get(0));
      Job joint = Job.reported(OverlayOptions.defaults());
      Job apart = Job.reported(OverlayOptions.defaults()).withoutShortCuts();
      Layers.assertSameRows(
          planned(operation, layers, apart), planned(operation, layers, joint), "seed " + seed);
      assertTrue(
          joint.report().distinctEdges() < apart.report().distinctEdges() * 0.7,
          joint.report().distinctEdges() + " of " + apart.report().distinctEdges());
      Tiled.assertAsInMemory(operation, layers, OverlayOptions.defaults(), 3, "seed " + seed);
    }
  }

  /** By the planner, which without short cuts runs a task for each choice of sheets. */
  private static Map<List<Integer>, Geometry> planned(
      LayerOperation operation, List<List<Geometry>> layers, Job job) {
    Features features = new Features(layers);
    int count = features.count();
    Grouping grouping =
        new Grouping(
            layers.size(),
            count,
            IntStream.range(0, count).map(features::layer).toArray(),
            IntSort.identity(count));
    Rows rows = new Rows(RowRule.of(operation, layers.size()), grouping, features, true);
    Linework input = LineworkReader.read(features, any -> 1 << 2, job.workers());
    PathIndex index = new PathIndex(input, features, job.workers());
    IndexedLayers indexed = new IndexedLayers(index, input.paths().shells(), grouping);
    List<RowPiece> pieces =
        new PolygonPlan(index, rows, null, job)
            .run(indexed, new boolean[count], new CollapsedEdges());
    return Layers.rows(List.copyOf(pieces), layers.size());
  }
}
