package org.exactoverlay;

/** Something cannot be split, and does not fit in {@link OverlayOptions#memory}. */
public final class TooLargeException extends RuntimeException {
  /** What {@link #layer} and {@link #feature} are where no one feature is the cause. */
  public static final int NONE = -1;

  private static final long serialVersionUID = 1L;

  private final int layer;
  private final int feature;
  private final String reason;

  /** The message names the layer and the feature by their indices. */
  public TooLargeException(int layer, int feature, String reason) {
    super(feature == NONE ? reason : "Layer %s, feature %s: %s".formatted(layer, feature, reason));
    this.layer = layer;
    this.feature = feature;
    this.reason = reason;
  }

  /** Where no one feature is the cause. */
  public TooLargeException(String reason) {
    this(NONE, NONE, reason);
  }

  /** The index of the feature's layer, or {@link #NONE}. */
  public int layer() {
    return layer;
  }

  /** The feature's index in its layer, or {@link #NONE}. */
  public int feature() {
    return feature;
  }

  /** The message without those indices. */
  public String reason() {
    return reason;
  }
}
