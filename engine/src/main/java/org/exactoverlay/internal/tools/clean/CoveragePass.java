package org.exactoverlay.internal.tools.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.exactoverlay.Change;
import org.exactoverlay.internal.arrangement.assemble.Parts;
import org.exactoverlay.internal.arrangement.assemble.PolygonAssembler;
import org.exactoverlay.internal.arrangement.assemble.Selection;
import org.exactoverlay.internal.arrangement.assemble.Shapes;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.extract.Polylines;
import org.exactoverlay.internal.arrangement.label.GroupSets;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.LabelledLayers;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygonal;

/** One arrangement of the layer with its {@link PatchOwners}, as features and as changes. */
final class CoveragePass {
  private final LabelledLayers labelled;
  private final Labels labels;
  private final Job job;
  private final boolean lidded;
  private final PatchOwners owners;
  private final Patches patches;
  private final List<Change> noded = new ArrayList<>();

  CoveragePass(
      LabelledLayers labelled, Precedence precedence, double gapWidth, boolean lidded, Job job) {
    this.labelled = labelled;
    this.lidded = lidded;
    this.job = job;
    labels = labelled.labels();
    owners = new PatchOwners(labels, precedence, gapWidth, lidded, job);
    patches = owners.patches();
  }

  PatchOwners owners() {
    return owners;
  }

  GapWalls walls() {
    return GapWalls.of(labels.graph(), h -> owners.owner(labels.faces().left(h)));
  }

  /** One for each feature of the first layer. One that nothing happened to is copied as it is. */
  List<Geometry> geometries(Features input, boolean keepsOverlaps) {
    Geometry[] geometries = new Geometry[input.first(1)];
    BitSet rebuilt = changedFeatures(input);
    IntList members = new IntList();
    Selection selection =
        new Selection() {
          @Override
          public int onlyPiece(int face) {
            if (keepsOverlaps && GroupSets.hasSeveral(owners.cover(face))) {
              return UNKNOWN;
            }
            return owners.owner(face) != PatchOwners.NOBODY && rebuilt.get(owners.owner(face))
                ? owners.owner(face)
                : NO_PIECE;
          }

          @Override
          public void leftBehind(int face, int neighbour, IntList pieces) {
            members.truncate(0);
            labels.sets().list(owners.cover(face), members);
            if (members.isEmpty() && owners.owner(face) != PatchOwners.NOBODY) {
              members.add(owners.owner(face));
            }
            for (int i = 0; i < members.size(); i++) {
              int feature = members.get(i);
              if (rebuilt.get(feature)
                  && owners.owner(neighbour) != feature
                  && !labels.sets().contains(owners.cover(neighbour), feature)) {
                pieces.add(feature);
              }
            }
          }
        };
    Shapes shapes = labelled.shapes();
    for (Parts parts :
        PolygonAssembler.assemble(
            labels, selection, shapes, piece -> feature -> feature == piece, job)) {
      geometries[parts.piece()] = shapes.collect(parts.geometries(), 2);
    }
    for (int feature = 0; feature < geometries.length; feature++) {
      Geometry before = input.geometry(feature);
      if (geometries[feature] == null) {
        geometries[feature] =
            before == null || rebuilt.get(feature) ? shapes.collect(List.of(), 2) : before.copy();
      } else if (labelled.hasGrid() && before != null && before.equalsNorm(geometries[feature])) {
        geometries[feature] = before.copy();
      }
    }
    return List.of(geometries);
  }

  private BitSet changedFeatures(Features input) {
    BitSet changed = new BitSet();
    job.report().repaired().forEach(defect -> changed.set(defect.feature()));
    for (int feature = 0; feature < input.first(1); feature++) {
      if (labelled.hasGrid() || !(input.geometry(feature) instanceof Polygonal)) {
        changed.set(feature);
      }
    }
    for (int patch = 0; patch < patches.limit(); patch++) {
      if (owners.kind(patch) != null) {
        owners.stopIfCancelled(patch);
        changed.set(owners.owner(patch));
        IntList others = owners.others(patch);
        while (!others.isEmpty() && owners.cover(patch) != GroupSets.EMPTY) {
          changed.set(others.removeLast());
        }
      }
    }
    Paths paths = labels.arrangement().linework().paths();
    for (int path = 0; path < paths.count(); path++) {
      int feature = paths.feature(path);
      int vertex = paths.isRing(path) && !changed.get(feature) ? firstNewVertex(path) : -1;
      if (vertex >= 0) {
        changed.set(feature);
        if (!lidded) {
          Point point =
              labelled
                  .shapes()
                  .factory()
                  .createPoint(Points.coordinate(labels.graph().xy(), vertex));
          noded.add(new Change(Change.Kind.NODED, feature, List.of(), point));
        }
      }
    }
    return changed;
  }

  /** The first vertex that noding put into a ring, or -1. */
  private int firstNewVertex(int ring) {
    Linework linework = labels.arrangement().linework();
    Polylines chains = labels.graph().chains();
    double[] xy = labels.graph().xy();
    IntList directed = new IntList();
    labels.arrangement().forEachChain(ring, directed::add);
    int point = linework.starts()[ring];
    for (int i = 0; i < directed.size(); i++) {
      for (int step = 1; step <= chains.edges(directed.get(i) >> 1); step++) {
        int vertex = chains.along(directed.get(i), step);
        if (++point == linework.starts()[ring + 1]
            || xy[2 * vertex] != linework.xy()[2 * point]
            || xy[2 * vertex + 1] != linework.xy()[2 * point + 1]) {
          return vertex;
        }
      }
    }
    return -1;
  }

  int count(Change.Kind kind) {
    return kind == Change.Kind.NODED
        ? noded.size()
        : (int)
            IntStream.range(0, patches.limit()).filter(patch -> owners.kind(patch) == kind).count();
  }

  List<Change> changes() {
    Selection selection =
        new Selection() {
          @Override
          public int onlyPiece(int face) {
            return owners.kind(patches.of(face)) == null ? NO_PIECE : patches.of(face);
          }

          @Override
          public void leftBehind(int face, int neighbour, IntList pieces) {
            if (onlyPiece(face) != NO_PIECE && onlyPiece(face) != onlyPiece(neighbour)) {
              pieces.add(onlyPiece(face));
            }
          }
        };
    List<Change> changes = new ArrayList<>(noded);
    for (Parts parts :
        PolygonAssembler.assemble(
            labels, selection, labelled.shapes(), patch -> feature -> true, job.aside())) {
      int patch = parts.piece();
      List<Integer> others =
          Arrays.stream(owners.others(patch).toArray())
              .filter(other -> other != owners.owner(patch))
              .sorted()
              .distinct()
              .boxed()
              .toList();
      Geometry area = labelled.shapes().collect(parts.geometries(), 2);
      changes.add(
          new Change(
              Objects.requireNonNull(owners.kind(patch)), owners.owner(patch), others, area));
    }
    return changes;
  }

  /** The x and y of each vertex on an overlap or a filled gap. */
  double[] faultPoints() {
    return patches.points(patch -> owners.kind(patch) != null);
  }
}
