package org.exactoverlay;

/** Takes the pieces of a {@link StreamingOverlay}, on the thread that started it. */
public interface PieceSink {
  /**
   * Called once, after all input has been read and before the first piece.
   *
   * @param report its repaired and skipped features are final
   */
  default void begin(OverlayReport report) {}

  /** The next piece, in the order of a {@link LayerResult}. */
  void accept(Piece piece);
}
