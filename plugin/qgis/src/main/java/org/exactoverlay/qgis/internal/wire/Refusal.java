package org.exactoverlay.qgis.internal.wire;

import org.exactoverlay.Defect;
import org.locationtech.jts.geom.Coordinate;

/** Why a run stops. The plugin puts the names of the layer and the feature before the text. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int layer;
  private final int feature;

  /** A negative layer or feature is none. */
  public Refusal(int layer, int feature, String text) {
    super(text);
    this.layer = layer;
    this.feature = feature;
  }

  public static Refusal of(Defect defect) {
    return new Refusal(defect.layer(), defect.feature(), defect.reason() + at(defect.location()));
  }

  public static String at(Coordinate place) {
    return " at (" + place.x + ", " + place.y + ")";
  }

  public Message message() {
    return Message.of("error")
        .with("about", layer, feature)
        .with("text", String.valueOf(getMessage()));
  }
}
