package org.exactoverlay.internal.crs.registry;

import java.util.List;
import org.exactoverlay.internal.crs.definition.Box;
import org.exactoverlay.internal.crs.registry.Table.Row;

/**
 * A published shift between two datums, given by their codes.
 *
 * @param accuracy in metres; NaN where none is stated
 * @param countries those in the area for which it is meant; none if it names no country
 * @param values degrees east and north; or a translation in metres, a rotation of the position
 *     vector in arc seconds, a change of scale in ppm and a pivot in metres; none for a grid
 * @param grid the name of the file that it needs, or empty
 */
public record RegisteredShift(
    String code,
    String name,
    String from,
    String to,
    double accuracy,
    Box area,
    List<String> countries,
    double[] values,
    String grid) {

  private static final class Formulas {
    static final List<RegisteredShift> ALL = read("shifts.tsv", false);
  }

  private static final class Grids {
    static final List<RegisteredShift> ALL = read("grids.tsv", true);
  }

  /** All that need no grid. */
  public static List<RegisteredShift> formulas() {
    return Formulas.ALL;
  }

  /** All that need one. */
  public static List<RegisteredShift> grids() {
    return Grids.ALL;
  }

  public boolean needsGrid() {
    return !grid.isEmpty();
  }

  private static List<RegisteredShift> read(String resource, boolean grids) {
    return new Table(resource).rows().stream().map(row -> of(row, grids)).toList();
  }

  private static RegisteredShift of(Row row, boolean grid) {
    double[] edges = numbers(row.list(5));
    Box area = new Box(edges[0], edges[1], edges[2] + (edges[2] < edges[0] ? 360 : 0), edges[3]);
    // EPSG writes 999 for an accuracy that is not known.
    double accuracy = row.text(4).isEmpty() || row.number(4) == 999 ? Double.NaN : row.number(4);
    return new RegisteredShift(
        row.code(),
        row.text(1),
        row.text(2),
        row.text(3),
        accuracy,
        area,
        row.list(6),
        numbers(grid ? List.of() : row.list(7)),
        grid ? row.text(7) : "");
  }

  private static double[] numbers(List<String> texts) {
    return texts.stream().mapToDouble(Double::parseDouble).toArray();
  }
}
