package org.exactoverlay.internal.arrangement.assemble;

import org.exactoverlay.internal.base.flat.IntList;

/** Which faces make up which pieces. A face may be in many, and the unbounded face is in none. */
public interface Selection {
  /** See {@link #onlyPiece}. */
  int NO_PIECE = -1;

  /** See {@link #onlyPiece}. */
  int UNKNOWN = -2;

  /** A short cut: the one piece that holds a face, {@link #NO_PIECE}, or {@link #UNKNOWN}. */
  default int onlyPiece(int face) {
    return UNKNOWN;
  }

  /** Adds the pieces that hold {@code face} and not {@code neighbour}. */
  void leftBehind(int face, int neighbour, IntList pieces);
}
