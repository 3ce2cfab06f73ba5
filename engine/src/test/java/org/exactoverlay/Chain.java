package org.exactoverlay;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.exactoverlay.testkit.Parts;
import org.exactoverlay.testkit.Wkt;
import org.exactoverlay.testkit.oracle.Coverage;
import org.exactoverlay.testkit.random.Mesh;
import org.locationtech.jts.geom.Geometry;

/** A coverage that is united with ten others in turn, and judged after each. */
record Chain(long seed, int cells, Kind kind) {
  private static final int STEPS = 10;

  /** What may move, as a share of a cell. */
  enum Kind {
    EXACT,
    SNAP,
    GRID,
    SLIVERS
  }

  Optional<String> fault() {
    Mesh mesh = new Mesh(seed, cells);
    SplittableRandom random = new SplittableRandom(~seed);
    List<Geometry> coverage = mesh.triangles(1);
    for (int step = 1; step <= STEPS; step++) {
      // A fine grid or a short distance works among the hairlines, and a coarse one among the
      // cells.
      boolean coarse = kind != Kind.EXACT && random.nextBoolean();
      double ulp = Math.ulp(Parts.magnitude(coverage));
      double size =
          coarse ? mesh.side() * random.nextDouble(0.01, 0.3) : ulp * random.nextInt(5, 12);
      int stride = cells % 3 == 0 && random.nextBoolean() ? 3 : 2;
      List<Geometry> other = coarse ? mesh.jittered(stride) : mesh.drifted(stride);
      List<List<Geometry>> layers =
          random.nextBoolean() ? List.of(coverage, other) : List.of(other, coverage);
      LayerResult union = LayerOverlay.overlay(LayerOperation.UNION, layers, options(size));
      List<Geometry> pieces = union.pieces().stream().map(Piece::geometry).toList();
      // Snapping moves a vertex, and then puts others into its edges.
      double reach = 4 * ulp + (kind == Kind.SNAP ? 2 * size : kind == Kind.GRID ? size : 0);
      Coverage judge = new Coverage(pieces);
      Optional<String> fault =
          judge
              .fault()
              .or(() -> judge.gapFault(layers, reach))
              .or(() -> sumFault(layers, union, reach));
      if (fault.isPresent()) {
        return Optional.of("step " + step + " " + fault.get());
      }
      coverage = pieces;
    }
    return Optional.empty();
  }

  private OverlayOptions options(double size) {
    OverlayOptions plain = OverlayOptions.defaults();
    return switch (kind) {
      case EXACT -> plain;
      case SNAP -> plain.withSnapDistance(size);
      case GRID -> plain.withGridSize(size);
      case SLIVERS -> plain.withMinWidth(size / 4);
    };
  }

  /** Each feature has pieces or is named, and they add up to it unless slivers changed hands. */
  private Optional<String> sumFault(List<List<Geometry>> layers, LayerResult union, double reach) {
    Set<Omission> named = Set.copyOf(union.report().omissions());
    for (int layer = 0; layer < 2; layer++) {
      List<Geometry> features = layers.get(layer);
      double[] areas = new double[features.size()];
      boolean[] seen = new boolean[features.size()];
      for (Piece piece : union.pieces()) {
        for (int feature : piece.sources(layer)) {
          areas[feature] += piece.geometry().getArea();
          seen[feature] = true;
        }
      }
      for (int i = 0; i < areas.length; i++) {
        Geometry feature = features.get(i);
        if (seen[i] == named.contains(new Omission(layer, i, Omission.Cause.VANISHED))) {
          return Optional.of((seen[i] ? "wrongly names " : "does not name ") + Wkt.write(feature));
        }
        double allowed = reach * (feature.getLength() + 4 * reach * feature.getNumGeometries());
        if (kind != Kind.SLIVERS && Math.abs(areas[i] - feature.getArea()) > allowed) {
          return Optional.of("has the area " + areas[i] + " for " + Wkt.write(feature));
        }
      }
    }
    return Optional.empty();
  }
}
