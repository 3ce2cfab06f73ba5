package org.exactoverlay.internal.planning.plan;

import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import org.exactoverlay.internal.arrangement.assemble.RowRule;
import org.exactoverlay.internal.arrangement.index.Region;

/**
 * One arrangement to make. It yields the pieces that lie in the chosen sheets, and no piece comes
 * from two tasks.
 *
 * @param choices by layer: a cluster that is a sheet of its own, or one of the constants
 * @param window holds those pieces, and all that is within an ulp of them
 * @param feature the one feature of its cluster whose pieces are wanted, or {@link #ANY}
 */
record Task(int[] choices, Region window, int feature) {
  static final int ANY = -1;

  /** The layer's base sheet, which must name the pieces. */
  static final int BASE = -1;

  /** The whole layer, which is one sheet, whether or not it names the pieces. */
  static final int WHOLE = -2;

  /** The whole layer as one group, which must not name the pieces. */
  static final int MASK = -3;

  /** Narrows an operation's naming to this task's pieces. */
  LongUnaryOperator narrow(LongUnaryOperator naming) {
    long sheets = layersWhere(choice -> choice >= BASE);
    long masks = layersWhere(choice -> choice == MASK);
    return present -> {
      long named = naming.applyAsLong(present);
      return (named & (sheets | masks)) == sheets ? named : 0;
    };
  }

  /** The layers that may name its pieces. */
  long namers(RowRule rule) {
    long sheets = layersWhere(choice -> choice >= BASE);
    return sheets != 0 && rule.single() ? sheets : layersWhere(choice -> choice != MASK);
  }

  /** The masks that a piece may lie over, as in an update. They give its edges vertices. */
  long masksBelow(RowRule rule) {
    return masks(rule, true);
  }

  /** The masks that take their area from a piece. */
  long masksAbove(RowRule rule) {
    return masks(rule, false);
  }

  private long masks(RowRule rule, boolean below) {
    long found = 0;
    for (long masks = layersWhere(choice -> choice == MASK); masks != 0; masks &= masks - 1) {
      long mask = Long.lowestOneBit(masks);
      for (long namers = namers(rule); namers != 0; namers &= namers - 1) {
        long namer = Long.lowestOneBit(namers);
        found |= (rule.naming().applyAsLong(mask | namer) == namer) == below ? mask : 0;
      }
    }
    return found;
  }

  long layersWhere(IntPredicate test) {
    long layers = 0;
    for (int layer = 0; layer < choices.length; layer++) {
      layers |= test.test(choices[layer]) ? 1L << layer : 0;
    }
    return layers;
  }
}
