package org.exactoverlay.formats.internal.csv;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Row;
import org.jspecify.annotations.Nullable;

/**
 * Judges a column in which every cell reads as a number, but which may hold codes. It stays text if
 * a cell looks like a code or two cells would become one value, and is named if a cell loses digits
 * or signs that a code would need.
 */
final class Codes {
  /** Programs give an exponent a sign, or the number before it a fraction. */
  private static final Pattern LETTERED = Pattern.compile("\\d+[eE]\\d+");

  private static final Pattern PREFIXED = Pattern.compile("\\+[\\d ]+");
  private static final Pattern SPACED = Pattern.compile("\\d+(?:[ \u00A0\u202F]\\d+)+");

  /** A double tells apart all decimals of so many digits. */
  private static final int SAFE_DIGITS = 15;

  /** No program needs more to write a double. */
  private static final int MOST_DIGITS = 17;

  private final List<Row> rows;
  private final int column;
  private final Notation notation;

  /**
   * The cells that are not the shortest spelling of their number, or may not be, by that number.
   */
  private final Map<Object, String> unusual = new LinkedHashMap<>();

  private @Nullable String altered;

  Codes(List<Row> rows, int column, Notation notation) {
    this.rows = rows;
    this.column = column;
    this.notation = notation;
  }

  /** Why the column must stay text, or null. */
  @Nullable String objection() {
    boolean counts = cells().allMatch(cell -> cell.charAt(0) != '-' && notation.fraction(cell) < 0);
    for (Iterator<String> all = cells().iterator(); all.hasNext(); ) {
      String cell = all.next();
      if (notation.isShortest(cell) && cell.length() <= SAFE_DIGITS) {
        continue;
      } else if (LETTERED.matcher(cell).matches() || (counts && PREFIXED.matcher(cell).matches())) {
        return Problems.quote(cell) + " looks like a code";
      }
      unusual.putIfAbsent(value(cell), cell);
      altered = altered == null && loses(cell) ? cell : altered;
    }
    return unusual.isEmpty() ? null : merger();
  }

  /** After {@link #objection}: a cell that would be written back as another code, or null. */
  @Nullable String altered() {
    return altered;
  }

  private boolean loses(String cell) {
    int fraction = notation.fraction(cell);
    if (cell.indexOf('e') >= 0 || cell.indexOf('E') >= 0) {
      return false;
    }
    return cell.charAt(0) == '+'
        || SPACED.matcher(cell).matches()
        || (fraction > 1 && cell.endsWith("0"))
        || (fraction > 0
            && cell.chars().filter(Character::isDigit).dropWhile(c -> c == '0').count()
                > MOST_DIGITS);
  }

  /** Tables of measurements often mix 2 and 2.0, so those are only named. */
  private @Nullable String merger() {
    for (Iterator<String> all = cells().iterator(); all.hasNext(); ) {
      String cell = all.next();
      Object value = value(cell);
      String twin = unusual.getOrDefault(value, cell);
      if (!twin.equals(cell)) {
        if (!(value instanceof Long)) {
          return Problems.quote(twin) + " and " + Problems.quote(cell) + " would be one number";
        }
        altered = altered == null ? (twin.length() > cell.length() ? twin : cell) : altered;
      }
    }
    return null;
  }

  /** A Long for every whole number that a double holds exactly. */
  private Object value(String cell) {
    Object number = Objects.requireNonNull(notation.parse(cell));
    return number instanceof Double real && real == Math.rint(real) && Math.abs(real) < 1e15
        ? (Object) real.longValue()
        : number;
  }

  private Stream<String> cells() {
    return ColumnTypes.present(rows, column).map(String::strip);
  }
}
