package org.exactoverlay.internal.base.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.exactoverlay.Defect;
import org.exactoverlay.Omission;
import org.exactoverlay.OverlayReport;
import org.exactoverlay.Stage;
import org.exactoverlay.internal.base.arithmetic.Tally;
import org.locationtech.jts.geom.Polygon;

/** The report, as the stages fill it in. Worker threads may add counts and warnings. */
@SuppressWarnings("EnumOrdinal") // The ordinals index arrays and never leave this class.
public final class Report implements OverlayReport {
  /** What is counted. */
  public enum Count {
    INPUT_EDGES,
    DISTINCT_EDGES,
    CANDIDATE_PAIRS,
    UNDECIDED_PAIRS,
    CROSSINGS,
    COLLAPSED_EDGES,
    REROUTED_EDGES,
    SNAPPED_VERTICES,
    MERGED_SLIVERS
  }

  private static final String CPU = "cpu";
  private static final int COUNTS = Count.values().length;
  private static final int STAGES = Stage.values().length;

  private final long[] counts = new long[COUNTS];
  private final long[] nanos = new long[STAGES];
  private final Tally decisions = new Tally();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> omissionWarnings = new ArrayList<>();
  private final Omissions omissions = new Omissions();
  private List<Defect> repaired = List.of();
  private List<Defect> skipped = List.of();
  private Supplier<List<Polygon>> slivers = List::of;
  private String device = CPU;

  public synchronized void add(Count count, long amount) {
    counts[count.ordinal()] += amount;
  }

  synchronized void add(Tally tally) {
    decisions.add(tally);
  }

  /** Adds what a finished part of the job counted, but for its input, which is this job's. */
  public synchronized void addCounts(Report part) {
    for (int i = 0; i < COUNTS; i++) {
      counts[i] += i == Count.INPUT_EDGES.ordinal() ? 0 : part.counts[i];
    }
    decisions.add(part.decisions);
    device = part.device.equals(CPU) ? device : part.device;
  }

  /** For a count that a second arrangement of the same input must not add to. */
  public synchronized void setOnce(Count count, long amount) {
    if (counts[count.ordinal()] == 0) {
      counts[count.ordinal()] = amount;
    }
  }

  /** Forgets what was counted of an arrangement that is thrown away. */
  public synchronized void resetCounts() {
    Arrays.fill(counts, 0);
  }

  void addTime(Stage stage, long elapsed) {
    nanos[stage.ordinal()] += elapsed;
  }

  public synchronized void warn(String warning) {
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  public void omit(Omission omission) {
    omissions.add(omission);
  }

  /** A warning that only sums up some {@link #omissions}. */
  public void warnOfOmissions(String warning) {
    omissionWarnings.add(warning);
  }

  public void setRepaired(List<Defect> defects) {
    repaired = List.copyOf(defects);
  }

  public void setSkipped(List<Defect> defects) {
    skipped = List.copyOf(defects);
  }

  public synchronized void setSlivers(Supplier<List<Polygon>> finder) {
    slivers = finder;
  }

  public void setDevice(String name) {
    device = name;
  }

  @Override
  public List<Defect> repaired() {
    return repaired;
  }

  @Override
  public List<Defect> skipped() {
    return skipped;
  }

  @Override
  public List<Omission> omissions() {
    return omissions.inOrder();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(omissionWarnings.stream(), otherWarnings().stream()).toList();
  }

  @Override
  public synchronized List<String> otherWarnings() {
    return List.copyOf(warnings);
  }

  @Override
  public long inputEdges() {
    return get(Count.INPUT_EDGES);
  }

  @Override
  public long distinctEdges() {
    return get(Count.DISTINCT_EDGES);
  }

  @Override
  public long candidatePairs() {
    return get(Count.CANDIDATE_PAIRS);
  }

  @Override
  public long undecidedPairs() {
    return get(Count.UNDECIDED_PAIRS);
  }

  @Override
  public long crossings() {
    return get(Count.CROSSINGS);
  }

  @Override
  public long collapsedEdges() {
    return get(Count.COLLAPSED_EDGES);
  }

  @Override
  public long reroutedEdges() {
    return get(Count.REROUTED_EDGES);
  }

  @Override
  public long snappedVertices() {
    return get(Count.SNAPPED_VERTICES);
  }

  @Override
  public long mergedSlivers() {
    return get(Count.MERGED_SLIVERS);
  }

  @Override
  public synchronized long filterDecisions() {
    return decisions.filter;
  }

  @Override
  public synchronized long intervalDecisions() {
    return decisions.interval;
  }

  @Override
  public synchronized long exactDecisions() {
    return decisions.exact;
  }

  @Override
  public boolean usedLastResort() {
    return false;
  }

  @Override
  public synchronized List<Polygon> slivers() {
    List<Polygon> found = slivers.get();
    slivers = () -> found;
    return found;
  }

  @Override
  public String device() {
    return device;
  }

  @Override
  public Duration time(Stage stage) {
    return Duration.ofNanos(nanos[stage.ordinal()]);
  }

  private synchronized long get(Count count) {
    return counts[count.ordinal()];
  }
}
