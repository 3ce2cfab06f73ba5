package org.exactoverlay.formats.internal.geojson;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Geometries;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Row;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.crs.Spellings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;

/**
 * The "place" members of JSON-FG. A place is the feature's true geometry, in any CRS and in that
 * CRS's own order of axes. A "geometry" beside it is a stand-in in WGS 84.
 */
final class Places {
  /** One for each feature from the first that has a place. */
  private final Rows places;

  /** How many features came before that one. */
  private int before;

  private final Warnings warnings;

  private @Nullable Crs crs;

  private @Nullable String reference;
  private boolean referenceCoversAll;
  private boolean someLackReference;
  private boolean standIns;
  private boolean bare;
  private boolean solids;

  Places(Workspace space, Warnings warnings) {
    places = new Rows(space);
    this.warnings = warnings;
  }

  /** A "coordRefSys": a name, a reference to one, or a list with the horizontal CRS first. */
  void refer(@Nullable Object member) throws IOException {
    List<String> names = new ArrayList<>();
    for (Object part : member instanceof List<?> parts ? parts : Collections.singleton(member)) {
      if ((part instanceof Map<?, ?> link ? link.get("href") : part) instanceof String name) {
        names.add(name.replaceFirst("^\\[(.*)\\]$", "$1"));
      } else {
        break;
      }
    }
    if (names.isEmpty()) {
      throw new IOException("its \"coordRefSys\" is not the name of a CRS");
    }
    String text = String.join("+", names);
    if (!text.equals(reference)) {
      Crs stated = names.get(0).matches(".*Engineering[23]D") ? null : Crs.parse(text);
      if (reference != null
          && ((crs == null) != (stated == null)
              || northFirst(crs, reference) != northFirst(stated, text))) {
        throw GeoJson.twoCrss(reference, text);
      }
      crs = GeoJson.oneCrs(crs, stated);
      reference = text;
    }
  }

  /** The order is that of the name: OGC's CRS83 and EPSG's 4269 differ in nothing else. */
  private static boolean northFirst(@Nullable Crs system, String name) throws IOException {
    if (system == null) {
      return false;
    }
    // Only a CRS that is understood tells the order of its axes.
    system.definition();
    return Spellings.northFirst(name);
  }

  private static boolean isCrs84(String reference) {
    return reference.contains("CRS84");
  }

  /** That of the places, as far as the file has told. */
  @Nullable Crs crs() {
    return crs;
  }

  /** The last reference was the whole collection's. */
  void coverAll() {
    referenceCoversAll = true;
  }

  /** The next feature has a solid for its place, which only a stand-in can replace. */
  void skipSolid() {
    solids = true;
  }

  void add(@Nullable Geometry place, boolean hasGeometry, boolean hasReference) throws IOException {
    if (place == null && places.isEmpty()) {
      before++;
    } else {
      places.add(new Row("", place, new Object[0]));
    }
    standIns |= place == null && hasGeometry;
    bare |= place != null && !hasGeometry;
    someLackReference |= place != null && !hasReference;
  }

  /** The layer with places for its geometries; null where it has only GeoJSON's own. */
  @Nullable Layer applyTo(Layer layer) throws IOException {
    if (solids) {
      warnings.add("solids in \"place\" are not read, and the \"geometry\" beside them is");
    }
    if (places.isEmpty()) {
      return null;
    } else if (reference != null
        && !isCrs84(reference)
        && someLackReference
        && !referenceCoversAll) {
      throw GeoJson.twoCrss(reference, "CRS84");
    }
    Crs system = reference == null ? Crs.WGS84 : crs;
    if (standIns && (system == null || !system.isWgs84())) {
      if (bare) {
        throw new IOException(
            "some features have only a \"place\" and others only a \"geometry\", which are in different CRSs");
      }
      warnings.add("only some features have a \"place\", so every \"geometry\" is read, in WGS 84");
      return null;
    }
    boolean swap = reference != null && northFirst(system, reference);
    Iterator<Row> each = places.iterator();
    Rows rows =
        layer
            .rows()
            .mapped(
                row -> {
                  Geometry place = before-- > 0 ? null : each.next().geometry();
                  // Without a reference this may be plain GeoJSON, in which a "place" is something
                  // else.
                  return place != null && (reference != null || row.geometry() == null)
                      ? new Row(row.id(), swap ? swapped(place) : place, row.values())
                      : row;
                });
    return new Layer(layer.name(), layer.fields(), rows, Kind.ANY, system);
  }

  private static Geometry swapped(Geometry place) {
    for (CoordinateSequence path : Geometries.paths(place)) {
      for (int i = 0; i < path.size(); i++) {
        double first = path.getX(i);
        path.setOrdinate(i, 0, path.getY(i));
        path.setOrdinate(i, 1, first);
      }
    }
    place.geometryChanged();
    return place;
  }
}
