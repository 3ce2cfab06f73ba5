package org.exactoverlay.internal.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.exactoverlay.Defect;
import org.exactoverlay.Finding;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.assemble.MixedResult;
import org.exactoverlay.internal.assemble.Parts;
import org.exactoverlay.internal.assemble.PolygonAssembler;
import org.exactoverlay.internal.assemble.Selection;
import org.exactoverlay.internal.assemble.Shapes;
import org.exactoverlay.internal.extract.Features;
import org.exactoverlay.internal.flat.DisjointSets;
import org.exactoverlay.internal.flat.IntList;
import org.exactoverlay.internal.flat.IntSort;
import org.exactoverlay.internal.flat.PairIds;
import org.exactoverlay.internal.flat.Ragged;
import org.exactoverlay.internal.graph.Faces;
import org.exactoverlay.internal.job.Job;
import org.exactoverlay.internal.label.GroupSets;
import org.exactoverlay.internal.label.Grouping;
import org.exactoverlay.internal.label.Labels;
import org.exactoverlay.internal.tidy.SliverMerger;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** One layer overlaid with itself: flattening and checking. */
public final class LayerInspection {
  private record Cover(int[] features, Parts parts) {}

  private final Features features;
  private final Job job;
  private final Labels labels;
  private final Shapes shapes;
  private final int dimension;

  public LayerInspection(Features features, Job job) {
    this.features = features;
    this.job = job;
    dimension = Dimensions.of(features, job)[0];
    int count = features.count();
    Grouping grouping = new Grouping(1, count, new int[count], IntSort.identity(count));
    Pipeline pipeline = new Pipeline(features, grouping, only -> 1 << Math.max(0, dimension), job);
    labels = pipeline.run();
    shapes = pipeline.shapes(labels);
  }

  public LayerResult flatten() {
    if (dimension == 0 || dimension == 1) {
      throw new IllegalArgumentException(
          "Flatten needs polygons, but the layer holds " + Dimensions.name(dimension));
    }
    List<Piece> pieces = new ArrayList<>();
    BitSet named = new BitSet();
    for (Cover cover : covers(set -> set != GroupSets.EMPTY, true)) {
      Geometry geometry = shapes.collect(cover.parts.geometries(), 2);
      Arrays.stream(cover.features).forEach(named::set);
      pieces.add(new LayerPiece(geometry, List.of(boxed(cover.features))));
    }
    Vanished.report(features, new int[] {dimension}, feature -> !named.get(feature), job);
    return LayerPiece.result(pieces, job);
  }

  public List<Finding> check() {
    List<Finding> findings = new ArrayList<>();
    for (Defect defect : job.report().repaired()) {
      Geometry point = shapes.collect(List.of(shapes.factory().createPoint(defect.location())), 0);
      findings.add(
          new Finding(
              Finding.Kind.INVALID,
              List.of(defect.feature()),
              defect.reason(),
              defect.location().copy(),
              point));
    }
    for (Cover cover : covers(GroupSets::hasSeveral, false)) {
      String reason = cover.features.length + " features overlap";
      addAreas(Finding.Kind.OVERLAP, cover, reason, findings);
    }
    for (Cover gap : gaps()) {
      addAreas(Finding.Kind.GAP, gap, "no feature covers this area", findings);
    }
    job.finish();
    return findings;
  }

  private void addAreas(Finding.Kind kind, Cover cover, String reason, List<Finding> findings) {
    for (Geometry polygon : cover.parts.geometries()) {
      // A vertex is the one point that even a hairline is sure to have.
      Coordinate location = polygon.getCoordinate().copy();
      Geometry area = shapes.collect(List.of(polygon), 2);
      findings.add(new Finding(kind, boxed(cover.features), reason, location, area));
    }
  }

  /** A piece for each wanted set of features, ordered by those features. */
  private List<Cover> covers(IntPredicate wanted, boolean mergeSlivers) {
    PairIds sets = new PairIds();
    Selection selection =
        (face, neighbour, pieces) -> {
          int set = labels.cover(face, 0);
          if (set != labels.cover(neighbour, 0) && wanted.test(set)) {
            pieces.add(sets.idOf(set, 0));
          }
        };
    if (mergeSlivers) {
      SliverMerger.apply(labels, selection, job);
    }
    List<Cover> covers = new ArrayList<>();
    for (Parts parts :
        PolygonAssembler.assemble(
            labels,
            selection,
            shapes,
            piece -> feature -> labels.sets().contains(sets.first(piece), feature),
            job)) {
      IntList members = new IntList();
      labels.sets().list(sets.first(parts.piece()), members);
      covers.add(new Cover(members.toArray(), parts));
    }
    covers.sort(Comparator.comparing(Cover::features, Arrays::compare));
    return covers;
  }

  /** The uncovered areas that do not reach the outside. Lines enclose none. */
  private List<Cover> gaps() {
    Faces faces = labels.faces();
    DisjointSets voids = new DisjointSets(faces.limit());
    for (int h = 0; h < labels.graph().count(); h++) {
      if (labels.layersAt(faces.left(h)) == 0 && labels.layersAt(faces.right(h)) == 0) {
        voids.union(faces.left(h), faces.right(h));
      }
    }
    PairIds borders = new PairIds();
    IntList around = new IntList();
    Selection selection =
        (face, neighbour, pieces) -> {
          int gap = voids.find(face);
          if (gap != Faces.OUTSIDE && labels.layersAt(face) == 0 && gap != voids.find(neighbour)) {
            pieces.add(gap);
            for (labels.sets().list(labels.cover(neighbour, 0), around); !around.isEmpty(); ) {
              borders.add(gap, around.removeLast());
            }
          }
        };
    List<Parts> found =
        PolygonAssembler.assemble(labels, selection, shapes, gap -> MixedResult.OWNS_ALL, job);
    int[] gapOf = new int[borders.size()];
    Arrays.setAll(gapOf, borders::first);
    Ragged byGap = Ragged.groupBy(gapOf, faces.limit());
    List<Cover> gaps = new ArrayList<>();
    for (Parts parts : found) {
      int[] neighbours =
          Arrays.stream(byGap.items(), byGap.start(parts.piece()), byGap.end(parts.piece()))
              .map(borders::second)
              .sorted()
              .toArray();
      gaps.add(new Cover(neighbours, parts));
    }
    return gaps;
  }

  private static List<Integer> boxed(int[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
