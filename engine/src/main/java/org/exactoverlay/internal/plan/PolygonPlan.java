package org.exactoverlay.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.assemble.RowPiece;
import org.exactoverlay.internal.assemble.RowRule;
import org.exactoverlay.internal.assemble.Rows;
import org.exactoverlay.internal.extract.Paths;
import org.exactoverlay.internal.index.PathIndex;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.locate.Terrain;
import org.jspecify.annotations.Nullable;

/** How polygon layers are to be overlaid: in one arrangement, or in tasks. */
public final class PolygonPlan {
  private static final int NO_LAYER = -1;

  private final PathIndex index;
  private final Rows rows;
  private final Job job;
  // Null for a layer that is one group.
  private final @Nullable Sheets[] sheets;
  private final int screened;

  public PolygonPlan(PathIndex index, Rows rows, Job job) {
    this.index = index;
    this.rows = rows;
    this.job = job;
    sheets = new Sheets[index.layers()];
    for (int layer = 0; layer < sheets.length; layer++) {
      sheets[layer] =
          hasSeveralGroups(layer) ? new Sheets(index, layer, rows.grouping(), job) : null;
    }
    screened = layerToScreen();
    for (int layer = 0; layer < sheets.length; layer++) {
      Sheets own = sheets[layer];
      if (own != null && layer != screened) {
        own.partOverlaps(job.workers());
      }
    }
  }

  private boolean hasSeveralGroups(int layer) {
    Paths paths = index.linework().paths();
    int[] groupOf = rows.grouping().groupOf();
    int first = index.firstPath(layer);
    return IntStream.range(first, index.firstPath(layer + 1))
        .anyMatch(path -> groupOf[paths.feature(path)] != groupOf[paths.feature(first)]);
  }

  /** Of the layers that name every piece and are mostly small clusters, the one with the most. */
  private int layerToScreen() {
    int best = NO_LAYER;
    for (int layer = 0, most = 0; sheets.length > 1 && layer < sheets.length; layer++) {
      Sheets own = sheets[layer];
      if (own != null
          && RowRule.has(rows.rule().required(), layer)
          && own.clusters().count() > most
          && Screening.pays(own.clusters())) {
        best = layer;
        most = own.clusters().count();
      }
    }
    return best;
  }

  /** Whether there is nothing to gain, and no overlap to keep apart. */
  public boolean isOneArrangement() {
    return screened == NO_LAYER
        && Arrays.stream(sheets).allMatch(own -> own == null || own.isAllBase());
  }

  /** The pieces, in no order. Called once. {@code invalid} is by feature. */
  public List<RowPiece> run(Terrain terrain, boolean[] invalid, Hairlines hairlines) {
    List<RowPiece> pieces = new ArrayList<>();
    Sheets small = screened == NO_LAYER ? null : sheets[screened];
    if (small != null) {
      job.begin(Stage.INTERSECT, 0.25);
      Carrier carrier = Carrier.of(screened, 1L << screened, terrain, rows, new boolean[0], job);
      pieces = Screening.run(screened, carrier, small, invalid, job);
      small.partOverlaps(job.workers());
    }
    job.begin(Stage.INTERSECT, 0.45);
    List<Task> tasks = TaskList.of(rows.rule(), sheets, index, job.workers());
    pieces.addAll(new TaskRunner(terrain, sheets, rows, hairlines, job).run(tasks));
    return pieces;
  }
}
