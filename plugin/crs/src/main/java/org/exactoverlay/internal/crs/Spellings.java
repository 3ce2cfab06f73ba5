package org.exactoverlay.internal.crs;

import java.util.List;
import java.util.Optional;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.registry.Registry;
import org.exactoverlay.internal.crs.text.ArcInfoReader;
import org.exactoverlay.internal.crs.text.EsriWriter;
import org.exactoverlay.internal.crs.text.OgcWriter;
import org.exactoverlay.internal.crs.text.ProjJsonReader;
import org.exactoverlay.internal.crs.text.WktReader;
import org.jspecify.annotations.Nullable;

/** Understands a CRS in any of its spellings, and writes it for a file. */
public final class Spellings {
  private Spellings() {}

  /**
   * Such as {@code EPSG:4326}, for a code, a URN, a URL or a bare number. Null for any other text,
   * and for an identifier of a system that has no code in EPSG or Esri: see {@link #expand}.
   */
  public static @Nullable String code(String text) {
    List<String> codes = Identifiers.codes(text);
    if (codes.isEmpty()) {
      return null;
    } else if (codes.get(0).startsWith("IGNF")) {
      Optional<String> twin = Registry.ignf(codes.get(0)).map(Registry.Ignf::spelling);
      return twin.map(name -> code(codes.size() == 1 ? name : name + "+" + codes.get(1)))
          .orElse(null);
    }
    // Heights that we cannot know are as good as unstated.
    return codes.size() == 1 || Registry.verticalWkt(codes.get(1)).isEmpty()
        ? codes.get(0)
        : Registry.compoundOf(codes.get(0), codes.get(1)).orElse(null);
  }

  /** As {@link #code}, but for the first system alone where two are named. */
  public static @Nullable String horizontalCode(String text) {
    List<String> codes = Identifiers.codes(text);
    return codes.isEmpty() ? null : code(codes.get(0));
  }

  /** WKT for an identifier of a known system that has no {@link #code}; otherwise the text. */
  public static String expand(String text) {
    List<String> codes = Identifiers.codes(text);
    if (codes.isEmpty() || code(text) != null) {
      return text;
    }
    String horizontal =
        Registry.ignf(codes.get(0)).map(Registry.Ignf::spelling).orElse(codes.get(0));
    Optional<String> heights = codes.stream().skip(1).findFirst().flatMap(Registry::verticalWkt);
    if (horizontal.startsWith("IGNF")) {
      return text;
    } else if (heights.isEmpty()) {
      return expand(horizontal);
    }
    Definition flat = read(horizontal);
    return wkt(flat).map(wkt -> OgcWriter.compound(flat.name(), wkt, heights.get())).orElse(text);
  }

  /**
   * Whether an identifier's authority puts latitude or northing first. False for any other text.
   *
   * @throws CrsException if no system has the identifier
   */
  public static boolean northFirst(String text) {
    List<String> codes = Identifiers.codes(text);
    if (codes.isEmpty() || Identifiers.isOgc(text)) {
      return false;
    }
    return Registry.ignf(codes.get(0))
        .map(Registry.Ignf::northFirst)
        .orElseGet(() -> lookUp(codes.get(0)).northFirst());
  }

  /** Esri numbers its own systems outside EPSG's range. */
  public static String wkid(int number) {
    return (number > 32767 && number != 900913 ? "ESRI:" : "EPSG:") + number;
  }

  /**
   * The meaning of a code, WKT, PROJJSON or Arc/Info text, for coordinates in the order of a file.
   *
   * @throws CrsException if it is not understood
   */
  public static Definition read(String text) {
    String code = code(text);
    if (code != null) {
      return lookUp(code).eastFirst();
    }
    String definition = expand(text);
    List<String> unknown = Identifiers.codes(definition);
    if (!unknown.isEmpty()) {
      throw new CrsException("no system that we know has the code " + String.join("+", unknown));
    }
    return recognise(parse(definition)).eastFirst();
  }

  private static Definition lookUp(String code) {
    Definition listed = listed(code);
    if (listed == null && code.startsWith("IGNF")) {
      throw new CrsException("no system that we know has the code " + code);
    }
    return listed == null ? GeoToolsCrs.lookUp(code) : listed;
  }

  /** With the authority's axes; null if the registry lacks it. */
  public static @Nullable Definition listed(String code) {
    if (code.equals("EPSG:900913")) {
      return Registry.system("EPSG:3857");
    }
    Definition listed = Registry.system(code);
    // Programs often give one authority's number under the other's name.
    return listed != null || !code.matches("(EPSG|ESRI):\\d{1,9}")
        ? listed
        : Registry.system(wkid(Integer.parseInt(code.substring(5))));
  }

  /** What a text says, before anything is looked up. */
  public static Definition parse(String text) {
    String bare = text.strip();
    if (ArcInfoReader.accepts(bare)) {
      return ArcInfoReader.read(bare);
    }
    return WktReader.read(bare.startsWith("{") ? ProjJsonReader.toWkt(bare) : bare);
  }

  public static Definition recognise(Definition parsed) {
    return Recognition.of(parsed);
  }

  /** For a .prj file: Esri's dialect, unless that would lose something. */
  public static Optional<String> prj(Definition system) {
    return faithful(system, system.base() == null ? Optional.empty() : EsriWriter.write(system))
        .or(() -> faithful(system, OgcWriter.write(system)));
  }

  /** For other formats: GDAL's WKT 1 where it has the projection. */
  public static Optional<String> wkt(Definition system) {
    return faithful(system, OgcWriter.write(system))
        .or(() -> prj(system))
        .or(() -> Registry.prj(system.code()));
  }

  private static Optional<String> faithful(Definition system, Optional<String> text) {
    return text.filter(
        wkt -> {
          Definition back = read(wkt);
          return back.sameAs(system)
              && (system.base() == null
                  || back.datum().toWgs84().size() == system.datum().toWgs84().size());
        });
  }
}
