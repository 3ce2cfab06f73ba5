package org.exactoverlay.bench.overlay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * The command line of {@code bench/run}.
 *
 * @param cases empty for a full run
 * @param limit what replaces each section's own time limit
 */
record Arguments(List<Case> cases, Effort effort, Optional<Duration> limit) {
  static String usage() {
    return """
        usage: bench/run [OPTION...] [SECTION[:CASE]...]

        %s
          shapes:NAME:SIZE runs one shape at one size.
          streaming:NAME:SIZE takes so many buildings, or copies of the districts.
          matrix:TOOL[:KIND[:KIND]] runs some cells, as in matrix:clip:points:discs; * is any.
          release:NAME compares one case of everyday, layers or calls.
          parts:NAME:COUNT takes so many files.

          --runs N      at least N timed runs of each contender (3)
          --quick       one cold run of each, to see that a case works
          --alone       leave out the peers, for a profile
          --limit N     stop a case after N seconds
          --no-build    do not run Maven first

        JAVA_OPTS goes to the JVM of each case, for example -Dshared.dir=FOLDER.
        """
        .formatted(Case.catalogue());
  }

  /** Throws an IllegalArgumentException that says what is wrong. */
  static Arguments parse(List<String> words) {
    List<Case> cases = new ArrayList<>();
    boolean quick = words.contains("--quick");
    int runs = quick ? 1 : 3;
    Optional<Duration> limit = Optional.empty();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      switch (word) {
        case "--quick", "--alone" -> {}
        case "--runs" -> runs = number(word, rest);
        case "--limit" -> limit = Optional.of(Duration.ofSeconds(number(word, rest)));
        default -> cases.addAll(Case.parse(word));
      }
    }
    return new Arguments(cases, new Effort(runs, quick, words.contains("--alone")), limit);
  }

  private static int number(String option, Iterator<String> rest) {
    String word = rest.hasNext() ? rest.next() : "";
    if (!word.matches("[1-9][0-9]{0,5}")) {
      throw new IllegalArgumentException(option + " takes a number from 1 to 999999");
    }
    return Integer.parseInt(word);
  }
}
