package org.exactoverlay.internal.pipeline.tile;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.jspecify.annotations.Nullable;

/** The task of one tile, whether a thread runs it or a machine of a cluster. */
public final class Tile {
  /**
   * What a tile yields.
   *
   * @param fragments in the order of their rows
   * @param owed by layer: features that would have a piece here if nothing had moved, and have
   *     none. Those that have none in any tile have vanished. It leaves out the layers that lie
   *     wholly in their pieces, since all their features are owed one.
   */
  public record Outcome(List<Fragment> fragments, long[][] owed) {}

  private static final int RUN_FRAGMENTS = 1 << 14;
  private static final Comparator<Fragment> BY_ROW =
      (one, other) -> Arrays.compareUnsigned(one.row(), other.row());

  private final Tiling tiling;
  private final int number;
  private final List<FlatFeature> features;
  private final TileNumbering numbering;
  private final Job job;

  /** Takes over the list of all that {@link Halos#scatter} gave this tile, in any order. */
  public Tile(Tiling tiling, int number, List<FlatFeature> features, Job job) {
    this.tiling = tiling;
    this.number = number;
    this.features = features;
    this.job = job;
    features.sort(
        (a, b) -> a.layer() != b.layer() ? a.layer() - b.layer() : Long.compare(a.id(), b.id()));
    numbering = new TileNumbering(tiling.plan().rules(), features);
  }

  /** See {@link ClusterLinks}. */
  public ClusterLinks links() {
    return links(new ByteSink());
  }

  /** The same. It also writes down the neighbours that it found, for {@link #overlay}. */
  public ClusterLinks links(ByteSink neighbours) {
    ClusterLinks links = new ClusterLinks();
    LocalClusters found = new TileNeighbours(numbering, features, job).search(links::add);
    found.addTo(links);
    found.write(neighbours);
    return links;
  }

  /** See {@link ClusterLinks}. */
  public List<ClusterLinks.Touch> crossingRings(ClusterLinks links) {
    return new TileNeighbours(numbering, features, job).crossing(links);
  }

  /** Called last, and once. The links are empty for a plan that needs no clusters. */
  public Outcome overlay(ClusterLinks links) {
    List<Fragment> all = new ArrayList<>();
    long[][] owed = overlay(links, null, all::addAll);
    all.sort(BY_ROW);
    return new Outcome(all, owed);
  }

  /**
   * The same, but it hands the fragments over in runs, each in the order of its rows, and returns
   * what is owed. What {@link #links(ByteSink)} wrote down spares a search.
   */
  public long[][] overlay(
      ClusterLinks links, @Nullable ByteBuffer neighbours, Consumer<List<Fragment>> runs) {
    boolean[] owed = new boolean[numbering.size()];
    if (numbering.hasAll(numbering.rule().needed())) {
      List<Fragment> run = new ArrayList<>();
      Runnable handOver =
          () -> {
            run.sort(BY_ROW);
            runs.accept(run);
            run.clear();
          };
      if (tiling.plan().dimension() == 2) {
        run.addAll(
            new PolygonTile(tiling, number, numbering, job)
                .overlay(features, clusters(neighbours).joinedBy(links), owed));
      } else {
        new PathTile(tiling, number, numbering, job)
            .overlay(
                features,
                owed,
                batch -> {
                  run.addAll(batch);
                  if (run.size() >= RUN_FRAGMENTS) {
                    handOver.run();
                  }
                });
      }
      handOver.run();
    }
    long[][] ids = new long[numbering.grouping().layers()][];
    Arrays.setAll(
        ids,
        layer -> numbering.ids(layer, feature -> owed[feature] && numbering.mayVanish(feature)));
    return ids;
  }

  private LocalClusters clusters(@Nullable ByteBuffer found) {
    return found != null
        ? LocalClusters.read(numbering, found)
        : new TileNeighbours(numbering, features, job).search(doubt -> {});
  }
}
