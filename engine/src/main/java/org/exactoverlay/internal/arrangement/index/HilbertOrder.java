package org.exactoverlay.internal.arrangement.index;

import java.util.stream.IntStream;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Workers;
import org.locationtech.jts.geom.Envelope;

/** Orders boxes along a Hilbert curve through their centres. Only equal boxes keep their order. */
final class HilbertOrder {
  private static final int FEW = 16;
  private static final int SIDE = 1 << 16;
  private static final int SWAPPED = 1;
  private static final int FLIPPED = 2;

  // From a turn of the curve and four bits each of x and y, to the next turn and eight bits of key.
  private static final int[] STEPS = IntStream.range(0, 1 << 10).map(HilbertOrder::step).toArray();

  private HilbertOrder() {}

  private static int step(int entry) {
    int turn = entry >> 8;
    int key = 0;
    for (int bit = 3; bit >= 0; bit--) {
      int flip = (turn & FLIPPED) == 0 ? 0 : 1;
      int first = ((entry >> (4 + bit)) & 1) ^ flip;
      int second = ((entry >> bit) & 1) ^ flip;
      int x = (turn & SWAPPED) == 0 ? first : second;
      int y = (turn & SWAPPED) == 0 ? second : first;
      key = 4 * key + ((3 * x) ^ y);
      turn ^= y == 1 ? 0 : SWAPPED | (x * FLIPPED);
    }
    return turn << 8 | key;
  }

  /** Boxes that one curve cannot part, as beside a far outlier, get a curve of their own. */
  static void sort(Boxes boxes, int[] ids, int from, int to, Workers workers) {
    long[] keys = to - from <= FEW ? new long[0] : keys(boxes, ids, from, to, workers);
    if (keys.length == 0 || LongList.high(keys[0]) == LongList.high(keys[keys.length - 1])) {
      IntSort.sort(ids, from, to, boxes::compare);
      return;
    }
    for (int i = 0, run = 0; i < keys.length; i++) {
      ids[from + i] = LongList.low(keys[i]);
      if (i + 1 == keys.length || LongList.high(keys[i + 1]) != LongList.high(keys[run])) {
        if (i > run) {
          sort(boxes, ids, from + run, from + i + 1, workers);
        }
        run = i + 1;
      }
    }
  }

  private static long[] keys(Boxes boxes, int[] ids, int from, int to, Workers workers) {
    Envelope centres = new Envelope();
    for (int i = from; i < to; i++) {
      centres.expandToInclude(x(boxes, ids[i]), y(boxes, ids[i]));
    }
    double scale = (SIDE - 1) / centres.maxExtent();
    return workers.collectSorted(
        to - from,
        Workers.GRAIN,
        (start, end, worker, out) -> {
          for (int i = from + start; i < from + end; i++) {
            int column = (int) Math.min(SIDE - 1, (x(boxes, ids[i]) - centres.getMinX()) * scale);
            int row = (int) Math.min(SIDE - 1, (y(boxes, ids[i]) - centres.getMinY()) * scale);
            out.add(key(column, row) >>> 1, ids[i]);
          }
        });
  }

  // Half the centre, so that no sum or difference overflows.
  private static double x(Boxes boxes, int box) {
    return boxes.minX(box) / 4 + boxes.maxX(box) / 4;
  }

  private static double y(Boxes boxes, int box) {
    return boxes.minY(box) / 4 + boxes.maxY(box) / 4;
  }

  private static int key(int column, int row) {
    int key = 0;
    for (int shift = 12, step = 0; shift >= 0; shift -= 4) {
      step = STEPS[(step & ~0xFF) | (((column >> shift) & 15) << 4) | ((row >> shift) & 15)];
      key = key << 8 | (step & 0xFF);
    }
    return key;
  }
}
