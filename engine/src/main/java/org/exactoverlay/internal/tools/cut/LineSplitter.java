package org.exactoverlay.internal.tools.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.exactoverlay.Piece;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.assemble.PathCopier;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.index.PathIndex;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.base.job.Report;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.locationtech.jts.geom.LineString;

/**
 * Cuts lines where a blade comes to them or leaves them. They keep every vertex, and gain none but
 * the cuts. One for each thread.
 */
final class LineSplitter {
  private final Linework linework;
  private final double[] xy;
  private final BladeContacts contacts;
  private final Places places;
  private final Workers workers;
  // Where the path's pieces begin and end: at the start of an edge, or inside it.
  private final List<PathCopier.Cut> stops = new ArrayList<>();

  private LineSplitter(Linework linework, BladeContacts contacts, Tally tally, Workers workers) {
    this.linework = linework;
    this.contacts = contacts;
    this.workers = workers;
    xy = linework.xy();
    places = new Places(xy, tally);
  }

  /** By feature, and then along it. */
  static List<Piece> pieces(
      PathIndex index, Outlines outlines, Duplicates duplicates, GeometryMaker maker, Job job) {
    Linework linework = index.linework();
    BladeContacts contacts = new BladeContacts(index, outlines, duplicates, job);
    PathCopier copier = new PathCopier(index, 0, maker, job.options().interpolation());
    job.begin(Stage.ASSEMBLE, 0.7);
    return job.workers()
        .collect(
            index.firstPath(1),
            Workers.grain(index.firstPath(1), contacts.work()),
            (from, to, out) -> {
              Tally tally = new Tally();
              LineSplitter splitter = new LineSplitter(linework, contacts, tally, job.workers());
              long crossings = 0;
              for (int path = from; path < to; path++) {
                int feature = linework.paths().feature(path);
                crossings += splitter.findStops(path, duplicates);
                List<List<Integer>> sources = List.of(List.of(feature), List.of());
                for (int i = 1; i < splitter.stops.size(); i++) {
                  out.add(LabelledLayers.piece(maker.whole(splitter.line(i, copier)), sources));
                }
              }
              job.report().add(Report.Count.CROSSINGS, crossings);
              job.count(tally);
            });
  }

  /** Returns how many are inside edges. A line with no length has no stops. */
  private int findStops(int path, Duplicates duplicates) {
    int feature = linework.paths().feature(path);
    int shift = duplicates.shift(feature);
    stops.clear();
    int inside = 0;
    int behind = -1;
    boolean cutAtStart = true;
    for (int edge = linework.first(path); edge < linework.last(path); edge++) {
      if (Points.same(xy, edge, edge + 1)) {
        continue;
      }
      List<BladeContacts.Contact> met =
          contacts.on(edge - shift, duplicates.original(feature), places, workers);
      List<Place> cuts = met.isEmpty() ? List.of() : cutsInside(edge - shift, met);
      if (cutAtStart
          || (!cuts.isEmpty() && cuts.get(0).roundsTo(xy, edge))
          || isCutAtVertex(behind, edge, met)) {
        // Repeated points go with the piece that they begin.
        stops.add(vertex(behind < 0 ? linework.first(path) : behind + 1));
      }
      cutAtStart = false;
      for (Place cut : cuts) {
        cutAtStart |= cut.roundsTo(xy, edge + 1);
        if (!cutAtStart && !cut.roundsTo(xy, edge)) {
          stops.add(new PathCopier.Cut(edge, cut.x(), cut.y()));
          inside++;
        }
      }
      behind = edge;
    }
    if (behind >= 0) {
      stops.add(vertex(linework.last(path)));
    }
    return inside;
  }

  /** In order, and no two that round alike. */
  private List<Place> cutsInside(int edge, List<BladeContacts.Contact> met) {
    List<Place> cuts = new ArrayList<>();
    List<Stretch> shared = new ArrayList<>();
    for (BladeContacts.Contact contact : met) {
      if (places.hasLength(contact.common())) {
        shared.add(contact.common());
      } else {
        cuts.add(contact.common().from());
      }
    }
    shared.sort((one, other) -> places.compare(edge, one.from(), other.from()));
    for (int i = 0; i < shared.size(); ) {
      cuts.add(shared.get(i).from());
      Place end = shared.get(i).to();
      for (; i < shared.size() && places.compare(edge, shared.get(i).from(), end) <= 0; i++) {
        end = places.compare(edge, shared.get(i).to(), end) > 0 ? shared.get(i).to() : end;
      }
      cuts.add(end);
    }
    Set<Place> inside = new TreeSet<>((one, other) -> places.compareRounded(edge, one, other));
    for (Place cut : cuts) {
      if (!isAt(edge, cut, edge) && !isAt(edge, cut, edge + 1)) {
        inside.add(cut);
      }
    }
    return List.copyOf(inside);
  }

  /** Whether a blade leaves the start of an edge, or runs on along only one of it and the last. */
  private boolean isCutAtVertex(int behind, int edge, List<BladeContacts.Contact> met) {
    boolean forwards = false;
    boolean backwards = false;
    for (int i = 0; i < met.size(); i++) {
      Stretch blade = met.get(i).blade();
      for (int end = 0; end < 2 && isAt(edge, met.get(i).common().from(), edge); end++) {
        if (!isAt(blade.edge(), end == 0 ? blade.from() : blade.to(), edge)) {
          boolean ahead = places.sameWay(edge, edge + 1, blade.edge() + end);
          boolean back = places.sameWay(edge, behind, blade.edge() + end);
          if (!ahead && !back) {
            return true;
          }
          forwards |= ahead;
          backwards |= back;
        }
      }
    }
    return forwards != backwards;
  }

  /** For a place and a point on the line of an edge. */
  private boolean isAt(int edge, Place place, int point) {
    return place.roundsTo(xy, point) && places.compare(edge, place, Place.of(xy, point)) == 0;
  }

  private PathCopier.Cut vertex(int point) {
    return new PathCopier.Cut(point, xy[2 * point], xy[2 * point + 1]);
  }

  private boolean isVertex(PathCopier.Cut stop) {
    return stop.x() == xy[2 * stop.edge()] && stop.y() == xy[2 * stop.edge() + 1];
  }

  /** The piece that ends at a stop. */
  private LineString line(int stop, PathCopier copier) {
    PathCopier.Cut from = stops.get(stop - 1);
    PathCopier.Cut to = stops.get(stop);
    List<PathCopier.Cut> cuts = new ArrayList<>(List.of(from, to));
    cuts.removeIf(this::isVertex);
    return copier.line(from.edge() + (isVertex(from) ? 0 : 1), to.edge(), cuts);
  }
}
