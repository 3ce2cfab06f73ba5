package org.exactoverlay;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.exactoverlay.internal.base.job.Job;
import org.exactoverlay.internal.tools.overlay.LineNoding;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.noding.NodedSegmentString;
import org.locationtech.jts.noding.Noder;
import org.locationtech.jts.noding.SegmentString;

/**
 * A JTS noder whose output is always fully noded, in doubles. Each substring keeps its string's
 * direction and data. The input is not changed, and a string of one distinct point yields nothing.
 */
public final class ExactNoder implements Noder {
  private final OverlayOptions options;
  private List<NodedSegmentString> substrings = List.of();

  /** Rounds crossings to the nearest doubles. */
  public ExactNoder() {
    this(OverlayOptions.defaults());
  }

  /** With a grid size in the options, it snap-rounds. */
  public ExactNoder(OverlayOptions options) {
    this.options = options;
  }

  @Override
  @SuppressWarnings("rawtypes") // As JTS declares it.
  public void computeNodes(Collection segmentStrings) {
    GeometryFactory factory = new GeometryFactory();
    List<SegmentString> strings = new ArrayList<>();
    List<LineString> lines = new ArrayList<>();
    for (Object item : segmentStrings) {
      SegmentString string = (SegmentString) item;
      Coordinate[] points = string.getCoordinates();
      strings.add(string);
      lines.add(factory.createLineString(points.length < 2 ? new Coordinate[0] : points));
    }
    List<List<LineString>> parts = LineNoding.node(lines, Job.unreported(options));
    substrings = new ArrayList<>();
    for (int i = 0; i < strings.size(); i++) {
      for (LineString part : parts.get(i)) {
        substrings.add(new NodedSegmentString(part.getCoordinates(), strings.get(i).getData()));
      }
    }
  }

  @Override
  public List<NodedSegmentString> getNodedSubstrings() {
    return substrings;
  }
}
