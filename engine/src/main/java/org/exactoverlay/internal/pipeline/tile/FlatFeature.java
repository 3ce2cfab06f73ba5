package org.exactoverlay.internal.pipeline.tile;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.exactoverlay.internal.pipeline.table.ByteSink;
import org.exactoverlay.internal.pipeline.table.VertexSample;

/** A judged feature's parts of its highest dimension: all of them, or those that one tile needs. */
public final class FlatFeature {
  private static final int INVALID = 4;
  private static final int SHARED = 8;
  private static final int INCOMPLETE = 16;

  private final int layer;
  private final long id;
  private final long group;
  // The dimension, and the flags above.
  private final int traits;
  private final List<FlatPath> paths;

  private FlatFeature(int layer, long id, long group, int traits, List<FlatPath> paths) {
    this.layer = layer;
    this.id = id;
    this.group = group;
    this.traits = traits;
    this.paths = paths;
  }

  static FlatFeature of(
      int layer, long id, long group, int dimension, boolean invalid, List<FlatPath> paths) {
    return new FlatFeature(layer, id, group, dimension | (invalid ? INVALID : 0), paths);
  }

  /** A tile's copy of a whole feature, with some of its paths. */
  FlatFeature copy(List<FlatPath> some, boolean shared) {
    boolean complete = some.size() == paths.size();
    for (int i = 0; complete && i < some.size(); i++) {
      complete = !some.get(i).isThinned();
    }
    int flags = (shared ? SHARED : 0) | (complete ? 0 : INCOMPLETE);
    return flags == 0 ? this : new FlatFeature(layer, id, group, traits | flags, some);
  }

  public int layer() {
    return layer;
  }

  /** It is not negative, and orders the features of a layer. */
  public long id() {
    return id;
  }

  /** What names its rows: its id, or in a dissolve its group's. */
  long group() {
    return group;
  }

  public int dimension() {
    return traits & 3;
  }

  boolean isInvalid() {
    return (traits & INVALID) != 0;
  }

  /** Whether other tiles have some of it too. */
  boolean isShared() {
    return (traits & SHARED) != 0;
  }

  /** Whether it has all of its edges. */
  boolean isComplete() {
    return (traits & INCOMPLETE) == 0;
  }

  /** Each hole follows its shell. */
  List<FlatPath> paths() {
    return paths;
  }

  /** About how many bytes of heap it takes to overlay so many paths and points. */
  public static long weight(long paths, long points) {
    return VertexSample.weight(paths, points);
  }

  /** About how many bytes of heap it takes to overlay it. */
  public long weight() {
    long points = 0;
    for (int i = 0; i < paths.size(); i++) {
      points += paths.get(i).points().size();
    }
    return weight(paths.size(), points);
  }

  public void write(ByteSink out) {
    out.putByte(layer);
    out.putByte(traits);
    out.putLong(id);
    out.putLong(group);
    out.putInt(paths.size());
    paths.forEach(path -> path.write(out));
  }

  public static FlatFeature read(ByteBuffer in) {
    int layer = in.get();
    int traits = in.get();
    long id = in.getLong();
    long group = in.getLong();
    FlatPath[] paths = new FlatPath[in.getInt()];
    Arrays.setAll(paths, i -> FlatPath.read(in));
    return new FlatFeature(layer, id, group, traits, List.of(paths));
  }
}
