package org.exactoverlay.bench.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.exactoverlay.OverlayOptions;
import org.exactoverlay.ProgressMonitor;
import org.exactoverlay.catalogue.Arguments;
import org.exactoverlay.catalogue.Tool;
import org.exactoverlay.geotools.FeatureResult;
import org.exactoverlay.geotools.FeatureTools;
import org.exactoverlay.geotools.Issue;
import org.exactoverlay.geotools.OverlayLayer;
import org.exactoverlay.testkit.random.Kind;
import org.exactoverlay.testkit.random.Site;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Geometry;

/** A tool of the catalogue on one or two kinds of layer. */
record MatrixCell(Tool tool, List<Kind> kinds) {
  /** Every tool on every kind and every pairing, even those that it refuses. */
  static List<MatrixCell> all() {
    List<MatrixCell> cells = new ArrayList<>();
    for (Tool tool : Tool.values()) {
      for (Kind first : Kind.values()) {
        if (tool.leastLayers() == 1) {
          cells.add(new MatrixCell(tool, List.of(first)));
        }
        for (Kind second : tool.mostLayers() > 1 ? Kind.values() : new Kind[0]) {
          cells.add(new MatrixCell(tool, List.of(first, second)));
        }
      }
    }
    return cells;
  }

  /** Whether its name starts with these words, with colons between them. A star is any word. */
  boolean matches(String pattern) {
    return (this + ":").matches(Pattern.quote(pattern).replace("*", "\\E[^:]+\\Q") + ":.*");
  }

  /** The cells are spread over the sites. */
  Site site() {
    List<Site> sites = List.of(Site.values());
    return sites.get(Math.floorMod(toString().hashCode(), sites.size()));
  }

  /** Runs it with no options, and gives the size of the result: its rows and their vertices. */
  long run(List<OverlayLayer> layers, ProgressMonitor monitor) {
    Arguments arguments = Arguments.builder(tool).build();
    OverlayOptions options = OverlayOptions.defaults().withMonitor(monitor);
    long size = 0;
    try (FeatureResult result = FeatureTools.overlay(arguments, layers).options(options).run();
        SimpleFeatureIterator rows = result.features().features()) {
      while (rows.hasNext() && !monitor.isCancelled()) {
        size += rows.next().getDefaultGeometry() instanceof Geometry g ? 1 + g.getNumPoints() : 1;
      }
      for (Issue issue :
          tool.result() == Tool.Result.FINDINGS ? result.issues() : List.<Issue>of()) {
        size += issue.geometry().getNumPoints();
      }
    }
    return size;
  }

  @Override
  public String toString() {
    return kinds.stream()
        .map(kind -> ":" + kind.name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .collect(Collectors.joining("", tool.word(), ""));
  }
}
