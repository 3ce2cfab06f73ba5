package org.exactoverlay.geotools.internal.operations;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.exactoverlay.JoinWeights;
import org.exactoverlay.LayerJoin;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Ruler;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.Statistic;
import org.exactoverlay.geotools.internal.attributes.Columns;
import org.exactoverlay.geotools.internal.attributes.FieldValues;
import org.exactoverlay.geotools.internal.attributes.PartPiece;
import org.exactoverlay.geotools.internal.attributes.ResultRow;
import org.exactoverlay.geotools.internal.attributes.ResultTable;
import org.exactoverlay.geotools.internal.attributes.Shares;
import org.exactoverlay.geotools.internal.crs.Frame;
import org.exactoverlay.geotools.internal.crs.Measure;
import org.exactoverlay.geotools.internal.input.InputLayer;
import org.exactoverlay.geotools.internal.report.Result;
import org.exactoverlay.geotools.internal.run.Run;
import org.exactoverlay.geotools.internal.text.Words;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The first layer's features, with values from those of the second that overlap them. */
public final class Join {
  private final Run run;
  private final InputLayer other;
  // Whether it takes shares of reprojected features that the map may distort.
  private final boolean sharesFarFeatures;
  private final JoinWeights weights;
  private final OverlayReport report;
  private final Shares shares;
  private final List<ResultRow> rows = new ArrayList<>();
  // By row: its number among the geometries that were weighed.
  private final IdentityHashMap<ResultRow, Integer> numbers = new IdentityHashMap<>();

  private Join(Run run, boolean sums) {
    this.run = run;
    other = run.tables.get(1);
    sharesFarFeatures =
        !run.first().reprojected().wholes().isEmpty()
            || (sums && !other.reprojected().wholes().isEmpty());
    JoinWeights whole = weigh(run.first().geometries(), run.options);
    shares = new Shares(run, whole.report(), other.dimension());
    BitSet skipped = new BitSet();
    whole.report().skipped().stream()
        .filter(defect -> defect.layer() == 0)
        .forEach(defect -> skipped.set(defect.feature()));
    for (int feature = skipped.nextClearBit(0);
        feature < run.first().size();
        feature = skipped.nextClearBit(feature + 1)) {
      Geometry geometry = whole.geometry(feature);
      ResultRow row = new ResultRow(new PartPiece(geometry, List.of(feature)), geometry, shares);
      rows.addAll(run.explodes ? row.parts() : List.of(row));
    }
    boolean parted = rows.size() > run.first().size() - skipped.cardinality();
    for (int i = 0; i < rows.size(); i++) {
      numbers.put(rows.get(i), parted ? i : rows.get(i).source(0));
    }
    report = whole.report();
    weights =
        parted
            ? weigh(
                rows.stream().map(ResultRow::geometry).toList(),
                run.options.withMonitor(run.progress.silent()))
            : whole;
  }

  public static FeatureResult of(Run run, List<Statistic> asked) {
    int dimension = run.first().dimension();
    InputLayer other = run.tables.get(1);
    Columns columns = Cuts.columns(run, dimension, 1);
    List<Statistic> statistics = withKeptFields(asked, other);
    statistics.forEach(statistic -> check(statistic, run));
    Join join =
        new Join(run, statistics.stream().anyMatch(each -> each.kind() == Statistic.Kind.SUM));
    if (other.spec().idField() != null) {
      columns.addAll(
          List.of(
              columns.ids(
                  1, other.spec().idField(), row -> join.weights.largest(join.number(row)))));
    }
    statistics.forEach(statistic -> join.add(statistic, columns));
    if (other.dimension() >= dimension) {
      columns.add("share", Double.class, row -> join.weights.share(join.number(row)));
    } else if (statistics.isEmpty()) {
      run.warnings.add("The join adds nothing: ask for a count, a sum, a mean or the largest.");
    }
    if (dimension == 1 && other.dimension() == 1) {
      run.notes.add(
          "Lines overlap only along the stretches that they share. For where they cross, use crossings.");
    }
    ResultTable table = new ResultTable(run, columns);
    join.rows.forEach(table::add);
    return Result.of(run, table.finish("join"), join.report);
  }

  /** A field that the other layer is told to keep comes from the largest overlap, and only once. */
  private static List<Statistic> withKeptFields(List<Statistic> asked, InputLayer other) {
    List<String> kept = other.spec().fields();
    Set<Statistic> all = new LinkedHashSet<>();
    for (String name : kept == null ? List.<String>of() : kept) {
      all.add(largest(name, other));
    }
    for (Statistic statistic : asked) {
      boolean copies = statistic.kind() == Statistic.Kind.LARGEST;
      all.add(copies ? largest(statistic.field(), other) : statistic);
    }
    return List.copyOf(all);
  }

  private static Statistic largest(String name, InputLayer other) {
    return new Statistic(Statistic.Kind.LARGEST, other.field(name).getLocalName());
  }

  /** Before the work, so that a slip costs no time. */
  private static void check(Statistic statistic, Run run) {
    InputLayer other = run.tables.get(1);
    switch (statistic.kind()) {
      case COUNT, LARGEST -> {}
      case MEAN -> new FieldValues(other, statistic.field()).requireNumbers("take the mean of");
      case SUM -> {
        new FieldValues(other, statistic.field()).requireNumbers("add up");
        if (other.dimension() > run.first().dimension()) {
          throw new IllegalArgumentException(
              "Cannot add up %s of %s: %s has %s, which hold no share of %s. Take the mean or the largest."
                  .formatted(
                      statistic.field(),
                      other.name(),
                      run.first().name(),
                      Words.kind(run.first().dimension()),
                      Words.kind(other.dimension())));
        }
      }
      default -> throw new IllegalArgumentException("A join has no statistic " + statistic.kind());
    }
  }

  private JoinWeights weigh(List<Geometry> features, OverlayOptions options) {
    Frame frame = Frame.of(run.first());
    if (frame.geographic() ? frame.latitudeFirst() : run.onEllipsoid || sharesFarFeatures) {
      Measure measure = Measure.onEllipsoid(run.first());
      return LayerJoin.bySize(
          features, other.geometries(), part -> measure.of(part, part.getDimension()), options);
    }
    Ruler ground = frame.geographic() ? frame.ruler(run.first().name()) : Ruler.PLANAR;
    return LayerJoin.of(features, other.geometries(), ground, options);
  }

  private int number(ResultRow row) {
    return Objects.requireNonNull(numbers.get(row));
  }

  private void add(Statistic statistic, Columns columns) {
    if (statistic.kind() == Statistic.Kind.COUNT) {
      columns.addCount(row -> weights.count(number(row)));
      return;
    } else if (statistic.kind() == Statistic.Kind.LARGEST) {
      columns.addAll(
          List.of(columns.copied(1, statistic.field(), row -> weights.largest(number(row)))));
      return;
    }
    FieldValues field = new FieldValues(other, statistic.field());
    double[] values = field.numbers();
    if (statistic.kind() == Statistic.Kind.MEAN) {
      columns.add(
          field.name() + "_mean", Double.class, row -> orNull(weights.mean(number(row), values)));
    } else {
      // Reprojection may have cut a feature short, and its value is that of all of it.
      for (int feature : other.reprojected().wholes().keySet()) {
        values[feature] *= shares.shareLeft(1, feature);
      }
      columns.add(
          field.name() + "_sum", Double.class, row -> orNull(weights.sum(number(row), values)));
    }
  }

  private static @Nullable Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
