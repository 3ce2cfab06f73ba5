package org.exactoverlay.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/**
 * What a {@link Call} gave: a description and a geometry, or an exception's name alone.
 *
 * @param heights whether NONE, SOME or ALL of the vertices have a Z
 */
record Answer(String description, @Nullable Geometry geometry, String heights) {
  static List<Answer> read(Path file) throws IOException, ParseException {
    List<Answer> answers = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      String[] cells = line.split("\t", -1);
      answers.add(
          new Answer(
              cells[0],
              cells[1].isEmpty() ? null : new WKBReader().read(WKBReader.hexToBytes(cells[1])),
              cells.length > 2 ? cells[2] : "NONE"));
    }
    return answers;
  }

  boolean hasPointsOf(Geometry other) {
    return geometry != null
        && ((geometry.isEmpty() && other.isEmpty())
            || RelateNG.relate(geometry, other, RelatePredicate.equalsTopo()));
  }

  /** The same but for the order of vertices and parts. */
  boolean isLike(Answer other) {
    return description.equals(other.description)
        && (geometry == null || other.hasPointsOf(geometry));
  }
}
