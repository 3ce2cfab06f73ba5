package org.exactoverlay.internal.pipeline.tile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.exactoverlay.internal.arrangement.assemble.GeometryMaker;
import org.exactoverlay.internal.arrangement.assemble.RowPiece.SharedPart;
import org.exactoverlay.internal.arrangement.assemble.Seams;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.pipeline.table.WkbColumn;
import org.exactoverlay.internal.pipeline.tile.Fragment.Part;
import org.exactoverlay.internal.pipeline.tile.Fragment.Role;
import org.exactoverlay.internal.tools.overlay.LayerCombination;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Makes a piece of all the fragments of its row. Any thread may call it. */
public final class Stitcher {
  /**
   * A piece's geometry, and those of its parts that lie on a border between zones.
   *
   * @param seamed whether it is polygons that no one tile made whole
   */
  public record Stitched(Geometry geometry, List<SharedPart> shared, boolean seamed) {}

  private final TilePlan plan;
  private final GeometryMaker maker;
  private final GeometryFactory factory;

  /** The pieces get the factory and the SRID of {@code model}. */
  public Stitcher(TilePlan plan, Geometry model) {
    this.plan = plan;
    maker = new GeometryMaker(model);
    factory = maker.factory();
  }

  /**
   * The fragments may come in any order. Rings begin at their least vertices, and are in the order
   * of those, so that the tiling does not show. The job gives threads, and can be cancelled.
   */
  public Stitched stitch(List<Fragment> fragments, Job job) {
    return stitch(fragments, true, job);
  }

  /** The same, for fragments that always come in one order. Rings stay as they were made. */
  public Stitched stitchSeams(List<Fragment> fragments, Job job) {
    return stitch(fragments, false, job);
  }

  private Stitched stitch(List<Fragment> fragments, boolean reorders, Job job) {
    List<Part> parts = fragments.get(0).parts();
    if (fragments.size() > 1) {
      parts = new ArrayList<>();
      for (Fragment fragment : fragments) {
        parts.addAll(fragment.parts());
      }
    }
    int ordinates = 0;
    for (Part part : parts) {
      ordinates |= part.points().ordinates();
    }
    return plan.dimension() == 2
        ? polygons(parts, ordinates, reorders, fragments.size() > 1, job)
        : paths(parts, ordinates, job);
  }

  private Stitched polygons(
      List<Part> parts, int ordinates, boolean reorders, boolean several, Job job) {
    List<List<PointList>> polygons = new ArrayList<>(1);
    List<PointList> borders = new ArrayList<>(0);
    for (Part part : parts) {
      if (part.role() == Role.SHELL) {
        polygons.add(new ArrayList<>(1));
      }
      (part.role() == Role.BORDER ? borders : polygons.get(polygons.size() - 1)).add(part.points());
    }
    boolean interpolates = plan.rules().interpolation();
    if (interpolates && ordinates != 0) {
      // Tracing them again fills the gaps.
      polygons.removeIf(
          rings -> rings.stream().anyMatch(PointList::hasGaps) && borders.addAll(rings));
    }
    if (!borders.isEmpty()) {
      PathBuffer buffer = new PathBuffer();
      borders.forEach(border -> buffer.addLine(border, 0));
      for (Polygon polygon :
          Seams.close(buffer.build(false), WkbColumn.PACKING, interpolates, job.alongside())) {
        polygons.add(PointList.rings(polygon));
      }
    }
    if (reorders) {
      for (List<PointList> rings : polygons) {
        rings.replaceAll(PointList::fromLeast);
        rings.subList(1, rings.size()).sort(PointList::compareStarts);
      }
      polygons.sort((one, other) -> one.get(0).compareStarts(other.get(0)));
    }
    List<Polygon> made = new ArrayList<>(polygons.size());
    for (List<PointList> rings : polygons) {
      LinearRing[] holes = new LinearRing[rings.size() - 1];
      for (int i = 0; i < holes.length; i++) {
        holes[i] = ring(rings.get(i + 1), ordinates);
      }
      made.add(factory.createPolygon(ring(rings.get(0), ordinates), holes));
    }
    return new Stitched(maker.collect(made, 2), List.of(), several || !borders.isEmpty());
  }

  private LinearRing ring(PointList points, int ordinates) {
    return factory.createLinearRing(points.toSequence(maker, ordinates));
  }

  private Stitched paths(List<Part> unsorted, int ordinates, Job job) {
    // The sort is stable, and the parts of one run come from one fragment, in order.
    List<Part> parts = new ArrayList<>(unsorted);
    parts.sort(Comparator.comparing(Part::origin, Fragment.Origin.ORDER));
    List<SharedPart> shared = new ArrayList<>(0);
    List<Geometry> paths = new ArrayList<>(1);
    List<PointList> open = new ArrayList<>(1);
    Fragment.Origin last = Fragment.Origin.NONE;
    for (Part part : parts) {
      if (part.role() == Role.SHARED) {
        shared.add(new SharedPart(path(part.points(), ordinates), part.share()));
        continue;
      }
      if (!open.isEmpty() && !last.goesOnIn(part.origin())) {
        paths.add(path(PointList.joined(open), ordinates));
        open.clear();
      }
      open.add(part.points());
      last = part.origin();
    }
    paths.add(path(PointList.joined(open), ordinates));
    if (plan.rules().operation() != null) {
      return new Stitched(maker.collect(paths, plan.dimension()), shared, false);
    }
    return new Stitched(dissolved(paths, job), List.of(), false);
  }

  private Geometry path(PointList points, int ordinates) {
    return maker.whole(
        plan.dimension() == 0
            ? factory.createPoint(points.toSequence(maker, ordinates))
            : factory.createLineString(points.toSequence(maker, ordinates)));
  }

  /** The paths are noded already, so this only takes out what is repeated. */
  private Geometry dissolved(List<Geometry> paths, Job job) {
    Job plain = job.alongside(plan.rules().interpolation());
    return LayerCombination.dissolve(
            new Features(List.of(paths)), Collections.nCopies(paths.size(), 0), plain)
        .pieces()
        .get(0)
        .geometry();
  }
}
