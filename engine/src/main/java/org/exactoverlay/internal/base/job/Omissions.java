package org.exactoverlay.internal.base.job;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.Omission;
import org.exactoverlay.internal.base.flat.LongList;

/** Omissions at eight bytes each, since all of a very large layer may have no geometry. */
@SuppressWarnings("EnumOrdinal") // The ordinals never leave this class.
final class Omissions {
  private static final Omission.Cause[] CAUSES = Omission.Cause.values();
  private static final int CAUSE_BITS = 8;

  // From the highest bits down: the layer, the feature and the cause.
  private final LongList packed = new LongList();

  void add(Omission omission) {
    long bits =
        LongList.pair(omission.layer(), omission.feature()) << CAUSE_BITS
            | omission.cause().ordinal();
    packed.add(LongList.high(bits), LongList.low(bits));
  }

  /** By layer and feature. */
  List<Omission> inOrder() {
    long[] sorted = packed.toArray();
    Arrays.sort(sorted);
    return new AbstractList<>() {
      @Override
      public Omission get(int index) {
        long place = sorted[index] >>> CAUSE_BITS;
        return new Omission(
            LongList.high(place), LongList.low(place), CAUSES[(byte) sorted[index]]);
      }

      @Override
      public int size() {
        return sorted.length;
      }
    };
  }
}
