package org.exactoverlay.agent;

/**
 * One overlay for {@link JtsOnlyProgram}. A scale of 0 means doubles, and -1 floats.
 *
 * @param scale of the precision model that is passed to the entries that take one
 */
record Call(
    Entry entry, String operation, String a, String b, double scaleA, double scaleB, double scale) {
  /** The ways into JTS. Those from NG_UNARY to CASCADED unite both operands. */
  enum Entry {
    GEOMETRY,
    ROBUST,
    INTERRUPTED,
    ROBUST_WITH_NULL,
    OVERLAY_OP,
    NG,
    NG_IN_MODEL,
    NG_STRICT,
    NG_WITH_NODER,
    NG_EDGES,
    REDUCER,
    NG_UNARY,
    GEOMETRY_UNARY,
    ROBUST_UNARY,
    LIST_UNARY,
    CASCADED,
    LONE_UNARY,
    NOTHING_UNARY,
    FACTORY_UNARY
  }

  Call(Entry entry, String operation, String a, String b) {
    this(entry, operation, a, b, 0, 0);
  }

  Call(Entry entry, String operation, String a, String b, double scaleA, double scaleB) {
    this(entry, operation, a, b, scaleA, scaleB, 0);
  }

  String line() {
    return String.join("\t", entry.name(), operation, a, b, "" + scaleA, "" + scaleB, "" + scale);
  }
}
