package org.exactoverlay.geotools.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.exactoverlay.catalogue.ArgumentsBuilder;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.geotools.matrix.Cell.Answer;
import org.exactoverlay.geotools.matrix.PieceCheck.Piece;
import org.exactoverlay.testkit.oracle.Coverage;
import org.exactoverlay.testkit.oracle.Moments;
import org.exactoverlay.testkit.oracle.TrueCuts;
import org.exactoverlay.testkit.oracle.TrueOverlay;
import org.exactoverlay.testkit.oracle.TrueOverlay.Cover;
import org.exactoverlay.testkit.oracle.Validity;

/** What each tool should answer, as the manual has it. A row is named by its source features. */
final class Expectations {
  /** The rows that a place belongs to. */
  interface Rule extends Function<Cover, Collection<List<Integer>>> {}

  private static final List<List<Integer>> NO_ROWS = List.of();
  private static final Rule ONLY_FIRST = at -> at.second().isEmpty() ? each(at.first()) : NO_ROWS;
  private static final Rule ONLY_SECOND = at -> at.first().isEmpty() ? each(at.second()) : NO_ROWS;
  private static final Rule BOTH = TrueOverlay::pairs;
  private static final Rule FLAT = at -> at.first().isEmpty() ? NO_ROWS : List.of(at.first());
  static final Rule CLIPPED = at -> at.second().isEmpty() ? NO_ROWS : each(at.first());
  private static final Rule FIRST = at -> each(at.first());
  private static final Rule SECOND = at -> each(at.second());
  static final Rule ALONE = all(ONLY_FIRST, ONLY_SECOND);
  static final Rule WHOLE = all(FIRST, SECOND);

  private Expectations() {}

  /** Adds the options that the tool's check relies on. */
  static void ask(Cell cell, ArgumentsBuilder arguments) {
    switch (cell.tool()) {
      case DISSOLVE -> arguments.add("by", "group");
      case CLEAN -> arguments.add("overlaps", "first");
      case JOIN -> {
        arguments.add("count", "true").add("mean", "value");
        if (cell.inputs().dimension(1) <= cell.inputs().dimension(0)) {
          arguments.add("sum", "value");
        }
      }
      default -> {}
    }
  }

  /** False for a tool that is not known here. */
  @SuppressWarnings("UnnecessaryDefaultInEnumSwitch") // A new tool should fail, but compile.
  static boolean check(Cell cell, Answer answer) {
    Inputs inputs = cell.inputs();
    int own = inputs.dimension(0);
    List<Row> rows = answer.rows();
    PieceCheck pieces = new PieceCheck(cell);
    switch (cell.tool()) {
      case INTERSECTION -> pieces.follow(BOTH, inputs.lowestDimension(), byIds(rows));
      case IDENTITY -> pieces.follow(all(BOTH, ONLY_FIRST), own, byIds(rows));
      case DIFFERENCE -> pieces.follow(ONLY_FIRST, own, byIds(rows));
      case SYM_DIFFERENCE -> pieces.follow(ALONE, own, byIds(rows));
      case CLIP -> pieces.follow(CLIPPED, own, byIds(rows));
      case UPDATE -> pieces.follow(all(ONLY_FIRST, SECOND), own, byIds(rows));
      case UNION -> {
        if (inputs.layers.size() == 1) {
          selfUnion(cell, rows);
        } else {
          pieces.follow(all(BOTH, ALONE), own, byIds(rows));
        }
      }
      case FLATTEN -> {
        pieces.follow(FLAT, 2, named(rows, row -> row.ids("ids")));
        rows.forEach(row -> assertEquals(row.ids("ids").size(), row.number("count"), "the count"));
        requireCoverage(rows);
      }
      case DISSOLVE -> dissolve(cell, rows);
      case CLEAN -> clean(cell, rows);
      case SPLIT -> split(cell, rows);
      case CROSSINGS -> CrossingCheck.check(cell, byIds(rows));
      case TABULATE -> new AmountCheck(cell).tabulation(rows);
      case JOIN -> {
        pieces.follow(FIRST, own, named(rows, row -> row.ids("a_id")));
        new AmountCheck(cell).join(rows);
      }
      case CHECK -> findings(cell, answer.issues());
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void selfUnion(Cell cell, List<Row> rows) {
    Map<List<Integer>, List<Moments>> expected = new HashMap<>();
    cell.inputs()
        .truth
        .pieces(2, FLAT)
        .forEach(
            (set, piece) ->
                each(set)
                    .forEach(
                        row -> expected.computeIfAbsent(row, any -> new ArrayList<>()).add(piece)));
    new PieceCheck(cell).match(expected, FLAT, byIds(rows));
  }

  private static void dissolve(Cell cell, List<Row> rows) {
    Map<Integer, List<Integer>> groups = new HashMap<>();
    for (int feature : cell.inputs().numbers(0)) {
      groups.computeIfAbsent(Inputs.group(feature), any -> new ArrayList<>()).add(feature);
    }
    new PieceCheck(cell)
        .follow(
            at -> at.first().stream().map(Inputs::group).distinct().map(groups::get).toList(),
            cell.inputs().dimension(0),
            named(rows, row -> groups.getOrDefault((int) row.number("group"), List.of())));
  }

  private static void clean(Cell cell, List<Row> rows) {
    assertEquals(
        each(cell.inputs().numbers(0)), rows.stream().map(row -> row.ids("a_id")).toList(), "rows");
    List<Row> kept = rows.stream().filter(row -> !row.geometry().isEmpty()).toList();
    new PieceCheck(cell)
        .follow(
            at -> at.first().isEmpty() ? NO_ROWS : each(at.first().subList(0, 1)), 2, byIds(kept));
    requireCoverage(kept);
  }

  private static void split(Cell cell, List<Row> rows) {
    TrueCuts cuts = cell.inputs().truth.cuts();
    Map<List<Integer>, List<Moments>> expected = new HashMap<>();
    cell.inputs()
        .numbers(0)
        .forEach(feature -> expected.put(List.of(feature), cuts.split(feature)));
    new PieceCheck(cell).match(expected, FIRST, byIds(rows));
  }

  /** A gap is named as the piece of no feature. */
  private static void findings(Cell cell, List<Issue> issues) {
    Inputs inputs = cell.inputs();
    List<Integer> invalid = new ArrayList<>();
    List<Piece> areas = new ArrayList<>();
    for (Issue issue : issues) {
      List<Integer> ids = issue.ids().stream().map(Integer::valueOf).toList();
      switch (issue.kind()) {
        case INVALID -> invalid.addAll(ids);
        case OVERLAP -> areas.add(new Piece(ids, issue.geometry()));
        case GAP -> areas.add(new Piece(List.of(), issue.geometry()));
        default -> throw new AssertionError("a finding of the kind " + issue.kind());
      }
    }
    assertEquals(
        inputs.numbers(0).stream().filter(f -> !Validity.isValid(inputs.features.get(f))).toList(),
        invalid,
        "the invalid features");
    Rule faulty = at -> at.first().size() == 1 ? NO_ROWS : List.of(at.first());
    Map<List<Integer>, List<Moments>> expected = inputs.truth.polygons(faulty);
    expected.values().removeIf(List::isEmpty);
    // An overlap that rounding flattens is a point.
    Set<List<Integer>> unreported = new HashSet<>(expected.keySet());
    for (Piece area : areas) {
      assertTrue(expected.containsKey(area.sources()), () -> "a false finding: " + area);
      unreported.remove(area.sources());
    }
    unreported.remove(List.<Integer>of());
    assertEquals(Set.of(), unreported, "overlaps that are not reported");
    areas.removeIf(area -> area.geometry().getDimension() == 0);
    new PieceCheck(cell).match(expected, faulty, areas);
  }

  private static void requireCoverage(List<Row> rows) {
    assertEquals(Optional.empty(), new Coverage(rows.stream().map(Row::geometry).toList()).fault());
  }

  private static List<Piece> byIds(List<Row> rows) {
    return named(rows, row -> row.ids("a_id", "b_id"));
  }

  private static List<Piece> named(List<Row> rows, Function<Row, List<Integer>> sources) {
    return rows.stream().map(row -> new Piece(sources.apply(row), row.geometry())).toList();
  }

  private static List<List<Integer>> each(List<Integer> features) {
    return features.stream().map(List::of).toList();
  }

  private static Rule all(Rule... rules) {
    return at -> Stream.of(rules).flatMap(rule -> rule.apply(at).stream()).toList();
  }
}
