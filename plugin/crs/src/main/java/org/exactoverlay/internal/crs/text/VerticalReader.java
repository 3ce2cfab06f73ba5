package org.exactoverlay.internal.crs.text;

import java.util.Comparator;
import java.util.List;
import org.exactoverlay.internal.crs.definition.Datum;
import org.exactoverlay.internal.crs.definition.Heights;
import org.exactoverlay.internal.crs.registry.Registry;
import org.jspecify.annotations.Nullable;

/** Reads what a WKT says of Z. Datums get the registry's names, so that dialects agree. */
final class VerticalReader {
  /** WKT 1's type of vertical datum for heights above the ellipsoid. */
  private static final String ELLIPSOIDAL = "2002";

  private VerticalReader() {}

  /** Of the first vertical system among the parts of a compound one. */
  static @Nullable Heights among(List<Node> parts) {
    for (Node part : parts) {
      if (part.is("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS")) {
        return vertical(part);
      }
      Heights bound = part.is("BOUNDCRS", "SOURCECRS") ? among(part.children().toList()) : null;
      if (bound != null) {
        return bound;
      }
    }
    return null;
  }

  /** Of a geographic or projected system in three dimensions. WKT 1 implies the metre. */
  static @Nullable Heights thirdAxis(Node system, Datum datum) {
    List<Node> axes = system.all("AXIS");
    Node esriUnit = system.find("LINUNIT");
    if (axes.size() < 3) {
      return esriUnit == null ? null : ellipsoidal(datum.name(), esriUnit.number(1));
    }
    double unit = WktReader.unit(axes.get(2), system.is("PROJCRS") ? WktReader.unit(system, 1) : 1);
    return ellipsoidal(datum.name(), pointsDown(axes.get(2)) ? -unit : unit);
  }

  private static Heights vertical(Node system) {
    boolean down =
        system.all("AXIS").stream().anyMatch(VerticalReader::pointsDown)
            || system.all("PARAMETER").stream()
                .anyMatch(
                    value -> value.name().equalsIgnoreCase("Direction") && value.number(1) < 0);
    double unit = WktReader.unit(system, 1) * (down ? -1 : 1);
    Node datum = system.find("VERT_DATUM", "VDATUM", "VERTICALDATUM", "VRF", "ENSEMBLE", "DATUM");
    if (datum != null && (datum.is("DATUM") || datum.text(1).equals(ELLIPSOIDAL))) {
      return ellipsoidal(datum.name(), unit);
    }
    return new Heights(
        Registry.verticalDatum((datum == null ? system : datum).name()), false, unit);
  }

  private static Heights ellipsoidal(String datum, double unit) {
    // Esri has one name for a datum and for a realisation of it, whose own name is longer.
    String name =
        Registry.datumsNamed(datum).stream()
            .map(Datum::name)
            .min(Comparator.comparingInt(String::length))
            .orElse(datum);
    return new Heights(name, true, unit);
  }

  private static boolean pointsDown(Node axis) {
    return axis.text(1).equalsIgnoreCase("down");
  }
}
