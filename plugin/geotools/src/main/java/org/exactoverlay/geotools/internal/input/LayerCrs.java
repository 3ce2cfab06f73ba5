package org.exactoverlay.geotools.internal.input;

import java.util.Objects;
import org.exactoverlay.geotools.InvalidLayerException;
import org.exactoverlay.geotools.internal.text.Words;
import org.exactoverlay.internal.crs.GeoToolsCrs;
import org.exactoverlay.internal.crs.Spellings;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/** A layer's CRS, as a GeoTools object or as text. It is interpreted only when that is needed. */
public final class LayerCrs {
  private final @Nullable CoordinateReferenceSystem object;
  private final @Nullable String given;
  private @Nullable Definition definition;

  private LayerCrs(@Nullable CoordinateReferenceSystem object, @Nullable String given) {
    this.object = object;
    this.given = given;
  }

  public static LayerCrs of(String text) {
    return new LayerCrs(null, text);
  }

  /** The text counts for more. Null if there is neither. */
  static @Nullable LayerCrs of(@Nullable CoordinateReferenceSystem object, @Nullable String text) {
    if (text != null) {
      return of(text);
    }
    return object == null ? null : new LayerCrs(object, null);
  }

  /** Without interpreting either. */
  public boolean speltAs(LayerCrs other) {
    return Objects.equals(given, other.given) && (given != null || text().equals(other.text()));
  }

  /**
   * With the axes that an object declares, or those of a file.
   *
   * @throws CrsException if it is not understood
   */
  public Definition definition() {
    if (definition == null) {
      definition = object == null ? Spellings.read(text()) : GeoToolsCrs.read(object);
    }
    return definition;
  }

  /** As {@link #definition}, with a message for the user. */
  public Definition definition(String layer) {
    try {
      return definition();
    } catch (CrsException e) {
      throw new InvalidLayerException(
          ("The CRS of %s, '%s', is not understood: %s. Name its CRS with --crs, or use"
                  + " --assume-same-crs if the layers' coordinates are in one system.")
              .formatted(layer, Words.brief(text()), e.reason()),
          e);
    }
  }

  public boolean isUnderstood() {
    try {
      return definition() != null;
    } catch (CrsException e) {
      return false;
    }
  }

  /** Its code if it has one, and otherwise its text. */
  public String spelling() {
    String code = isUnderstood() ? definition().code() : null;
    return code == null ? text() : code;
  }

  CoordinateReferenceSystem inGeoTools(String layer) {
    return object != null ? object : GeoToolsCrs.of(definition(layer), text());
  }

  private String text() {
    return object != null ? GeoToolsCrs.text(object) : String.valueOf(given);
  }
}
