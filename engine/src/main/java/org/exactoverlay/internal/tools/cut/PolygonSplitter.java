package org.exactoverlay.internal.tools.cut;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.exactoverlay.Piece;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.assemble.PathCopier;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.index.BoxTree;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.arrangement.index.Region;
import org.exactoverlay.internal.arrangement.index.Spot;
import org.exactoverlay.internal.arrangement.index.Vicinity;
import org.exactoverlay.internal.arrangement.label.Grouping;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.LongList;
import org.exactoverlay.internal.base.flat.Ragged;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.planning.plan.Neighbours;
import org.exactoverlay.internal.tools.overlay.JudgedLayers;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Splits polygons cluster by cluster: each set of {@link Neighbours} goes into an arrangement of
 * its own, with only the blades' edges that reach it. So features that merely overlap are never
 * noded against each other, nor are blades away from the polygons.
 */
final class PolygonSplitter {
  private static final int SMALL = 2 * Workers.GRAIN;

  private final JudgedLayers layers;
  private final PathIndex index;
  private final Linework linework;
  private final Paths paths;
  private final Outlines outlines;
  private final GeometryMaker maker;
  private final PathCopier copier;
  private final Job job;
  // By ring. A cluster is numbered as its first feature.
  private final int[] clusterOf;
  private final Ragged rings;
  // Ascending pairs of a cluster and a blade's edge.
  private final long[] blades;

  PolygonSplitter(
      JudgedLayers layers, Outlines outlines, Duplicates duplicates, GeometryMaker maker, Job job) {
    this.layers = layers;
    this.outlines = outlines;
    this.maker = maker;
    this.job = job;
    index = layers.indexed().index();
    linework = index.linework();
    paths = linework.paths();
    copier = new PathCopier(index, 0, maker, job.options().interpolation());
    job.begin(Stage.INTERSECT, 0.25);
    Grouping grouping = layers.indexed().grouping();
    clusterOf = new int[index.firstPath(1)];
    Arrays.setAll(
        clusterOf, new Neighbours(index, 0, grouping, any -> true, job.alongside())::setOf);
    rings = Ragged.groupBy(clusterOf, grouping.groups());
    blades = findBlades(duplicates);
  }

  /** By feature, and then from west to east. */
  List<Piece> pieces() {
    job.begin(Stage.INTERSECT, 0.45);
    int[] clusters = IntStream.range(0, rings.rows()).filter(c -> rings.size(c) > 0).toArray();
    // Even a few blades can cross many times, so the chunks are short.
    int grain = Math.max(1, Math.min(64, clusters.length / (16 * job.workers().threads())));
    boolean[] large = new boolean[clusters.length];
    List<Piece> pieces =
        job.workers()
            .collect(
                clusters.length,
                grain,
                (from, to, out) -> {
                  for (int i = from; i < to; i++) {
                    large[i] = clusters.length == 1 || weight(clusters[i]) > SMALL;
                    if (!large[i]) {
                      split(clusters[i], job::smallPart, out);
                    }
                  }
                });
    for (int i : job.workers().indicesOf(large)) {
      split(clusters[i], job::largePart, pieces);
    }
    job.begin(Stage.ASSEMBLE, 0.95);
    return sorted(pieces);
  }

  private List<Piece> sorted(List<Piece> pieces) {
    Ragged byFeature =
        Ragged.groupBy(pieces.stream().mapToInt(piece -> piece.source(0)).toArray(), rings.rows());
    Comparator<Piece> westFirst =
        Comparator.comparing(piece -> piece.geometry().getEnvelopeInternal(), Envelope::compareTo);
    return job.workers()
        .collect(
            byFeature.rows(),
            Workers.grain(byFeature.rows(), pieces.size()),
            (from, to, out) -> {
              for (int feature = from; feature < to; feature++) {
                int first = out.size();
                for (int i = byFeature.start(feature); i < byFeature.end(feature); i++) {
                  out.add(pieces.get(byFeature.item(i)));
                }
                out.subList(first, out.size()).sort(westFirst);
              }
            });
  }

  private long[] findBlades(Duplicates duplicates) {
    BoxTree[] trees = {index.tree(0)};
    int first = index.points(0);
    return job.workers()
        .collectSorted(
            index.points(1),
            Workers.GRAIN / 64,
            (from, to, worker, out) -> {
              Search search = new Search(trees, out);
              Ragged.forSpans(
                  linework.starts(),
                  first + from,
                  first + to,
                  (path, start, end) -> {
                    if (duplicates.isOriginal(paths.feature(path))) {
                      for (int edge = start; edge < Math.min(end, linework.last(path)); edge++) {
                        search.addClusters(edge);
                      }
                    }
                  });
            });
  }

  /** Finds the clusters with a shell that an edge may meet, or lies in. One for each thread. */
  private final class Search {
    private final double[] xy = linework.xy();
    private final Vicinity vicinity;
    private final LongList out;
    private final Region segment = new Region();
    private final Region box = new Region();
    private final Spot spot = new Spot(new Tally());
    private final IntList near = new IntList();

    Search(BoxTree[] trees, LongList out) {
      this.out = out;
      vicinity = new Vicinity(trees, index.boxes());
    }

    void addClusters(int edge) {
      int at = 2 * edge;
      vicinity.list(segment.setToSegment(xy[at], xy[at + 1], xy[at + 2], xy[at + 3]), near);
      for (int i = 0, last = -1; i < near.size(); i++) {
        int ring = near.get(i);
        if (clusterOf[ring] != last
            && layers.indexed().shells()[ring] == ring
            && reaches(edge, ring)) {
          last = clusterOf[ring];
          out.add(last, edge);
        }
      }
    }

    private boolean reaches(int edge, int shell) {
      return index.winding(shell, spot.setBeside(xy[2 * edge], xy[2 * edge + 1])) != 0
          || !index.allEdges(
              shell, segment, own -> !box.setToEdgeBox(xy, own).mayMeetEdge(xy, edge));
    }
  }

  private int firstBlade(int cluster) {
    return LongList.firstWithHigh(blades, cluster);
  }

  private long weight(int cluster) {
    long points = (long) firstBlade(cluster + 1) - firstBlade(cluster);
    for (int i = rings.start(cluster); i < rings.end(cluster); i++) {
      points += linework.last(rings.item(i)) - linework.first(rings.item(i)) + 1;
    }
    return points;
  }

  private void split(int cluster, Supplier<Job> parts, List<Piece> out) {
    int firstRing = rings.item(rings.start(cluster));
    int[] edges = LongList.lows(blades, firstBlade(cluster), firstBlade(cluster + 1));
    if (edges.length == 0 && rings.size(cluster) == 1 && outlines.isRegular(cluster)) {
      out.add(piece(copier.polygons(firstRing, firstRing + 1), cluster));
      return;
    }
    SplitInput input = new SplitInput(layers.indexed(), outlines);
    input.addRings(Arrays.copyOfRange(rings.items(), rings.start(cluster), rings.end(cluster)));
    input.addBlades(edges);
    Job part = parts.get();
    Labels labels = input.label(part);
    part.begin(Stage.ASSEMBLE, 0);
    PolygonPieces.assemble(
        labels,
        new Shapes(labels.arrangement(), maker, part.options().interpolation()),
        part,
        (polygon, feature) -> out.add(piece(polygon, input.source(feature))));
    job.report().addCounts(part.report());
  }

  private static Piece piece(Geometry polygon, int feature) {
    return LabelledLayers.piece(polygon, List.of(List.of(feature), List.of()));
  }
}
