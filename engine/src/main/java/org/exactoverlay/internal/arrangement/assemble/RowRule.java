package org.exactoverlay.internal.arrangement.assemble;

import java.util.function.LongUnaryOperator;
import org.exactoverlay.LayerOperation;

/**
 * Which pieces a layer operation has. Each set of layers is a mask, with bit 0 for the first.
 *
 * @param naming from the layers that cover a place to those that name its pieces; 0 for no piece
 * @param required the layers that name every piece
 * @param named the layers that name any piece; the others only cut
 * @param whole the layers whose features lie wholly in their pieces
 * @param needed the layers that cover every piece
 * @param single whether no piece is named by two layers
 */
public record RowRule(
    LongUnaryOperator naming, long required, long named, long whole, long needed, boolean single) {
  /** One layer, whose groups are the pieces. */
  public static final RowRule DISSOLVE = new RowRule(layers -> layers, 1, 1, 1, 1, true);

  public static RowRule of(LayerOperation operation, int layers) {
    long all = -1L >>> -layers;
    return switch (operation) {
      case INTERSECTION -> new RowRule(in -> in == all ? all : 0, all, all, 0, all, false);
      case UNION -> new RowRule(in -> in, 0, all, all, 0, false);
      case IDENTITY -> new RowRule(in -> has(in, 0) ? in : 0, 1, all, 1, 1, false);
      case DIFFERENCE -> new RowRule(in -> in == 1 ? 1 : 0, 1, 1, 0, 1, true);
      case SYM_DIFFERENCE -> new RowRule(in -> Long.bitCount(in) == 1 ? in : 0, 0, all, 0, 0, true);
      case CLIP -> new RowRule(in -> in == all ? 1 : 0, 1, 1, 0, all, true);
      case UPDATE -> new RowRule(Long::highestOneBit, 0, all, Long.highestOneBit(all), 0, true);
    };
  }

  /**
   * Of the point or line layers of the result's dimension, those that give the pieces their points.
   * Where the first names every piece, the others have none of their own.
   */
  public long sources(long carriers) {
    long first = Long.lowestOneBit(carriers);
    return (required & first) != 0 ? first : carriers;
  }

  public static boolean has(long mask, int layer) {
    return ((mask >> layer) & 1) != 0;
  }
}
