package org.exactoverlay.formats.internal.gdal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.exactoverlay.formats.internal.BinaryInput;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Paging;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Warnings;
import org.jspecify.annotations.Nullable;

/** What the two ends of a GML file say that GDAL passes over. The file is in UTF-8. */
final class GmlHead {
  private static final int BYTES = 1 << 16;
  private static final Pattern COLLECTION =
      Pattern.compile("<(?:[\\w.-]+:)?FeatureCollection\\s[^<]*+");
  private static final Pattern TRUNCATED = Pattern.compile("<(?:[\\w.-]+:)?truncatedResponse\\b");
  private static final Pattern DESCRIBED_CRS = Pattern.compile("<SRSName>([^<]{1,200})</SRSName>");

  private final String head;
  private final String tail;

  GmlHead(Path gml) throws IOException {
    try (BinaryInput in = new BinaryInput(gml, "it")) {
      long size = Math.min(in.size(), BYTES);
      head = ISO_8859_1.decode(in.at(0, size)).toString();
      tail = ISO_8859_1.decode(in.at(in.size() - size, size)).toString();
    }
  }

  private static @Nullable String attribute(String text, String name) {
    Matcher found = Pattern.compile("\\s" + name + "\\s*=\\s*[\"']([^\"']+)").matcher(text);
    return found.find() ? found.group(1) : null;
  }

  /** WFS 2 says on its collection how much of the answer that holds. */
  void warnIfPaged(Warnings warnings) {
    Matcher collection = COLLECTION.matcher(head);
    String tag = collection.find() ? collection.group() : "";
    Paging paging = new Paging();
    String sent = attribute(tag, "numberReturned");
    boolean counted = sent != null && sent.matches("\\d{1,18}");
    if (counted) {
      paging.matched(attribute(tag, "numberMatched"));
    }
    if (attribute(tag, "next") != null || attribute(tag, "previous") != null) {
      paging.linked();
    }
    paging.warn(counted ? Long.parseLong(String.valueOf(sent)) : 0, warnings);
    if (TRUNCATED.matcher(tail).find()) {
      warnings.add(Paging.onePage("truncatedResponse"));
    }
  }

  /** Copying or unpacking makes a stale .gfs look new, and GDAL believes it before the GML. */
  void warnIfOverruled(Path gfs, Warnings warnings) throws IOException {
    String named = attribute(head, "srsName");
    Crs own = named == null ? null : Crs.parse(named);
    if (own == null || own.authority() == null || !Files.exists(gfs)) {
      return;
    }
    Crs other = null;
    for (Matcher all = DESCRIBED_CRS.matcher(Files.readString(gfs, ISO_8859_1)); all.find(); ) {
      other = Crs.parse(all.group(1));
      if (other != null && other.sameAs(own)) {
        return;
      }
    }
    if (other != null) {
      warnings.add(
          "it names the CRS %s, but is read in %s as its .gfs says. Delete the .gfs if that is stale."
              .formatted(own, Problems.quote(other.toString())));
    }
  }
}
