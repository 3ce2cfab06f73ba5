package org.exactoverlay.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the codes out of a URN, a URL or a short name. Nothing is looked up. */
final class Identifiers {
  private static final int MAX_LENGTH = 400;
  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(?:^|[:/])(EPSG|ESRI)(?:[:/][\\d.]*)?[:/](\\d{1,9})/?$");
  private static final Pattern IGNF =
      Pattern.compile("(?i)(?:^|[:/])IGNF(?:[:/][\\d.]*|/crs/IGNF)?[:/]([A-Z][\\w.]*)/?$");
  private static final Pattern OGC = Pattern.compile("CRS:?(84|83|27)h?$");
  private static final Map<String, String> OGC_IN_EPSG =
      Map.of("84", "EPSG:4326", "83", "EPSG:4269", "27", "EPSG:4267");
  private static final Pattern COMPOUND =
      Pattern.compile("(?i)urn:[\\w-]+:def:crs,(.*)|.*/crs-compound\\?(.*)");

  private Identifiers() {}

  /**
   * The code of the horizontal system, such as {@code EPSG:2263} or {@code IGNF:LAMB93}, and then
   * that of the vertical one if it is given apart. Empty if the text is no identifier.
   */
  static List<String> codes(String text) {
    List<String> parts = parts(text);
    String horizontal = parts.isEmpty() ? null : code(parts.get(0));
    if (horizontal == null) {
      return List.of();
    }
    String vertical = parts.size() < 2 ? null : code(parts.get(1));
    return vertical == null ? List.of(horizontal) : List.of(horizontal, vertical);
  }

  /** Whether it is one of OGC's twins of EPSG's systems, which have longitude first. */
  static boolean isOgc(String text) {
    return parts(text).stream().limit(1).anyMatch(part -> OGC.matcher(part).find());
  }

  private static List<String> parts(String text) {
    String name = text.strip();
    if (name.length() > MAX_LENGTH || name.contains("\"")) {
      return List.of();
    }
    Matcher compound = COMPOUND.matcher(name);
    if (!compound.matches()) {
      return List.of(name.split("\\+", -1));
    } else if (compound.group(1) != null) {
      return List.of(compound.group(1).split(",", -1));
    }
    // The parts of a URL are numbered, and may be escaped.
    String query = compound.group(2).replaceAll("(?i)%3A", ":").replaceAll("(?i)%2F", "/");
    return Arrays.stream(query.split("&(amp;)?", -1))
        .sorted()
        .map(part -> part.substring(part.indexOf('=') + 1))
        .toList();
  }

  private static @Nullable String code(String name) {
    Matcher numbered = NUMBERED.matcher(name);
    Matcher ignf = IGNF.matcher(name);
    Matcher ogc = OGC.matcher(name);
    if (numbered.find()) {
      return numbered.group(1).toUpperCase(Locale.ROOT) + ":" + Integer.parseInt(numbered.group(2));
    } else if (name.matches("\\d{1,9}")) {
      return Spellings.wkid(Integer.parseInt(name));
    } else if (ignf.find()) {
      return "IGNF:" + ignf.group(1).toUpperCase(Locale.ROOT);
    }
    return ogc.find() ? OGC_IN_EPSG.get(ogc.group(1)) : null;
  }
}
