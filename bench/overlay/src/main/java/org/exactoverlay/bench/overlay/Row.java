package org.exactoverlay.bench.overlay;

import java.util.Locale;

/**
 * A line of the table.
 *
 * @param ratio NaN where there is none
 * @param speedUp how many times faster we are than the peer, and NaN where there is no peer
 * @param bound the target's number, and NaN where there is none
 * @param detail what was checked, and figures that have no target
 */
record Row(
    String measure,
    String ours,
    String peer,
    double ratio,
    double speedUp,
    String target,
    double bound,
    Verdict verdict,
    String detail) {
  private static final double NONE = Double.NaN;

  /** Whether a target is met. */
  enum Verdict {
    MET("yes"),
    MISSED("**no**"),
    UNJUDGED("–"),
    FAILED("**failed**");

    final String text;

    Verdict(String text) {
      this.text = text;
    }

    static Verdict of(boolean met) {
      return met ? MET : MISSED;
    }
  }

  /** Our seconds against a peer's. Those are NaN if it did not run, as is an absent target. */
  static Row against(String measure, double ours, String peer, double theirs, double target) {
    double ratio = theirs / ours;
    boolean ran = !Double.isNaN(theirs);
    boolean targeted = !Double.isNaN(target);
    return new Row(
        measure,
        Units.time(ours),
        peer + (ran ? ": " + Units.time(theirs) : ": not run"),
        ratio,
        ratio,
        targeted ? "≥ " + Units.plain(target) + "×" : "",
        target,
        ran && targeted ? Verdict.of(ratio >= target) : Verdict.UNJUDGED,
        "");
  }

  /** A ratio between two runs of our own that should reach the bound. */
  static Row atLeast(String measure, String ours, String other, double ratio, double bound) {
    String target = "≥ " + Units.plain(bound) + "×";
    return new Row(
        measure, ours, other, ratio, NONE, target, bound, Verdict.of(ratio >= bound), "");
  }

  /** A ratio between two runs of our own that should stay within the bound. */
  static Row atMost(String measure, String ours, String other, double ratio, double bound) {
    String target = "≤ " + Units.plain(bound) + "×";
    return new Row(
        measure, ours, other, ratio, NONE, target, bound, Verdict.of(ratio <= bound), "");
  }

  /** A figure that is compared with nothing. */
  static Row single(String measure, String ours, String target, Verdict verdict) {
    return new Row(measure, ours, "", NONE, NONE, target, NONE, verdict, "");
  }

  /** The same, with that detail. */
  Row noting(String text) {
    return new Row(measure, ours, peer, ratio, speedUp, target, bound, verdict, text);
  }

  /** The same, having missed a target that its detail tells of. */
  Row missed() {
    return new Row(measure, ours, peer, ratio, speedUp, target, bound, Verdict.MISSED, detail);
  }

  /** The ratio as the table shows it. */
  String ratioText() {
    return Double.isNaN(ratio)
        ? ""
        : String.format(Locale.ROOT, ratio < 0.1 ? "%.2g×" : "%.2f×", ratio);
  }
}
