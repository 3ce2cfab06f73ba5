package org.exactoverlay.internal.tools.overlay;

import java.util.ArrayList;
import java.util.List;
import org.exactoverlay.internal.arrangement.assemble.NodedLineBuilder;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.label.Labels;
import org.exactoverlay.internal.base.job.Job;
import org.locationtech.jts.geom.LineString;

/** Noding without an overlay. */
public final class LineNoding {
  private LineNoding() {}

  /** For each line, its parts between nodes. */
  public static List<List<LineString>> node(List<LineString> lines, Job job) {
    Pipeline pipeline = Pipeline.united(lines, job);
    Labels labels = pipeline.run();
    NodedLineBuilder builder =
        new NodedLineBuilder(
            labels.arrangement(), labels.graph(), labels.users(), pipeline.shapes(labels));
    List<List<LineString>> parts = new ArrayList<>();
    lines.forEach(line -> parts.add(List.of()));
    Paths paths = labels.arrangement().linework().paths();
    for (int path = 0; path < paths.count(); path++) {
      int line = paths.feature(path);
      parts.set(line, builder.along(path, chain -> true, feature -> feature == line));
    }
    job.finish();
    return parts;
  }
}
