package org.exactoverlay.spark.internal.run;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.tile.FlatFeature;
import org.exactoverlay.internal.pipeline.tile.Halos;
import org.exactoverlay.internal.pipeline.tile.Tile;
import org.exactoverlay.internal.pipeline.tile.Tiling;
import org.exactoverlay.spark.internal.input.Entry;
import org.exactoverlay.spark.internal.input.Layer;
import org.exactoverlay.spark.internal.task.Bytes;
import org.exactoverlay.spark.internal.task.TaskMemory;
import scala.Tuple2;

/** What the first shuffle brings to one tile. */
final class TileLoad {
  /**
   * What a tile knows of a feature beside its paths.
   *
   * @param onlyHere whether no other tile has any of it
   */
  record Guest(int layer, long id, long group, boolean onlyHere, byte[] cargo) {}

  private static final int BUFFERED_BYTES = 8 << 20;

  private final Tiling tiling;
  private final int number;
  private final List<FlatFeature> features = new ArrayList<>();
  private final List<Guest> guests = new ArrayList<>();
  private long weight;

  /** Takes some blocks of entries, and returns a block for each tile that they reach. */
  static List<Tuple2<Long, byte[]>> scatter(
      Iterator<byte[]> blocks, Halos halos, List<Layer> layers) {
    Map<Integer, ByteSink> sinks = new HashMap<>();
    List<Map.Entry<Integer, FlatFeature>> copies = new ArrayList<>();
    for (long bytes = 0; bytes < BUFFERED_BYTES && blocks.hasNext(); ) {
      for (Entry entry : Entry.in(blocks.next())) {
        if (!entry.hasFeature()) {
          continue;
        }
        FlatFeature whole = entry.feature();
        byte[] cargo = layers.get(whole.layer()).cargo(entry);
        copies.clear();
        halos.scatter(whole, (copy, tile) -> copies.add(Map.entry(tile, copy)));
        for (Map.Entry<Integer, FlatFeature> copy : copies) {
          ByteSink out = sinks.computeIfAbsent(copy.getKey(), any -> new ByteSink());
          bytes -= out.size();
          copy.getValue().write(out);
          out.putByte(copies.size() == 1 ? 1 : 0);
          Bytes.put(out, cargo);
          bytes += out.size();
        }
      }
    }
    List<Tuple2<Long, byte[]>> out = new ArrayList<>();
    sinks.forEach((tile, sink) -> out.add(new Tuple2<>(tile.longValue(), sink.toArray())));
    return out;
  }

  /** Takes the next tile's blocks. */
  TileLoad(KeyedBlocks blocks, Tiling tiling, List<Layer> layers, TaskMemory memory) {
    this.tiling = tiling;
    number = blocks.next().intValue();
    blocks.take(number, block -> add(block, layers, memory));
  }

  private void add(byte[] block, List<Layer> layers, TaskMemory memory) {
    for (ByteBuffer in = ByteSink.source(block); in.hasRemaining(); ) {
      FlatFeature feature = FlatFeature.read(in);
      boolean onlyHere = in.get() != 0;
      byte[] cargo = Bytes.get(in);
      long group = layers.get(feature.layer()).group(feature.id(), cargo);
      features.add(feature);
      guests.add(new Guest(feature.layer(), feature.id(), group, onlyHere, cargo));
      // A cargo is held as it came, and again in the finished rows.
      weight += feature.weight() + 2L * cargo.length;
    }
    memory.require(
        weight,
        () ->
            "The tile near %s has %s features or more at one place, along the edges that pass it, or with large columns"
                .formatted(tiling.place(number), guests.size()));
  }

  /** Called once. */
  Tile tile(Job job) {
    return new Tile(tiling, number, features, job);
  }

  List<Guest> guests() {
    return guests;
  }
}
