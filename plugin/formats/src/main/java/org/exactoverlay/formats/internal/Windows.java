package org.exactoverlay.formats.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.exactoverlay.formats.ReadOptions;
import org.exactoverlay.formats.WindowSource;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Makes the {@link Window} of each file of a layer. The boxes in one CRS are asked for once. */
public final class Windows implements WindowSource {
  /** What a file is of its layer. */
  public enum Scope {
    WHOLE,
    /** One of several files, among which the caller sees to the highest dimension. */
    PART,
    /** One of several files, which must show its highest dimension whatever it declares. */
    WITNESS
  }

  private final WindowSource source;
  private final Map<Optional<String>, Optional<List<Boxes>>> known;
  private final Scope scope;
  private final @Nullable Crs assumed;

  private Windows(
      WindowSource source,
      Map<Optional<String>, Optional<List<Boxes>>> known,
      Scope scope,
      @Nullable Crs assumed) {
    this.source = source;
    this.known = known;
    this.scope = scope;
    this.assumed = assumed;
  }

  static Windows of(WindowSource source) {
    return source instanceof Windows own
        ? own
        : new Windows(source, new HashMap<>(), Scope.WHOLE, null);
  }

  /** The options for a file that is this much of its layer. */
  public static ReadOptions scoped(ReadOptions options, Scope scope) {
    Windows old = options.window().map(Windows::of).orElse(null);
    return old == null
        ? options
        : options.withWindow(new Windows(old.source, old.known, scope, old.assumed));
  }

  /** The options for a file that will be given this CRS if it names none. */
  public static ReadOptions assuming(ReadOptions options, @Nullable Crs crs) {
    Windows old = options.window().map(Windows::of).orElse(null);
    return old == null || crs == null
        ? options
        : options.withWindow(new Windows(old.source, old.known, old.scope, crs));
  }

  /** The window, for a format that can only pass over whole files. Null for a layer's only file. */
  public static @Nullable Window ofPart(ReadOptions options, @Nullable Crs crs) throws IOException {
    return options.window().orElse(null) instanceof Windows own && own.scope == Scope.PART
        ? own.in(crs)
        : null;
  }

  @Override
  public Optional<List<Envelope>> boxesIn(Optional<String> crs) throws IOException {
    return source.boxesIn(crs);
  }

  /** Null where everything is to be read. */
  @Nullable Window in(@Nullable Crs crs) throws IOException {
    Optional<String> spelling = Optional.ofNullable(crs == null ? assumed : crs).map(Crs::spelling);
    Optional<List<Boxes>> levels = known.get(spelling);
    if (levels == null) {
      levels = boxesIn(spelling).map(Window::levels);
      known.put(spelling, levels);
    }
    return levels.map(boxes -> new Window(boxes, scope)).orElse(null);
  }
}
