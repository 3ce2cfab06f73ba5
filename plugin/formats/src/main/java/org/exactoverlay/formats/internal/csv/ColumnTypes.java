package org.exactoverlay.formats.internal.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.exactoverlay.formats.internal.Columns;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FieldType;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Rows;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.jspecify.annotations.Nullable;

/** Types columns of text, as a .csvt file declares or else by their content. */
final class ColumnTypes {
  private static final List<FieldType> NUMBERS =
      List.of(FieldType.INTEGER, FieldType.LONG, FieldType.DOUBLE);
  private static final List<FieldType> TEMPORAL =
      List.of(FieldType.DATE, FieldType.TIME, FieldType.DATE_TIME);

  /** How databases and statistics programs spell a missing number. */
  private static final Set<String> MISSING =
      Set.of("NULL", "null", "NA", "N/A", "n/a", "#N/A", "\\N");

  private final Workspace space;
  private final List<String> names;
  private final char delimiter;
  private final Warnings warnings;

  /** For each column, the notations in which all its cells are numbers. */
  private final List<Set<Notation>> readings = new ArrayList<>();

  /** The columns that became numbers at the cost of a cell's spelling, and one such cell. */
  private final List<String> respelt = new ArrayList<>();

  private String example = "";

  ColumnTypes(Rows rows, List<String> names, char delimiter, Workspace space, Warnings warnings) {
    this.space = space;
    this.names = names;
    this.delimiter = delimiter;
    this.warnings = warnings;
    for (int i = 0; i < names.size(); i++) {
      int column = i;
      Set<Notation> possible = EnumSet.allOf(Notation.class);
      possible.removeIf(
          notation ->
              present(rows, column).findAny().isEmpty()
                  || present(rows, column).anyMatch(cell -> notation.parse(cell) == null));
      readings.add(possible);
    }
  }

  /** The content of a .csvt file, for a geometry and these fields. */
  static String declaration(List<Field> fields) {
    StringJoiner types = new StringJoiner(",", "", "\n").add("WKT");
    for (Field field : fields) {
      types.add(word(field.type()));
    }
    return types.toString();
  }

  private static String word(FieldType type) {
    return switch (type) {
      case BOOLEAN -> "Integer(Boolean)";
      case SHORT -> "Integer(Int16)";
      case INTEGER -> "Integer";
      case LONG -> "Integer64";
      case FLOAT -> "Real(Float32)";
      case DOUBLE -> "Real";
      case TEXT, BINARY -> "String";
      case DATE -> "Date";
      case TIME -> "Time";
      case DATE_TIME -> "DateTime";
    };
  }

  /** A lower-case type for each column, less any width; empty ones if there is no usable .csvt. */
  static List<String> declared(String csvt, int columns, Warnings warnings) {
    String[] words =
        csvt.toLowerCase(Locale.ROOT).replaceAll("[\"\\s]|\\([\\d.]*\\)", "").split("[,;|]", -1);
    if (!csvt.isEmpty() && words.length != columns) {
      warnings.add(
          "its .csvt has " + words.length + " types for " + columns + " columns, and was ignored");
    }
    return new ArrayList<>(
        words.length == columns ? List.of(words) : Collections.nCopies(columns, ""));
  }

  /** The columns of points, if any, hold numbers already. */
  List<Field> fields(Rows rows, List<String> declared, @Nullable CoordinateColumns points)
      throws IOException {
    List<Field> fields = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      String word = declared.get(column);
      if (points != null && (column == points.x() || column == points.y())) {
        fields.add(
            new Field(
                names.get(column),
                word.equals("real") ? FieldType.DOUBLE : Columns.settle(rows, column, NUMBERS)));
        continue;
      }
      Optional<FieldType> type =
          Stream.of(FieldType.values()).filter(t -> word(t).equalsIgnoreCase(word)).findFirst();
      fields.add(
          new Field(
              names.get(column),
              type.isPresent() ? asDeclared(rows, column, type.get()) : inferred(rows, column)));
    }
    if (!respelt.isEmpty()) {
      warnings.add(
          Problems.listed(respelt)
              + (respelt.size() == 1 ? " is" : " are")
              + " read as numbers, so a value such as "
              + Problems.quote(example)
              + " is written back in another form. A .csvt file that declares a column String keeps its codes.");
    }
    return Columns.settle(rows, fields, warnings);
  }

  private FieldType asDeclared(Rows rows, int column, FieldType type) {
    if (type == FieldType.BOOLEAN && isBoolean(rows, column)) {
      replace(rows, column, cell -> Boolean.valueOf(cell.strip()));
    } else if ((type == FieldType.BOOLEAN || Number.class.isAssignableFrom(type.binding()))
        && !readings.get(column).isEmpty()) {
      Notation usual = Objects.requireNonNull(usual(rows, column, true));
      Notation notation =
          readings.get(column).contains(usual) ? usual : readings.get(column).iterator().next();
      replace(
          rows,
          column,
          cell ->
              type == FieldType.FLOAT && notation.parse(cell) instanceof Number n
                  ? (Object) n.floatValue()
                  : notation.parse(cell));
    }
    return type;
  }

  private FieldType inferred(Rows rows, int column) throws IOException {
    Notation notation = notation(rows, column);
    if (notation != null) {
      return asNumbers(rows, column, notation);
    } else if (present(rows, column).findAny().isEmpty()) {
      return FieldType.TEXT;
    } else if (isBoolean(rows, column)) {
      return asDeclared(rows, column, FieldType.BOOLEAN);
    }
    if (readings.get(column).isEmpty()) {
      explainText(rows, column);
    }
    return Columns.settle(rows, column, TEMPORAL);
  }

  /** Text where numbers would not be exact, or would spoil codes. */
  private FieldType asNumbers(Rows rows, int column, Notation notation) throws IOException {
    Codes codes = new Codes(rows, column, notation);
    String objection = codes.objection(space);
    String altered = codes.altered();
    if (notation == Notation.DECIMAL_COMMA && delimiter == ',') {
      // Where commas part the cells, one inside a cell may as well part a list.
      String list =
          present(rows, column).filter(cell -> cell.contains(",")).findFirst().orElse(null);
      altered = altered == null ? list : altered;
      if (list != null && readings.contains(EnumSet.of(Notation.DECIMAL_POINT))) {
        objection = Problems.quote(list) + " has a comma where other fields have a decimal point";
      }
    }
    if (objection != null) {
      warnings.add(
          "field "
              + Problems.quote(names.get(column))
              + " is read as text, because "
              + objection
              + ". A .csvt file that declares it Real makes it numbers.");
      return FieldType.TEXT;
    }
    FieldType type = convertToNumbers(rows, column, notation);
    if (type != FieldType.TEXT && altered != null) {
      example = respelt.isEmpty() ? altered : example;
      respelt.add(names.get(column));
    }
    return type;
  }

  /** Leaves the cells as they are if no one type holds them all. */
  private static FieldType convertToNumbers(Rows rows, int column, Notation notation) {
    for (FieldType type : NUMBERS) {
      if (replace(
          rows, column, cell -> Columns.as(type, Objects.requireNonNull(notation.parse(cell))))) {
        return type;
      }
    }
    return FieldType.TEXT;
  }

  /** The notation for cells such as 1,234 in this column; null if nothing in the file tells. */
  @Nullable Notation usual(Rows rows, int column, boolean declared) {
    boolean commas = present(rows, column).anyMatch(cell -> cell.contains(","));
    List<Set<Notation>> evidence =
        readings.stream().filter(reading -> reading.size() == 1).distinct().toList();
    if (declared) {
      return commas ? Notation.DECIMAL_COMMA : Notation.DECIMAL_POINT;
    } else if (evidence.size() == 1) {
      return evidence.get(0).iterator().next();
    }
    return delimiter != ';' && !commas ? Notation.DECIMAL_POINT : null;
  }

  /** Names the cell that keeps a column of mostly numbers from being numeric. */
  private void explainText(Rows rows, int column) {
    Predicate<String> numeric =
        cell ->
            cell.chars().allMatch(Character::isDigit)
                || Stream.of(Notation.values()).anyMatch(n -> n.parse(cell) != null);
    long others = present(rows, column).filter(numeric.negate()).count();
    if (others > 0 && 2 * others < present(rows, column).count()) {
      warnings.add(
          "field "
              + Problems.quote(names.get(column))
              + " is read as text, because "
              + Problems.quote(
                  present(rows, column).filter(numeric.negate()).findFirst().orElseThrow())
              + " is not a number");
    }
  }

  /** Null for text. A cell such as 1,234 is read as the file's other columns suggest. */
  private @Nullable Notation notation(Rows rows, int column) {
    Set<Notation> possible = readings.get(column);
    String doubtful =
        possible.size() < 2
            ? null
            : present(rows, column)
                .filter(cell -> cell.contains(",") || cell.contains("."))
                .findFirst()
                .orElse(null);
    if (doubtful == null) {
      return possible.stream().findFirst().orElse(null);
    }
    Notation usual = usual(rows, column, false);
    if (usual != null) {
      return usual;
    }
    warnings.add(
        "field "
            + Problems.quote(names.get(column))
            + " is read as text, because "
            + Problems.quote(doubtful)
            + " may have decimals or thousands. A .csvt file that declares it Real makes them decimals.");
    return null;
  }

  private boolean isBoolean(Rows rows, int column) {
    return present(rows, column).allMatch(cell -> cell.strip().matches("(?i)true|false"));
  }

  /** The cells that hold something. */
  static Stream<String> present(Rows rows, int column) {
    return rows.values(column).map(String.class::cast).filter(cell -> !isMissing(cell));
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell);
  }

  private static boolean replace(Rows rows, int column, Function<String, @Nullable Object> parser) {
    return rows.convert(
        column, cell -> isMissing((String) cell) ? null : parser.apply((String) cell));
  }
}
