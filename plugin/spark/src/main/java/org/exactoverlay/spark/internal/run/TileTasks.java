package org.exactoverlay.spark.internal.run;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.broadcast.Broadcast;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.tile.ClusterLinks;
import org.exactoverlay.internal.pipeline.tile.FlatFeature;
import org.exactoverlay.internal.pipeline.tile.Fragment;
import org.exactoverlay.internal.pipeline.tile.Tile;
import org.exactoverlay.internal.pipeline.tile.TilePlan;
import org.exactoverlay.spark.internal.output.Finisher;
import org.exactoverlay.spark.internal.output.Shard;
import org.exactoverlay.spark.internal.run.TileLoad.Guest;
import org.exactoverlay.spark.internal.task.Partitions;
import org.exactoverlay.spark.internal.task.Serialized;
import org.exactoverlay.spark.internal.task.TaskMemory;
import scala.Tuple2;

/** What an executor does with one partition, at each stage from the scatter on. */
record TileTasks(Broadcast<Serialized<Layout>> broadcast, Finisher finisher, TaskMemory memory)
    implements Serializable {
  /** The key of a tile's finished rows. A shard's key is its meeting place, and never negative. */
  static final long ROWS = -1;

  /** The key of a tile's {@link Claims}. */
  static final long CLAIMS = -2;

  private static final int BYTES_PER_POINT = 16;
  private static final int STITCHED_AT_ONCE = 1 << 10;
  private static final byte[] NO_CARGO = {};

  private Layout layout() {
    return broadcast.value().open();
  }

  private TileLoad load(KeyedBlocks blocks) {
    return new TileLoad(blocks, layout().tiling(), finisher.layers(), memory);
  }

  Iterator<Tuple2<Long, byte[]>> scatter(Iterator<byte[]> entries) {
    return Partitions.inSteps(
        entries, rest -> TileLoad.scatter(rest, layout().halos(), finisher.layers()));
  }

  Serialized<ClusterLinks> links(Iterator<Tuple2<Long, byte[]>> tiles) {
    ClusterLinks links = new ClusterLinks();
    forEachTile(tiles, tile -> links.addAll(tile.links()));
    return new Serialized<>(links);
  }

  Serialized<ClusterLinks.Touch[]> crossingRings(
      Iterator<Tuple2<Long, byte[]>> tiles, Serialized<ClusterLinks> links) {
    List<ClusterLinks.Touch> crossing = new ArrayList<>();
    forEachTile(tiles, tile -> crossing.addAll(tile.crossingRings(links.open())));
    return new Serialized<>(crossing.toArray(new ClusterLinks.Touch[0]));
  }

  private void forEachTile(Iterator<Tuple2<Long, byte[]>> tiles, Consumer<Tile> visitor) {
    for (KeyedBlocks blocks = new KeyedBlocks(tiles); blocks.hasNext(); ) {
      visitor.accept(load(blocks).tile(finisher.settings().job()));
    }
  }

  Iterator<Tuple2<Long, byte[]>> overlay(
      Iterator<Tuple2<Long, byte[]>> tiles, Serialized<ClusterLinks> links) {
    return Partitions.inSteps(new KeyedBlocks(tiles), rest -> overlay(load(rest), links.open()));
  }

  private List<Tuple2<Long, byte[]>> overlay(TileLoad load, ClusterLinks links) {
    Job job = finisher.settings().job();
    TilePlan plan = layout().plan();
    Tile.Outcome outcome = load.tile(job).overlay(links);
    Map<Long, Guest> byGroup = new HashMap<>();
    for (Guest guest : load.guests()) {
      Guest earlier = byGroup.put(guest.group(), guest);
      if (earlier != null) {
        Finisher.requireSameKeys(earlier.cargo(), guest.cargo());
      }
    }
    List<Tuple2<Long, byte[]>> out = new ArrayList<>();
    List<Shard> local = new ArrayList<>();
    for (Fragment fragment : outcome.fragments()) {
      byte[][] cargos = new byte[fragment.row().length][];
      Shard shard = new Shard(fragment, cargos);
      Arrays.setAll(cargos, i -> shard.has(i) ? guest(byGroup, shard.row()[i]).cargo() : NO_CARGO);
      if (finisher.isLocal(shard, group -> guest(byGroup, group).onlyHere())) {
        local.add(shard);
      } else {
        out.add(new Tuple2<>(finisher.meetingPlace(shard), shard.toBytes()));
      }
    }
    out.add(new Tuple2<>(ROWS, finisher.finish(local, plan, job)));
    out.add(new Tuple2<>(CLAIMS, Claims.of(load.guests(), outcome, plan.rules())));
    return out;
  }

  private static Guest guest(Map<Long, Guest> byGroup, long group) {
    return Objects.requireNonNull(byGroup.get(group));
  }

  /** From the second shuffle to blocks of finished rows. */
  Iterator<byte[]> stitch(Iterator<Tuple2<Long, byte[]>> shards) {
    return Partitions.inSteps(new KeyedBlocks(shards), rest -> List.of(stitchSome(rest)));
  }

  private byte[] stitchSome(KeyedBlocks blocks) {
    List<Shard> shards = new ArrayList<>();
    long weight = 0;
    while (blocks.hasNext() && shards.size() < STITCHED_AT_ONCE && weight < memory.tile()) {
      long[] points = {0};
      blocks.take(
          blocks.next(),
          bytes -> {
            Shard shard = Shard.read(bytes);
            shards.add(shard);
            int cargo = Arrays.stream(shard.cargos()).mapToInt(each -> each.length).sum();
            // A point weighs about nine times its bytes, and a cargo no more than its own.
            points[0] += (bytes.length - cargo + cargo / 9) / BYTES_PER_POINT;
            memory.require(
                FlatFeature.weight(1, points[0]),
                () ->
                    "%s: its piece is one geometry of about %s vertices or more"
                        .formatted(finisher.describe(shard), points[0]));
          });
      weight += FlatFeature.weight(1, points[0]);
    }
    return finisher.finish(shards, layout().plan(), finisher.settings().job());
  }
}
