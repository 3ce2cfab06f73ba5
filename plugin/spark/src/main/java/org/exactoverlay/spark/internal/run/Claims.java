package org.exactoverlay.spark.internal.run;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.tile.Tile;
import org.exactoverlay.internal.pipeline.tile.TileRules;
import org.exactoverlay.spark.internal.input.Entry;
import org.exactoverlay.spark.internal.run.TileLoad.Guest;
import scala.Tuple2;

/**
 * Finds the groups that are owed a piece and get none. A claim is a group, with the {@linkplain
 * Entry#home(long) home} of a feature that is owed one, or with {@link #MET} if a tile has one.
 */
@SuppressWarnings("serial") // Its lambdas go only to the job's own executors.
final class Claims {
  private static final int MET = -1;

  private Claims() {}

  /** One tile's. A feature that is only here, and has its piece, needs none. */
  static byte[] of(List<Guest> guests, Tile.Outcome outcome, TileRules rules) {
    Set<Long> named = new HashSet<>();
    outcome.fragments().forEach(fragment -> LongStream.of(fragment.row()).forEach(named::add));
    Set<Long> owed = new HashSet<>();
    for (long[] ids : outcome.owed()) {
      LongStream.of(ids).forEach(owed::add);
    }
    long whole = rules.rows().whole();
    Set<Tuple2<Long, Integer>> claims = new HashSet<>();
    for (Guest guest : guests) {
      if (named.contains(guest.group())) {
        if (!guest.onlyHere() || rules.operation() == null) {
          claims.add(new Tuple2<>(guest.group(), MET));
        }
      } else if (RowRule.has(whole, guest.layer()) || owed.contains(guest.id())) {
        claims.add(new Tuple2<>(guest.group(), Entry.home(guest.id())));
      }
    }
    ByteSink out = new ByteSink();
    for (Tuple2<Long, Integer> claim : claims) {
      out.putLong(claim._1());
      out.putInt(claim._2());
    }
    return out.toArray();
  }

  static List<Tuple2<Long, Integer>> read(byte[] bytes) {
    List<Tuple2<Long, Integer>> claims = new ArrayList<>();
    for (ByteBuffer in = ByteSink.source(bytes); in.hasRemaining(); ) {
      claims.add(new Tuple2<>(in.getLong(), in.getInt()));
    }
    return claims;
  }

  /** The groups whose claims no tile meets, by home. */
  static JavaPairRDD<Integer, Long> unmet(JavaPairRDD<Long, Integer> claims, int partitions) {
    return claims
        .groupByKey(partitions)
        .flatMapToPair(
            group -> {
              Set<Integer> homes = new HashSet<>();
              group._2().forEach(homes::add);
              return homes.stream()
                  .filter(any -> !homes.contains(MET))
                  .map(home -> new Tuple2<>(home, group._1()))
                  .iterator();
            });
  }
}
