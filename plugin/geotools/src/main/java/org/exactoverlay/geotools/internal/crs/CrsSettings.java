package org.exactoverlay.geotools.internal.crs;

import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.Spellings;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked about coordinate systems.
 *
 * @param assumeSame whether later layers are in the first one's CRS, whatever they declare
 * @param target the CRS of the overlay and its result; null for the first layer's
 * @param acceptError whether to go on where no datum shift is known
 * @param onEllipsoid whether to measure a projected layer on its ellipsoid
 */
public record CrsSettings(
    boolean assumeSame, @Nullable String target, boolean acceptError, boolean onEllipsoid) {
  public static final CrsSettings DEFAULTS = new CrsSettings(false, null, false, false);

  public CrsSettings assumingSame() {
    return new CrsSettings(true, target, acceptError, onEllipsoid);
  }

  /**
   * Checks the text at once.
   *
   * @throws IllegalArgumentException if the text is not understood
   */
  public CrsSettings withTarget(String text) {
    try {
      Spellings.read(text);
    } catch (CrsException e) {
      throw new IllegalArgumentException(
          "The target CRS '%s' is not understood: %s. Give one like EPSG:4326."
              .formatted(Words.brief(text), e.reason()),
          e);
    }
    return new CrsSettings(assumeSame, text, acceptError, onEllipsoid);
  }

  public CrsSettings acceptingError() {
    return new CrsSettings(assumeSame, target, true, onEllipsoid);
  }

  public CrsSettings measuringOnEllipsoid() {
    return new CrsSettings(assumeSame, target, acceptError, true);
  }
}
