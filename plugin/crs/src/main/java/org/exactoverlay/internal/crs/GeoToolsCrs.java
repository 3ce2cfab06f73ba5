package org.exactoverlay.internal.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.text.OgcWriter;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.wkt.Formattable;

/**
 * Converts to and from GeoTools' objects. GeoTools only carries a CRS here: its own reading of a
 * .prj, its projections and its choice of datum shift are each wrong for some systems in wide use.
 */
public final class GeoToolsCrs {
  /** Starts the remarks of an object that stands in for a system that GeoTools lacks. */
  private static final String STAND_IN = "Stands in for ";

  private GeoToolsCrs() {}

  /** The object's WKT; or, for a stand-in, the text that it stands for. */
  public static String text(CoordinateReferenceSystem crs) {
    String remarks = String.valueOf(crs.getRemarks());
    if (remarks.startsWith(STAND_IN)) {
      return remarks.substring(STAND_IN.length());
    }
    return crs instanceof Formattable lenient
        ? lenient.toWKT(Formattable.SINGLE_LINE, false)
        : crs.toWKT();
  }

  /** Its meaning, with its axes in the order that it declares. */
  public static Definition read(CoordinateReferenceSystem crs) {
    String text = text(crs);
    return Spellings.code(text) == null
        ? Spellings.recognise(Spellings.parse(text))
        : Spellings.read(text);
  }

  /**
   * A code that is newer than the registry may be in GeoTools' database. As a URN it has the
   * authority's axes, even where an application has told GeoTools to put longitude first.
   */
  static Definition lookUp(String code) {
    try {
      return read(CRS.decode(code.replace("EPSG:", "urn:ogc:def:crs:EPSG::")));
    } catch (FactoryException e) {
      throw new CrsException("no system has the code " + code, e);
    }
  }

  /**
   * An object that means what the text does. Where GeoTools cannot express the system, it is a
   * local one, so that GeoTools refuses to transform it, and {@link #read} still understands it.
   */
  public static CoordinateReferenceSystem of(Definition system, String text) {
    List<Maker> makers = new ArrayList<>();
    String code = system.code();
    if (code != null) {
      makers.add(() -> CRS.decode(code, true));
      makers.add(() -> CRS.decode(code, false));
    }
    OgcWriter.write(system).ifPresent(wkt -> makers.add(() -> CRS.parseWKT(wkt)));
    makers.add(() -> CRS.parseWKT(text));
    return makers.stream()
        .map(maker -> made(maker, system))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseGet(() -> standIn(system, text));
  }

  private interface Maker {
    CoordinateReferenceSystem make() throws FactoryException;
  }

  private static Optional<CoordinateReferenceSystem> made(Maker maker, Definition system) {
    try {
      return Optional.of(maker.make()).filter(crs -> read(crs).sameAs(system));
    } catch (FactoryException | RuntimeException notInGeoTools) {
      return Optional.empty();
    }
  }

  private static CoordinateReferenceSystem standIn(Definition system, String text) {
    DefaultEngineeringCRS plane = DefaultEngineeringCRS.CARTESIAN_2D;
    return new DefaultEngineeringCRS(
        Map.of("name", system.name(), "remarks", STAND_IN + text),
        plane.getDatum(),
        plane.getCoordinateSystem());
  }
}
