package org.exactoverlay.formats;

import java.io.IOException;
import java.util.Optional;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.projection.Extents;
import org.exactoverlay.internal.crs.projection.Projector;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A CRS as a file spells it. It can be compared and written without starting GeoTools' referencing.
 * Equal definitions are one CRS. Unequal ones may still be, where neither has a code.
 */
public final class CrsDefinition {
  private final Crs crs;

  CrsDefinition(Crs crs) {
    this.crs = crs;
  }

  /**
   * From a code such as {@code EPSG:27700} or {@code ESRI:54009}, WKT of any dialect, or PROJJSON.
   *
   * @throws IOException if it is not understood
   */
  public static CrsDefinition parse(String text) throws IOException {
    Crs crs = Crs.parse(text);
    if (crs == null) {
      throw new IOException("the text names no CRS");
    }
    crs.definition();
    return new CrsDefinition(crs);
  }

  Crs crs() {
    return crs;
  }

  /** A code or a text, as {@link #parse} and {@code OverlayLayer.inCrs} take it. */
  public String spelling() {
    return crs.spelling();
  }

  /**
   * A box in another CRS that surely covers a box in this one, whatever the datum shift. Empty
   * where that is not sure, as when the box crosses the edge of the other's map.
   */
  public Optional<Envelope> cover(Envelope box, CrsDefinition into) {
    if (equals(into) || box.isNull()) {
      return Optional.of(box);
    }
    try {
      Projector target = new Projector(into.crs.definition());
      double[] corners = {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()};
      return Extents.unproject(new Projector(crs.definition()), corners)
          .flatMap(place -> Extents.project(target, place.grown(Extents.SHIFT)))
          .map(moved -> new Envelope(moved[0], moved[2], moved[1], moved[3]));
    } catch (IOException | CrsException notUnderstood) {
      return Optional.empty();
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CrsDefinition that && crs.sameAs(that.crs);
  }

  @Override
  public int hashCode() {
    return crs.key().hashCode();
  }

  /** A code such as {@code EPSG:4269} where one is known, and otherwise the WKT. */
  @Override
  public String toString() {
    return crs.toString();
  }
}
