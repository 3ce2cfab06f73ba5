package org.exactoverlay.internal.crs;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final Pattern CODE =
      Pattern.compile("(?i)(?:^|[:/])(EPSG|ESRI)(?:[:/][\\d.]*)?[:/](\\d{1,9})(?:\\+\\d{1,9})?/?$");

  private Spellings() {}

  /** Such as {@code EPSG:4326}, for a code, a URN, a URL or a bare number; otherwise null. */
  public static @Nullable String code(String text) {
    String name = text.strip();
    Matcher coded = CODE.matcher(name);
    if (name.length() >= 200) {
      return null;
    } else if (coded.find()) {
      return coded.group(1).toUpperCase(Locale.ROOT) + ":" + Integer.parseInt(coded.group(2));
    } else if (name.matches("\\d{1,9}")) {
      return wkid(Integer.parseInt(name));
    } else if (name.matches(".*CRS:?84h?")) {
      return "EPSG:4326";
    }
    return name.endsWith("CRS83") ? "EPSG:4269" : name.endsWith("CRS27") ? "EPSG:4267" : null;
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
    if (code == null) {
      return recognise(parse(text)).eastFirst();
    }
    Definition listed = listed(code);
    return (listed == null ? GeoToolsCrs.lookUp(code) : listed).eastFirst();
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
