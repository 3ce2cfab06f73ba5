package org.exactoverlay.internal.base.arithmetic;

import org.jspecify.annotations.Nullable;

/** How many decisions each tier made. One per thread, so it also holds the tiers' scratch space. */
public final class Tally {
  /** Decisions made in plain doubles. */
  public long filter;

  /** Decisions made by an enclosure: of signs, in double-double, or by interval arithmetic. */
  public long interval;

  /** Decisions made by expansions or rationals. */
  public long exact;

  private @Nullable ExpansionTier expansions;

  /** Adds another thread's counts to these. */
  public void add(Tally other) {
    filter += other.filter;
    interval += other.interval;
    exact += other.exact;
  }

  ExpansionTier expansions() {
    if (expansions == null) {
      expansions = new ExpansionTier();
    }
    return expansions;
  }
}
