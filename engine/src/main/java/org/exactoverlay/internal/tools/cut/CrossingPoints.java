package org.exactoverlay.internal.tools.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.exactoverlay.Piece;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.assemble.PathCopier;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.Boxes;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntSort;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;

/**
 * The places where a feature of each layer passes, and that lie on no stretch which the two share.
 * Places of one pair that round alike give one point.
 */
final class CrossingPoints {
  /** Where a feature of the first layer meets one of the second, and whether they run together. */
  private record Pair(int feature, int other, List<Stretch> points, boolean alongside) {}

  private final PathIndex index;
  private final Linework linework;
  private final BladeContacts contacts;
  private final Duplicates duplicates;
  private final GeometryMaker maker;
  private final PathCopier copier;
  private final Job job;

  CrossingPoints(
      PathIndex index, Outlines outlines, Duplicates duplicates, GeometryMaker maker, Job job) {
    this.index = index;
    this.duplicates = duplicates;
    this.maker = maker;
    this.job = job;
    linework = index.linework();
    contacts = new BladeContacts(index, outlines, duplicates, job);
    copier = new PathCopier(index, 0, maker, job.options().interpolation());
  }

  /** By the first layer's feature, then by the second's, and then along the first. */
  List<Piece> pieces(int firstOfSecond) {
    job.begin(Stage.ASSEMBLE, 0.7);
    List<Pair> pairs = pairs();
    long alongside = 0;
    for (Pair pair : pairs) {
      if (pair.alongside) {
        alongside += (long) duplicates.all(pair.feature).length * duplicates.all(pair.other).length;
      }
    }
    if (alongside > 0) {
      job.report()
          .warn(
              "Pairs of features that run along each other: "
                  + alongside
                  + ". A shared stretch gives no point; the intersection of the lines has it.");
    }
    Ragged byFeature =
        Ragged.groupBy(pairs.stream().mapToInt(Pair::feature).toArray(), firstOfSecond);
    return job.workers()
        .collect(
            firstOfSecond,
            Workers.grain(firstOfSecond, contacts.work()),
            (from, to, out) -> {
              for (int feature = from; feature < to; feature++) {
                int original = duplicates.original(feature);
                draw(
                    feature,
                    pairs.subList(byFeature.start(original), byFeature.end(original)),
                    firstOfSecond,
                    out);
              }
            });
  }

  /** By the first feature. */
  private List<Pair> pairs() {
    int count = index.firstPath(1);
    return job.workers()
        .collect(
            count,
            Workers.grain(count, contacts.work()),
            (from, to, out) -> {
              Tally tally = new Tally();
              Places places = new Places(linework.xy(), tally);
              for (int path = from; path < to; path++) {
                if (linework.paths().beginsFeature(path)) {
                  addPairs(path, places, out);
                }
              }
              job.count(tally);
            });
  }

  private void addPairs(int firstPath, Places places, List<Pair> out) {
    int feature = linework.paths().feature(firstPath);
    int end = linework.first(linework.paths().featureEnd(firstPath));
    Map<Integer, List<Stretch>> byOther = new TreeMap<>();
    long crossings = 0;
    for (int edge = linework.first(firstPath); edge < end; edge++) {
      for (BladeContacts.Contact contact : contacts.on(edge, feature, places, job.workers())) {
        byOther.computeIfAbsent(contact.feature(), any -> new ArrayList<>()).add(contact.common());
        crossings += contact.common().from().isVertex() ? 0 : 1;
      }
    }
    if (crossings > 0) {
      job.report().add(Report.Count.CROSSINGS, crossings);
    }
    byOther.forEach((other, common) -> out.add(pair(feature, other, common, places)));
  }

  private Pair pair(int feature, int other, List<Stretch> common, Places places) {
    List<Stretch> shared = new ArrayList<>();
    List<Stretch> points = new ArrayList<>();
    common.forEach(stretch -> (places.hasLength(stretch) ? shared : points).add(stretch));
    if (!shared.isEmpty()) {
      dropThoseOn(shared, points, places);
    }
    if (points.size() > 1) {
      points.sort(
          (one, next) ->
              one.edge() != next.edge()
                  ? Integer.compare(one.edge(), next.edge())
                  : places.compareRounded(one.edge(), one.from(), next.from()));
      Set<Place> drawn = new HashSet<>();
      points.removeIf(point -> !drawn.add(point.from().rounded()));
    }
    return new Pair(feature, other, points, !shared.isEmpty());
  }

  /** Rounding is monotone, so a stretch's rounded box holds the rounded places on it. */
  private void dropThoseOn(List<Stretch> shared, List<Stretch> points, Places places) {
    Boxes boxes = new Boxes(shared.size());
    Region region = new Region();
    for (int i = 0; i < shared.size(); i++) {
      Place from = shared.get(i).from();
      Place to = shared.get(i).to();
      region.setToSegment(from.x(), from.y(), to.x(), to.y()).copyTo(boxes, i);
    }
    BoxTree tree = new BoxTree(boxes, IntSort.identity(shared.size()), job.workers().serial());
    points.removeIf(
        point ->
            !tree.all(
                region.setToPoint(point.from().x(), point.from().y()),
                i -> !places.holds(shared.get(i), point.from())));
  }

  /** The pairs are those of the feature's original. */
  private void draw(int feature, List<Pair> pairs, int firstOfSecond, List<Piece> out) {
    Map<Integer, List<Stretch>> byOther = new TreeMap<>();
    for (Pair pair : pairs) {
      for (int other : pair.points.isEmpty() ? new int[0] : duplicates.all(pair.other)) {
        byOther.put(other, pair.points);
      }
    }
    int shift = duplicates.shift(feature);
    byOther.forEach(
        (other, points) -> {
          job.workers().checkpoint();
          List<List<Integer>> sources = List.of(List.of(feature), List.of(other - firstOfSecond));
          for (Stretch point : points) {
            out.add(LabelledLayers.piece(point(point.edge() + shift, point.from()), sources));
          }
        });
  }

  /** With the Z and M that the edge has there. */
  private Geometry point(int edge, Place place) {
    boolean atStart = place.roundsTo(linework.xy(), edge);
    List<PathCopier.Cut> cut =
        atStart || place.roundsTo(linework.xy(), edge + 1)
            ? List.of()
            : List.of(new PathCopier.Cut(edge, place.x(), place.y()));
    CoordinateSequence line = copier.line(edge, edge + 1, cut).getCoordinateSequence();
    double[] ordinates = new double[line.getDimension()];
    Arrays.setAll(ordinates, i -> line.getOrdinate(atStart ? 0 : 1, i));
    return maker.whole(
        maker
            .factory()
            .createPoint(maker.sequence(ordinates, ordinates.length, line.getMeasures())));
  }
}
