package org.exactoverlay.formats.internal.csv;

import java.io.IOException;
import java.util.Iterator;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.storage.Sorter;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.ValueCodec;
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

  /**
   * In place of a position: a cell that is not the shortest spelling of its number, or may not be.
   */
  private static final int UNUSUAL = -1;

  private final Rows rows;
  private final int column;
  private final Notation notation;

  private final ValueCodec codec = new ValueCodec();
  private @Nullable String altered;

  Codes(Rows rows, int column, Notation notation) {
    this.rows = rows;
    this.column = column;
    this.notation = notation;
  }

  /** Why the column must stay text, or null. */
  @Nullable String objection(Workspace space) throws IOException {
    boolean counts = cells().allMatch(cell -> cell.charAt(0) != '-' && notation.fraction(cell) < 0);
    boolean unusual = false;
    try (Sorter byNumber = new Sorter(space, space.memory())) {
      for (Iterator<String> all = cells().iterator(); all.hasNext(); ) {
        String cell = all.next();
        if (notation.isShortest(cell) && cell.length() <= SAFE_DIGITS) {
          continue;
        } else if (LETTERED.matcher(cell).matches()
            || (counts && PREFIXED.matcher(cell).matches())) {
          return Problems.quote(cell) + " looks like a code";
        }
        unusual = true;
        add(UNUSUAL, cell, byNumber);
        altered = altered == null && loses(cell) ? cell : altered;
      }
      return unusual ? merger(byNumber) : null;
    }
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
  private @Nullable String merger(Sorter byNumber) throws IOException {
    int position = 0;
    for (Iterator<String> all = cells().iterator(); all.hasNext(); ) {
      add(position++, all.next(), byNumber);
    }
    Twins reals = new Twins();
    Twins wholes = new Twins();
    byNumber.forEach(
        (bits, record) ->
            (record.get() == 0 ? reals : wholes)
                .add(bits, record.getInt(), String.valueOf(codec.read(record))));
    if (reals.found()) {
      return Problems.quote(reals.one)
          + " and "
          + Problems.quote(reals.other)
          + " would be one number";
    } else if (wholes.found() && altered == null) {
      altered = wholes.one.length() > wholes.other.length() ? wholes.one : wholes.other;
    }
    return null;
  }

  private void add(int position, String cell, Sorter byNumber) throws IOException {
    Object value = value(cell);
    ByteSink record =
        byNumber.add(value instanceof Long whole ? whole : Double.doubleToLongBits((Double) value));
    record.putByte(value instanceof Long ? 1 : 0);
    record.putInt(position);
    codec.write(cell, record);
  }

  /**
   * Finds the column's first cell that spells its number otherwise than the first unusual cell with
   * that number. The cells come by number, and for each number the unusual ones come first.
   */
  private static final class Twins {
    private long number;
    private @Nullable String unusual;
    private int earliest = Integer.MAX_VALUE;
    private String one = "";
    private String other = "";

    void add(long bits, int position, String cell) {
      if (unusual == null || bits != number) {
        number = bits;
        unusual = position == UNUSUAL ? cell : null;
      } else if (position != UNUSUAL && position < earliest && !cell.equals(unusual)) {
        earliest = position;
        one = unusual;
        other = cell;
      }
    }

    boolean found() {
      return earliest < Integer.MAX_VALUE;
    }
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
