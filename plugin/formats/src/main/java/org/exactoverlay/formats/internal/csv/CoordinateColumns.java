package org.exactoverlay.formats.internal.csv;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.exactoverlay.formats.ReadOptions;

/**
 * Two columns that hold a point between them.
 *
 * @param degrees whether their names say longitude and latitude
 * @param plain whether their names say nothing else, unlike {@code pickup_lon}
 */
record CoordinateColumns(int x, int y, boolean degrees, boolean plain) {
  private static final Pattern LONGITUDE =
      Pattern.compile("longitud(?:ine|e)?|l(?:ä|ae)ngengrad|long|lng|lon");
  private static final Pattern LATITUDE = Pattern.compile("latitud(?:ine|e)?|breitengrad|lat");
  private static final Pattern X = Pattern.compile("easting|rechtswert|x");
  private static final Pattern Y = Pattern.compile("northing|hochwert|y");

  /** What may stand beside x and y. Any word will not do: a join leaves name_x and name_y. */
  private static final Pattern QUALIFIERS =
      Pattern.compile(
          "(?:point|coord(?:inate|onnee|enada)?|koord(?:inate)?|pos(?:ition)?|centroid|geo|map|gps"
              + "|utm|wgs|etrs|epsg|lambert|stateplane|ft|m|l|\\d|\\|)*+");

  /** The ordinal sign is a letter, but is often typed for the degree sign. */
  private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\d]|º");

  private static final Pattern BETWEEN_WORDS =
      Pattern.compile(NOISE + "|(?<=\\p{Ll})(?=\\p{Lu})|(?i)(?<=^[xy])(?=lon|lng|lat)");

  /**
   * Words that only repeat which axis a column holds, as in {@code Latitude (°N)} or {@code Y_LAT}.
   * West and south are not among them, since such numbers may or may not carry their sign.
   */
  private static final Pattern REPEATS = Pattern.compile("(?i)x|y|m?[en]|east|north|ost|est|nord");

  private static final int MAX_NAME = 64;

  /** The pairs that the names suggest, or the one that the user named. */
  static List<CoordinateColumns> named(List<String> names, ReadOptions options) {
    if (options.xColumn().isPresent()) {
      int x = indexOf(names, options.xColumn().get());
      int y = indexOf(names, options.yColumn().orElseThrow());
      return x < 0 || y < 0 ? List.of() : List.of(at(names, x, y));
    }
    List<String> brief = names.stream().map(name -> name.length() > MAX_NAME ? "" : name).toList();
    List<CoordinateColumns> pairs = new ArrayList<>();
    for (boolean degrees : new boolean[] {true, false}) {
      // A join's lon_x goes with lat_x, so names count in full wherever that finds a pair.
      List<CoordinateColumns> found = pairs(brief, degrees);
      pairs.addAll(
          found.isEmpty()
              ? pairs(brief.stream().map(CoordinateColumns::withoutRepeats).toList(), degrees)
              : found);
    }
    return pairs;
  }

  private static String withoutRepeats(String name) {
    return BETWEEN_WORDS
        .splitAsStream(name)
        .filter(word -> !REPEATS.matcher(word).matches())
        .collect(Collectors.joining());
  }

  private static List<CoordinateColumns> pairs(List<String> names, boolean degrees) {
    List<String> words =
        names.stream()
            .map(name -> NOISE.matcher(name.toLowerCase(Locale.ROOT)).replaceAll(""))
            .toList();
    List<CoordinateColumns> pairs = new ArrayList<>();
    Map<String, Integer> ys = byContext(words, degrees ? LATITUDE : Y);
    byContext(words, degrees ? LONGITUDE : X)
        .forEach(
            (context, x) -> {
              Integer y = ys.get(context);
              if (y != null && (degrees || QUALIFIERS.matcher(context).matches())) {
                pairs.add(new CoordinateColumns(x, y, degrees, context.equals("|")));
              }
            });
    return pairs;
  }

  /** Columns that the user or a .csvt file chose. */
  static CoordinateColumns at(List<String> names, int x, int y) {
    boolean degrees =
        named(List.of(names.get(x), names.get(y)), ReadOptions.defaults()).stream()
            .anyMatch(CoordinateColumns::degrees);
    return new CoordinateColumns(x, y, degrees, true);
  }

  static int indexOf(List<String> names, String wanted) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).strip().equalsIgnoreCase(wanted)) {
        return i;
      }
    }
    return -1;
  }

  /** The columns whose name has the axis in it, by what stands before and after that. */
  private static Map<String, Integer> byContext(List<String> words, Pattern axis) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      for (Matcher found = axis.matcher(word); found.find(); ) {
        columns.putIfAbsent(
            word.substring(0, found.start()) + "|" + word.substring(found.end()), i);
      }
    }
    return columns;
  }
}
