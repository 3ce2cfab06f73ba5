package org.exactoverlay.internal.tools.overlay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.exactoverlay.Defect;
import org.exactoverlay.Finding;
import org.exactoverlay.LayerResult;
import org.exactoverlay.Piece;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.assemble.MixedResult;
import org.exactoverlay.internal.arrangement.assemble.Parts;
import org.exactoverlay.internal.arrangement.assemble.PolygonAssembler;
import org.exactoverlay.internal.arrangement.assemble.Selection;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.graph.Faces;
import org.exactoverlay.internal.arrangement.label.GroupSets;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.arrangement.tidy.SliverMerger;
import org.exactoverlay.internal.base.flat.DisjointSets;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.PairIds;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** One layer overlaid with itself: flattening and checking. */
public final class LayerInspection {
  private static final int ALL = Integer.MAX_VALUE;

  /** {@code owner} is the one of the features whose Z and M it has, or {@link #ALL}. */
  private record Cover(int[] features, int owner, Parts parts) {}

  private final Features features;
  private final Job job;
  private final Labels labels;
  private final Shapes shapes;
  private final int dimension;

  private LayerInspection(Features features, int dimension, Job job) {
    this.features = features;
    this.job = job;
    this.dimension = dimension;
    LabelledLayers labelled = LabelledLayers.of(features, new int[] {dimension}, job);
    labels = labelled.labels();
    shapes = labelled.shapes();
  }

  public static LayerResult flatten(Features features, Job job) {
    LayerInspection layer = ofPolygons(features, job);
    List<Piece> pieces = new ArrayList<>();
    for (Cover cover : layer.faces(false)) {
      pieces.add(new LayerPiece(layer.polygons(cover), List.of(boxed(cover.features))));
    }
    return LayerPiece.result(pieces, job);
  }

  /** A piece for each feature on each piece of {@link #flatten}, by feature. */
  public static LayerResult selfUnion(Features features, Job job) {
    LayerInspection layer = ofPolygons(features, job);
    // Each feature's piece has that feature's own Z and M. Without those, a copy will do.
    boolean apart = layer.labels.arrangement().linework().heights() != null;
    List<Piece> pieces = new ArrayList<>();
    for (Cover cover : layer.faces(apart)) {
      job.workers().checkpoint();
      Geometry shared = layer.polygons(cover);
      int[] owners = apart ? new int[] {cover.owner} : cover.features;
      for (int feature : owners) {
        Geometry own = feature == owners[0] ? shared : shared.copy();
        pieces.add(new LayerPiece(own, List.of(List.of(feature))));
      }
    }
    pieces.sort(Comparator.comparingInt(piece -> piece.source(0)));
    return LayerPiece.result(pieces, job);
  }

  private static LayerInspection ofPolygons(Features features, Job job) {
    int dimension = Dimensions.of(features, job)[0];
    if (dimension == 0 || dimension == 1) {
      throw new IllegalArgumentException(
          "Flatten needs polygons, but the layer holds " + Dimensions.name(dimension));
    }
    return new LayerInspection(features, dimension, job);
  }

  /** Lines and points have no overlaps or gaps, so they need no arrangement. */
  public static List<Finding> check(Features features, Job job) {
    int[] dimensions = Dimensions.of(features, job);
    List<Finding> areas = List.of();
    if (dimensions[0] == 2) {
      areas = new LayerInspection(features, 2, job).overlapsAndGaps();
    } else {
      JudgedLayers.of(features, dimensions, false, job);
    }
    List<Finding> findings = new ArrayList<>();
    for (Defect defect : job.report().repaired()) {
      findings.add(
          at(
              defect.location(),
              Finding.Kind.INVALID,
              List.of(defect.feature()),
              defect.reason(),
              features));
    }
    findings.addAll(areas);
    job.finish();
    return findings;
  }

  private static Finding at(
      Coordinate place, Finding.Kind kind, List<Integer> of, String reason, Features features) {
    GeometryMaker maker = new GeometryMaker(features.model());
    return new Finding(
        kind, of, reason, place.copy(), maker.whole(maker.factory().createPoint(place.copy())));
  }

  /** The covered areas, after sliver merging. Reports the features that have none. */
  private List<Cover> faces(boolean apart) {
    IntPredicate covered = set -> set != GroupSets.EMPTY;
    SliverMerger.apply(labels, selection(covered, false, new PairIds()), job);
    List<Cover> covers = covers(covered, apart);
    BitSet named = new BitSet();
    covers.forEach(cover -> Arrays.stream(cover.features).forEach(named::set));
    Vanished.report(features, new int[] {dimension}, feature -> !named.get(feature), job);
    return covers;
  }

  private Geometry polygons(Cover cover) {
    return shapes.collect(cover.parts.geometries(), 2);
  }

  private List<Finding> overlapsAndGaps() {
    Map<int[], Coordinate> flattened = new ConcurrentSkipListMap<>(Arrays::compare);
    LabelledLayers.forEachFlattened(
        labels,
        features,
        job,
        (groups, x, y) -> {
          if (groups.size() > 1) {
            flattened.merge(
                groups.toArray(),
                new Coordinate(x, y),
                BinaryOperator.minBy(Coordinate::compareTo));
          }
        });
    List<Finding> findings = new ArrayList<>();
    for (Cover cover : covers(GroupSets::hasSeveral, false)) {
      job.workers().checkpoint();
      flattened.remove(cover.features);
      addAreas(Finding.Kind.OVERLAP, cover, cover.features.length + " features overlap", findings);
    }
    flattened.forEach(
        (set, place) -> {
          String reason = set.length + " features overlap too thinly to draw";
          findings.add(at(place, Finding.Kind.OVERLAP, boxed(set), reason, features));
        });
    for (Cover gap : gaps()) {
      addAreas(Finding.Kind.GAP, gap, "no feature covers this area", findings);
    }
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

  /** Numbers its pieces as pairs of a set of features and an owner. */
  private Selection selection(IntPredicate wanted, boolean apart, PairIds ids) {
    IntList owners = new IntList();
    return (face, neighbour, pieces) -> {
      int set = labels.cover(face, 0);
      if (set == labels.cover(neighbour, 0) || !wanted.test(set)) {
        return;
      }
      if (apart) {
        labels.sets().list(set, owners);
      } else {
        owners.add(ALL);
      }
      while (!owners.isEmpty()) {
        pieces.add(ids.idOf(set, owners.removeLast()));
      }
    };
  }

  /** A piece for each wanted set of features, or {@code apart} for each member, ordered by set. */
  private List<Cover> covers(IntPredicate wanted, boolean apart) {
    PairIds ids = new PairIds();
    IntFunction<IntPredicate> owners =
        piece ->
            apart
                ? feature -> feature == ids.second(piece)
                : feature -> labels.sets().contains(ids.first(piece), feature);
    Map<Integer, int[]> members = new HashMap<>();
    List<Cover> covers = new ArrayList<>();
    for (Parts parts :
        PolygonAssembler.assemble(labels, selection(wanted, apart, ids), shapes, owners, job)) {
      job.workers().checkpoint();
      int[] set = members.computeIfAbsent(ids.first(parts.piece()), this::members);
      covers.add(new Cover(set, ids.second(parts.piece()), parts));
    }
    covers.sort(Comparator.comparing(Cover::features, Arrays::compare));
    return covers;
  }

  private int[] members(int set) {
    IntList members = new IntList();
    labels.sets().list(set, members);
    return members.toArray();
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
    Channels.find(
        labels,
        (face, other) -> {
          if (labels.layersAt(face) == 0 && labels.layersAt(other) == 0) {
            voids.union(face, other);
          }
        });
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
      gaps.add(new Cover(neighbours, ALL, parts));
    }
    return gaps;
  }

  private static List<Integer> boxed(int[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
