package org.exactoverlay.formats.internal.parts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.internal.Crs;
import org.exactoverlay.formats.internal.Field;
import org.exactoverlay.formats.internal.FileNames;
import org.exactoverlay.formats.internal.Format;
import org.exactoverlay.formats.internal.Kind;
import org.exactoverlay.formats.internal.Layer;
import org.exactoverlay.formats.internal.Problems;
import org.exactoverlay.formats.internal.Warnings;
import org.exactoverlay.formats.internal.Windows;
import org.exactoverlay.formats.internal.storage.Workspace;
import org.exactoverlay.internal.pipeline.table.Pool;
import org.jspecify.annotations.Nullable;

/**
 * Reads files as one layer, with one open at a time. As with a single file, a window changes
 * neither the fields, nor their types, nor the CRS, nor the highest dimension.
 */
public final class Parts {
  private static final int NAMED_FILES = 3;

  /** What is remembered of one layer of one file. */
  private record Seen(
      Part part,
      String name,
      List<Field> fields,
      @Nullable Kind declared,
      @Nullable Crs crs,
      long rows,
      long unread) {}

  private interface Visitor {
    void visit(String name, Layer layer) throws IOException;
  }

  private final List<Part> parts;
  private final ReadOptions options;
  private final Workspace space;
  private final Warnings warnings;
  private final HiveKeys keys;
  private final List<Seen> seen = new ArrayList<>();

  /** The files that gave each warning. */
  private final Map<String, List<Path>> remarks = new LinkedHashMap<>();

  private final Map<String, Crs> others = new LinkedHashMap<>();
  private Merger merger;

  /** That of the first file with a CRS and features. */
  private @Nullable Crs crs;

  /** Whether a file without a CRS was windowed before the layer's was known. */
  private boolean askedBlind;

  private int highest = -1;
  private long rowsBefore;
  private long rowsReported = -1;

  /** The workspace is for the merged rows. Two files at a time take an eighth as much each. */
  public Parts(List<Part> parts, ReadOptions options, Workspace space, Warnings warnings) {
    this.parts = parts;
    this.options = options;
    this.space = space;
    this.warnings = warnings;
    keys = new HiveKeys(parts);
    merger = new Merger(space);
  }

  public Layer read(String name) throws IOException {
    try {
      return merge(name);
    } finally {
      merger.close();
    }
  }

  private Layer merge(String name) throws IOException {
    readAll(false);
    if (crs != null && askedBlind) {
      readAll(false);
    }
    if (isMixed(declared()) && seen.stream().anyMatch(this::mayHideHighest)) {
      readAll(true);
    }
    noteUnread();
    long bytes = parts.stream().mapToLong(part -> part.path().toFile().length()).sum();
    List<Field> fields = merger.settle(bytes, warnings);
    checkGeometry();
    compareCrss();
    long unread = seen.stream().mapToLong(Seen::unread).sum();
    return new Layer(name, fields, merger.rows(), declared(), crs, unread);
  }

  /** After {@link #read}: the files in another CRS than the layer's, by what starts their ids. */
  public Map<String, Crs> otherCrss() {
    return others;
  }

  /** After {@link #read}. A warning that many files give is given once. */
  public List<String> fileWarnings() {
    List<String> all = new ArrayList<>();
    remarks.forEach(
        (message, files) -> {
          if (files.size() > NAMED_FILES) {
            all.add(files.get(0) + " and " + (files.size() - 1) + " more files: " + message);
          } else {
            files.forEach(file -> all.add(file + ": " + message));
          }
        });
    return all;
  }

  private static boolean isMixed(@Nullable Kind kind) {
    return kind == Kind.ANY || kind == Kind.COLLECTION;
  }

  private boolean mayHideHighest(Seen layer) {
    Kind kind = Objects.requireNonNullElse(layer.declared, Kind.ANY).single();
    return layer.unread > 0 && (kind == Kind.POINT ? 0 : kind == Kind.LINE ? 1 : 2) > highest;
  }

  private @Nullable Kind declared() {
    return seen.stream()
        .map(Seen::declared)
        .filter(Objects::nonNull)
        .reduce(Kind::with)
        .orElse(null);
  }

  /** With witnesses, each file that may hold a higher dimension than any so far must show it. */
  private void readAll(boolean witnesses) throws IOException {
    Map<Part, List<Seen>> earlier = seen.stream().collect(Collectors.groupingBy(Seen::part));
    merger.rows().close();
    merger = new Merger(space);
    seen.clear();
    remarks.clear();
    highest = -1;
    rowsBefore = 0;
    for (Part part : parts) {
      boolean witness =
          witnesses
              && earlier.getOrDefault(part, List.of()).stream().anyMatch(this::mayHideHighest);
      ReadOptions scoped =
          Windows.scoped(options, witness ? Windows.Scope.WITNESS : Windows.Scope.PART);
      Crs assumed = crs;
      Warnings own =
          read(
              part,
              Windows.assuming(scoped, assumed),
              (name, layer) -> add(part, name, layer, assumed));
      for (String message : own.messages()) {
        remarks.computeIfAbsent(message, key -> new ArrayList<>()).add(part.path());
      }
    }
  }

  private void add(Part part, String name, Layer layer, @Nullable Crs assumed) throws IOException {
    long rows = layer.rows().size() + layer.unread();
    seen.add(
        new Seen(part, name, layer.fields(), layer.declared(), layer.crs(), rows, layer.unread()));
    askedBlind |= layer.crs() == null && layer.unread() > 0 && assumed == null;
    crs = crs == null && rows > 0 ? layer.crs() : crs;
    highest = Math.max(highest, layer.rows().shapes().dimension());
    merger.append(layer, name + ":", keys.of(part));
  }

  /**
   * Where files disagree on a field's type, one that the window cut short is read whole for its
   * values. Each may widen a field, and so put another in doubt.
   */
  private void noteUnread() throws IOException {
    List<Seen> left = new ArrayList<>(seen.stream().filter(layer -> layer.unread > 0).toList());
    for (boolean again = true; again; ) {
      again = false;
      for (Iterator<Seen> each = left.iterator(); each.hasNext(); ) {
        Seen next = each.next();
        if (merger.dependsOnUnread(next.fields)) {
          read(
              next.part,
              options.withWindow(any -> Optional.empty()),
              (name, layer) -> merger.note(layer));
          each.remove();
          again = true;
        }
      }
    }
  }

  private Warnings read(Part part, ReadOptions how, Visitor visitor) throws IOException {
    Warnings own = new Warnings(part.path());
    try (Workspace whole = new Workspace(space.pool(), rows -> {})) {
      Format.checkReadable(part.path());
      part.format()
          .readEach(
              part.path(),
              how,
              whole,
              own,
              (layerName, reader) -> visit(part, layerName, reader, own, visitor));
      return own;
    } catch (IOException e) {
      throw new Part.Unreadable(part.path(), e);
    }
  }

  private void visit(
      Part part, @Nullable String layerName, Format.Reader reader, Warnings own, Visitor visitor)
      throws IOException {
    long before = rowsBefore;
    // The merged rows soon fill their pool, and a small file should not go by way of the disk.
    Pool pool = new Pool(space.pool().limit() / 8, space.pool().folder());
    try (Workspace one = new Workspace(pool, rows -> report(before + rows))) {
      Layer layer = reader.read(one).withUniqueFields(own);
      one.report();
      String file =
          part.name().isEmpty() && layerName == null ? FileNames.name(part.path()) : part.name();
      visitor.visit(
          layerName == null ? file : file.isEmpty() ? layerName : file + ":" + layerName, layer);
    } catch (IOException e) {
      throw layerName == null
          ? e
          : new IOException("layer " + Problems.quote(layerName) + ": " + e.getMessage(), e);
    }
  }

  /** The count never falls, though files may be read again. */
  private void report(long rows) {
    rowsBefore = rows;
    if (rows > rowsReported) {
      rowsReported = rows;
      options.progress().accept(rows);
    }
  }

  /** A plain table among layers is a stray file, or one whose geometry was not recognised. */
  private void checkGeometry() throws IOException {
    boolean spatial = declared() != null;
    for (Seen layer : seen) {
      if (spatial && layer.declared == null && layer.rows > 0) {
        throw new Part.Unreadable(
            layer.part.path(),
            new IOException(
                "it has no geometry, unlike the other files. A pattern such as '*.shp' leaves it out."));
      }
    }
  }

  private void compareCrss() throws IOException {
    if (crs == null && seen.stream().allMatch(layer -> layer.rows == 0)) {
      crs = seen.stream().map(Seen::crs).filter(Objects::nonNull).findFirst().orElse(null);
    }
    Crs common = crs;
    for (Seen layer : seen) {
      if (common == null || layer.rows == 0) {
        continue;
      }
      if (layer.crs == null) {
        remarks
            .computeIfAbsent(
                "it has no CRS, as when a .prj file is missing, and is taken to be in that of the other files",
                key -> new ArrayList<>())
            .add(layer.part.path());
      } else if (!layer.crs.sameAs(common)) {
        others.put(layer.name, layer.crs);
      }
    }
  }
}
