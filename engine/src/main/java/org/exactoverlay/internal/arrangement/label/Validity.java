package org.exactoverlay.internal.arrangement.label;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.exactoverlay.Defect;
import org.exactoverlay.internal.arrangement.extract.Features;
import org.exactoverlay.internal.arrangement.extract.Linework;
import org.exactoverlay.internal.arrangement.extract.Paths;
import org.exactoverlay.internal.arrangement.extract.Points;
import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.arrangement.graph.HalfEdges;
import org.exactoverlay.internal.base.flat.DisjointSets;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Workers;
import org.exactoverlay.internal.base.job.Job;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Finds the features that are not OGC-valid. Noding only adds vertices to a ring, so every contact
 * among an element's rings shows in the overlay's own graph. The few elements that show one, or a
 * wrong nesting, are then judged alone, where nothing is rounded.
 */
public final class Validity {
  private static final Grouping ONE_GROUP = new Grouping(1, 1, new int[1], new int[1]);

  private record Fault(String reason, Coordinate location) {}

  private Validity() {}

  /**
   * What is wrong with some linework.
   *
   * @param invalid by feature
   * @param shells as {@link Labels#shells}
   */
  public record Verdict(List<Defect> defects, boolean[] invalid, int[] shells) {}

  /**
   * One defect for each invalid feature, in order. Where the arrangement is of other linework than
   * the input, only the first {@code intactPaths} are the same.
   */
  @SuppressWarnings("ReferenceEquality") // Linework that was moved or thinned proves nothing.
  public static List<Defect> defects(
      Features features, Linework input, Labels labels, int intactPaths, Job job) {
    int intact = labels.arrangement().linework() == input ? input.paths().count() : intactPaths;
    int[] shown = suspects(input, intact, labels, job.workers());
    int[] others = unproven(input, intact, job.workers());
    int[] suspects = Arrays.copyOf(shown, shown.length + others.length);
    System.arraycopy(others, 0, suspects, shown.length, others.length);
    return defects(features, input.paths(), suspects, faults(input, suspects, job));
  }

  /** Judges each element alone, for input that goes into no one arrangement. */
  public static Verdict judgeAll(Features features, Linework input, Job job) {
    int[] suspects = unproven(input, 0, job.workers());
    @Nullable Fault[] faults = faults(input, suspects, job);
    boolean[] invalid = new boolean[features.count()];
    int[] shells = input.paths().shells();
    for (int i = 0; i < suspects.length; i++) {
      if (faults[i] != null) {
        invalid[input.paths().feature(suspects[i])] = true;
        promoteStrayHoles(input, suspects[i], shells, job);
      }
    }
    return new Verdict(defects(features, input.paths(), suspects, faults), invalid, shells);
  }

  /** Whether the polygon that has this shell is valid on its own. */
  public static boolean isValid(Linework input, int shell, Job job) {
    Linework rings = input.slice(shell, input.paths().polygonEnd(shell));
    Paths paths = new Paths();
    IntStream.range(0, rings.paths().count()).forEach(ring -> paths.addRing(0, 0, 0));
    return judge(new Linework(paths, rings.xy(), rings.starts(), null), job.aside()) == null;
  }

  private static void promoteStrayHoles(Linework input, int element, int[] shells, Job job) {
    int end = input.paths().elementEnd(element);
    if (IntStream.range(element, end).anyMatch(path -> shells[path] >= 0 && shells[path] != path)) {
      Job aside = job.alongside();
      Labels labels =
          new Labels(Arrangement.of(input.slice(element, end), aside), ONE_GROUP, aside);
      for (int ring = element; ring < end; ring++) {
        shells[ring] = element + labels.shells()[ring - element];
      }
    }
  }

  private static @Nullable Fault[] faults(Linework input, int[] suspects, Job job) {
    @Nullable Fault[] faults = new Fault[suspects.length];
    long work = 0;
    for (int element : suspects) {
      work += input.first(input.paths().elementEnd(element)) - input.first(element) + 50;
    }
    job.workers()
        .forRanges(
            suspects.length,
            Workers.grain(suspects.length, 8 * work),
            (from, to, worker) -> {
              for (int i = from; i < to; i++) {
                Linework alone = input.slice(suspects[i], input.paths().elementEnd(suspects[i]));
                faults[i] = judge(alone, suspects.length == 1 ? job.alongside() : job.aside());
              }
            });
    return faults;
  }

  private static List<Defect> defects(
      Features features, Paths paths, int[] suspects, @Nullable Fault[] faults) {
    List<Defect> defects = new ArrayList<>();
    for (int i = 0, last = -1; i < suspects.length; i++) {
      Fault fault = faults[i];
      if (fault != null && paths.feature(suspects[i]) != last) {
        last = paths.feature(suspects[i]);
        defects.add(features.defect(last, fault.reason, fault.location));
      }
    }
    return defects;
  }

  /** The elements from a path on that no quick test shows to be valid. */
  private static int[] unproven(Linework input, int first, Workers workers) {
    Paths paths = input.paths();
    int count = paths.count() - first;
    return workers.collectInts(
        count,
        Workers.grain(count, input.points() - input.first(first)),
        (from, to, out) -> {
          SimpleRing simple = new SimpleRing(input.xy());
          for (int path = first + from; path < first + to; path++) {
            if (paths.element(path) != path || paths.isPoint(path)) {
              continue;
            }
            boolean proven =
                paths.isLine(path)
                    ? !isTooShort(input, path)
                    : paths.elementEnd(path) == path + 1
                        && simple.isSurelySimple(input.first(path), input.last(path));
            if (!proven) {
              out.add(path);
            }
          }
        });
  }

  /** Among so many of the first paths, which the arrangement has as they came. */
  private static int[] suspects(Linework input, int count, Labels labels, Workers workers) {
    Paths paths = input.paths();
    int[][] visitors = new int[workers.threads()][];
    long[] suspects =
        workers.collectSorted(
            count,
            Workers.grain(count, 2L * labels.graph().count()),
            (from, to, worker, out) -> {
              if (visitors[worker] == null) {
                visitors[worker] = new int[labels.graph().nodeCount()];
              }
              for (int element = from; element < to; element++) {
                if (paths.element(element) == element
                    && (labels.misnested().containsKey(element)
                        || hasContact(input, element, labels, visitors[worker]))) {
                  out.add(0, element);
                }
              }
            });
    return Arrays.stream(suspects).mapToInt(element -> (int) element).toArray();
  }

  private static boolean hasContact(Linework input, int element, Labels labels, int[] visitors) {
    Paths paths = input.paths();
    for (int path = element, end = paths.elementEnd(element); path < end; path++) {
      if (isTooShort(input, path)) {
        return true;
      }
      IntList nodes = paths.isRing(path) ? labels.nodesOf(path) : new IntList();
      if (nodes.size() == 2 && goesThereAndBack(path, labels)) {
        return true;
      }
      for (int i = 0; i < nodes.size(); i++) {
        if (visitors[nodes.get(i)] == element + 1) {
          return true;
        }
        visitors[nodes.get(i)] = element + 1;
      }
    }
    return false;
  }

  /** The one way for a ring to meet itself that leaves no node twice. */
  private static boolean goesThereAndBack(int ring, Labels labels) {
    IntList chains = new IntList();
    labels.arrangement().forEachChain(ring, chains::add);
    return chains.get(0) == (chains.get(1) ^ 1);
  }

  private static boolean isTooShort(Linework linework, int path) {
    int start = linework.starts()[path];
    if (!linework.paths().isLine(path)) {
      return linework.paths().isRing(path) && linework.last(path) - start < 3;
    }
    int other = start + 1;
    while (other <= linework.last(path) && Points.same(linework.xy(), start, other)) {
      other++;
    }
    return other > linework.last(path);
  }

  private static @Nullable Fault judge(Linework element, Job job) {
    for (int path = 0; path < element.paths().count(); path++) {
      if (isTooShort(element, path)) {
        Coordinate where = Points.coordinate(element.xy(), element.starts()[path]);
        return new Fault("too few distinct points", where);
      }
    }
    Arrangement.Noding noding = new Arrangement.Noding(element, job);
    if (noding.crossings().length > 0) {
      return new Fault("self-intersection", Points.coordinate(noding.crossings(), 0));
    }
    Arrangement exact = noding.finish();
    Labels labels = new Labels(exact, ONE_GROUP, job);
    HalfEdges graph = labels.graph();
    for (int chain = 0; chain < exact.lines().count(); chain++) {
      if (labels.users().isShared(chain)) {
        int vertex = graph.chains().along(2 * chain, 0);
        return new Fault("spike or overlapping edges", Points.coordinate(exact.xy(), vertex));
      }
    }
    Labels.Misnesting misnesting = labels.misnested().get(0);
    if (misnesting == null) {
      return touches(labels);
    }
    String reason =
        switch (misnesting.kind()) {
          case HOLE_OUTSIDE_SHELL -> "hole outside its shell";
          case HOLES_OVERLAP -> "overlapping holes";
          default -> "overlapping parts";
        };
    return new Fault(reason, Points.coordinate(exact.xy(), misnesting.vertex()));
  }

  /** No ring may touch itself, and the touches among one polygon's rings may form no loop. */
  private static @Nullable Fault touches(Labels labels) {
    Paths paths = labels.arrangement().linework().paths();
    HalfEdges graph = labels.graph();
    int[] lastRing = new int[graph.nodeCount()];
    Arrays.fill(lastRing, -1);
    DisjointSets touching = new DisjointSets(paths.count());
    for (int ring = 0; ring < paths.count(); ring++) {
      IntList nodes = labels.nodesOf(ring);
      for (int i = 0; i < nodes.size(); i++) {
        int earlier = lastRing[nodes.get(i)];
        if (earlier >= paths.shell(ring) && !touching.union(earlier, ring)) {
          return new Fault(
              earlier == ring ? "ring touches itself" : "holes cut the interior in two",
              Points.coordinate(graph.xy(), graph.vertex(nodes.get(i))));
        }
        lastRing[nodes.get(i)] = ring;
      }
    }
    return null;
  }
}
