package org.exactoverlay.formats.internal.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way of writing numbers. One with a leading zero is a code, such as 01001, and stays text. */
enum Notation {
  DECIMAL_POINT('.', ','),
  DECIMAL_COMMA(',', '.');

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern number;

  private final char decimal;
  private final char group;

  Notation(char decimal, char group) {
    this.decimal = decimal;
    this.group = group;
    String grouped = "[1-9]\\d{0,2}(?:[" + group + " '\u00A0\u202F]\\d{3}){1,9}";
    String fraction = "[" + decimal + "]\\d++";
    number =
        Pattern.compile(
            "[-+\u2212]?(?:(?:0|[1-9]\\d*+|"
                + grouped
                + ")(?:"
                + fraction
                + ")?|"
                + fraction
                + ")(?:[eE][-+]?\\d{1,3})?");
  }

  /** Whether it has only a minus sign, digits and decimals, as most numbers do. */
  private boolean isPlain(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    int point = text.indexOf(decimal);
    int whole = (point < 0 ? text.length() : point) - first;
    for (int i = first; i < text.length(); i++) {
      if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return whole > 0 && point != text.length() - 1 && (whole == 1 || text.charAt(first) != '0');
  }

  /** Whether the number has no sign, separator or zero that could be left out. */
  boolean isShortest(String text) {
    return isPlain(text) && !text.equals("-0") && !(fraction(text) > 0 && text.endsWith("0"));
  }

  /** How many characters follow the decimal separator; -1 without one. */
  int fraction(String text) {
    int point = text.indexOf(decimal);
    return point < 0 ? -1 : text.length() - point - 1;
  }

  /** A Long or a Double; null if the cell is not a number, or a whole one too long for either. */
  @Nullable Object parse(String cell) {
    String text = cell.strip();
    if (text.length() < 19 && isPlain(text)) {
      return text.indexOf(decimal) < 0
          ? (Object) Long.parseLong(text)
          : (Object) NumberInput.parseDouble(text.replace(decimal, '.'), true);
    } else if (text.length() > 400 || !number.matcher(text).matches()) {
      return text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity")
          ? (Object) Double.parseDouble(text)
          : null;
    }
    StringBuilder plain = new StringBuilder();
    boolean whole = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      whole &= c != decimal && c != 'e' && c != 'E';
      if (c != group && " '\u00A0\u202F".indexOf(c) < 0) {
        plain.append(c == decimal ? '.' : c == '\u2212' ? '-' : c);
      }
    }
    if (whole) {
      BigInteger big = new BigInteger(plain.toString());
      return big.bitLength() < Long.SIZE ? (Object) big.longValue() : null;
    }
    double real = Double.parseDouble(plain.toString());
    return Double.isFinite(real) ? (Object) real : null;
  }
}
