package org.exactoverlay.bench.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.exactoverlay.LayerOperation;
import org.exactoverlay.LayerOverlay;
import org.exactoverlay.LayerResult;
import org.exactoverlay.OverlayOptions;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** A layer operation, as we do it and as JTS does on all cores. Its features are valid. */
interface LayerJob {
  LayerResult solve(OverlayOptions options);

  List<Geometry> solveByJts();

  /** A piece for each pair of features. */
  record Intersection(List<Geometry> a, List<Geometry> b) implements LayerJob {
    @Override
    public LayerResult solve(OverlayOptions options) {
      return LayerOverlay.overlay(LayerOperation.INTERSECTION, List.of(a, b), options);
    }

    @Override
    public List<Geometry> solveByJts() {
      return new PreparedLayer(b).intersect(a);
    }
  }

  /** Each feature where the mask covers it. */
  record Clip(List<Geometry> a, List<Geometry> mask) implements LayerJob {
    @Override
    public LayerResult solve(OverlayOptions options) {
      return LayerOverlay.overlay(LayerOperation.CLIP, List.of(a, mask), options);
    }

    @Override
    public List<Geometry> solveByJts() {
      return new PreparedLayer(mask.size() == 1 ? mask : List.of(OverlayNGRobust.union(mask)))
          .intersect(a);
    }
  }

  /** Each feature less the mask. */
  record Erase(List<Geometry> a, List<Geometry> mask) implements LayerJob {
    @Override
    public LayerResult solve(OverlayOptions options) {
      return LayerOverlay.overlay(LayerOperation.DIFFERENCE, List.of(a, mask), options);
    }

    @Override
    public List<Geometry> solveByJts() {
      PreparedLayer masks = new PreparedLayer(mask);
      return a.parallelStream()
          .map(feature -> erase(feature, masks))
          .filter(left -> !left.isEmpty())
          .toList();
    }

    private static Geometry erase(Geometry feature, PreparedLayer masks) {
      List<Geometry> near = masks.meeting(feature);
      return near.isEmpty()
          ? feature
          : OverlayNGRobust.overlay(feature, OverlayNGRobust.union(near), OverlayNG.DIFFERENCE);
    }
  }

  /** A piece for each key. */
  record Dissolve(List<Geometry> layer, List<Integer> keys) implements LayerJob {
    static Dissolve by(List<Geometry> layer, IntUnaryOperator key) {
      return new Dissolve(layer, IntStream.range(0, layer.size()).map(key).boxed().toList());
    }

    @Override
    public LayerResult solve(OverlayOptions options) {
      return LayerOverlay.dissolve(layer, keys, options);
    }

    @Override
    public List<Geometry> solveByJts() {
      Map<Integer, List<Geometry>> groups = new TreeMap<>();
      for (int i = 0; i < layer.size(); i++) {
        groups.computeIfAbsent(keys.get(i), any -> new ArrayList<>()).add(layer.get(i));
      }
      return List.copyOf(groups.values()).parallelStream().map(OverlayNGRobust::union).toList();
    }
  }
}
