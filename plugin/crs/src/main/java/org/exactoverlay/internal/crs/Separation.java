package org.exactoverlay.internal.crs;

import java.util.Optional;
import org.locationtech.jts.geom.Envelope;

/** Says why two layers in one CRS may not meet. */
public final class Separation {
  private Separation() {}

  public static Optional<String> warning(
      String first, Envelope here, String second, Envelope there) {
    return here.intersects(there)
        ? Optional.empty()
        : Optional.of(
            "%s (%s) and %s (%s) do not meet. %s"
                .formatted(first, extent(here), second, extent(there), likelyCause(here, there)));
  }

  private static String extent(Envelope box) {
    return "x %s to %s, y %s to %s"
        .formatted(
            (float) box.getMinX(), (float) box.getMaxX(),
            (float) box.getMinY(), (float) box.getMaxY());
  }

  private static String likelyCause(Envelope here, Envelope there) {
    if (here.intersects(swapped(there))) {
      return "They would with x and y swapped: one likely has latitude first.";
    } else if (couldBeDegrees(here) != couldBeDegrees(there)) {
      return "One looks like degrees and the other like metres or feet: a CRS is likely missing"
          + " or wrong.";
    } else if (couldBeDegrees(here) && Math.max(here.getMaxX(), there.getMaxX()) > 180) {
      return "One likely has longitudes from 0 to 360, and the other from -180 to 180.";
    }
    return "Either they cover different places, or one has the wrong CRS.";
  }

  public static boolean couldBeDegrees(Envelope extent) {
    return new Envelope(-361, 361, -181, 181).covers(extent);
  }

  public static Envelope swapped(Envelope box) {
    return box.isNull()
        ? box
        : new Envelope(box.getMinY(), box.getMaxY(), box.getMinX(), box.getMaxX());
  }
}
