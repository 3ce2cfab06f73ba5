package org.exactoverlay.internal.arrangement.label;

import org.exactoverlay.internal.arrangement.graph.Arrangement;
import org.exactoverlay.internal.base.flat.IntList;
import org.exactoverlay.internal.base.flat.Ragged;

/** The paths that run along each chain. */
public final class ChainUsers {
  private final Ragged arcsOfChain;
  private final Ragged pathsOfArc;

  public ChainUsers(Arrangement arrangement) {
    arcsOfChain = arrangement.chains().users();
    pathsOfArc = arrangement.arcs().users();
  }

  /** Replaces the list's content by the directed paths that run forwards along a directed chain. */
  public void list(int directedChain, IntList out) {
    out.truncate(0);
    int chain = directedChain >> 1;
    for (int i = arcsOfChain.start(chain); i < arcsOfChain.end(chain); i++) {
      int arc = arcsOfChain.item(i) >> 1;
      int backwards = (arcsOfChain.item(i) ^ directedChain) & 1;
      for (int j = pathsOfArc.start(arc); j < pathsOfArc.end(arc); j++) {
        out.add(pathsOfArc.item(j) ^ backwards);
      }
    }
  }

  /** Whether the same arcs run along two chains. */
  public boolean haveSameArcs(int chain, int other) {
    boolean same = arcsOfChain.size(chain) == arcsOfChain.size(other);
    for (int i = 0; same && i < arcsOfChain.size(chain); i++) {
      same =
          arcsOfChain.item(arcsOfChain.start(chain) + i) >> 1
              == arcsOfChain.item(arcsOfChain.start(other) + i) >> 1;
    }
    return same;
  }

  /** Whether the chain is run along more than once. */
  public boolean isShared(int chain) {
    return arcsOfChain.size(chain) > 1
        || pathsOfArc.size(arcsOfChain.item(arcsOfChain.start(chain)) >> 1) > 1;
  }
}
