package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.exactoverlay.internal.crs.Spellings;
import org.exactoverlay.internal.crs.definition.CrsException;
import org.exactoverlay.internal.crs.definition.Definition;
import org.exactoverlay.internal.crs.text.ArcInfoReader;
import org.exactoverlay.internal.crs.text.ProjJsonReader;
import org.exactoverlay.internal.crs.text.ProjJsonWriter;
import org.jspecify.annotations.Nullable;

/**
 * A CRS as a file gives it: an authority's code, a text, or both. It is interpreted only when its
 * meaning is asked for, so one that is not understood can still be carried to the output.
 */
public final class Crs {
  public static final Crs WGS84 = new Crs("EPSG:4326", null);

  private static final int MAX_LENGTH = 1 << 16;

  /** ArcGIS writes the id of its class for an unknown system. */
  private static final Pattern NOTHING =
      Pattern.compile("(?i)\\s*(undefined|\\{[0-9A-F-]{36}\\})?\\s*");

  private record Parsed(String text, @Nullable Crs crs) {}

  /** The files of a folder mostly have one text, which is slow to parse. */
  private static volatile @Nullable Parsed last;

  private final @Nullable String givenCode;
  private final @Nullable String text;

  /**
   * The name of a horizontal and a vertical system that have no code together. Files get the
   * horizontal code, which other programs know, and the overlay the whole, to convert Z.
   */
  private final @Nullable String pair;

  private volatile @Nullable Definition meaning;

  private Crs(@Nullable String givenCode, @Nullable String text) {
    this(givenCode, text, null);
  }

  private Crs(@Nullable String givenCode, @Nullable String text, @Nullable String pair) {
    this.pair = pair;
    this.givenCode = givenCode;
    this.text = text;
  }

  /** Null where neither the code nor the text says anything. The code counts for more. */
  public static @Nullable Crs of(@Nullable String authority, int code, @Nullable String wkt)
      throws IOException {
    String text = wkt == null || NOTHING.matcher(wkt).matches() ? null : tidy(wkt.strip());
    if (authority != null && !authority.equalsIgnoreCase("NONE") && code > 0) {
      return new Crs(authority.toUpperCase(Locale.ROOT) + ":" + code, text);
    }
    return text == null ? null : new Crs(null, text);
  }

  /** From a code, a URN, a URL, a WKT, PROJJSON or Arc/Info's text. */
  public static @Nullable Crs parse(String text) throws IOException {
    Parsed known = last;
    if (known == null || !known.text.equals(text)) {
      known = new Parsed(text, parseAnew(text));
      last = known;
    }
    return known.crs;
  }

  private static @Nullable Crs parseAnew(String text) throws IOException {
    String code = Spellings.code(text);
    if (code != null) {
      return new Crs(code, null);
    }
    String horizontal = Spellings.horizontalCode(text);
    return horizontal == null
        ? of(null, 0, Spellings.expand(text))
        : new Crs(horizontal, null, text.strip());
  }

  /** From one of Esri's well-known ids, which are EPSG's codes and its own. */
  public static Crs ofWkid(int wkid) {
    return new Crs(Spellings.wkid(wkid), null);
  }

  private static String tidy(String text) throws IOException {
    if (text.length() > MAX_LENGTH || depth(text) > Problems.MAX_DEPTH) {
      throw new IOException("its CRS definition is absurdly long or deeply nested");
    } else if (text.startsWith("{")) {
      try {
        return ProjJsonReader.toWkt(text);
      } catch (CrsException e) {
        // Whoever needs its meaning is told why it has none.
        return text;
      }
    }
    return ArcInfoReader.accepts(text)
        ? text
        : String.join("", text.lines().map(String::strip).toList());
  }

  private static int depth(String wkt) {
    int deepest = 0;
    for (int i = 0, depth = 0; i < wkt.length(); i++) {
      char c = wkt.charAt(i);
      depth = Math.max(0, depth + (c == '[' || c == '(' ? 1 : c == ']' || c == ')' ? -1 : 0));
      deepest = Math.max(deepest, depth);
    }
    return deepest;
  }

  /** Its code if the registry has that, and otherwise its text. */
  public String spelling() {
    return pair == null ? asWritten() : pair;
  }

  private String asWritten() {
    boolean byCode = givenCode != null && (text == null || Spellings.listed(givenCode) != null);
    return String.valueOf(byCode ? givenCode : text);
  }

  public Definition definition() throws IOException {
    Definition known = meaning;
    if (known == null) {
      try {
        known = Spellings.read(asWritten());
      } catch (CrsException e) {
        throw new IOException(
            "its CRS, " + Problems.quote(spelling()) + ", is not understood: " + e.reason(), e);
      }
      meaning = known;
    }
    return known;
  }

  private Optional<Definition> understood() {
    try {
      return Optional.of(definition());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private Optional<String> fullCode() {
    // Esri's numbers are often given as EPSG's, which GDAL then cannot find.
    boolean trusted = givenCode != null && !givenCode.matches("EPSG:([4-9]\\d{4}|\\d{6,})");
    return trusted
        ? Optional.ofNullable(givenCode)
        : understood().map(Definition::code).or(() -> Optional.ofNullable(givenCode));
  }

  public @Nullable String authority() {
    return fullCode().map(code -> code.substring(0, code.lastIndexOf(':'))).orElse(null);
  }

  /** Meaningful only with an authority. */
  public int code() {
    return fullCode()
        .map(code -> Integer.valueOf(code.substring(code.lastIndexOf(':') + 1)))
        .orElse(0);
  }

  /** The source's text, if it gave any, as WKT. */
  public @Nullable String givenWkt() {
    return text != null && ArcInfoReader.accepts(text)
        ? understood().flatMap(Spellings::wkt).orElse(text)
        : text;
  }

  /** GDAL's WKT for a system with a code, and the source's own for any other. */
  public String wkt() throws IOException {
    String given = givenWkt();
    Optional<String> listed =
        understood().filter(system -> system.code() != null).flatMap(Spellings::wkt);
    if (listed.isPresent() || given != null) {
      return listed.orElse(String.valueOf(given));
    }
    return CrsCodec.wkt(this);
  }

  /** The content of a .prj file, as ArcGIS and GDAL would write it. */
  public String prj(Warnings warnings) throws IOException {
    if (givenCode == null
        && text != null
        && text.matches("(?s)(PROJCS|GEOGCS)\\[.*DATUM\\[\"D_.*")) {
      return text;
    }
    Optional<String> written = understood().flatMap(Spellings::prj);
    String wkt = written.isPresent() ? written.get() : wkt();
    if (wkt.matches("(?s)[A-Z]+CRS\\[.*")) {
      warnings.add(
          "its CRS is known only in WKT 2, which few programs read from a .prj. A .gpkg keeps it usable.");
    }
    return wkt;
  }

  public String projJson() throws IOException {
    try {
      return ProjJsonWriter.write(definition());
    } catch (CrsException e) {
      throw new IOException("its CRS cannot be written as PROJJSON: " + e.reason(), e);
    }
  }

  public boolean isWgs84() {
    return fullCode()
        .filter(code -> code.equals("EPSG:4326") || code.equals("EPSG:4979"))
        .isPresent();
  }

  /** False if it is not understood. */
  public boolean isGeographic() {
    return understood().filter(Definition::isGeographic).isPresent();
  }

  /** Equal for definitions that are known to be one CRS. */
  public String key() {
    return toString().replace(", ", ",");
  }

  /** As {@link #key} tells, but with no look-up where the two are spelt alike. */
  public boolean sameAs(Crs other) {
    return Objects.equals(pair, other.pair)
        && ((Objects.equals(givenCode, other.givenCode) && Objects.equals(text, other.text))
            || key().equals(other.key()));
  }

  @Override
  public String toString() {
    return fullCode().orElse(String.valueOf(text));
  }
}
